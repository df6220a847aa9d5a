import { excerpt } from '../../base/diagnostics.ts'
import { parseTime } from '../../time/parse-time.ts'
import { strftime } from '../../time/strftime.ts'
import { Time } from '../../time/time.ts'
import { toText } from '../../values/text.ts'
import { plain, type Value } from '../../values/value.ts'
import type { FilterDeclaration } from '../declarations.ts'

/** A time, `now`, `today`, Unix seconds, or text that Ruby would read as a time. */
export function toTime(input: Value, now: Time): Time | undefined {
  const value = plain(input)
  if (value instanceof Time) return value
  if (typeof value === 'number' || (typeof value === 'string' && /^\d+$/.test(value))) {
    return new Time(Number(value) * 1000, now.zone)
  }
  if (typeof value !== 'string') return undefined
  return /^(now|today)$/i.test(value) ? now : parseTime(value, now)
}

export const dateFilter: FilterDeclaration = {
  args: 'format',
  summary: 'Formats a date with strftime codes. What is not a date passes through.',
  example: ["{{ '2026-03-09 08:05 +0100' | date: '%-d %B, %H:%M %z' }}", '9 March, 08:05 +0100'],
  apply(input, [format], context) {
    const pattern = toText(format)
    const time = pattern === '' ? undefined : toTime(input, context.job.now)
    if (time) return strftime(time, pattern)
    if (pattern !== '' && typeof input === 'string' && /^\d+[-/.]\d+[-/.]\d+/.test(input))
      context.warn(
        'not-a-date',
        `Ruby cannot read "${excerpt(input)}" as a date, so it passes through. Write it like 2026-03-14.`,
      )
    return input
  },
}
