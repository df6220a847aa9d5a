// The library's plain JavaScript values, as Pipette shows values.
import { Drop } from 'liquidjs'
import { Float, hashOf, type Hash, type Value } from '../../values/value.ts'
import { LoopDrop, TableLoopDrop } from '../../liquid/loop-drop.ts'

/** More than a glimpse shows. The rest is only counted. */
const [mostParts, mostDepth] = [10, 3]

export const isLoop = (value: unknown): value is { index(): number; length: number } =>
  value instanceof Drop && 'index' in value

/** It calls nothing that could change a value, such as a loop's `next`. */
export function previewOf(value: unknown, depth = 0): Value {
  if (typeof value === 'number') return Number.isInteger(value) ? value : new Float(value)
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (isLoop(value)) return hashOf({ index: value.index(), length: value.length })
  if (!value || typeof value !== 'object' || value instanceof Drop) return null
  const part = (item: unknown, index: number) =>
    index < mostParts && depth < mostDepth ? previewOf(item, depth + 1) : null
  if (Array.isArray(value)) return value.map(part)
  return new Map(Object.entries(value).map(([key, item], index) => [key, part(item, index)]))
}

/** All of it, where a preview has only the start. */
export function wholeOf(value: unknown): Value {
  if (isLoop(value)) {
    const columns: unknown = Reflect.get(value, 'cols')
    const loop = typeof columns === 'number' ? new TableLoopDrop(value.length, columns) : new LoopDrop(value.length)
    return Object.assign(loop, { index: value.index() - 1 })
  }
  if (Array.isArray(value)) return value.map(wholeOf)
  if (!value || typeof value !== 'object' || value instanceof Drop)
    return value === undefined ? value : previewOf(value)
  return membersOf(value)
}

export const membersOf = (value: object): Hash =>
  new Map(Object.entries(value).map(([key, item]) => [key, wholeOf(item)]))

export function fieldsOf(holder: unknown): string[] {
  if (Array.isArray(holder) || typeof holder === 'string') return ['size', 'first', 'last']
  if (!holder || typeof holder !== 'object') return []
  const inherited: object = Object.getPrototypeOf(holder)
  if (!(inherited instanceof Drop)) return Object.keys(holder)
  return [...Object.keys(holder), ...Object.getOwnPropertyNames(inherited), ...fieldsOf(inherited)]
}
