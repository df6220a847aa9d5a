// Time runs evenly from left to right, however the table is sorted and whichever periods it lacks.
import { readDate } from '../../../../engine/dialects/looker/expression/functions/dates.ts'
import type { ColumnHeader, ResultCell } from '../../../../engine/result/explore-result.ts'
import { advance, type Unit } from '../../../../engine/time/calendar.ts'

/** A row of the table, or the label of a period that has none. */
export type Place = number | string

const mostPlaces = 800
const units: Record<string, Unit> = { date: 'day', date_week: 'week', date_month: 'month', date_year: 'year' }

export const isTime = ({ type }: ColumnHeader): boolean =>
  /^date(_(time|hour\d*|minute\d*|week|month|quarter|year))?$/.test(type)

/** The rows' indexes, with NULL last. */
export function inTimeOrder(cells: ResultCell[]): number[] {
  const time = (row: number) => String(cells[row]!.value ?? '~')
  return [...cells.keys()].toSorted((a, b) => Number(time(a) > time(b)) - Number(time(a) < time(b)))
}

/** `rows` are in time order. Where the periods would be too many to draw, they stay as they are. */
export function withMissingPeriods(rows: number[], { type }: ColumnHeader, cells: ResultCell[]): Place[] {
  const unit = units[type]
  const places: Place[] = []
  for (const [at, row] of rows.entries()) {
    places.push(row)
    const text = String(cells[row]!.value)
    const [start, end] = [text, String(cells[rows[at + 1] ?? -1]?.value)].map(readDate)
    if (!unit || !start || !end) continue
    for (let time = advance(start, 1, unit); time.ms < end.ms; time = advance(time, 1, unit))
      if (places.push(time.dateText.slice(0, text.length)) > mostPlaces) return rows
  }
  return places
}
