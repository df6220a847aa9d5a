import type { Expression, Of } from '../../../sql/syntax/tree.ts'
import { compared, waysOf } from './conditions.ts'
import { logical, operandsOf, termOf } from './expressions.ts'
import { joinOn, pairsOf, waysToMeet } from './keys.ts'
import { meetPickedRow } from './picked-rows.ts'
import type { Scope } from './scope.ts'
import { allOf } from './solve.ts'
import { demand, isConstant, type Term, type Way } from './terms.ts'

export interface RowCondition {
  ways: Way[]
  /** The two sides of each equality between columns. */
  pairs: [Term, Term][]
}

/** The two sides of `=`, and of a LIKE that looks for one column's text in another: equal values pass both. */
function equatedBy({ operator, negated, left, right }: Of<'binary'>, scope: Scope): [Term, Term] | undefined {
  if (operator === '=') return [termOf(left, scope), termOf(right, scope)]
  if (!/^I?LIKE$/.test(operator) || negated) return undefined
  const pattern = termOf(right, scope)
  const [sought, another] = (pattern.pieces ?? [pattern]).filter(({ literal }) => literal !== '%')
  if (!sought?.stored?.length || another) return undefined
  demand(sought, 'text')
  return [termOf(left, scope), sought]
}

/** An ON or a WHERE. The columns that it equates are made to meet. */
export function readRowCondition(node: Expression, scope: Scope): RowCondition {
  const pairs: [Term, Term][] = []
  const read = (own: Expression): Term =>
    logical(
      operandsOf(own, 'AND').map((operand) => {
        if (operand.kind !== 'binary') return termOf(operand, scope)
        if (operand.operator === 'OR')
          return logical(
            operandsOf(operand, 'OR').map((choice, at) => (at === 0 ? read(choice) : termOf(choice, scope))),
            false,
          )
        const pair = equatedBy(operand, scope)
        if (!pair) return termOf(operand, scope)
        const picked = meetPickedRow(pair)
        if (picked) return picked
        const limit = pair[0].limit ?? pair[1].limit
        if (limit !== undefined)
          return logical(
            pair.map((side) => compared(side, '=', { literal: limit })),
            true,
          )
        // A table of one row has one value, and its fallback is the one that is known.
        const [only] = pair.find(({ isAlone }) => isAlone)?.options ?? []
        if (only !== undefined) return compared(pair.find(({ isAlone }) => !isAlone) ?? {}, '=', { literal: only })
        const [test, columns] = [compared(pair[0], '=', pair[1]), pairsOf(pair)]
        pairs.push(...columns)
        if (pair.some((side) => isConstant(side) || (side.options?.length && !side.stored?.length))) return test
        const ways =
          columns.length > 0
            ? allOf(...pair.map(({ requires = [] }) => [requires]))
            : waysToMeet(pair, scope.surroundings.meetingNumbers)
        return { type: 'boolean', ways: (wanted) => (wanted ? ways : []) }
      }),
      true,
    )
  const ways = waysOf(read(node))
  joinOn(pairs)
  return { ways, pairs }
}
