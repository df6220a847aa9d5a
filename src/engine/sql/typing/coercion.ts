// Which conversions happen without a cast, and the type that several values share.
import type { Kind, SqlType } from '../contract/types.ts'
import { isNested, nestedType, scaleOf, type Typed } from './typed.ts'

export type Operand = Pick<Typed, 'type' | 'literal' | 'members' | 'constant'>

/** Values are compared by `=`, and chosen among by CASE, COALESCE and UNION. */
export type Purpose = 'compare' | 'choose'

export interface CoercionRules {
  /** Whether a value becomes another kind without a cast, beyond integers becoming decimals and those floats. */
  coerces(value: Operand, to: Kind): boolean
  /** What such a conversion costs, where some are preferred to others. The usual cost is 10. */
  coercionCost?(value: Operand, to: Kind): number | undefined
  /** The type that values of different kinds share, where it is not simply the nearest of their own. */
  sharedType?(values: Operand[], purpose: Purpose): SqlType | undefined
}

const ladders: Kind[][] = [
  ['int', 'decimal', 'float'],
  ['date', 'datetime', 'timestamp'],
]

/** What a column might really be, when its type was only read from the data. */
const alternatives: Partial<Record<Kind, Kind[]>> = {
  int: ['bool', 'text'],
  float: ['decimal', 'text'],
  bool: ['text'],
  date: ['datetime', 'timestamp', 'text'],
  time: ['text'],
  datetime: ['text'],
  timestamp: ['text'],
}

/** Conversions that cost this much rest on a guess about a column. */
export const guessCost = 100

const partOf = (type: SqlType, value: Operand, at: number): Operand => value.members?.[at] ?? { type }

/** How far a value is from a kind. The form that needs least wins, and Infinity means that it cannot be done. */
export function costOfKind(rules: CoercionRules, value: Operand, to: Kind): number {
  const { type } = value
  if (type.kind === to || type.kind === 'null') return 0
  if (type.kind === 'text' && type.holds && /array|struct|json/.test(to)) {
    const held = type.holds()?.kind
    if (held && (held === to || held === 'null' || to === 'json')) return to === 'json' ? 4 : 3
  }
  const ladder = ladders.find((kinds) => kinds.includes(type.kind) && kinds.includes(to))
  const steps = ladder ? ladder.indexOf(to) - ladder.indexOf(type.kind) : 0
  if (steps > 0 && ladder === ladders[0]) return steps
  // A literal such as 1.5 sooner becomes a decimal than the decimal beside it becomes a float.
  if (rules.coerces(value, to) && type.kind === 'float' && to === 'decimal' && (value.literal || type.guessed))
    return 0.5
  if (rules.coerces(value, to)) return rules.coercionCost?.(value, to) ?? (steps > 0 ? steps : to === 'text' ? 12 : 10)
  if (type.kind === 'timestamp' && type.mayLackZone && to === 'datetime') return 20
  return type.guessed && alternatives[type.kind]?.includes(to) ? guessCost : Infinity
}

export function costOf(rules: CoercionRules, value: Operand, to: SqlType): number {
  const cost = costOfKind(rules, value, to.kind)
  if (!isNested(to) || cost === Infinity) return cost
  const from = nestedType(value.type)
  if (from.kind === 'array' && to.kind === 'array') {
    const elements = value.members ?? [{ type: from.element }]
    return elements.reduce((most, element) => Math.max(most, costOf(rules, element, to.element)), cost)
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') return cost
  if (from.fields.length !== to.fields.length) return Infinity
  return from.fields.reduce(
    (sum, field, at) => sum + costOf(rules, partOf(field.type, value, at), to.fields[at]!.type),
    cost,
  )
}

function sharedNested(rules: CoercionRules, values: Operand[], model: SqlType, purpose: Purpose): SqlType | undefined {
  const alike = values.map((value) => ({ ...value, type: nestedType(value.type) }))
  if (model.kind === 'array') {
    const elements = alike.flatMap(({ type, members }): Operand[] =>
      type.kind === 'array' ? (members ?? [{ type: type.element }]) : [],
    )
    const element = sharedType(rules, [...elements], purpose)
    return element && { kind: 'array', element: element.kind === 'null' ? model.element : element }
  }
  if (model.kind !== 'struct') return undefined
  const fields = model.fields.map(({ name }, at) => {
    const parts = alike.flatMap((value) =>
      value.type.kind === 'struct' && value.type.fields[at] ? [partOf(value.type.fields[at].type, value, at)] : [],
    )
    return { name, type: sharedType(rules, parts, purpose) }
  })
  return fields.every((field): field is typeof field & { type: SqlType } => field.type !== undefined)
    ? { ...model, fields }
    : undefined
}

export function sharedType(rules: CoercionRules, all: Operand[], purpose: Purpose): SqlType | undefined {
  const values = all.filter(({ type }) => type.kind !== 'null')
  if (values.length <= 1) return values[0]?.type ?? { kind: 'null' }
  const types = [...new Map(values.toReversed().map(({ type }) => [type.kind, type])).values()]
  const own = types.length > 1 ? rules.sharedType?.(values, purpose) : undefined
  if (own) return own
  let [best, least]: [SqlType | undefined, number] = [undefined, Infinity]
  for (const type of types) {
    const candidate = isNested(type) ? sharedNested(rules, values, type, purpose) : type
    const cost = candidate
      ? values.reduce((most, value) => Math.max(most, costOf(rules, value, candidate)), 0)
      : Infinity
    if (cost < least) [best, least] = [candidate, cost]
  }
  if (best?.kind !== 'decimal') return best
  const scales = values.flatMap(({ type }) =>
    type.kind === 'float' ? [] : [type.kind === 'text' ? undefined : scaleOf(type)],
  )
  const isMixed = new Set(scales).size > 1 || values.some(({ type }) => type.kind === 'decimal' && type.isMixed)
  return { kind: 'decimal', scale: scales.includes(undefined) ? undefined : Math.max(...(scales as number[])), isMixed }
}
