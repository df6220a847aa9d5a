import { parseOffset } from './iso.ts'
import { Time, monthNames, wallMs } from './time.ts'
import type { Zone } from './zone.ts'

// prettier-ignore
const zoneHours: Record<string, number> = {
  gmt: 0, est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, hst: -10, akst: -9, akdt: -8,
  wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3, ist: 5.5, sgt: 8, jst: 9, kst: 9,
  aest: 10, aedt: 11, nzst: 12, nzdt: 13,
}

const months = monthNames.map((name) => name.slice(0, 3).toLowerCase())
const month = String.raw`(?<month>${months.join('|')})[a-z]*\.?`
const day = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th)?(?!\d)`
const year = String.raw`'?(?<year>\d{2,4})(?!\d)`
const zone = String.raw`(?:\s*(?<zone>(?:gmt|utc)?[+-]\d\d?(?::?\d\d)?|[a-z]{1,4}\b))?`

const clockForms = [
  String.raw`(?<hour>\d+):(?<minute>\d+)(?::(?<second>\d+(?:[.,]\d+)?))?(?:\s*(?<half>[ap])\.?m\b\.?)?${zone}`,
  String.raw`(?<hour>\d+)\s*(?<half>[ap])\.?m\b\.?${zone}`,
  String.raw`(?<=\d{8})t(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)?${zone}`,
].map((form) => new RegExp(form))

const dateForms = [
  String.raw`(?<year>\d{3,6})[-\s]+${month}[-\s]+${day}`,
  String.raw`(?<!\d)${day}[-\s]*${month}(?:[-\s,]*${year})?`,
  String.raw`\b${month}\s*${day}(?:[\s,]*${year})?`,
  String.raw`\b${month}[\s,]*(?<year>\d{4})`,
  String.raw`(?<year>\d{3,6})[-/.](?<month>\d+)[-/.](?<day>\d+)`,
  String.raw`(?<day>\d+)[-/.](?<month>\d+)[-/.](?<year>\d{3,6})`,
  String.raw`(?<year>\d+)[-/.](?<month>\d+)[-/.](?<day>\d+)`,
  String.raw`(?<year>\d{4})/(?<month>\d+)`,
  String.raw`(?<month>\d+)/(?<year>\d{4})`,
  String.raw`(?<month>\d+)/(?<day>\d+)`,
  String.raw`\b${month}`,
  String.raw`\b(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)\b`,
].map((form) => new RegExp(form))

function firstMatch(forms: RegExp[], text: string): RegExpExecArray | undefined {
  for (const form of forms) {
    const match = form.exec(text)
    if (match) return match
  }
  return undefined
}

function zoneNamed(name: string | undefined, local: Zone): Zone {
  if (name === 'z' || name === 'utc' || name === 'ut' || name === '-00:00' || name === '-0000') return 'UTC'
  if (name && /\d/.test(name)) return parseOffset(name)
  return name && Object.hasOwn(zoneHours, name) ? zoneHours[name]! * 60 : local
}

/**
 * Reads a date as Ruby's `Time.parse` does: it picks a time and a date out of any text, takes what is missing from
 * `now`, reads `03/04/2026` day first, and keeps the text's own offset.
 */
export function parseTime(input: string, now: Time): Time | undefined {
  if (input.length > 128) return undefined
  const text = input.toLowerCase()
  const clockMatch = firstMatch(clockForms, text)
  const date = firstMatch(dateForms, clockMatch ? text.replace(clockMatch[0], ' ') : text)?.groups
  const clock = clockMatch?.groups
  if (!date && !clock) return undefined

  const own = zoneNamed(clock?.zone, now.zone)
  const today = now.in(own)
  let y = Number(date?.year ?? today.year)
  if (date?.year && date.year.length <= 2) y += y >= 69 ? 1900 : 2000
  const m = date ? months.indexOf(date.month!) + 1 || Number(date.month) : today.month
  const d = date ? Number(date.day ?? 1) : today.day
  let hour = Number(clock?.hour ?? 0)
  if (clock?.half) hour = (hour % 12) + (clock.half === 'p' ? 12 : 0)
  const minute = Number(clock?.minute ?? 0)
  const second = Number(clock?.second?.replace(',', '.') ?? 0)
  if (y > 200_000 || m < 1 || m > 12 || d < 1 || d > 31 || minute > 59 || second >= 61) return undefined
  if (hour > 24 || (hour === 24 && minute + second > 0)) return undefined

  const time = Time.fromWall(wallMs(y, m, d, hour, minute, Math.floor(second * 1000 + 1e-6) / 1000), own)
  const local = time.in(now.zone)
  return typeof own === 'number' && local.offset === own ? local : time
}
