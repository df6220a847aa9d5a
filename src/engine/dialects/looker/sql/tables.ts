// The FROM of a statement and its joins, with the derived tables that they read.
import { checkNesting } from '../../../base/limits.ts'
import { blocks, child, lookmlFault, scalar, type Block } from '../lookml/syntax.ts'
import { fieldIn, standalone, type Source } from '../model/explore.ts'
import { joinKeywords, type Join } from '../model/joins.ts'
import type { View } from '../model/view.ts'
import { withoutRegions } from '../spelling/regions.ts'
import type { FieldWriter } from './fields.ts'
import { readNativeTable, type NativeTable } from './native-table.ts'
import { nameOf } from './origins.ts'
import { standInNameOf, tableSqlOf } from './stand-in-tables.ts'

/** Looker puts the tables that a persisted one reads in a WITH before its SQL, which may so start with a comma. */
export const withStartOf = (sql: string): string => (/^\s*,/.test(sql) ? 'WITH earlier_tables AS (SELECT 1)' : '')

export class TableWriter {
  /** The SQL of each derived table, after those that it reads. */
  private readonly derived = new Map<string, string>()
  private readonly tables = new Map<string, string>()

  /** `open` holds the views whose tables are being written, here or in the statements around this one. */
  constructor(
    private readonly fields: FieldWriter,
    private readonly open: View[],
    private readonly nativeSql: (table: NativeTable) => string,
    /** Gains each view whose derived table gives way to a stand-in. Without it, none does. */
    private readonly replaced?: Set<View>,
  ) {}

  /** The tables of the WITH. It is whole only once all else has been written. */
  definitions(): string[] {
    return [...this.derived].map(([name, sql]) => `${this.name(name)} AS (${sql})`)
  }

  aliased(source: Source): string {
    const own = scalar(source.join ?? this.fields.plan.explore.block, 'sql_table_name')
    const [table, alias] = [own ? this.fields.sql(own, source) : this.tableOf(source), this.name(source.alias)]
    return withoutRegions(table) === alias && this.derived.has(source.alias) ? table : `${table} AS ${alias}`
  }

  join({ source, type, references, bare }: Join): string {
    if (bare) return ''
    const { fields } = this
    const [whole, on, foreignSql] = ['sql', 'sql_on', 'sql_foreign_key'].map((key) => scalar(source.join, key))
    if (whole) return fields.sql(whole, source)
    const head = `${joinKeywords[type]} ${this.aliased(source)}`
    if (type === 'cross') return head
    if (on) return `${head} ON ${fields.sql(on, source) || '1=1'}`
    const foreign = foreignSql
      ? fields.sql(foreignSql, fields.plan.explore.base)
      : fields.reference(references[0]!.field)
    return `${head} ON ${foreign} = ${fields.reference(fieldIn(source, source.view!.primaryKey!.name)!)}`
  }

  /** What `${name.SQL_TABLE_NAME}` stands for. */
  named(name: string): string {
    const { explore } = this.fields.plan
    const view = explore.view(name) ?? explore.source(name)!.view
    const joined = [explore.source(name), ...explore.sources.values()].find((source) => source && source.view === view)
    return this.tableOf(joined ?? standalone(view!))
  }

  private name(name: string): string {
    return this.fields.plan.spelling.name(name)
  }

  private tableOf(source: Source): string {
    const { fields, open } = this
    const view = fields.plan.explore.usableView(source)
    const key = `${source.alias} ${view.name}`
    if (this.tables.has(key)) return this.tables.get(key)!
    if (open.includes(view)) {
      const circle = [...open.slice(open.indexOf(view)), view].map(({ name }) => name)
      throw lookmlFault(`Circular reference between tables: ${circle.join(' → ')}.`, view.block.span)
    }
    checkNesting(open.push(view), 'derived tables')
    const [named, derived] = [scalar(view.block, 'sql_table_name'), child(view.block, 'derived_table')]
    // These statements build a table in the warehouse, so the datastore's table of the view's name stands for it.
    const isBuilt = scalar(derived, 'sql_create') ?? child(derived, 'create_process')
    const ofView = (sql: string) => fields.regions.mark(sql, nameOf(view.block))
    const standIn = (derived ?? tableSqlOf(view)) && this.replaced && fields.job.datastore.table(standInNameOf(view))
    if (standIn) this.replaced!.add(view)
    const table = standIn
      ? this.name(standIn.name)
      : derived && !isBuilt
        ? this.addDerived(source, ofView(this.derivedSql(derived, source)))
        : named
          ? fields.sql(named, source)
          : this.name(view.name)
    if (table === '') {
      throw lookmlFault(
        `The sql_table_name of "${view.name}" is empty.`,
        named!.span,
        'If it comes from a parameter, choose a value or give it a default_value.',
      )
    }
    open.pop()
    this.tables.set(key, ofView(table))
    return this.tables.get(key)!
  }

  /** A derived table is named after its view. Joined twice with different filters, it is two tables. */
  private addDerived({ view, alias }: Source, sql: string): string {
    let name = view!.name
    while (withoutRegions(this.derived.get(name) ?? sql) !== withoutRegions(sql)) name += `_${alias}`
    this.derived.set(name, sql)
    return this.name(name)
  }

  private derivedSql(derived: Block, source: Source): string {
    const { fields } = this
    const [sql, native] = [scalar(derived, 'sql'), child(derived, 'explore_source')]
    if (sql) return withStartOf(sql.text) + fields.sql(sql, source, 'derived_table')
    if (!native) {
      throw lookmlFault(`The derived table "${source.view!.name}" needs sql or explore_source.`, derived.span)
    }
    const inner = this.nativeSql(readNativeTable(fields.job, native, source, fields.plan))
    const extra = blocks(native, 'derived_column').map((column) => {
      const text = scalar(column, 'sql')
      if (!text) throw lookmlFault('A derived_column needs sql.', column.span)
      return `,\n    ${fields.sql(text, source)} AS ${this.name(column.name)}`
    })
    return extra.length > 0 ? `SELECT\n    *${extra.join('')}\nFROM (${inner}) AS ${this.name(source.alias)}` : inner
  }
}
