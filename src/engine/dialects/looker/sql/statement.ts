// A plan in, SQL out, laid out as Looker lays it out.
import type { Job } from '../../../job/job.ts'
import { scalar } from '../lookml/syntax.ts'
import type { ExploreField } from '../model/explore.ts'
import { fanOutOf } from '../model/joins.ts'
import type { View } from '../model/view.ts'
import { warnOfIdleJoins } from '../query/idle-joins.ts'
import { planQuery, type Plan } from '../query/plan.ts'
import { hasSortKey, orderNameOf, sortKeyName } from '../query/sort-keys.ts'
import { renderFilter } from '../render/render.ts'
import { Regions, withoutRegions, type Region } from '../spelling/regions.ts'
import { aliasWriter } from './aliases.ts'
import { checkSqlSize, FieldWriter } from './fields.ts'
import type { NativeTable } from './native-table.ts'
import { nameOf, type Label, type Owner } from './origins.ts'
import { pivotSql, rankColumns } from './pivot.ts'
import { TableWriter } from './tables.ts'

export interface Statement {
  sql: string
  /** What each of its columns holds: a field's id, a sort key's name, or a pivot's rank. */
  names: string[]
  regions: Region<Label>[]
  /** False for a query of whole rows. */
  isGrouped: boolean
}

/** One column of a SELECT. */
interface Selection {
  name: string
  alias: string
  field: ExploreField
  sql: string
  /** It holds the start of a timeframe, and not its label. */
  isMoment?: boolean
}

const labelledPeriod = /^(time|second|minute|hour|week|month|quarter|year)$/

const clause = (keyword: string, parts: string[], glue: string): string[] =>
  parts.length > 0 ? [`${keyword} ${parts.join(glue)}`] : []

/** Rows that each have their own primary key need no grouping. */
function selectsWholeRows({ explore: { base }, columns, joins }: Plan): boolean {
  const key = base.view?.primaryKey
  return (
    columns.some(({ field }) => field.source === base && field.name === key?.name) &&
    // A timeframe of a key is no key.
    !key?.timeframe &&
    columns.every(({ field }) => field.kind === 'dimension') &&
    joins.every(({ type }) => type !== 'full_outer') &&
    !fanOutOf(base.alias, joins)
  )
}

class StatementWriter {
  private readonly fields: FieldWriter
  private readonly tables: TableWriter

  /** `native` is given for the query inside a native derived table, and `open` holds the tables around that. */
  constructor(
    private readonly job: Job,
    private readonly plan: Plan,
    private readonly regions: Regions<Label>,
    replaced: Set<View> | undefined,
    private readonly native?: NativeTable,
    open: View[] = [],
  ) {
    this.fields = new FieldWriter(job, plan, regions, (name) => this.tables.named(name))
    this.tables = new TableWriter(
      this.fields,
      open,
      (table) => {
        const inner = planQuery(job, table.request, renderFilter)
        return new StatementWriter(job, inner, regions, replaced, table, open).write().sql
      },
      replaced,
    )
  }

  /** A statement that gives the first rows of a view's table. */
  firstRowsOf(view: View): string {
    const select = `SELECT * FROM ${this.tables.named(view.name)} AS own LIMIT 500`
    return [...clause('WITH', this.tables.definitions(), ',\n'), select].join('\n')
  }

  write(): Omit<Statement, 'regions'> {
    const { plan } = this
    const from = this.from()
    const selections = this.selections()
    const aliasOf = (name: string) => selections.find((selection) => selection.name === name)?.alias
    const [where, having] = [this.where(), this.having(aliasOf)]
    const columns = selections.map(({ field, sql, alias }) => `    ${this.ownedBy(field.id, `${sql} AS ${alias}`)}`)
    const isGrouped = having.length > 0 || !selectsWholeRows(plan)
    const grouped = [
      `SELECT\n${columns.join(',\n')}`,
      ...from,
      ...clause('WHERE', where, ' AND '),
      ...clause('GROUP BY', isGrouped ? this.groupingKeys(selections) : [], ', '),
      ...clause('HAVING', having, ' AND '),
    ]
    const isRanked = plan.pivots.length > 0 && plan.spelling.ranksPivots && !plan.isTotal
    const markSort = (sql: string) => this.ownedBy('ORDER BY', sql)
    const body = isRanked
      ? [pivotSql(plan, grouped.join('\n'), (name) => aliasOf(name)!, markSort)]
      : [...grouped, ...this.order(selections).map(markSort), ...this.limit()]
    warnOfIdleJoins(this.job, plan, this.fields.renderings)
    return {
      sql: checkSqlSize([...clause('WITH', this.tables.definitions(), ',\n  '), ...body].join('\n'), plan.request),
      names: [...selections.map(({ name }) => name), ...(isRanked ? rankColumns : [])],
      isGrouped,
    }
  }

  /** Only the clauses of the outermost query have nodes in its tree. */
  private ownedBy(owner: Owner, sql: string): string {
    return this.native ? sql : this.regions.mark(sql, { kind: 'clause', owner })
  }

