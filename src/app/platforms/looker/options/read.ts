// A tile's options are whatever its YAML holds, so each is read with a fallback.
import type { Option } from '../../../../engine/result/dashboard-result.ts'
import type { ResultCell } from '../../../../engine/result/explore-result.ts'
import { objectOr } from '../../../state/json-file.ts'

export type Options = Record<string, Option>

export const listOr = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

export const textOr = (value: unknown): string | undefined => (typeof value === 'string' && value.trim()) || undefined

export function numberOr(value: unknown): number | undefined {
  const number = typeof value === 'number' ? value : Number(textOr(value))
  return Number.isFinite(number) ? number : undefined
}

export const numberOf = ({ value }: ResultCell): number | null => numberOr(value) ?? null

/** What a map holds under the first of these names that it has. */
export const optionFor = (map: unknown, names: string[]): unknown =>
  names.map((name) => (Object.hasOwn(objectOr(map), name) ? objectOr(map)[name] : undefined)).find(Boolean)

export const alignmentOr = (value: unknown): string | undefined => /^(left|center|right)$/.exec(String(value))?.[0]
