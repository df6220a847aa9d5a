// What the names in some SQL mean.
import type { Query } from '../../../sql/syntax/tree.ts'
import type { Stored, StoredTable } from './stored.ts'
import { memberOf, type JoinSides, type Term, type Way } from './terms.ts'

export interface Relation {
  /** Nothing unless it is known to have the column. */
  known(name: string): Term | undefined
  /** Gives it the column, if it is a table whose columns are still being learnt. */
  add?(name: string): Term
  /** Its columns in order, as far as they are known. */
  columns(): [name: string, term: Term][]
  /** The whole of a row, for a list's item. */
  value?: Term
  /** The ways for it to have a row. */
  ways: Way[]
  reads: Set<StoredTable>
}

/** What is the same throughout the SQL of one LookML value. */
export interface Surroundings {
  now: number
  /** A double-quoted word that is no column is text, as in SQLite. */
  quotesText: boolean
  /** The numbers on which computed joins are made to meet, if not the usual ones. */
  meetingNumbers?: number[]
  /** What a stand-in name means, for each `${}` and `{% condition %}`. */
  reference(name: string, args?: Term[]): Term | undefined
  table(path: string[]): Relation
  query(query: Query, scope: Scope): Relation
  /** Asks for rows that pass in each of these ways. What is `usual` should hold for most rows. */
  want(ways: Way[], usual?: boolean): void
  /** Whether a name that could belong to several tables should be given to one now. If not, it is asked again later. */
  mayGuess(): boolean
}

export function storedRelation(table: StoredTable): Relation {
  const termOf = (stored: Stored): Term => ({ stored: [stored] })
  const { row, origin } = table
  return {
    known: (name) => (row.members.has(name.toLowerCase()) ? termOf(row.member(name)) : undefined),
    add: origin === 'given' ? undefined : (name) => termOf(row.member(name)),
    columns: () => [...row.members.values()].map((stored) => [stored.name, termOf(stored)]),
    ways: [],
    reads: new Set([table]),
  }
}

/** The items of a list as rows. Those that are objects have their members as columns. */
export function itemRelation(value: Term): Relation {
  const names = () => value.names ?? value.stored?.flatMap(({ members }) => [...members.keys()]) ?? []
  return {
    known: (name) =>
      names().some((own) => own.toLowerCase() === name.toLowerCase()) ? memberOf(value, name) : undefined,
    add: value.names || value.type ? undefined : (name) => memberOf(value, name),
    columns: () => names().map((name) => [name, memberOf(value, name)]),
    value,
    ways: [],
    reads: new Set(),
  }
}

export const columnIn = (relation: Relation, name: string): Term => relation.known(name) ?? relation.add?.(name) ?? {}

export const rowOf = (relation: Relation): Term =>
  relation.value ?? {
    member: (name) => columnIn(relation, name),
    names: relation.add ? undefined : relation.columns().map(([name]) => name),
  }

export class Scope {
  /** By alias, in lower case. */
  readonly relations: [alias: string, relation: Relation][] = []
  readonly definitions = new Map<string, Relation>()
  /** The select list, as far as it has been read. */
  readonly aliases = new Map<string, Term>()
  /** The joins of its FROM that equate columns. */
  readonly joins: JoinSides[] = []
  /** The ways for its FROM and WHERE to give a row. */
  ways: Way[] = []

  /** `further` finds the aliases that are not in this SQL: the views of an explore. */
  constructor(
    readonly surroundings: Surroundings,
    readonly outer?: Scope,
    private readonly further?: (alias: string) => Relation | undefined,
  ) {}

  relation(alias: string): Relation | undefined {
    const own = this.relations.findLast(([name]) => name === alias.toLowerCase().split('.').at(-1))?.[1]
    return own ?? this.further?.(alias) ?? this.outer?.relation(alias)
  }

  definition(name: string): Relation | undefined {
    return this.definitions.get(name.toLowerCase()) ?? this.outer?.definition(name)
  }

  /** A name with any dots in it. */
  path(parts: string[]): Term {
    const referred = this.surroundings.reference(parts[0]!)
    if (referred) return parts.slice(1).reduce(memberOf, referred)
    // A table's alias may follow the names of its schema.
    const at = parts
      .slice(0, -1)
      .findIndex((part, index) => (index === 0 || !this.known(parts[0]!)) && this.relation(part))
    if (at < 0) return parts.slice(1).reduce(memberOf, this.column(parts[0]!))
    return parts.slice(at + 2).reduce(memberOf, columnIn(this.relation(parts[at]!)!, parts[at + 1]!))
  }

  known(name: string): Term | undefined {
    for (const [, relation] of this.relations) {
      const found = relation.known(name)
      if (found) return found
    }
    const list = this.relations.find(([alias, { value }]) => value && alias === name.toLowerCase())
    return list?.[1].value ?? this.aliases.get(name.toLowerCase()) ?? this.outer?.known(name)
  }

  private column(name: string): Term {
    const open = this.relations.filter(([, { add }]) => add)
    // A list's items have their own members first, though a column of the outer table may be named alike.
    const isItems = open.length > 0 && open.every(([alias, { value }]) => value && alias === '')
    const known = isItems ? this.relations.map(([, relation]) => relation.known(name)).find(Boolean) : this.known(name)
    if (known) return known
    if (open.length === 0) return this.outer?.column(name) ?? {}
    const outside = isItems && !/^(key|value|name)$/i.test(name) ? this.outer?.known(name) : undefined
    if (outside || (open.length > 1 && !this.surroundings.mayGuess())) return outside ?? {}
    return likeliestOwner(open, name).add!(name)
  }
}

/** The one that the column is named after, or else the first table. */
export function likeliestOwner(open: [alias: string, relation: Relation][], name: string): Relation {
  const isNamedAfter = ({ reads }: Relation) =>
    [...reads].some((table) => name.toLowerCase().startsWith(`${table.name.toLowerCase().replace(/s$/, '')}_`))
  const relations = open.map(([, relation]) => relation)
  return relations.find(isNamedAfter) ?? relations[0]!
}
