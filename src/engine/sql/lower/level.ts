// One SELECT while it is being lowered: its names, and what its expressions have done.
import type { Range } from '../problem.ts'
import { Scope, foldName } from '../scope/scope.ts'
import type { Expression, Of, Query } from '../syntax/tree.ts'
import type { Typed } from '../typing/typed.ts'
import type { Statement } from './statement.ts'

/** Gives a column's value, for a use at some place. Types that need a look at the data are found only then. */
export type Reading = (range: Range) => Typed

export interface ResultColumn {
  name: string
  value: Typed
}

export interface Lowered {
  columns: ResultColumn[]
  /** It can never have two rows. */
  single: boolean
  /** Its one column is the row, as after SELECT AS STRUCT. */
  isValue: boolean
  /** Its FROM reads the items of an array. */
  unnests?: boolean
  /** Columns get the names of `storedNames`, and `adjust` may convert each. */
  write(adjust?: (value: Typed, at: number) => Typed): string
}

/** A table that WITH has named. */
export interface Definition extends Pick<Lowered, 'columns' | 'isValue'> {
  sql: string
  /** The names of its columns in SQLite. */
  stored: string[]
}

/** Where a query stands. */
export interface Setting {
  statement: Statement
  outer?: Level
  definitions: ReadonlyMap<string, Definition>
  /** Expressions and queries hold each other. They lower each other through this, so that their files import one way. */
  lowerers: { expression(level: Level, node: Expression): Typed; query(setting: Setting, node: Query): Lowered }
}

/** A column used outside any aggregate, and the SQL of each expression around it. One of them must be grouped by. */
export interface Use {
  range: Range
  within: string[]
}

export type Clause = 'from' | 'where' | 'group' | 'select' | 'having' | 'qualify' | 'order'

export class Level {
  readonly statement: Statement
  readonly scope: Scope<Reading>
  clause: Clause = 'from'
  /** The selected columns so far, whose aliases some clauses may use. */
  selected: ResultColumn[] = []
  windows: Of<'select'>['windows'] = []
  uses: Use[] = []
  /** How many aggregates and window functions have been lowered. */
  aggregates = 0
  windowCalls = 0
  inAggregate = false
  unnests = false
  /** With grouping sets: the SQL that tells whether each key is left out of a row's set. */
  rolledUp?: Map<string, string>
  /** The source that a function in the SELECT list needs for its rows. */
  rowSource?: { array: string; alias: string }
  private readonly aliases = new Set<string>()

  constructor(readonly setting: Setting) {
    this.statement = setting.statement
    this.scope = new Scope(setting.outer?.scope)
  }

  expression(node: Expression): Typed {
    return this.setting.lowerers.expression(this, node)
  }

  /** A query that may use this level's columns. */
  subquery(node: Query): Lowered {
    return this.setting.lowerers.query({ ...this.setting, outer: this }, node)
  }

  ownerOf(scope: Scope<Reading>): Level {
    return scope === this.scope ? this : this.setting.outer!.ownerOf(scope)
  }

  /** An alias for SQLite that hides none around it. */
  freshAlias(wanted: string): string {
    let alias = wanted
    for (let count = 2; this.hasAlias(foldName(alias)); count++) alias = `${wanted}_${count}`
    this.aliases.add(foldName(alias))
    return alias
  }

  private hasAlias(alias: string): boolean {
    return this.aliases.has(alias) || this.setting.outer?.hasAlias(alias) === true
  }

  noteUse({ sql, range }: Typed): void {
    if (!this.inAggregate && !/^(from|where|group)$/.test(this.clause)) this.uses.push({ range, within: [sql] })
  }

  /** Says that the uses from `first` on lie within this expression. */
  enclose(first: number, value: Typed): Typed {
    for (let at = first; at < this.uses.length; at++) this.uses[at]!.within.push(value.sql)
    const leftOut = this.inAggregate ? undefined : this.rolledUp?.get(value.sql)
    return leftOut ? { sql: `iif(${leftOut}, NULL, ${value.sql})`, type: value.type, range: value.range } : value
  }
}

/** SQLite needs a name for each column, and tells none apart by case. */
export function storedNames(columns: { name: string }[]): string[] {
  const taken = new Set<string>()
  return columns.map(({ name }, at) => {
    let stored = /^(true|false|)$/i.test(name) ? `f${at}_` : name
    while (taken.has(stored.toLowerCase())) stored += '_'
    taken.add(stored.toLowerCase())
    return stored
  })
}
