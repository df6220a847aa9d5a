import { checkLength } from '../base/limits.ts'

/**
 * What a template can hold. A `number` is always a safe integer and a `bigint` any larger one. Hashes are Maps and
 * drops answer only through `get`, so no JavaScript property or method is within a template's reach.
 */
export type Value = null | undefined | boolean | Numeric | string | Value[] | Hash | Drop
export type Integer = number | bigint
export type Numeric = Integer | Float
export type Hash = Map<string, Value>

/** Boxed, so that `2.0` stays apart from `2`. */
export class Float {
  constructor(readonly value: number) {}
}

/** An object with behaviour. */
export abstract class Drop {
  /** The property's value; `undefined` when there is no such property. */
  abstract get(key: string | number): Value
  abstract toText(): string

  /** The properties that a dump of the object shows. */
  keys(): string[] {
    return []
  }

  /** The properties that it is known to answer to. */
  names(): string[] {
    return this.keys()
  }

  /** For a dictionary: its keys and values. */
  contents(): Hash | undefined {
    return undefined
  }

  /** The plain value that it stands for in a comparison. */
  plain(): Value {
    return this
  }

  equals(other: Value): boolean {
    return this === other
  }

  /** Ruby's `<=>`. */
  compare(other: Value): number | undefined {
    return this.equals(other) ? 0 : undefined
  }

  /** Two that print alike are one key of a hash, as with ranges and times. */
  get isScalar(): boolean {
    return false
  }
}

/** A list that makes or fetches its items only when they are read. */
export abstract class ListDrop extends Drop {
  abstract get length(): number
  abstract slice(from?: number, to?: number): Value[]

  get(key: string | number): Value {
    if (key === 'size') return this.length
    const index = key === 'first' ? 0 : key === 'last' ? -1 : key
    if (typeof index !== 'number') return undefined
    const from = index < 0 ? this.length + index : index
    return from < 0 ? null : (this.slice(from, from + 1)[0] ?? null)
  }
}

export class Range extends ListDrop {
  constructor(
    readonly first: number,
    readonly last: number,
  ) {
    super()
  }

  override get isScalar(): boolean {
    return true
  }

  get length(): number {
    return Math.max(0, this.last - this.first + 1)
  }

  window(from = 0, to = Infinity): Range {
    return new Range(this.first + from, Math.min(this.last, this.first + to - 1))
  }

  at(index: number): number {
    return this.first + index
  }

  slice(from?: number, to?: number): Value[] {
    const { first, length } = this.window(from, to)
    checkLength(length)
    const items: Value[] = []
    for (let index = 0; index < length; index++) items.push(first + index)
    return items
  }

  override get(key: string | number): Value {
    return key === 'first' ? this.first : key === 'last' ? this.last : key === 'size' ? this.length : undefined
  }

  override equals(other: Value): boolean {
    return other instanceof Range && other.first === this.first && other.last === this.last
  }

  toText(): string {
    return `${this.first}..${this.last}`
  }
}

export const isNil = (value: Value): value is null | undefined => value === null || value === undefined
export const isTruthy = (value: Value): boolean => value !== false && value !== null && value !== undefined
export const isHash = (value: Value): value is Hash => value instanceof Map
export const isInteger = (value: Value): value is Integer => typeof value === 'number' || typeof value === 'bigint'
export const isNumeric = (value: Value): value is Numeric => isInteger(value) || value instanceof Float
export const plain = (value: Value): Value => (value instanceof Drop ? value.plain() : value)

export const hashOf = (entries: Record<string, Value>): Hash => new Map(Object.entries(entries))

export function isEmpty(value: Value): boolean {
  if (typeof value === 'string' || Array.isArray(value)) return value.length === 0
  if (value instanceof ListDrop) return !(value instanceof Range) && value.length === 0
  return isHash(value) && value.size === 0
}

export const isBlank = (value: Value): boolean =>
  typeof value === 'string' ? value.trim() === '' : !isTruthy(value) || isEmpty(value)

/** The items of an array, or of a drop that stands in for one. Ruby does not count a range as an array. */
export const asArray = (value: Value): Value[] | undefined =>
  Array.isArray(value) ? value : value instanceof ListDrop && !(value instanceof Range) ? value.slice() : undefined

export function flatten(list: Value[]): Value[] {
  if (!list.some(Array.isArray)) return list
  const flat: Value[] = []
  let visited = 0
  const visit = (items: Value[]): void => {
    checkLength((visited += items.length))
    for (const item of items) {
      if (Array.isArray(item)) visit(item)
      else flat.push(item)
    }
  }
  visit(list)
  return flat
}

/** The items that a list filter works on. The result may be the input itself, so copy it before changing it. */
export function toList(value: Value): Value[] {
  if (Array.isArray(value)) return flatten(value)
  if (value instanceof ListDrop) return value.slice()
  return isNil(value) ? [] : [value]
}

/** A key of a hash or a property of a drop; nothing for any other value. */
export function member(value: Value, key: string): Value {
  return isHash(value) || value instanceof Drop ? value.get(key) : undefined
}
