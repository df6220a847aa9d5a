// A join to "one" on constants alone picks a row of its table, such as the user's language. All other rows go with that one.
import { compared, waysOf } from './conditions.ts'
import type { Term, Way } from './terms.ts'

/** What the picked row has in a column that others are joined to. It can be read as text and as a number. */
const sharedValue: Term = { literal: '1' }

/** Whether the way picks a row. If so, no second row may pass it, or the join would repeat every other row. */
export function pickRow([first, ...others]: Way = []): boolean {
  if (first?.test.operator !== '=' || others.some(({ stored }) => stored.table !== first.stored.table)) return false
  Object.assign(first.stored, { distinct: true, uniqueBy: first.stored.uniqueBy ?? 'join' })
  first.stored.table.pickedRow ??= [first, ...others]
  return true
}

/** Where one side of an equality is of a picked row: the test that the other side has that row's value. */
export function meetPickedRow(pair: [Term, Term]): Term | undefined {
  const at = pair.findIndex(({ stored }) => stored?.length === 1 && stored[0]!.table.pickedRow)
  const [own, other] = [pair[at], pair[1 - at]]
  if (!own || !other?.stored?.length) return undefined
  const [stored] = own.stored!
  const row = stored!.table.pickedRow!
  if (!row.some((step) => step.stored === stored))
    row.push(...waysOf(compared({ stored: own.stored }, '=', sharedValue)).flat())
  return compared(other, '=', { literal: row.find((step) => step.stored === stored)!.test.value })
}
