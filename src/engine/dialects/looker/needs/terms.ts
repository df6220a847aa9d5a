// What an SQL expression stands for before there is any data, and what using it says of the columns behind it.
import type { NeedType, Test } from '../../../job/needs.ts'
import type { Scalar } from '../../../query/predicate.ts'
import { weights, type Stored } from './stored.ts'

/** Tests that one row passes together. */
export type Way = { stored: Stored; test: Test }[]

export const isOfTime = ({ value }: Test): boolean => /^\d{4}-.*Z$/.test(String(value))

/** It is empty where nothing is known. */
export interface Term {
  /** Its values are those of these columns. */
  stored?: Stored[]
  /** It has the type of these, and other values. */
  alike?: Stored[]
  /** It is made from these, as a concatenation is. */
  parts?: Stored[]
  /** Known whatever its columns hold. With `stored`, it is those values in another type. */
  type?: NeedType | 'interval'
  /** Rows have been grouped, so a value that is unique here may repeat in its table. */
  merged?: boolean
  /** It comes out of these joins, whose keys must not repeat if it is to be unique. */
  joins?: JoinSides[]
  /** What a row must pass for it to have a value, such as the conditions of the outer join that it comes from. */
  requires?: Way
  /** It is those columns' number divided by a constant. */
  quotient?: { of: Stored[]; by: number }
  /** It counts steps of so many milliseconds from a constant time to a column's. A negative step goes back. */
  elapsed?: { to: Term; from: number; step: number }
  /** It is an interval of so many seconds. */
  seconds?: Term
  /** It is these, concatenated. */
  pieces?: Term[]
  /** It is what a regular expression finds in that, or a part of it. */
  found?: { within: Term; pattern: string }
  /** The start of its columns' text. */
  isPrefix?: boolean
  /** It is a piece of these columns' text. `start` counts characters or pieces from 1, or from the end if negative. */
  cut?: { from?: Stored[]; separator?: string; start?: number; length?: number }
  literal?: Scalar
  /** It is one of these, as the column of a table that is written out. */
  options?: Scalar[]
  /** It is the least or the greatest of some columns and this constant. */
  limit?: Scalar
  /** It is a column of a table that has one row. */
  isAlone?: boolean
  /** For all columns of such a table: the stored ones that each has been equated with. */
  equated?: [column: Term, options: Scalar[]][]
  /** It is a column of the one row that a join picks from its table. */
  isPicked?: boolean
  /** A constant time or interval, in milliseconds. */
  ms?: number
  member?(name: string): Term
  item?(): Term
  /** The names of the members, if they are all known. */
  names?: string[]
  /** For a condition: the ways to make it true, or false. */
  ways?(wanted: boolean): Way[]
  /** For a CASE: what it gives, and when. */
  choices?: Choice[]
}

export interface Choice {
  /** The ways for its condition to hold, and to fail. */
  ways: Way[]
  fails?: Way[]
  result: Term
}

/** The terms that a join equates, on its left and on its right. */
export type JoinSides = [left: Term[], right: Term[]]

const mostStored = 12
const some = (all: Stored[]): Stored[] => [...new Set(all)].slice(0, mostStored)

/** The columns that must have the type that is asked of the term. */
const typedBy = ({ type, stored = [], alike = [] }: Term): Stored[] => (type ? [] : [...stored, ...alike])

export const sameTypeAs = (...terms: Term[]): Term => ({
  alike: some(terms.flatMap(typedBy)),
  type: terms.find(({ type }) => type && type !== 'interval')?.type,
})

export function demand(term: Term, type: NeedType, weight = weights.sure): void {
  for (const stored of typedBy(term)) stored.sign(type, weight)
}

/** Says that text or an integer holds something else. */
export function holds(term: Term, content: string, type: NeedType): void {
  demand(term, type, weights.likely)
  for (const stored of term.stored ?? []) stored.need.holds ??= content
}

