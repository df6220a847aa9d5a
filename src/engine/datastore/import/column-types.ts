import { excerpt } from '../../diagnostics.ts'
import type { SqlParam } from '../../result.ts'
import { parseClock, parseIso } from '../../time/iso.ts'
import { monthNames, pad } from '../../time/time.ts'
import type { ColumnType } from '../table.ts'
import type { TypedColumn } from './sheet.ts'

/** How a cell is stored under a type; `undefined` if it is not of that type. */
type Read = (text: string) => SqlParam | undefined

/** A type, and a way to read it. Where a `rival` way fits the column too and reads it otherwise, neither is chosen. */
export type Reading = [type: ColumnType, read: Read, rival?: Read]

const booleans = new Map([
  ['true', 1],
  ['yes', 1],
  ['false', 0],
  ['no', 0],
])

/** An integer that a double cannot hold exactly, such as a long id, is not a number: it would be changed silently. */
function number(form: RegExp, plain: (text: string) => string = (text) => text): Read {
  return (text) => {
    if (!form.test(text)) return undefined
    const value = Number(plain(text))
    return Number.isFinite(value) && (/[.e]/i.test(plain(text)) || Number.isSafeInteger(value)) ? value : undefined
  }
}

const withPoint = number(/^-?(0|[1-9]\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/, (text) => text.replaceAll(',', ''))
const withComma = number(/^-?(0|[1-9]\d*|[1-9]\d{0,2}([. \u00a0\u202f]\d{3})+)(,\d+)?$/, (text) =>
  text.replace(/[.\s]/g, '').replace(',', '.'),
)
const real = number(/^-?((0|[1-9]\d*)(\.\d+)?|\.\d+)((?<=\.\d+)e[+-]?\d+|e[+-]\d+)?$/i)

function date(form: RegExp): Read {
  return (text) => {
    const { year, month = '', day } = form.exec(text)?.groups ?? {}
    const named =
      monthNames.findIndex((name) => month.length >= 3 && name.toLowerCase().startsWith(month.toLowerCase())) + 1
    return year && parseIso(`${year}-${pad(named || Number(month))}-${pad(Number(day))}`, 'UTC')?.dateText
  }
}

const dayFirst = date(/^(?<day>\d\d?)[/. -]+(?<month>\d\d?|[a-z]+)[/., -]+(?<year>\d{4})$/i)
const monthFirst = date(/^(?<month>\d\d?(?!\.)|[a-z]+)[/. -]+(?<day>\d\d?)[/, -]+(?<year>\d{4})$/i)

/** In UTC, in SQLite's own layout. */
function dateTime(text: string): string | undefined {
  const time = parseIso(text, 'UTC')?.in('UTC')
  return time && `${time.dateText} ${time.clockText}${time.millisecond ? `.${pad(time.millisecond, 3)}` : ''}`
}

export const timeReadings: Reading[] = [
  ['DATE', (text) => (text.length === 10 && parseIso(text, 'UTC') ? text : undefined)],
  ['TIME', parseClock],
  ['DATETIME', dateTime],
  ['DATE', date(/^(?<year>\d{4})[/.](?<month>\d\d?)[/.](?<day>\d\d?)$/)],
  ['DATE', dayFirst, monthFirst],
  ['DATE', monthFirst],
]

/** Files with semicolons come from places where `1.200` may well be a thousand and two hundred. */
export const textReadings = (separator: string): Reading[] => [
  ['INTEGER', number(/^-?(0|[1-9]\d*)$/)],
  ['REAL', real, separator === ';' ? withComma : undefined],
  ['BOOLEAN', (text) => booleans.get(text.toLowerCase())],
  ...timeReadings,
  ['INTEGER', (text) => (text.includes('.') ? undefined : withPoint(text)), separator === ',' ? undefined : withComma],
  ['REAL', withPoint],
  // Between commas, a quoted "1,2" is as likely to be a list.
  ...(separator === ',' ? [] : [['REAL', withComma] satisfies Reading]),
]

function readAll(texts: (string | undefined)[], read: Read): SqlParam[] | undefined {
  const cells: SqlParam[] = []
  for (const text of texts) {
    const trimmed = text?.trim()
    const cell = trimmed ? read(trimmed) : null
    if (cell === undefined) return undefined
    cells.push(cell)
  }
  return cells
}

/** A column of numbers that a few stray cells turned into text would compare in a way that nobody expects. */
function strayCell(texts: (string | undefined)[]): TypedColumn['doubt'] {
  const sample = texts.slice(0, 1000).filter((text) => text?.trim())
  const isNumeral = (text = '') => /^-?[\d.,]*$/.test(text.trim())
  const row = sample.filter(isNumeral).length > sample.length / 2 ? texts.findIndex((text) => !isNumeral(text)) : -1
  return row < 0
    ? undefined
    : { row, cause: `"${excerpt(texts[row]!)}" is not a number. Empty that cell to compare the others as numbers.` }
}

/** The first reading that fits every filled cell, else text. A blank cell is NULL. */
export function typeColumn(texts: (string | undefined)[], readings: Reading[]): TypedColumn {
  const asText = (doubt?: TypedColumn['doubt']): TypedColumn => ({
    type: 'TEXT',
    cells: texts.map((text) => (text?.trim() ? text : null)),
    doubt,
  })
  for (const [type, read, rival] of texts.some((text) => text?.trim()) ? readings : []) {
    const cells = readAll(texts, read)
    if (!cells) continue
    const others = rival && readAll(texts, rival)
    const row = others ? cells.findIndex((cell, at) => cell !== others[at]) : -1
    if (row < 0) return { type, cells }
    return asText({
      row,
      cause: `"${texts[row]}" could be ${cells[row]} or ${others![row]}. Write the column in one of those forms.`,
    })
  }
  return asText(strayCell(texts))
}
