// Redshift, where it differs from the standard. It descends from PostgreSQL 8, and converts far more freely than that does today.
import { ascending, decimalAverage, floatAverage, interpolated, joined } from '../../functions/aggregates.ts'
import { extreme, firstPresent } from '../../functions/choices.ts'
import { conditionalFunctions } from '../../functions/conditionals.ts'
import { decimalRounding, floatRounding, ofFloat, wholeRounding } from '../../functions/numbers.ts'
import { defineWarehouse, standardTypes, typesNamed } from '../../functions/standard.ts'
import { ratioToReport } from '../../functions/windows.ts'
import { aggregate, casting, declare, js, like } from '../../lower/forms.ts'
import type { Declarations } from '../../lower/warehouse.ts'
import { roundAway } from '../../runtime/decimals.ts'
import { sortKey } from '../../runtime/json.ts'
import { sumOf } from '../../runtime/symmetric.ts'
import { isNested, isNumber, typeOf } from '../../typing/typed.ts'
import { columnName, postgres } from '../postgres/postgres.ts'
import { timeCasts } from '../postgres/times.ts'
import { jsonFunctions, superCasts } from './json.ts'
import { afterCast, warningOfPlaces } from './sizes.ts'
import { syntax } from './syntax.ts'
import { textFunctions } from './text.ts'
import { redshiftUnits, timeFunctions } from './times.ts'

/** What it has kept of PostgreSQL's own. */
const inherited = new Set(
  `% ^ || ~ ~* !~ !~* ILIKE LOG RANDOM PI DEGREES RADIANS CBRT BOOL_AND BOOL_OR PERCENTILE_CONT PERCENTILE_DISC STRPOS POSITION BTRIM
  TRANSLATE INITCAP DATE TO_CHAR TO_NUMBER TO_HEX QUOTE_LITERAL TO_TIMESTAMP # << >> AGE NOW LOCALTIMESTAMP GENERATE_SERIES`
    .split(/\s+/)
    .concat('AT TIME ZONE', 'SIMILAR TO'),
)

const kept = Object.entries(postgres.functions).flatMap(([names, declaration]) => {
  const own = names.split(', ').filter((name) => inherited.has(name))
  return own.length > 0 ? [[own.join(', '), declaration]] : []
})

const division = postgres.functions['/']!

const functions: Declarations = {
  ...Object.fromEntries(kept),
  '/': { ...division, forms: division.forms.map(warningOfPlaces) },
  ...conditionalFunctions,
  ...textFunctions,
  ...timeFunctions,
  ...jsonFunctions,
  DEXP: declare('DEXP(0)', 1, like('float -> float', 'EXP')),
  DLOG1: declare('DLOG1(1)', 0, like('float -> float', 'LN')),
  'COALESCE, NVL, ISNULL': declare('NVL(NULL, 2)', 2, firstPresent('T... -> T')),
  GREATEST: declare('GREATEST(1, NULL, 3)', 3, extreme('max', 'skipped')),
  LEAST: declare('LEAST(1, NULL, 3)', 1, extreme('min', 'skipped')),
  ROUND: declare('ROUND(2.675, 2)', 2.68, wholeRounding('away'), decimalRounding('away'), floatRounding(roundAway)),
  TRUNC: declare(
    "TRUNC(TIMESTAMP '2026-05-14 09:05:00')",
    '2026-05-14',
    wholeRounding('down'),
    decimalRounding('down'),
    floatRounding(Math.trunc),
    casting('date|datetime|timestamp -> date'),
  ),
  'LOG, DLOG10': declare('LOG(1000)', 3, ofFloat(Math.log10)),
  STRTOL: declare(
    "STRTOL('ff', 16)",
    255,
    js('text, int -> int', (text, base) => {
      const digits = [
        ...text
          .trim()
          .toLowerCase()
          .replace(base === 16 ? /^0x/ : '', ''),
      ].map((digit) => parseInt(digit, base))
      if (digits.some(Number.isNaN)) throw new Error(`the input "${text}" is not valid to be converted to base ${base}`)
      return digits.reduce((value, digit) => value * BigInt(base) + BigInt(digit), 0n)
    }),
  ),
  // The average of integers is an integer, and that of decimals keeps their places.
  AVG: declare(
    'SELECT AVG(slices) FROM pies',
    6,
    aggregate('int -> int', (values) => Math.trunc(sumOf(values) / values.length) + 0),
    decimalAverage((scale) => scale),
    floatAverage,
  ),
  MEDIAN: declare(
    'SELECT MEDIAN(slices) FROM pies',
    6,
    aggregate('float -> float', (values) => interpolated(ascending(values), 0.5)),
  ),
  LISTAGG: declare(
    "SELECT LISTAGG(filling, '|') WITHIN GROUP (ORDER BY id) FROM pies",
    'apple|plum|apple',
    joined('string, text? -> text', ''),
  ),
  RATIO_TO_REPORT: declare('SELECT RATIO_TO_REPORT(id) OVER () FROM pies ORDER BY id DESC', 0.5, ratioToReport),
}

/** Text or a SUPER is sooner read as a decimal, which keeps its fraction. */
const costs: Record<string, number> = { decimal: 7, float: 8, time: 11, json: 13 }

export const redshift = defineWarehouse({
  title: 'Redshift',
  syntax,
  functions,
  typeNamed: typesNamed({ ...standardTypes, text: `${standardTypes.text}, NVARCHAR, NCHAR, BPCHAR`, json: 'SUPER' }, 0),
  casts: [...timeCasts, ...superCasts],
  jsonKey: sortKey,
  afterCast,
  kindNames: { ...postgres.kindNames, json: 'super' },
  coerces: (value, to) =>
    postgres.coerces(value, to) ||
    (to === 'text'
      ? !isNested(value.type) && value.type.kind !== 'bool'
      : value.type.kind === 'text' && /^(decimal|int|float|date|datetime)$/.test(to)) ||
    (value.type.kind === 'json' && /^(decimal|int|float|bool|date|datetime)$/.test(to)) ||
    (value.type.kind === 'int' && to === 'bool'),
  coercionCost: ({ type, literal }, to) =>
    /text|json/.test(type.kind) && !(literal && /decimal|float/.test(to)) ? costs[to] : undefined,
  // Text that is compared with a number is read as one.
  sharedType: (values) =>
    values.some(({ type, literal }) => /text|json/.test(type.kind) && !literal) &&
    values.some(({ type }) => isNumber(type))
      ? typeOf('decimal')
      : undefined,
  units: redshiftUnits,
  // Trailing blanks do not count in a comparison.
  textKey: (services, value) => services.call('RTRIM', [value], value.range),
  aliasesIn: ['select', 'where', 'having'],
  columnName,
})
