// MySQL's arithmetic. What has no answer, such as a division by zero, is NULL.
import { numberForms } from '../../functions/arithmetic.ts'
import { angleFunctions, decimalRounding, floatRounding, randomFloat, wholeRounding } from '../../functions/numbers.ts'
import { declare, js, native, unchanged } from '../../lower/forms.ts'
import type { Declarations, Form } from '../../lower/warehouse.ts'
import { exactly, plainDigits, quotient, roundEven } from '../../runtime/decimals.ts'
import { exactDivision, keepingPlaces, onHeldPlaces } from './quotients.ts'
import { shifting } from './times.ts'

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null)
const ofFloat = (compute: (value: number) => number): Form => js('float -> float', (value) => orNull(compute(value)))

/** A float comes first, so that text, which fits both, is read as one. */
const floatFirst = (operator: '+' | '-' | '*'): Form[] => {
  const [whole, decimal, float] = numberForms(operator)
  return [float!, whole!, keepingPlaces(decimal!)]
}

/** As text, a rounded float shows all the places that it was rounded to. */
const showingPlaces = (own: Form): Form => ({
  ...own,
  lower(call) {
    const places = call.args[1]?.constant
    const lowered = own.lower(call)
    const value = typeof lowered === 'string' ? { sql: lowered, range: call.range } : lowered
    return { ...value, type: { kind: 'float', places: typeof places === 'number' && places > 0 ? places : undefined } }
  },
})

function unsigned(value: number): number {
  if (value < 0) throw new Error('Pipette does not wrap a negative number round to an unsigned one')
  return value
}

/** Bits are those of an unsigned 64-bit number. */
const bitwise = (compute: (a: bigint, b: bigint) => bigint): Form =>
  js('int, int -> int', (a, b) => {
    const bits = BigInt.asUintN(64, compute(BigInt(unsigned(a)), BigInt(unsigned(b))))
    if (bits > Number.MAX_SAFE_INTEGER) throw new Error('Pipette holds no whole number this large')
    return Number(bits)
  })

const remainders: Form[] = [
  js('float, float -> float', (a, b) => orNull(a % b)),
  native('int, int -> int', (a, b) => `(${a} % ${b})`),
  js('decimal, decimal -> decimal', (a, b) => (b === 0 ? null : exactly('mod')(a, b))),
]

export const numberFunctions: Declarations = {
  ...angleFunctions,
  '+': declare("'2 pies' + 1", 3, unchanged('number -> $1'), floatFirst('+'), shifting(1)),
  '-': declare(
    '2 - 3',
    -1,
    keepingPlaces(
      native(
        'number -> $1',
        (value) => `(- ${value})`,
        (value) => 0 - value,
      ),
    ),
    floatFirst('-'),
    shifting(-1),
  ),
  '*': declare('2 * 3', 6, floatFirst('*')),
  '/': declare(
    '2 / 3',
    0.6667,
    native('float, float -> float', (a, b) => `(CAST(${a} AS REAL) / ${b})`),
    exactDivision,
  ),
  DIV: declare(
    '-7 DIV 2',
    -3,
    js('float, float -> int', (a, b) => (b === 0 ? null : Math.trunc(quotient(a, b)) + 0)),
  ),
  '%, MOD': declare('7 % 0', null, remainders),
  '&': declare(
    '6 & 3',
    2,
    bitwise((a, b) => a & b),
  ),
  '|': declare(
    '6 | 3',
    7,
    bitwise((a, b) => a | b),
  ),
  '^': declare(
    '6 ^ 3',
    5,
    bitwise((a, b) => a ^ b),
  ),
  '<<': declare(
    '1 << 3',
    8,
    bitwise((a, b) => (b > 63 ? 0n : a << b)),
  ),
  '>>': declare(
    '8 >> 2',
    2,
    bitwise((a, b) => a >> b),
  ),
  'AS UNSIGNED': declare('CAST(2.5 AS UNSIGNED)', 3, js('int -> int', unsigned)),
  ROUND: declare(
    'ROUND(2.5E0)',
    2,
    showingPlaces(floatRounding(roundEven)),
    wholeRounding('away'),
    onHeldPlaces(decimalRounding('away')),
  ),
  TRUNCATE: declare(
    'TRUNCATE(1.78, 1)',
    1.7,
    showingPlaces(floatRounding(Math.trunc)),
    wholeRounding('down'),
    onHeldPlaces(decimalRounding('down')),
  ),
  SQRT: declare('SQRT(-1)', null, ofFloat(Math.sqrt)),
  LN: declare('LN(0)', null, ofFloat(Math.log)),
  LOG: declare(
    'LOG(2, 8)',
    3,
    ofFloat(Math.log),
    js('float, float -> float', (base, value) => (base > 0 ? orNull(Math.log(value) / Math.log(base)) : null)),
  ),
  LOG10: declare('LOG10(1000)', 3, ofFloat(Math.log10)),
  LOG2: declare('LOG2(8)', 3, ofFloat(Math.log2)),
  ASIN: declare('ASIN(2)', null, ofFloat(Math.asin)),
  ACOS: declare('ACOS(1)', 0, ofFloat(Math.acos)),
  RAND: declare('RAND() < 1', 1, randomFloat),
  FORMAT: declare(
    'FORMAT(1234.5, 2)',
    '1,234.50',
    js('float, int -> text', (value, places) =>
      plainDigits(value, Math.min(30, Math.max(places, 0)))
        .replace(/^-(?=[0.]*$)/, '')
        .replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')),
    ),
  ),
}
