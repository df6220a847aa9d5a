// A value as the page shows it, at one moment of a run.
import { excerpt } from '../base/diagnostics.ts'
import { messageOf } from '../base/fault.ts'
import { LoopDrop } from '../liquid/loop-drop.ts'
import { glimpse } from '../values/glimpse.ts'
import { inspect } from '../values/text.ts'
import { Drop, ListDrop, Range, isHash, isNil, isNumeric, plain, type Value } from '../values/value.ts'
import type { ShownValue } from './recording.ts'

const mostMembers = 100
const longestBrief = 160
const longestWhole = 20_000

const loopMembers = 'index index0 rindex rindex0 first last length col col0 col_first col_last row parentloop'.split(
  ' ',
)

function namesOf(drop: Drop): string[] {
  if (drop instanceof LoopDrop) return loopMembers.filter((name) => drop.get(name) !== undefined)
  return [...new Set([...(drop.contents()?.keys() ?? []), ...drop.names()])]
}

const items = (count: number): string => `${count} ${count === 1 ? 'item' : 'items'}`

/** One line. It runs no query of its own, unless it `mayFetch` the length of a list. */
export function brief(value: Value, mayFetch = true): string {
  if (value === undefined) return 'nil (not set)'
  if (value instanceof LoopDrop) return `pass ${value.index + 1} of ${value.length}`
  if (value instanceof ListDrop && !(value instanceof Range) && mayFetch) return `[${items(value.length)}]`
  const standsFor = (value instanceof Drop && value.contents()) || plain(value)
  if (typeof standsFor === 'string') return excerpt(inspect(standsFor.slice(0, longestBrief + 1)), longestBrief)
  return excerpt(glimpse(standsFor), longestBrief)
}

function kindOf(given: Value): ShownValue['kind'] {
  const value = plain(given)
  if (typeof value === 'string') return 'text'
  if (isNumeric(value)) return 'number'
  if (value === undefined) return 'missing'
  return value === null || typeof value === 'boolean' ? 'word' : 'object'
}

type Member = [name: string, read: () => Value]

function countMembers(value: Value): number {
  if (Array.isArray(value) || (value instanceof ListDrop && !(value instanceof Range))) return value.length
  return isHash(value) ? value.size : value instanceof Drop ? namesOf(value).length : 0
}

function membersOf(value: Value): Member[] {
  if (Array.isArray(value) || value instanceof ListDrop)
    return value.slice(0, mostMembers).map((item, index) => [String(index), () => item])
  if (!isHash(value) && !(value instanceof Drop)) return []
  const names = isHash(value) ? [...value.keys()] : namesOf(value)
  return names.slice(0, mostMembers).map((name) => [name, () => value.get(name)])
}

/** `unfolded` has the keys of the values whose members are wanted. */
export function showValue(key: string, name: string, read: () => Value, unfolded: ReadonlySet<string>): ShownValue {
  try {
    const value = read()
    const shown: ShownValue = { key, name, text: brief(value), kind: kindOf(value) }
    const [count, text] = [countMembers(value), plain(value)]
    const isLongText = count === 0 && typeof text === 'string' && (text.length > 60 || text.includes('\n'))
    if (count === 0 && !isLongText) return shown
    if (!unfolded.has(key)) return { ...shown, canUnfold: true }
    if (isLongText) return { ...shown, canUnfold: true, wholeText: excerpt(text, longestWhole) }
    const members = membersOf(value).map(([own, member]) => showValue(`${key}\n${own}`, own, member, unfolded))
    return { ...shown, canUnfold: true, members, omitted: count - members.length }
  } catch (error) {
    // A drop's member can fail, as it would if the template read it.
    return { key, name, text: messageOf(error), kind: 'missing' }
  }
}

const dropIds = new WeakMap<Drop, number>()
let dropCount = 0

/** Differs for two values that differ, and for a list or a dictionary before and after a change in place. */
export function fingerprint(value: Value): string {
  let room = 5000
  function visit(part: Value): string {
    if (--room < 0) return ''
    if (Array.isArray(part)) return `${part.length}[${part.slice(0, room).map(visit).join()}]`
    if (isHash(part)) return `{${visit([...part])}}`
    if (!(part instanceof Drop) || part.isScalar) return isNil(part) ? 'nil' : inspect(part)
    if (part instanceof LoopDrop) return brief(part)
    if (!dropIds.has(part)) dropIds.set(part, ++dropCount)
    const contents = part.contents()
    return `#${dropIds.get(part)} ${contents && visit(contents)}`
  }
  return visit(value)
}
