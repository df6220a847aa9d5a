// BigQuery, where it differs from the standard.
import { fromText } from '../../functions/casts.ts'
import { defineWarehouse, typesNamed } from '../../functions/standard.ts'
import { areConstant, form, js, prepared, run } from '../../lower/forms.ts'
import type { Form, Warehouse } from '../../lower/warehouse.ts'
import { decimalText, floatText, toInt64 } from '../../runtime/decimals.ts'
import { hoursText, type Interval } from '../../runtime/intervals.ts'
import { readJson } from '../../runtime/json.ts'
import { clockText, momentText, readInstant, readMoment } from '../../runtime/moments.ts'
import { bigqueryRules } from '../../syntax/lexical-rules.ts'
import { atLevel, levels } from '../../syntax/precedence.ts'
import { warehouseForms } from '../../syntax/warehouse-forms.ts'
import { scaleOf } from '../../typing/typed.ts'
import { arrayFunctions, storedJson } from './arrays.ts'
import { netFunctions } from './net.ts'
import { aggregateFunctions, numberFunctions, numericScale, roundBinary } from './numbers.ts'
import { textFunctions } from './text.ts'
import { timeFunctions, units } from './times.ts'

const precedence = {
  ...atLevel(levels.comparison, 'IS IN BETWEEN LIKE'),
  '^': levels.other + 0.5,
  '&': levels.bitAnd,
  ...atLevel(levels.shift, '<< >>'),
  '||': levels.product,
}

const lacksSeconds = (text: string): boolean => /\d[ T]+\d+:\d+(?![:\d])/i.test(text)

function readWhole(text: string): bigint | number | undefined {
  const [, sign, digits] = /^\s*([+-]?)(\d+|0x[\da-f]+)\s*$/i.exec(text) ?? []
  return digits ? toInt64(BigInt(digits) * (sign === '-' ? -1n : 1n)) : undefined
}

/** Where fifteen digits do not give the same float again, all seventeen are written. */
function floatString(value: number): string {
  const isShort = !Number.isFinite(value) || Number(value.toPrecision(15)) === value
  return isShort
    ? floatText(value, ['inf', 'nan'])
    : value
        .toPrecision(17)
        .replace(/(\.\d*?)0*(?=e|$)/, '$1')
        .replace(/\.$/, '')
        .replace(/e(.)(\d)$/, 'e$10$2')
}

const intervalString = ({ months, days, micros }: Interval): string =>
  `${months < 0 ? '-' : ''}${Math.floor(Math.abs(months) / 12)}-${Math.abs(months) % 12} ${days} ${hoursText(micros, 1, 3)}`

const floatToNumeric = form('float -> decimal', (call) => {
  const scale = scaleOf(call.result)
  if (scale !== undefined && !areConstant(call.args)) return `round(${call.args[0]!.sql}, ${scale})`
  return run(call, (value: number) => roundBinary(value, scale ?? 38))
})

const refused = (signature: string): Form =>
  form(signature, ({ services, args, result, range }) => {
    const [from, to] = [args[0]!.type.kind, result.kind].map((kind) => kindNames[kind] ?? kind.toUpperCase())
    return services.refuse(`invalid cast from ${from} to ${to}`, range)
  })

const casts: Form[] = [
  fromText('int', readWhole),
  fromText('bool', (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined)),
  fromText('date', (text) => (/^\d+-\d+-\d+$/.test(text.trim()) ? readMoment(text)?.wall : undefined)),
  fromText('datetime', (text) =>
    lacksSeconds(text) || readMoment(text)?.zone !== undefined ? undefined : readMoment(text)?.wall,
  ),
  fromText('timestamp', (text) => (lacksSeconds(text) ? undefined : readInstant(text))),
  js('text -> json', (text) => storedJson(readJson(text))),
  floatToNumeric,
  js('float -> text', floatString),
  prepared(
    'decimal -> text',
    ({ args }) =>
      (value) =>
        decimalText(value, scaleOf(args[0]!.type)).replace(/\.0+$|(\.\d*[1-9])0+$/, '$1'),
  ),
  js('time -> text', (time) => clockText(time, 3)),
  js('datetime -> text', (moment) => momentText(moment, 3)),
  js('timestamp -> text', (moment) => `${momentText(moment, 3)}+00`),
  js('interval -> text', intervalString),
  refused('json|array|struct -> text'),
  refused('date|datetime|timestamp|json -> int'),
  refused('int -> date'),
  refused('int -> timestamp'),
]

const kindNames: Warehouse['kindNames'] = { int: 'INT64', float: 'FLOAT64', decimal: 'NUMERIC', text: 'STRING' }

const typeNamed = typesNamed(
  {
    int: 'INT64, INT, INTEGER, BIGINT, SMALLINT, TINYINT, BYTEINT',
    decimal: 'NUMERIC, DECIMAL',
    float: 'FLOAT64',
    text: 'STRING',
    bytes: 'BYTES',
    bool: 'BOOL, BOOLEAN',
    date: 'DATE',
    time: 'TIME',
    datetime: 'DATETIME',
    timestamp: 'TIMESTAMP',
    interval: 'INTERVAL',
    json: 'JSON',
  },
  numericScale,
)

export const bigquery = defineWarehouse({
  title: 'BigQuery',
  syntax: { rules: bigqueryRules, precedence, ...warehouseForms },
  functions: {
    ...numberFunctions,
    ...aggregateFunctions,
    ...textFunctions,
    ...timeFunctions,
    ...arrayFunctions,
    ...netFunctions,
  },
  casts,
  typeNamed: (name, sizes) => (/^BIG(NUMERIC|DECIMAL)$/.test(name) ? { kind: 'decimal' } : typeNamed(name, sizes)),
  kindNames,
  coerces({ type: { kind }, literal }, to) {
    if (kind === 'date') return to === 'datetime'
    return literal === true && (kind === 'float' ? to === 'decimal' : kind === 'text' && /^(date|time)/.test(to))
  },
  units,
  fractionKind: 'float',
  datetimeKind: 'timestamp',
  nullsFirst: true,
  aliasesIn: ['having'],
  groupsByAlias: true,
  pivotName(literal, isPrefixed) {
    const name = literal
      .replace(/^['"]|['"]$/g, '')
      .replace(/^-/, 'minus_')
      .replace('.', '_point_')
    return /^\d/.test(name) && !isPrefixed ? `_${name}` : name
  },
  showBytes: (services, value) => services.call('TO_BASE64', [value], value.range),
  operatorMismatch: (operator, types) =>
    `no matching signature for operator ${operator} for argument types: ${types.join(', ')}`,
})
