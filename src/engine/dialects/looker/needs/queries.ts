// A query's tree → the relation that it gives.
import type { Body, Expression, Item, Name, Of, Query, Source } from '../../../sql/syntax/tree.ts'
import { compared, waysOf } from './conditions.ts'
import { nameOf, operandsOf, readWindow, termOf, want } from './expressions.ts'
import { joinOn } from './keys.ts'
import { readRowCondition } from './row-conditions.ts'
import { Scope, columnIn, itemRelation, likeliestOwner, rowOf, type Relation } from './scope.ts'
import { allOf } from './solve.ts'
import { anyOf, itemOf, unify, type JoinSides, type Term, type Way } from './terms.ts'

/** The alias of the relation that holds a `WITH OFFSET`, which no SQL can name. */
export const positionAlias = '\0'

type Columns = [name: string, term: Term][]

export function relationOf(columns: Columns, ways: Way[] = [], sources: Relation[] = []): Relation {
  const byName = new Map(columns.toReversed().map(([name, term]) => [name.toLowerCase(), term]))
  const reads = new Set(sources.flatMap((source) => [...source.reads]))
  return { known: (name) => byName.get(name.toLowerCase()), columns: () => columns, ways, reads }
}

/** A relation of which nothing is known. */
export const unknownRelation = (): Relation => ({ ...relationOf([]), add: () => ({}) })

/** Liquid may choose among several tables, and then each of them needs every column. */
export function eitherOf(all: Relation[]): Relation {
  const [first = unknownRelation(), ...others] = all
  if (others.length === 0) return first
  const inAll = (name: string): Term => {
    const terms = all.map((relation) => columnIn(relation, name))
    unify(terms)
    return terms.find((term) => Object.keys(term).length > 0) ?? {}
  }
  return {
    ...first,
    reads: new Set(all.flatMap(({ reads }) => [...reads])),
    known: (name) => (all.some((relation) => relation.known(name)) ? inAll(name) : undefined),
    add: all.some(({ add }) => add) ? inAll : undefined,
  }
}

function renamed(relation: Relation, names: Name[] | undefined): Relation {
  if (!names) return relation
  const columns = relation.columns()
  const terms = relation.value && names.length === 1 ? [relation.value] : columns.map(([, term]) => term)
  return relationOf(
    names.map(({ text }, at) => [text, terms[at] ?? {}]),
    relation.ways,
    [relation],
  )
}

export function withTerms(relation: Relation, change: (term: Term) => Term): Relation {
  const { known, add, columns } = relation
  return {
    ...relation,
    known(name) {
      const term = known(name)
      return term && change(term)
    },
    add: add && ((name) => change(add(name))),
    columns: () => columns().map(([name, term]) => [name, change(term)]),
  }
}

/** Its columns have a value only in the rows that pass `way`. */
const requiring = (relation: Relation, way: Way = []): Relation =>
  withTerms(relation, (term) => ({ ...term, requires: [...way, ...(term.requires ?? [])].slice(-40) }))

/** The pairs that a join equates, as the terms of the other tables and those of the `joined` one. */
export function sidesOf(pairs: [Term, Term][], { reads }: Relation): JoinSides {
  const isJoined = ({ stored = [] }: Term) => stored.every(({ table }) => reads.has(table))
  // A table that is joined to itself has both sides, and which is which cannot be told.
  const terms = pairs.filter(([a, b]) => isJoined(a) !== isJoined(b)).flat()
  return [terms.filter((term) => !isJoined(term)), terms.filter(isJoined)]
}

function functionSource({ call }: Of<'function'>, scope: Scope): Relation {
  const [first] = call.args
  if (call.name === 'TABLE' && first?.kind === 'call') return functionSource({ call: first } as Of<'function'>, scope)
  if (!/^(UNNEST|FLATTEN|JSONB?_ARRAY_ELEMENTS\w*|JSON_EACH)$/.test(call.name) || !first) return unknownRelation()
  const item = itemOf(termOf(first, scope))
  if (call.name === 'UNNEST') return itemRelation(item)
  return relationOf([['value', item], ...['index', 'key', 'seq', 'path', 'this'].map((name): Columns[0] => [name, {}])])
}