  private from(): string[] {
    const { plan, tables } = this
    const base = this.ownedBy('FROM', `FROM ${tables.aliased(plan.explore.base)}`)
    const joins = plan.joins.map((join) =>
      this.ownedBy(join, this.regions.mark(tables.join(join), nameOf(join.source.join!))),
    )
    return [base, ...joins].filter(Boolean)
  }

  /** Dimensions come before measures, and a sort key before its dimension. */
  private selections(): Selection[] {
    const { plan, fields, native } = this
    const { explore, columns, joins, spelling } = plan
    const ownNames = native?.columns.map(([name]) => name) ?? []
    const newAlias = aliasWriter(spelling, [
      explore.base.alias,
      ...joins.map(({ source }) => source.alias),
      ...ownNames,
    ])
    const columnsOf = (field: ExploreField): Omit<Selection, 'name' | 'field'>[] => {
      const given = native?.columns.filter(([, own]) => explore.field(own.text)?.id === field.id) ?? []
      if (given.length === 0) return [{ alias: newAlias(field.id), sql: fields.selected(field) }]
      return given.map(([name]) => {
        const isMoment = native!.dates.includes(name) && labelledPeriod.test(field.timeframe ?? '')
        return {
          alias: spelling.name(name),
          sql: isMoment ? fields.reference(field, 'datetime') : fields.selected(field),
          isMoment,
        }
      })
    }
    const select = (field: ExploreField): Selection[] => {
      const name = sortKeyName(field)
      const needsKey = hasSortKey(field) && !columns.some((column) => column.field.id === name)
      const sortKey = needsKey ? [{ name, alias: newAlias(name), field, sql: fields.sortKey(field) }] : []
      return [...sortKey, ...columnsOf(field).map((column) => ({ name: field.id, field, ...column }))]
    }
    return ['dimension', 'measure'].flatMap((kind) =>
      columns.flatMap(({ field }) => (field.kind === kind ? select(field) : [])),
    )
  }

  private groupingKeys(selections: Selection[]): string[] {
    return selections.flatMap(({ field, isMoment }, index) =>
      field.kind === 'dimension' ? (!isMoment && this.fields.groupingKey(field)) || String(index + 1) : [],
    )
  }

  private order(selections: Selection[]): string[] {
    const positions = this.plan.sorts.map(({ field, descending }) => {
      const name = orderNameOf(this.plan, field)
      return `${selections.findIndex((selection) => selection.name === name) + 1}${descending ? ' DESC' : ''}`
    })
    return clause('ORDER BY', positions, ', ')
  }

  private limit(): string[] {
    const { limit, spelling } = this.plan
    return limit === undefined ? [] : [spelling.limit(limit)]
  }

  private enclosed(owner: Owner, test: string | undefined): string[] {
    return test ? [this.ownedBy(owner, `(${test})`)] : []
  }

  private always(key: string): string[] {
    const { block, base } = this.plan.explore
    const text = scalar(block, key)
    return text ? this.enclosed(text, this.fields.sql(text, base)) : []
  }

  private where(): string[] {
    const { plan, fields } = this
    const { customFilter } = plan.request
    return [
      ...[...plan.filters.values(), ...plan.accessFilters].flatMap((filter) =>
        filter.field.kind === 'measure' ? [] : this.enclosed(filter, fields.condition(filter)),
      ),
      ...this.always('sql_always_where'),
      ...(customFilter ? this.enclosed(customFilter, fields.computed(customFilter)) : []),
      // Looker does not put a join's sql_where in parentheses, so an OR in it reaches over the other filters.
      ...plan.joins.flatMap(({ source }) => {
        const text = scalar(source.join, 'sql_where')
        return (text && this.ownedBy(source, fields.sql(text, source))) || []
      }),
    ]
  }

  private having(aliasOf: (name: string) => string | undefined): string[] {
    const { plan, fields } = this
    const usesAlias = plan.spelling.havingUsesAlias && !this.native
    return [
      ...[...plan.filters.values(), ...plan.accessFilters].flatMap((filter) => {
        const { kind, id } = filter.field
        return kind === 'measure'
          ? this.enclosed(filter, fields.condition(filter, usesAlias ? aliasOf(id) : undefined))
          : []
      }),
      ...this.always('sql_always_having'),
    ]
  }
}

export function derivedTableSql(job: Job, plan: Plan, view: View): Pick<Statement, 'sql' | 'regions'> {
  const regions = new Regions<Label>()
  const sql = new StatementWriter(job, plan, regions, new Set()).firstRowsOf(view)
  return { sql: withoutRegions(sql), regions: regions.of(sql) }
}

/** Given `replaced`, a derived table gives way to its stand-in if the datastore has one, and its view is added there. */
export function planToSql(job: Job, plan: Plan, replaced?: Set<View>): Statement {
  const regions = new Regions<Label>()
  const { sql, ...shape } = new StatementWriter(job, plan, regions, replaced).write()
  return { sql: withoutRegions(sql), ...shape, regions: regions.of(sql) }
}
