// Which columns must meet, and which must not repeat.
import { allOf, waysToPass } from './solve.ts'
import { Kin, type Stored } from './stored.ts'
import { isConstant, type JoinSides, type Term, type Way } from './terms.ts'

/** The terms of a join's equalities, pair by pair. Their columns come to share their values. */
export function joinOn(pairs: [Term, Term][]): void {
  const joined = pairs
    .map((pair) => pair.map(({ stored = [] }) => stored))
    .filter((sides) => sides.every((side) => side.length > 0))
    // A choice among columns meets itself as it is, and sharing their values would mix towns with browsers.
    .filter(([left, right]) => left!.length === 1 || left!.some((stored, at) => stored !== right![at]))
  const groups = new Map<unknown, Kin>()
  for (const [first, ...others] of joined.map((sides) => sides.flat())) {
    for (const stored of [first!, ...others]) {
      first!.sameKey.join(stored.sameKey)
      stored.joinedWith ??= new Kin()
      if (groups.has(stored.table) && joined.length > 1) groups.get(stored.table)!.join(stored.joinedWith)
      else groups.set(stored.table, stored.joinedWith)
    }
  }
  // Without one key that tells rows apart, a chain of joins would multiply them without end.
  const telling = mostTelling(joined.map(([side]) => side![0]!))
  if (telling) telling.distinct = true
}

/** Rows are partitioned by these, so several rows should share all of their values. */
export function repeatTogether(terms: Term[]): void {
  const all = terms.flatMap(({ stored = [], parts = [] }) => [...stored, ...parts])
  for (const stored of all) {
    stored.joinedWith ??= new Kin()
    all.find(({ table }) => table === stored.table)!.joinedWith!.join(stored.joinedWith)
  }
}

/** Rows that share the key must share the value, as where an order's total is repeated for each of its items. */
export function dependOn(value: Term, key: Term): void {
  const [column] = value.stored ?? value.alike ?? []
  const telling = mostTelling([...(key.stored ?? key.parts ?? [])])
  if (!column || column.table !== telling?.table || value.merged) return
  repeatTogether([key, { stored: value.stored ?? value.alike }])
  telling.distinct = true
}

const rankOf = ({ name, need }: Stored): number =>
  Number(/id$|number|key$|nr$|node$/i.test(name)) -
  2 * Number(/client|tenant|mandt|lang|spras|curr|waer|date|year|period|type/i.test(name)) -
  4 * Number(Boolean(need.tests))

/** Of several columns that together identify a row, the likeliest to do so alone. */
export const mostTelling = (all: Stored[]): Stored | undefined => all.toSorted((a, b) => rankOf(b) - rankOf(a))[0]

/** No two rows share all these values. */
export function identify(terms: Term[], by: 'key' | 'join'): void {
  if (terms.some(({ merged }) => merged)) return
  const all = terms.flatMap(({ stored = [], parts = [] }) => (stored.length > 0 ? stored : parts))
  // The items of a list share all that is outside it.
  const inList = all.filter(({ isInList }) => isInList)
  const own = inList.length > 0 ? inList : all
  const chosen = own.find(({ uniqueBy }) => uniqueBy) ?? mostTelling(own)
  if (!chosen) return
  chosen.distinct = true
  if (all.length > chosen.fellows.length) chosen.fellows = all
  const joins = terms.flatMap((term) => term.joins ?? [])
  if (chosen.uniqueBy !== 'key') chosen.uniqueBy = joins.length > 0 ? 'join' : by
  const isOwn = (side: Term[]) => side.some(({ stored }) => stored?.some(({ table }) => table === chosen.table))
  // Each row must meet at most one of every other table. A key of several tables' columns allows for more.
  if (all.every(({ table }) => table === chosen.table))
    for (const [left, right] of new Set(joins)) identify(isOwn(right) ? left : right, 'join')
}

/** A join's relationship says of each side whether its key is unique or repeats. */
export function relate([others, joined]: JoinSides, relationship: string): void {
  for (const [isOne, terms] of [
    [relationship.endsWith('one'), joined],
    [relationship.startsWith('one'), others],
  ] as const) {
    if (isOne) identify(terms, 'join')
    else if (terms.length === 1) for (const stored of terms[0]!.stored ?? []) stored.repeats = true
  }
}

const sampleWords = ['aurora', 'juniper', 'meridian', 'harbor', 'summit', 'willow']
/** The ids of the most recent rows that are in step. */
const sampleNumbers = [24, 23, 22, 21, 20, 19]

/** It and all that it may turn out to be. */
const outcomesOf = (term: Term, depth = 3): Term[] =>
  term.choices && depth > 0 ? term.choices.slice(-4).flatMap(({ result }) => outcomesOf(result, depth - 1)) : [term]

/** The ways for two terms to be equal, where one is computed: both are made to give the same few values. */
export function waysToMeet(sides: [Term, Term], numbers = sampleNumbers): Way[] {
  if (sides.some(isConstant)) return []
  const outcomes = sides.flatMap((side) => outcomesOf(side))
  const pieces = outcomes.findLast((outcome) => outcome.pieces)?.pieces
  const isNumber = outcomes.some(({ type }) => type === 'integer' || type === 'number')
  return numbers.flatMap((number, at) => {
    const value = pieces?.map(({ literal }) => literal ?? number).join('') ?? (isNumber ? number : sampleWords[at]!)
    const ways = sides.map((side) => waysToPass(side, { operator: '=', value }).slice(-1))
    return ways.every((own) => own.length > 0) ? allOf(...ways) : []
  })
}

/** The pairs of columns that make two terms equal in every row. None if it takes more than that. */
export function pairsOf([left, right]: [Term, Term]): [Term, Term][] {
  if (left.stored?.length && right.stored?.length) return [[left, right]]
  if (!left.pieces || left.pieces.length !== right.pieces?.length) return []
  const pairs = left.pieces.map((piece, at): [Term, Term] => [piece, right.pieces![at]!])
  const differing = pairs.filter(([a, b]) => a.literal === undefined || a.literal !== b.literal)
  return differing.every((pair) => pair.every(({ stored }) => stored?.length)) ? differing : []
}