/** Adds a FROM's sources to the scope, and gives the ways for them to meet. */
export function readSource(source: Source, scope: Scope): Way[] {
  const add = (relation: Relation, usual = '') => {
    const { alias, columnAliases } = source as Of<'table'>
    scope.relations.push([(alias?.text ?? usual).toLowerCase(), renamed(relation, columnAliases)])
    return relation.ways
  }
  switch (source.kind) {
    case 'table': {
      const path = source.path.flatMap(({ text }) => text.split('.'))
      const isList = path.length > 1 && (scope.relation(path[0]!) ?? scope.surroundings.reference(path[0]!))
      const listed =
        isList || scope.surroundings.reference(path[0]!) ? itemRelation(itemOf(scope.path(path))) : undefined
      const defined = path.length === 1 ? scope.definition(path[0]!) : undefined
      return add(listed ?? defined ?? scope.surroundings.table(path), path.at(-1))
    }
    case 'derived':
      return add(readQuery(source.query, source.lateral ? scope : (scope.outer ?? scope)))
    case 'function': {
      const ways = add(functionSource(source, scope))
      if (source.position)
        scope.relations.push([
          positionAlias,
          relationOf([[source.position.alias?.text ?? 'offset', { type: 'integer' }]]),
        ])
      return ways
    }
    case 'join': {
      const left = readSource(source.left, scope)
      const before = [...scope.relations]
      const right = readSource(source.right, scope)
      const pairs = (source.using ?? []).map(({ text }): [Term, Term] => {
        const owner = before.find(([, relation]) => relation.known(text)) ?? before[0]!
        return [columnIn(owner[1], text), columnIn(scope.relations.at(-1)![1], text)]
      })
      for (const pair of pairs) unify(pair)
      joinOn(pairs)
      const on = source.on && readRowCondition(source.on, scope)
      const all = allOf(left, right, on?.ways ?? [])
      const joined = scope.relations.at(-1)!
      const sides = sidesOf([...pairs, ...(on?.pairs ?? [])], joined[1])
      if (sides[0].length > 0) scope.joins.push(sides)
      if (source.type === 'INNER' || source.type === 'CROSS') return all
      // An outer join has rows without its other side, and should have some with it.
      scope.surroundings.want(all)
      if (source.type === 'LEFT') joined[1] = requiring(joined[1], allOf(right, on?.ways ?? [])[0])
      return source.type === 'RIGHT' ? right : left
    }
    default:
      return readPivot(source, scope)
  }
}

function readPivot(source: Of<'pivot' | 'unpivot'>, scope: Scope): Way[] {
  const inner = new Scope(scope.surroundings, scope)
  inner.ways = readSource(source.of, inner)
  const terms = (items: Item[]) => items.map(({ value }) => termOf(value, inner))
  if (source.kind === 'unpivot') unify(terms(source.columns))
  else {
    terms(source.aggregates)
    for (const value of terms(source.values)) want(inner, waysOf(compared(termOf(source.by, inner), '=', value)))
  }
  const relations = inner.relations.map(([, relation]) => relation)
  const kept = relationOf(
    relations.flatMap((relation) => relation.columns()),
    inner.ways,
    relations,
  )
  scope.relations.push([source.alias?.text.toLowerCase() ?? '', { ...kept, add: () => ({}) }])
  return inner.ways
}

/** The sources that a `*` stands for, as one relation. */
function starOf({ of, except = [], replace = [], rename = [] }: Of<'star'>, scope: Scope): Relation {
  const named = of?.kind === 'name' && of.parts.length === 1 ? scope.relation(of.parts[0]!.text) : undefined
  const whole = of && (named ?? itemRelation(termOf(of, scope)))
  const sources: Scope['relations'] = whole ? [['', whole]] : [...scope.relations]
  for (const { text } of except)
    if (!sources.some(([, relation]) => relation.known(text))) sources.find(([, { add }]) => add)?.[1].add!(text)
  const changed = relationOf(
    [...replace, ...rename].map(({ value, alias }) => [alias?.text ?? '', termOf(value, scope)]),
  )
  const isLeftOut = (name: string) => except.some(({ text }) => text.toLowerCase() === name.toLowerCase())
  const open = sources.filter(([, { add }]) => add)
  const known = (name: string) =>
    changed.known(name) ??
    (isLeftOut(name) ? undefined : sources.map(([, relation]) => relation.known(name)).find(Boolean))
  return {
    ...changed,
    known,
    add:
      open.length > 0
        ? (name) => (open.length === 1 || scope.surroundings.mayGuess() ? likeliestOwner(open, name).add!(name) : {})
        : undefined,
    columns: () =>
      sources
        .flatMap(([, relation]) => relation.columns())
        .flatMap(([name, term]): Columns => (isLeftOut(name) ? [] : [[name, changed.known(name) ?? term]])),
  }
}

