// MySQL reads as much of a text as makes sense, and gives 0 or NULL for the rest.
import { form, js, native, prepared } from '../../lower/forms.ts'
import type { Form } from '../../lower/warehouse.ts'
import { floatText, plainDigits, roundEven, toInt64 } from '../../runtime/decimals.ts'
import { jsonText, readJson } from '../../runtime/json.ts'
import { clockOf, clockText, dateText, dayOf, existingMoment, readClock, readMoment } from '../../runtime/moments.ts'
import { typeOf } from '../../typing/typed.ts'
import { jsonStyle } from './json.ts'
import { onHeldPlaces } from './quotients.ts'

const leadingNumber = (text: string): number => Number(/^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i.exec(text)?.[0] ?? 0)

/** Any punctuation may stand between the parts, or none. */
export function readDatetime(text: string): number | undefined {
  const [, ...parts] =
    /^\s*(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d))?\s*$/.exec(text) ??
    /^\s*(\d{4})\W(\d\d?)\W(\d\d?)(?:[ T]+(\d\d?)(?:\W(\d\d?)(?:\W(\d\d?(?:\.\d+)?))?)?)?/.exec(text) ??
    []
  const [year = 0, month = 0, day = 0, ...clock] = parts.map((part) => Number(part ?? 0))
  return existingMoment(year, month, day, ...clock)
}

const digitsOf = (text: string): number => Number(text.replace(/[^\d.]/g, ''))

/** By way of another kind. */
const through = (signature: string, kind: 'text' | 'float' | 'datetime' | 'int'): Form =>
  form(signature, ({ services, args, result }) => services.cast(services.cast(args[0]!, typeOf(kind)), result))

export const casts: Form[] = [
  js('text -> float', leadingNumber),
  onHeldPlaces(native('decimal -> float', (value) => `CAST(${value} AS REAL)`, Number)),
  js('date -> time', () => 0),
  js('text -> int', (text) => toInt64(BigInt(/^\s*([+-]?\d+)/.exec(text)?.[1] ?? 0))),
  js('float -> int', (value) => toInt64(roundEven(value))),
  through('text|bool -> decimal', 'float'),
  through('text|date|datetime|json -> bool', 'float'),
  native(
    'decimal|float -> bool',
    (value) => `(${value} <> 0)`,
    (value) => value !== 0,
  ),
  native('bool -> float', (value) => `CAST(${value} AS REAL)`, Number),
  through('bool -> text', 'int'),
  prepared('float -> text', ({ args: [own] }) => (value) => {
    const places = own!.type.kind === 'float' ? own!.type.places : undefined
    return places ? plainDigits(value, Math.min(places, 30)) : floatText(value).replace(/e\+?(-?)0*/, 'e$1')
  }),
  js('date -> int', (date) => digitsOf(dateText(date))),
  js('datetime -> int', (moment) => digitsOf(dateText(moment) + clockText(moment).slice(0, 8))),
  js('time -> int', (time) => digitsOf(clockText(time).slice(0, 8))),
  through('date|datetime|time -> float', 'int'),
  through('date|datetime|time -> decimal', 'int'),
  js('text -> datetime', readDatetime),
  js('text -> date', (text) => readDatetime(text) && dayOf(readDatetime(text)!)),
  js(
    'text -> time',
    (text) => readClock(text) ?? (readMoment(text)?.hasClock ? clockOf(readMoment(text)!.wall) : undefined),
  ),
  ...['date', 'datetime'].map((kind) => through(`int|decimal|float -> ${kind}`, 'text')),
  js('json -> text', (json) => jsonText(readJson(json), jsonStyle)),
  js('json -> float', (json) => (json === 'true' ? 1 : leadingNumber(json.replace(/^"/, '')))),
  ...['int', 'decimal'].map((kind) => through(`json -> ${kind}`, 'float')),
]
