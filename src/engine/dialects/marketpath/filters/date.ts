import type { FilterDeclaration, Filters } from '../../../liquid/declarations.ts'
import { timeUnits, type TimeUnit } from '../../../time/time.ts'
import { asDate } from '../dates.ts'
import { formatDate } from '../formats/date.ts'
import { toCmsText } from '../values.ts'
import { needInteger } from './number.ts'

const oneLater: Record<TimeUnit, string> = {
  years: '01/31/2027 00:00:00',
  months: '02/28/2026 00:00:00',
  weeks: '02/07/2026 00:00:00',
  days: '02/01/2026 00:00:00',
  hours: '01/31/2026 01:00:00',
  minutes: '01/31/2026 00:01:00',
  seconds: '01/31/2026 00:00:01',
}

const adding = (unit: TimeUnit): FilterDeclaration => ({
  args: 'count',
  summary: `Moves a date by a number of ${unit}, which may be negative.`,
  example: [`{{ "2026-01-31" | add_${unit}: 1 }}`, oneLater[unit]],
  standing: unit === 'days' || unit === 'minutes' ? 'assumed' : 'documented',
  apply: (input, [count], { job }) => asDate(input, job)?.plus(needInteger(count), unit),
})

/** In .NET, `%` stands only before a format of one letter, such as `%d`. */
const isStrftime = (pattern: string): boolean => /%-?[a-zA-Z]/.test(pattern) && !/^%[dfFghHKmMstyz]$/.test(pattern)

export const dateFilters: Filters = {
  date: {
    args: '[format]',
    summary: 'Converts to a date, or formats one with a .NET format (not strftime). What is not a date gives null.',
    example: ['{{ "2026-03-09" | date: "ddd d MMMM yyyy" }}', 'Mon 9 March 2026'],
    apply(input, [format], context) {
      const [time, pattern] = [asDate(input, context.job), toCmsText(format)]
      if (isStrftime(pattern))
        context.warn(
          'date-format',
          'Marketpath takes a .NET format, and not strftime codes. Write it like "d MMMM yyyy".',
        )
      return time && pattern ? formatDate(time, pattern) : time
    },
  },
  midnight: {
    summary: "The start of a date's day, in the page's time zone.",
    example: ['{{ "now" | midnight }}', '05/14/2026 00:00:00'],
    apply: (input, _args, { job }) => asDate(input, job)?.midnight(),
  },
  ...Object.fromEntries(timeUnits.map((unit) => [`add_${unit}`, adding(unit)])),
}