/** `SELECT value FROM UNNEST(list) WHERE key = 'a'` reads one entry of the list. */
function narrowToEntry(where: Expression, scope: Scope): void {
  const [only, another] = scope.relations
  const items = another ? undefined : only?.[1].value?.stored
  for (const test of items?.length ? operandsOf(where, 'AND') : []) {
    if (test.kind !== 'binary' || test.operator !== '=' || test.left.kind !== 'name') continue
    const [{ stored: [member] = [] }, { literal }] = [termOf(test.left, scope), termOf(test.right, scope)]
    if (literal === undefined || !member || items![0]!.members.get(member.name.toLowerCase()) !== member) continue
    only![1] = itemRelation({ stored: items!.map((item) => item.entry(member.name, literal)), merged: true })
    return
  }
}

function readSelect(select: Of<'select'>, outer: Scope, orderBy: Expression[]): Relation {
  const scope = new Scope(outer.surroundings, outer)
  const from = select.from ? readSource(select.from, scope) : []
  if (select.where && select.from?.kind === 'function') narrowToEntry(select.where, scope)
  scope.ways = allOf(from, select.where ? readRowCondition(select.where, scope).ways : [])
  scope.surroundings.want(scope.ways)
  const isGrouped = select.distinct || select.groupBy !== undefined || select.qualify !== undefined
  function selected(term: Term): Term {
    if (isGrouped || scope.joins.length < scope.relations.length - 1) return { ...term, merged: true }
    return scope.joins.length > 0 ? { ...term, joins: [...(term.joins ?? []), ...scope.joins].slice(-20) } : term
  }
  const parts = select.items.map(({ value, alias }): Relation => {
    if (value.kind === 'star') return starOf(value, scope)
    const term = termOf(value, scope)
    if (alias) scope.aliases.set(alias.text.toLowerCase(), term)
    for (const stored of alias ? (term.stored ?? []) : []) stored.hint(alias!.text)
    return relationOf([[alias?.text ?? nameOf(value), selected(term)]])
  })
  for (const { window } of select.windows) readWindow(window, scope)
  const keys = [...(Array.isArray(select.groupBy) ? select.groupBy : []), ...(select.distinctOn ?? []), ...orderBy]
  for (const key of keys) termOf(key, scope)
  for (const test of [select.having, select.qualify]) if (test) want(scope, waysOf(termOf(test, scope)))

  const relation: Relation = {
    ...relationOf(
      [],
      scope.ways,
      scope.relations.map(([, source]) => source),
    ),
    known(name) {
      for (const part of parts) if (part.known(name)) return part.known(name)
      return undefined
    },
    add: parts.find(({ add }) => add)?.add,
    columns: () => parts.flatMap((part) => part.columns()),
  }
  if (!select.as) return relation
  return { ...relation, value: select.as === 'STRUCT' ? rowOf(relation) : relation.columns()[0]?.[1] }
}

/** Columns go by position, but a `*` has them only by name. */
function unionOf(left: Relation, right: Relation): Relation {
  const [own, others] = [left.columns(), right.columns()]
  const ways = [...left.ways, ...right.ways].slice(0, 12)
  const equated: Term['equated'] = []
  if (!left.add && !right.add)
    return relationOf(
      own.map(([name, term], at) => [name, { ...anyOf([term, others[at]?.[1] ?? {}]), merged: true, equated }]),
      ways,
      [left, right],
    )
  const both = (name: string): Term => ({ ...anyOf([columnIn(left, name), columnIn(right, name)]), merged: true })
  for (const [name] of [...own, ...others]) both(name)
  return {
    ...relationOf([], ways, [left, right]),
    known: (name) => (left.known(name) ? both(name) : undefined),
    add: both,
    columns: () => left.columns().map(([name]) => [name, both(name)]),
  }
}

function readBody(body: Body, scope: Scope, orderBy: Expression[] = []): Relation {
  switch (body.kind) {
    case 'select':
      return readSelect(body, scope, orderBy)
    case 'query':
      return readQuery(body, scope)
    case 'values':
      return relationOf(
        (body.rows[0] ?? []).map((value, at) => [`column${at + 1}`, { type: termOf(value, scope).type }]),
      )
    case 'compound': {
      const [left, right] = [readBody(body.left, scope), readBody(body.right, scope)]
      return body.operator === 'UNION' ? unionOf(left, right) : left
    }
  }
}

export function readQuery(query: Query, outer: Scope): Relation {
  const scope = new Scope(outer.surroundings, outer)
  for (const { name, columns, query: own } of query.with) {
    // A recursive one reads itself.
    if (query.recursive) scope.definitions.set(name.text.toLowerCase(), unknownRelation())
    scope.definitions.set(name.text.toLowerCase(), renamed(readQuery(own, scope), columns))
  }
  const relation = readBody(
    query.body,
    scope,
    query.orderBy.map(({ value }) => value),
  )
  const hasOneRow = query.limit?.kind === 'number' && query.limit.text === '1'
  return hasOneRow ? withTerms(relation, (term) => ({ ...term, isAlone: true })) : relation
}
