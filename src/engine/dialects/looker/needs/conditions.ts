// Comparisons, and the ways for a row to pass them.
import { mirrored, negated, type Test } from '../../../job/needs.ts'
import { waysToPass, wayOf } from './solve.ts'
import { weights } from './stored.ts'
import { demand, isConstant, unify, type Term, type Way } from './terms.ts'

export const passing = (term: Term, test: Test): Term => ({
  type: 'boolean',
  ways: (wanted) => waysToPass(term, wanted ? test : negated(test)).filter((way) => way.length > 0),
})

/** The ways for a term that is used as a condition to hold, or to fail. */
export function waysOf(term: Term, wanted = true): Way[] {
  if (term.ways) return term.ways(wanted)
  demand(term, 'boolean', weights.declared)
  return wayOf(term, { operator: '=', value: wanted })
}

export const opposite = (term: Term): Term => ({ type: 'boolean', ways: (wanted) => waysOf(term, !wanted) })

export function compared(left: Term, operator: string, right: Term): Term {
  if (isConstant(left) && !isConstant(right)) return compared(right, mirrored(operator), left)
  unify([left, right])
  const [column, listed] = left.stored?.length ? [left, right] : [right, left]
  const isCase = left.choices && isConstant(right)
  if (operator === '=' && listed.options?.length && !listed.stored?.length && !isCase) {
    const row = column.literal === undefined ? -1 : listed.options.indexOf(column.literal)
    if (column.stored?.length) listed.equated?.push([column, listed.options])
    // Picking a row by one of its literals asks for its others in the columns that they are joined to.
    const picked = listed.equated?.flatMap(([own, { [row]: value }]) =>
      value === undefined ? [] : wayOf(own, { operator, value }).flat(),
    )
    const ways = picked?.length ? [picked] : listed.options.flatMap((value) => wayOf(column, { operator, value }))
    return { type: 'boolean', ways: (wanted) => (wanted ? ways : []) }
  }
  const value = right.ms !== undefined && Math.abs(right.ms) < 1e14 ? new Date(right.ms).toISOString() : right.literal
  if (value === undefined || !isConstant(right)) return { type: 'boolean', ways: () => [] }
  const isEquality = operator === '=' || operator === '!='
  if (left.ways && isEquality && typeof value === 'boolean') return value === (operator === '=') ? left : opposite(left)
  if (isConstant(left) && isEquality && typeof left.literal === typeof value)
    return { type: 'boolean', literal: (left.literal === value) === (operator === '='), ways: () => [] }
  if (operator === '=') for (const stored of left.stored ?? []) stored.mentions.push(value)
  if (left.isPrefix && isEquality)
    return passing(left, { operator: operator === '=' ? 'like' : 'unlike', value: `${value}%` })
  return passing(left, { operator, value } as Test)
}
