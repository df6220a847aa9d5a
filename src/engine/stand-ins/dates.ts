// Dates around the clock. A record has an age, and each of its dates follows that by what its name says.
import { plainName } from './meanings.ts'

export const hourMs = 3_600_000
export const dayMs = 24 * hourMs

/** Oldest first, and denser towards today, so that "last week" and "last year" both find something. */
export const ages = [730, 420, 365, 270, 180, 120, 90, 60, 45, 31, 21, 14, 10, 7, 6, 5, 4, 3, 2, 1, 1, 1, 0, 0]

/** Days after the record's start. Only what is planned may lie in the future. */
const steps: [names: RegExp, days: number, planned?: boolean][] = [
  [/birth|dob/, -12_000],
  [/due|expir|until|deadline|renew|next|valid_to|scheduled/, 30, true],
  [/return|refund|cancel|delet/, 8],
  [/deliver|clos|resolv|complet|finish|(^|_)end|stop|receiv|clear/, 5],
  [/ship|sent|sold|updat|modif|chang|last/, 2],
  [/paid|approv|confirm|publish|process/, 1],
]

/**
 * The time of a field, by its record's age in days and a chance that is the record's own. `now` is on the hour, and
 * only the times of today depend on more than its day.
 */
export function timeMaker(name: string, now: number): (age: number, chance: number) => number {
  const plain = plainName(name)
  const [, days = 0, planned] = steps.find(([names]) => names.test(plain)) ?? []
  // Work starts a little after it is asked for.
  const waits = /start|begin/.test(plain)
  const today = now - (now % dayMs)
  return (age, chance) => {
    const minutes = 8 * 60 + Math.floor(chance * 10 * 60)
    const start = Math.min(today - age * dayMs + minutes * 60_000, now - 20 * 60_000)
    const time = start + Math.round(days * (0.75 + chance / 2)) * dayMs + (waits ? 1 + (minutes % 90) : 0) * 1000
    // What would still be to come is squeezed into the last minutes, in the same order.
    return planned || time <= now ? time : now - (10 - days) * 60_000
  }
}

export const isoDate = (ms: number): string => new Date(ms).toISOString().slice(0, 10)
export const isoTime = (ms: number): string => `${new Date(ms).toISOString().slice(0, 19)}Z`

/** A literal that is a date, such as `2026-05`, `2026/05/14` or `2026-05-14 10:30`. It is in UTC unless it has a zone. */
export function readTime(text: string): number | undefined {
  const parts = /^(\d{4})[-/](\d\d)(?:[-/](\d\d))?(?:[T ](\d\d:\d\d(?::\d\d)?)[.\d]*(Z|[+-]\d\d:\d\d)?)?$/.exec(text)
  if (!parts) return undefined
  const [, year, month, day = '01', clock = '00:00', zone = 'Z'] = parts
  const ms = Date.parse(`${year}-${month}-${day}T${clock}${zone}`)
  return Number.isNaN(ms) ? undefined : ms
}
