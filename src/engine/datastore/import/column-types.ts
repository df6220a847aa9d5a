import type { SqlParam } from '../../result.ts'
import { parseClock, parseIso } from '../../time/iso.ts'
import { pad } from '../../time/time.ts'
import type { ColumnType } from '../table.ts'
import type { TypedColumn } from './sheet.ts'

/** A type, and how a cell is stored under it; `undefined` if the cell is not of that type. */
export type Reading = [type: ColumnType, read: (text: string) => SqlParam | undefined]

const booleans = new Map([
  ['true', 1],
  ['yes', 1],
  ['false', 0],
  ['no', 0],
])

/** A number that a double cannot hold exactly, such as a long id, is not one: it would be changed silently. */
function number(form: RegExp, text: string): number | undefined {
  if (!form.test(text)) return undefined
  const value = Number(text.replace(',', '.'))
  return Number.isFinite(value) && (/[.,e]/i.test(text) || Number.isSafeInteger(value)) ? value : undefined
}

/** In UTC, in SQLite's own layout. */
function dateTime(text: string): string | undefined {
  const time = parseIso(text, 'UTC')?.in('UTC')
  return time && `${time.dateText} ${time.clockText}${time.millisecond ? `.${pad(time.millisecond, 3)}` : ''}`
}

export const timeReadings: Reading[] = [
  ['DATE', (text) => (text.length === 10 && parseIso(text, 'UTC') ? text : undefined)],
  ['TIME', parseClock],
  ['DATETIME', dateTime],
]

export const textReadings: Reading[] = [
  ['INTEGER', (text) => number(/^-?(0|[1-9]\d*)$/, text)],
  ['REAL', (text) => number(/^-?((0|[1-9]\d*)(\.\d+)?|\.\d+)((?<=\.\d+)e[+-]?\d+|e[+-]\d+)?$/i, text)],
  ['BOOLEAN', (text) => booleans.get(text.toLowerCase())],
  ...timeReadings,
]

export const decimalCommaReading: Reading = ['REAL', (text) => number(/^-?(0|[1-9]\d*)(,\d+)?$/, text)]

/** The first reading that fits every filled cell, else text. A blank cell is NULL. */
export function typeColumn(texts: (string | undefined)[], readings: Reading[]): TypedColumn {
  const filled = texts.some((text) => text?.trim())
  for (const [type, read] of filled ? readings : []) {
    const cells: SqlParam[] = []
    for (const text of texts) {
      const trimmed = text?.trim()
      const cell = trimmed ? read(trimmed) : null
      if (cell === undefined) break
      cells.push(cell)
    }
    if (cells.length === texts.length) return { type, cells }
  }
  return { type: 'TEXT', cells: texts.map((text) => (text?.trim() ? text : null)) }
}
