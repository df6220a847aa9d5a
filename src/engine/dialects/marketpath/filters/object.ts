import type { Filters } from '../../../liquid/declarations.ts'
import { Time } from '../../../time/time.ts'
import { toDouble } from '../../../values/number.ts'
import { isHash, isNil, isNumeric, member, plain, type Value } from '../../../values/value.ts'
import { CmsObject, asNumber, entriesOf, isList, isValid, toCmsJson } from '../values.ts'

function typeOf(value: Value): Value {
  if (isNil(value)) return 'null'
  if (isNumeric(value)) return 'number'
  if (typeof value !== 'object') return typeof value
  if (value instanceof Time) return 'time'
  return isList(value) ? 'list' : (member(value, 'object_type') ?? 'object')
}

/** What JSON makes of a value: a field is its value, a dictionary its pairs and a date ISO 8601. */
function jsonContent(given: Value): Value {
  const value = plain(given)
  if (value instanceof Time) return value.iso()
  if (Array.isArray(value)) return value.map(jsonContent)
  const entries = entriesOf(value)
  if (entries) return new Map([...entries].map(([key, inner]) => [key, jsonContent(inner)]))
  if (!(value instanceof CmsObject)) return value
  return jsonContent(value.traits.items?.() ?? new Map(value.keys().map((key) => [key, value.get(key)])))
}

export const objectFilters: Filters = {
  default: {
    args: 'fallback',
    summary: 'Replaces null, empty text, an empty list and an invalid object. It keeps `false`.',
    example: ["{{ '' | default: 'none' }} {{ false | default: 'none' }}", 'none false'],
    apply: (input, [fallback]) => (input === false || isValid(input) ? input : fallback),
  },
  object_type: {
    summary: "The name of a value's type.",
    example: ['{{ 1 | object_type }} {{ request | object_type }} {{ nothing | object_type }}', 'number request null'],
    apply: typeOf,
  },
  json_encode: {
    summary: 'Writes a value as compact JSON.',
    example: ['{{ [1, "a"] | json_encode }}', '[1,"a"]'],
    apply: (input) => toCmsJson(jsonContent(input)),
  },
  inspect: {
    args: '[depth], [load]',
    summary: 'Dumps a value as indented JSON, 10 levels deep unless told otherwise.',
    example: ['{{ [1] | inspect }}', '[\n  1\n]'],
    apply(input, [first]) {
      const depth = asNumber(isHash(first) ? first.get('depth') : first)
      return toCmsJson(input, '  ', Math.min(100, toDouble(depth ?? 10)))
    },
  },
}
