import type { Properties } from '../../values/object-drop.ts'
import type { Hash } from '../../values/value.ts'
import { CmsObject, toCmsJson, type Traits } from './values.ts'

/** An object read by key, whose loop yields the keys. Its own properties win over keys of the same name. */
export function keyed(type: string, entries: () => Hash, properties: Properties = {}, traits: Traits = {}): CmsObject {
  const keys = () => [...entries().keys()]
  return new CmsObject(
    type,
    { keys, count: () => entries().size, ...properties },
    { entries, items: keys, fallback: (key) => entries().get(key), ...traits },
  )
}

export function dictionary(entries: Hash, editable: boolean, more: Properties = {}): CmsObject {
  const json = () => toCmsJson(entries)
  const properties = { is_valid: () => entries.size > 0, editable, values: entries, value: json, output: json, ...more }
  return keyed('dictionary', () => entries, properties, { text: json })
}
