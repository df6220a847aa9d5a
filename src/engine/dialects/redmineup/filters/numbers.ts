import { pick, wrapFilters, type FilterDeclaration, type Filters } from '../../../liquid/declarations.ts'
import { toTime } from '../../../liquid/filters/date.ts'
import { standardFilters } from '../../../liquid/filters/index.ts'
import { bareName } from '../../../liquid/syntax.ts'
import { inWords } from '../../../time/in-words.ts'
import { Day, type Time } from '../../../time/time.ts'
import { toCount, toDouble, toNumber, toUnsignedNumber } from '../../../values/number.ts'
import { toText } from '../../../values/text.ts'
import { isBlank, isNil, member, type Value } from '../../../values/value.ts'
import { formatMoney, isCurrency } from '../currency.ts'

const dated =
  (show: (time: Time, argument: Value, now: Time) => Value): FilterDeclaration['apply'] =>
  (input, [argument], { job }) => {
    if (isNil(input)) return ''
    const time = toTime(input, job.now)
    return (time && show(time, argument, job.now)) ?? 'Invalid date'
  }

export const numberFilters: Filters = {
  ...wrapFilters(
    pick(standardFilters, 'round ceil floor'),
    (apply) => (input, args, context) => apply(toUnsignedNumber(input), args, context),
  ),
  currency: {
    args: '[code]',
    summary: "An amount in a currency: the one named, else the invoice's, else US dollars.",
    example: ["{{ 2400.5 | currency }} {{ 2400.5 | currency: 'EUR' }}", '$2,400.50 €2.400,50'],
    readArgument(argument) {
      const code = bareName(argument)
      if (code === undefined || !isCurrency(code)) return undefined
      return (context) => {
        const value = context.lookup(code)
        if (value !== undefined) return value
        const message = `The vendor's page writes the code without quotes, but the real plugin reads it as a nil variable and uses the invoice's currency. Write '${code}'.`
        context.job.diagnostics.warn('vendor-differs', message, argument.span)
        return code
      }
    },
    apply: (input, [code], context) =>
      formatMoney(input, toText(code) || toText(member(context.given('invoice'), 'currency')) || 'USD'),
  },
  random: {
    summary: 'A random integer from 0 up to, and not including, the input.',
    example: ['{{ 1 | random }}', '0'],
    apply: (input, _args, { job }) => job.random.below(Math.min(Math.abs(toCount(input)), Number.MAX_SAFE_INTEGER)),
  },
  duration: {
    summary: 'A number of minutes, in words. Reporter plugin only.',
    example: ['{{ 120 | duration }}', 'about 2 hours'],
    apply: (input) => (isBlank(input) ? '' : inWords(Math.abs(toDouble(toNumber(input))) * 60, false)),
  },
  plus_days: {
    args: 'days',
    summary: 'The date some days later.',
    example: ["{{ '2026-02-20' | plus_days: 14 }}", '2026-03-06'],
    apply: dated((time, days) => Day.of(time.plus(Math.trunc(toDouble(toNumber(days))), 'days'))),
  },
  date_range: {
    args: 'date',
    summary: 'The whole days from another date to this one.',
    example: ["{{ '2026-03-06' | date_range: '2026-02-20' }}", '14'],
    apply: dated((time, other, now) => {
      const from = toTime(other, now)
      return from && Day.of(time).since(from)
    }),
  },
  utc: {
    summary: 'A time in UTC.',
    example: ["{{ '2026-03-06 12:00 +0200' | utc }}", '2026-03-06 10:00:00 UTC'],
    apply: dated((time) => time.in('UTC')),
  },
}
