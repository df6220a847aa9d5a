import type { Expression } from '../../../sql/syntax/tree.ts'
import { compared, waysOf } from './conditions.ts'
import { logical, operandsOf, termOf } from './expressions.ts'
import { joinOn, pairsOf, waysToMeet } from './keys.ts'
import type { Scope } from './scope.ts'
import { allOf } from './solve.ts'
import { isConstant, type Term, type Way } from './terms.ts'

export interface RowCondition {
  ways: Way[]
  /** The two sides of each equality between columns. */
  pairs: [Term, Term][]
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
        if (operand.operator !== '=') return termOf(operand, scope)
        const pair: [Term, Term] = [termOf(operand.left, scope), termOf(operand.right, scope)]
        // A table of one row has one value, and its fallback is the one that is known.
        const [only] = pair.find(({ isAlone }) => isAlone)?.options ?? []
        if (only !== undefined) return compared(pair.find(({ isAlone }) => !isAlone) ?? {}, '=', { literal: only })
        const [test, columns] = [compared(pair[0], '=', pair[1]), pairsOf(pair)]
        pairs.push(...columns)
        if (pair.some((side) => isConstant(side) || (side.options?.length && !side.stored?.length))) return test
        const ways = columns.length > 0 ? allOf(...pair.map(({ requires = [] }) => [requires])) : waysToMeet(pair)
        return { type: 'boolean', ways: (wanted) => (wanted ? ways : []) }
      }),
      true,
    )
  const ways = waysOf(read(node))
  joinOn(pairs)
  return { ways, pairs }
}
