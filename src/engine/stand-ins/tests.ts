// Whether a value passes a test, and a value that does. Dates and times of day are numbers here.
import type { NeedType, Test } from '../job/needs.ts'
import type { Scalar } from '../query/predicate.ts'
import { dayMs, readTime } from './dates.ts'
import { isDate, isNumber } from './meanings.ts'

export type Cell = Scalar | null

const numeral = /^-?\d{1,15}(\.\d+)?$/
const clock = /^(\d\d):(\d\d)(?::(\d\d))?$/

export const readClock = (text: string): number | undefined => {
  const [found, hours, minutes, seconds = 0] = clock.exec(text) ?? []
  return found ? (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000 : undefined
}

/** The type that the literals of some tests suggest. */
export function typeOfTests(tests: Test[]): NeedType | undefined {
  const types = tests.flatMap(({ operator, value }): NeedType[] => {
    if (value === undefined || value === '') return []
    if (typeof value !== 'string') return [typeof value === 'number' ? 'number' : 'boolean']
    if (operator.endsWith('like')) return ['text']
    if (/^[<>]/.test(operator) && numeral.test(value)) return ['number']
    if (value.length >= 10 && readTime(value) !== undefined) return [value.length > 10 ? 'datetime' : 'date']
    return [clock.test(value) ? 'clock' : 'text']
  })
  return types.includes('text') ? 'text' : types[0]
}

/** The test with its literal in a type. Nothing if no value of that type could equal it. */
export function inType(test: Test, type: NeedType): Test | undefined {
  if (test.value === undefined) return test
  if (test.operator.endsWith('like') && type !== 'text') return undefined
  const text = String(test.value)
  let value: Scalar | undefined = text
  if (isNumber(type)) value = numeral.test(text) ? Number(text) : undefined
  else if (isDate(type)) value = readTime(text)
  else if (type === 'clock') value = readClock(text)
  else if (type === 'boolean') value = /^(true|yes|1)$/i.test(text)
  return value === undefined ? undefined : { operator: test.operator, value }
}

/** It looks for the pieces in turn, since a regular expression of many wildcards can take for ever. */
function isLike(text: string, pattern: string): boolean {
  const pieces = pattern.split('%')
  let at = 0
  for (const piece of pieces) {
    const found = text.indexOf(piece, at)
    if (found < 0) return false
    at = found + piece.length
  }
  return pieces.length === 1 ? text === pattern : text.startsWith(pieces[0]!) && text.endsWith(pieces.at(-1)!)
}

export function passes(cell: Cell, { operator, value }: Test): boolean {
  if (value === undefined) return (cell === null) === (operator === 'null')
  if (cell === null) return false
  if (operator.endsWith('like')) return isLike(String(cell), String(value)) === (operator === 'like')
  if (cell === value) return operator.endsWith('=') && operator !== '!='
  return operator === '!=' || (operator !== '=' && cell < value === operator.startsWith('<'))
}

function beyond(limit: number, sign: number, type: NeedType, chance: number): number {
  if (isDate(type)) return limit + sign * dayMs * (1 + Math.floor(chance * 3))
  if (type === 'clock') return Math.max(0, Math.min(dayMs - 1000, limit + sign * 1_800_000))
  const room = Math.abs(limit) * (0.05 + chance * 0.25)
  if (type === 'integer' || (Number.isInteger(limit) && Math.abs(limit) > 1))
    return Math.round(limit) + sign * Math.max(1, Math.round(room))
  return Number((limit + sign * (room || 0.5)).toPrecision(4))
}

/** A value that passes, made from the one that the field would otherwise have. */
export function passing({ operator, value }: Test, natural: Scalar, type: NeedType, chance: number): Cell {
  if (value === undefined) return operator === 'null' ? null : natural
  if (operator === '=') return value
  if (operator === '!=' || operator === 'unlike') {
    if (passes(natural, { operator, value })) return natural
    return typeof value === 'number' ? beyond(value, 1, type, chance) : typeof value === 'boolean' ? !value : 'Other'
  }
  const own = String(natural)
  if (operator === 'like') {
    const core = String(value).replace(/^%+|%+$/g, '')
    const space = /^[\p{L}\p{N}].*[\p{L}\p{N}]$/u.test(core) && !/[@/]/.test(own) ? ' ' : ''
    const filled = core.replace(/%+/g, ' ')
    if (String(value).endsWith('%') && !String(value).startsWith('%')) return filled + space + own
    return String(value).startsWith('%') ? own.replace(/\.$/, '') + space + filled : filled
  }
  const sign = operator.startsWith('<') ? -1 : 1
  if (typeof value === 'number')
    return operator.endsWith('=') && chance < 0.3 ? value : beyond(value, sign, type, chance)
  return operator.endsWith('=') ? value : sign > 0 ? `${value}1` : String(value).slice(0, -1)
}

/** A text with the longest start and end of some patterns, and all else that they hold between those. */
export function likeAll(patterns: string[]): string {
  const pieces = patterns.map((pattern) => pattern.split('%'))
  const longest = (at: number) => pieces.map((own) => own.at(at)!).toSorted((a, b) => b.length - a.length)[0]!
  return [longest(0), ...new Set(pieces.flatMap((own) => own.slice(1, -1))), longest(-1)].filter(Boolean).join(' ')
}
