// How Marketpath sees values: what they print as, stand for, and hold.
import type { RenderContext } from '../../liquid/context.ts'
import { Time } from '../../time/time.ts'
import { toJson } from '../../values/json.ts'
import { parseNumeral } from '../../values/number.ts'
import { ObjectDrop, type Properties } from '../../values/object-drop.ts'
import { join, toText } from '../../values/text.ts'
import {
  Float,
  Range,
  isHash,
  isNil,
  isNumeric,
  member,
  plain,
  type Hash,
  type Numeric,
  type Value,
} from '../../values/value.ts'
import { formatDate } from './formats/date.ts'
import { numberText } from './formats/number-text.ts'
import { pageOf } from './page.ts'

export interface Traits {
  /** What it prints. */
  text?: () => string
  fallback?: (key: string) => Value
  /** What a loop yields. */
  items?: () => Value[]
  /** For an object of keys and values. */
  entries?: () => Hash
  /** For a field: its value, which it stands for as an operand or a filter's input. */
  standsFor?: () => Value
  /** The properties that it has on the platform and not here. */
  lacks?: string[]
}

export class CmsObject extends ObjectDrop {
  constructor(
    type: string,
    properties: Properties,
    readonly traits: Traits = {},
  ) {
    super({ object_type: type, is_valid: true, ...properties }, traits)
  }

  override get(key: string | number): Value {
    if (typeof key === 'number' && this.traits.items) return this.traits.items().at(key)
    const found = super.get(key)
    return found === undefined && key === 'output' ? this.toText() : found
  }

  override contents(): Hash | undefined {
    return this.traits.entries?.()
  }

  override plain(): Value {
    return this.traits.standsFor ? this.traits.standsFor() : this
  }
}

/** A field's value. A plain JSON object with a `value` counts as a field. */
export const unwrap = (value: Value): Value => (isHash(value) && value.has('value') ? value.get('value') : plain(value))

export const inPageZone = (value: Value, { job }: RenderContext): Value =>
  value instanceof Time ? value.in(pageOf(job).zone) : value

/** A value as an operator or a filter gets it. */
export const operandOf = (value: Value, context: RenderContext): Value => inPageZone(unwrap(value), context)

export const toCmsJson = (value: Value, indent?: string, depth?: number): string =>
  toJson(value, { indent, depth, float: numberText })

export function toCmsText(value: Value): string {
  if (typeof value === 'string') return value
  if (value instanceof Float) return numberText(value)
  if (value instanceof Time) return formatDate(value, 'G')
  if (value instanceof Range) return toCmsText(value.slice())
  if (Array.isArray(value)) return join(value, '', toCmsText)
  if (!isHash(value)) return toText(value)
  const shown = ['output', 'value', 'checked'].find((key) => value.has(key))
  return shown ? toCmsText(value.get(shown)) : toCmsJson(value)
}

/** A property of an object or a field, as text. */
export const textIn = (owner: Value, key: string): string => toCmsText(unwrap(member(owner, key)))

/** The items of a list or a collection, or the keys of a dictionary. */
export function itemsOf(value: Value): Value[] | undefined {
  if (Array.isArray(value)) return value
  if (value instanceof Range) return value.slice()
  return isHash(value) ? [...value.keys()] : value instanceof CmsObject ? value.traits.items?.() : undefined
}

export const entriesOf = (value: Value): Hash | undefined =>
  isHash(value) ? value : value instanceof CmsObject ? value.contents() : undefined

export const isList = (value: Value): boolean => Array.isArray(value) || value instanceof Range

export function isValid(value: Value): boolean {
  if (typeof value === 'string') return value !== '' && value !== '00000000-0000-0000-0000-000000000000'
  if (Array.isArray(value) || value instanceof Range) return value.length > 0
  const own = member(value, 'is_valid')
  if (!isNil(own)) return own !== false
  if (isHash(value))
    return value.has('value') ? value.get('value') === false || isValid(value.get('value')) : value.size > 0
  return !isNil(value) && value !== false
}

/** A number, or text that is wholly one. */
export function asNumber(value: Value): Numeric | undefined {
  if (isNumeric(value)) return value
  const text = typeof value === 'string' ? value.trim() : ''
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? parseNumeral(text) : undefined
}

export function asBoolean(value: Value): boolean | undefined {
  if (typeof value === 'boolean') return value
  const word = typeof value === 'string' ? value.trim().toLowerCase() : ''
  return word === 'true' ? true : word === 'false' ? false : undefined
}
