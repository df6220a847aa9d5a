import { characters } from '../values/text.ts'
import { Drop, ListDrop, Range, isHash, isInteger, type Value } from '../values/value.ts'
import type { Sequence } from './dialect.ts'

/** Ruby's `size`, for what has one. That of an integer is the bytes it takes. */
export function sizeOf(value: Value): number | undefined {
  if (typeof value === 'string') return characters(value).length
  if (Array.isArray(value) || value instanceof ListDrop) return value.length
  if (isHash(value)) return value.size
  if (isInteger(value)) return Math.max(8, Math.ceil(value.toString(16).replace('-', '').length / 2))
  return undefined
}

export function firstOf(value: Value): Value {
  if (isHash(value)) return value.entries().next().value
  return Array.isArray(value) ? value[0] : value instanceof ListDrop ? value.get('first') : undefined
}

export const lastOf = (value: Value): Value =>
  Array.isArray(value) ? value.at(-1) : value instanceof ListDrop ? value.get('last') : undefined

/** `size`, `first` and `last` answer after a dot only, and a hash's own key of that name wins. */
export function property(value: Value, key: Value, dotted: boolean): Value {
  if (value instanceof Map) {
    const found = value.get(key as string)
    if (found !== undefined) return found
  } else if (value instanceof Drop && !(value instanceof Range)) {
    return typeof key === 'string' || typeof key === 'number' ? value.get(key) : undefined
  } else if (typeof key === 'number') return Array.isArray(value) ? value.at(key) : undefined
  if (!dotted) return undefined
  return key === 'size' ? sizeOf(value) : key === 'first' ? firstOf(value) : key === 'last' ? lastOf(value) : undefined
}

/** A hash gives `[key, value]` pairs. A string is one item, whatever the offset and limit. */
export function loopItems(value: Value, offset: number, end: number | undefined): Sequence {
  if (typeof value === 'string') return value === '' ? [] : [value]
  const [from, to] = [Math.max(0, offset), end === undefined ? undefined : Math.max(0, end)]
  if (value instanceof Range) return value.window(from, to)
  if (Array.isArray(value) || value instanceof ListDrop) return value.slice(from, to)
  return isHash(value) ? [...value].slice(from, to) : []
}
