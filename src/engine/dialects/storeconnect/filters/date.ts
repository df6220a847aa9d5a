import type { FilterDeclaration, Filters } from '../../../liquid/declarations.ts'
import { toTime } from '../../../liquid/filters/date.ts'
import { inWords } from '../../../time/in-words.ts'
import { strftime } from '../../../time/strftime.ts'
import { timeUnits, type Time } from '../../../time/time.ts'
import { isZone } from '../../../time/zone.ts'
import { toDouble, toNumber } from '../../../values/number.ts'
import { toText } from '../../../values/text.ts'
import { isNil, member, type Value } from '../../../values/value.ts'

const inZone = (now: Time, name: Value, show: (now: Time) => Value): Value =>
  isZone(toText(name)) ? show(now.in(toText(name))) : `Invalid Timezone: ${toText(name)}`

/** With `timezone:`, text without an offset is read in that zone, and the time is moved to it. */
function dated(show: (time: Time, args: Value[], zoned: boolean) => Value): FilterDeclaration['apply'] {
  return (input, args, { job }) => {
    const zone = member(args.at(-1), 'timezone')
    const read = (now: Time) => {
      const time = toTime(input, now)
      return time ? show(isNil(zone) ? time : time.in(now.zone), args, !isNil(zone)) : input
    }
    return isNil(zone) ? read(job.now) : inZone(job.now, zone, read)
  }
}

export const dateFilters: Filters = {
  date: {
    args: 'format, [timezone:]',
    summary: 'Formats a date with strftime codes, in its own zone or the one given.',
    example: ["{{ '2026-07-01T09:00:00Z' | date: '%H:%M', timezone: 'Australia/Sydney' }}", '19:00'],
    apply: dated((time, [format]) => (toText(format) ? strftime(time, toText(format)) : time)),
  },
  datetime: {
    args: '[timezone:]',
    summary: 'A date as ISO 8601, in UTC or the zone given.',
    example: ["{{ '2026-06-01T09:00:00+10:00' | datetime }}", '2026-05-31T23:00:00Z'],
    apply: dated((time, _args, zoned) => (zoned ? time : time.in('UTC')).iso()),
  },
  date_add: {
    args: '[years: months: weeks: days: hours: minutes: seconds: timezone:]',
    summary: 'Moves a date, and gives it as ISO 8601 in UTC.',
    example: ["{{ '2026-01-31' | date_add: months: 1, hours: -2 }}", '2026-02-27T22:00:00Z'],
    apply: dated((time, [amounts]) =>
      timeUnits
        .reduce(
          (moved, unit) =>
            member(amounts, unit) ? moved.plus(toDouble(toNumber(member(amounts, unit))), unit) : moved,
          time,
        )
        .in('UTC')
        .iso(),
    ),
  },
  now: {
    summary: 'The present time in the zone named by the input.',
    example: ["{{ 'Asia/Tokyo' | now }}", '2026-05-14T19:30:00+09:00'],
    apply: (input, _args, { job }) => inZone(job.now, input, (now) => now.iso()),
  },
  today: {
    summary: "Today's date in the zone named by the input.",
    example: ["{{ 'UTC' | today }}", '2026-05-14'],
    apply: (input, _args, { job }) => inZone(job.now, input, (now) => now.dateText),
  },
  time_ago: {
    summary: 'How far a date is from now, in words.',
    example: ["{{ '2026-05-11' | time_ago }}", '3 days'],
    apply(input, _args, { job }) {
      const time = toTime(input, job.now)
      return time && inWords(Math.abs(job.now.ms - time.ms) / 1000, false)
    },
  },
  time_duration: {
    summary: 'A number of seconds, in words.',
    example: ['{{ 7200 | time_duration }}', 'about 2 hours'],
    apply: (input) => inWords(Math.abs(toDouble(toNumber(input))), true),
  },
}
