import { Time, daysInMonth, pad, wallMs } from './time.ts'
import type { Zone } from './zone.ts'

const isoTime = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/i

/** `+05:30`, `-0800` or `+1` in minutes. */
export function parseOffset(text: string): number {
  const [, sign, hours, minutes = 0] = /([+-])(\d\d?):?(\d\d)?$/.exec(text) ?? []
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) + 0
}

/** Reads an ISO 8601 date, or date and time, that really exists. Without an offset it is in `zone`. */
export function parseIso(text: string, zone: Zone): Time | undefined {
  const match = isoTime.exec(text.trim())
  if (!match) return undefined
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0))
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined
  if (hour > 23 || minute > 59 || second >= 60) return undefined
  const suffix = match[7]
  const own = suffix === undefined ? zone : /\d/.test(suffix) ? parseOffset(suffix) : 'UTC'
  return Time.fromWall(wallMs(year, month, day, hour, minute, second), own)
}

/** A time of day, such as `9:30`, as `HH:MM:SS`. */
export function parseClock(text: string): string | undefined {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim())
  return match ? `${pad(Number(match[1]))}:${match[2]}:${match[3] ?? '00'}` : undefined
}