export function divided({ stored = [], quotient = { of: stored, by: 1 } }: Term, { literal }: Term): Term['quotient'] {
  return typeof literal === 'number' ? { ...quotient, by: quotient.by * literal } : undefined
}

const epochUnits: Record<number, string> = { 1: 'seconds', 1e3: 'millis', 1e6: 'micros' }

/** It counts from 1970, with so many to the second. Gives that time. */
export function sinceEpoch(count: Term, perSecond = 1): Term {
  const { of = count.stored, by = 1 } = count.quotient ?? {}
  const unit = epochUnits[Math.round(perSecond * by)]
  const columns = count.quotient ? { stored: of } : count
  demand(columns, 'integer')
  if (unit) holds(columns, unit, 'integer')
  return { ...originOf(count), stored: unit ? of : undefined, type: 'datetime' }
}

/** What a term hands on to any that is made of it. */
export const originOf = ({ merged, joins, requires }: Term): Term => ({ merged, joins, requires })

export const memberOf = (term: Term, name: string): Term =>
  term.member?.(name) ?? { ...originOf(term), stored: term.stored?.map((stored) => stored.member(name)) }

export const itemOf = (term: Term): Term =>
  term.item?.() ?? { stored: term.stored?.map((stored) => stored.element()), merged: term.merged }

const mostPlaces = 6

/** The item at an index, from 0. */
export function itemAt(list: Term, index: number): Term {
  const item = itemOf(list)
  if (item.cut) return { ...item, cut: { ...item.cut, start: index + 1 } }
  if (list.item || index < 0 || index >= mostPlaces) return item
  return { ...item, stored: item.stored?.map((stored) => stored.place(index)), member: (name) => memberOf(item, name) }
}

const looksLikeDate = /^\d{4}-\d\d-\d\d/

/** The terms are compared or chosen among, so they share a type. */
export function unify(terms: Term[]): void {
  const [first, ...others] = terms.flatMap(typedBy)
  for (const other of others) first!.sameType.join(other.sameType)
  for (const { type, literal } of terms) {
    if (!first || !type || type === 'interval') continue
    const text = typeof literal === 'string' ? literal : undefined
    if (text === undefined) first.sign(type === 'integer' ? 'number' : type, weights.declared)
    else if (looksLikeDate.test(text)) first.sign(text.length > 10 ? 'datetime' : 'date', weights.hint)
    else first.sign('text', /^[\d.]+$/.test(text) ? weights.likely : weights.sure)
  }
}

/** A value that may be any of these, as that of COALESCE or of a UNION's column. */
export function anyOf(terms: Term[]): Term {
  if (terms.length === 1) return terms[0]!
  const shaped = terms.filter((term) => term.member ?? term.item)
  unify(terms)
  return {
    stored: some(terms.flatMap(({ stored }) => stored ?? [])),
    alike: some(terms.flatMap(({ alike }) => alike ?? [])),
    type:
      terms.find((term) => term.type && term.literal === undefined)?.type ??
      (terms.some((term) => typedBy(term).length > 0) ? undefined : terms.find(({ type }) => type)?.type),
    options: terms.flatMap(({ literal, options }) => options ?? literal ?? []).slice(0, 30),
    merged: terms.some(({ merged }) => merged),
    requires: terms[0]?.requires,
    found: terms[0]?.found,
    ways: terms.find(({ ways }) => ways)?.ways,
    choices: terms.find(({ choices }) => choices)?.choices,
    ms: terms.find(({ ms }) => ms !== undefined)?.ms,
    ...(shaped.length > 0 && {
      names: shaped[0]!.names,
      member: (name) => anyOf(terms.map((term) => memberOf(term, name))),
      item: () => anyOf(terms.map(itemOf)),
    }),
  }
}

export const isConstant = ({ literal, ms, stored }: Term): boolean => (literal ?? ms) !== undefined && !stored?.length
