// Where each row of a table stands: how old it is, and which rows of other tables it points to.
import { chance } from './chance.ts'
import { ages } from './dates.ts'
import type { Row } from './field.ts'

/** How many of the first rows of all tables are in step: the nth row of one meets the nth of another by every key. */
export const inStep = ages.length

export const rowOf = (index: number, rows = inStep): Row => ({
  index,
  age: ages[Math.floor((index * inStep) / Math.min(rows, inStep))]!,
})

/** Spare rows are in step too. They come after all others, and exist only once a scenario has asked for them. */
const firstSpare = 200
const spareAges = [1, 9, 35, 3, 70, 20, 130, 6]

export const spareRow = (count: number): Row => ({
  index: firstSpare + count,
  age: spareAges[count % spareAges.length]!,
})

export const isInStep = ({ index }: Row): boolean => index < inStep || index >= firstSpare

export interface PlacedRow extends Row {
  /** For a later row: the row in step that all its keys point to. */
  parent?: Row
  /** It passes the scenarios that its parent does. */
  takesAfter?: boolean
}

/** How many rows in step are at least that old. */
const countAsOld = (age: number): number => ages.findLastIndex((own) => own >= age) + 1

/** A row is no older than any that it points to, so the oldest are pointed to most, as in real data. */
export const parentOf = (group: number, { index, age }: Row): Row =>
  rowOf(Math.floor(chance(group, index) * countAsOld(age)))

/** Later rows lie evenly in each of these spans of days in turn, so that a chart of any length is filled. */
const spans = [
  [0, 14],
  [90, 365],
  [14, 90],
  [365, 730],
  [90, 365],
] as const

function laterAge(index: number): number {
  const [from, to] = spans[index % spans.length]!
  return from + Math.floor(((index * 0.618) % 1) * (to - from))
}

function laterRow(seed: number, index: number): PlacedRow {
  const age = laterAge(index)
  if (index % 2 === 1) return { index, age }
  const parent = rowOf(Math.max(0, countAsOld(age) - 1 - Math.floor(chance(seed, index) * 4)))
  return { index, age, parent, takesAfter: true }
}

const visitLengths = [3, 22, 2, 6, 1, 9, 4, 2, 12, 5]

/** The rows of a log come in visits, a few minutes apart. Where a key holds the day, a visit must keep its parent's. */
function visits(count: number, keepsDay: boolean): PlacedRow[] {
  const rows: PlacedRow[] = []
  for (let visit = 0; rows.length < count; visit++) {
    // Today may not have room for a whole visit.
    const parent = rowOf(countAsOld(1) - 1 - (keepsDay ? visit % countAsOld(1) : (visit % 8) * 2))
    const age = keepsDay || visit < 8 ? parent.age : Math.max(1, Math.floor(parent.age * chance(1, visit)))
    const from = age === parent.age ? parent.index : inStep + rows.length
    for (let step = 1; step <= visitLengths[visit % visitLengths.length]!; step++)
      rows.push({
        index: inStep + rows.length,
        age,
        parent,
        follows: { index: from, seconds: (step + chance(visit, step) * 0.8) * 100 },
      })
  }
  return rows.slice(0, count)
}

export function placeRows(seed: number, count: number, log?: { keepsDay: boolean }): PlacedRow[] {
  const first = Array.from({ length: Math.min(count, inStep) }, (_, index) => rowOf(index, count))
  const length = count - first.length
  return [
    ...first,
    ...(log ? visits(length, log.keepsDay) : Array.from({ length }, (_, at) => laterRow(seed, inStep + at))),
  ]
}
