// A join to "one" on constants alone picks a row of its table, such as the user's language. All other rows go with that one.
import { compared, waysOf } from './conditions.ts'
import type { Relation } from './scope.ts'
import type { Term, Way } from './terms.ts'

/** What the picked row has in a column that others are joined to. It can be read as text and as a number. */
const sharedValue: Term = { literal: '1' }

/** Whether the way picks a row of the relation. No second row may then pass it, or the join would repeat every other. */
export function pickRow({ reads }: Relation, way: Way = []): boolean {
  const [first] = way
  if (first?.test.operator !== '=' || !reads.has(first.stored.table)) return false
  if (way.some(({ stored }) => stored.table !== first.stored.table)) return false
  Object.assign(first.stored, { distinct: true, uniqueBy: first.stored.uniqueBy ?? 'join' })
  first.stored.table.pickedRow ??= [...way]
  return true
}

/** Where one side of an equality is of a picked row: the test that the other side has that row's value. */
export function meetPickedRow(pair: [Term, Term]): Term | undefined {
  const [own, other] = pair[0].isPicked ? pair : [pair[1], pair[0]]
  const [stored, another] = (own.isPicked && own.stored) || []
  const row = stored?.table.pickedRow
  if (!row || another || !other.stored?.length) return undefined
  if (!row.some((step) => step.stored === stored))
    row.push(...waysOf(compared({ stored: [stored] }, '=', sharedValue)).flat())
  return compared(other, '=', { literal: row.find((step) => step.stored === stored)!.test.value })
}

/** A picked row is placed once. Other rows reach it by having its values in the columns that they are joined to. */
export const withoutPicked = (way: Way): Way =>
  way.flatMap((step) => {
    const [first, ...others] = step.stored.table.pickedRow ?? []
    return first?.stored === step.stored && first.test.value === step.test.value ? others : [step]
  })
