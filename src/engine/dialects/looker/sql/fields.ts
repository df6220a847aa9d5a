// A field's SQL: as a column, as the target of `${}`, and under a filter.
import { LimitFault } from '../../../base/fault.ts'
import { limits } from '../../../base/limits.ts'
import type { Job } from '../../../job/job.ts'
import type { Unit } from '../../../time/calendar.ts'
import { computedOf } from '../expression/load.ts'
import { metersIn } from '../filters/location.ts'
import { lookmlFault, scalar, type Text } from '../lookml/syntax.ts'
import { Dependencies, requireField } from '../model/dependencies.ts'
import type { ExploreField, Source, Computed } from '../model/explore.ts'
import { aggregateTypes, valueTypeOf } from '../model/field-types.ts'
import { connectionOf } from '../query/connection.ts'
import type { Filter } from '../query/filters.ts'
import type { Rendering } from '../query/idle-joins.ts'
import { parameterSql } from '../query/parameters.ts'
import type { Plan } from '../query/plan.ts'
import { numberedTimeframes } from '../query/sort-keys.ts'
import { modeOf } from '../query/user.ts'
import { conditionSql } from '../render/conditions.ts'
import { renderSql } from '../render/render.ts'
import { closeComment } from '../spelling/open-ends.ts'
import { operand } from '../spelling/operands.ts'
import { withoutRegions, type Regions } from '../spelling/regions.ts'
import type { Coordinates } from '../spelling/spelling.ts'
import { storageOf, type StoredTime } from '../spelling/stored-time.ts'
import type { Reference } from '../template/marks.ts'
import type { Use } from '../template/uses.ts'
import { authorsSql } from './authors-sql.ts'
import { bucketLabels, caseBranches, caseSql, sortKeysOf, tierTests } from './buckets.ts'
import { aggregateSql } from './measures.ts'
import { nameOf, wholeOf, type Label } from './origins.ts'

export function checkSqlSize(sql: string, { span }: Pick<Text, 'span'>): string {
  const { templateSize, outputSize } = limits
  if (sql.length > outputSize || (sql.length > templateSize && withoutRegions(sql).length > templateSize))
    throw new LimitFault('The SQL passed the limit of 2 MB.', span)
  return sql
}

export class FieldWriter {
  readonly renderings: Rendering[] = []
  private readonly dependencies: Dependencies
  private readonly values = new Map<string, string>()

  /** `tableNamed` answers `${view.SQL_TABLE_NAME}`. */
  constructor(
    readonly job: Job,
    readonly plan: Plan,
    readonly regions: Regions<Label>,
    private readonly tableNamed: (name: string) => string,
  ) {
    this.dependencies = new Dependencies(plan.explore)
  }

  /** Runs the Liquid in some SQL, then fills in its references. */
  sql(text: Text, source: Source, use: Use = 'sql', field?: ExploreField): string {
    const { job, plan, regions } = this
    const referrer = field?.id ?? source.alias
    job.checkTime()
    if (!field) this.dependencies.inSql(text, source, referrer, use)
    const pieces = renderSql(job, text, { query: plan, use, source, field })
    this.renderings.push({ text, source, rendered: pieces.map((piece) => piece.text).join('') })
    const fill = ({ name, cast }: Reference): string => {
      if (name === 'TABLE') return plan.spelling.name(source.alias)
      if (name.endsWith('.SQL_TABLE_NAME')) return this.tableNamed(name.slice(0, name.indexOf('.')))
      return this.reference(requireField(plan.explore, source, { text: name, span: text.span }, referrer), cast)
    }
    const ending = use === 'derived_table' ? ';' : undefined
    const sql = checkSqlSize(authorsSql(text, pieces, { regions, mode: modeOf(job), fill, ending }), text)
    return closeComment(sql, plan.spelling.rules)
  }

  expand(text: Text, field: ExploreField): string {
    return this.sql(text, field.source, 'sql', field)
  }

  computed(computed: Computed): string {
    return checkSqlSize(this.regions.mark(computed.write(this), wholeOf(computed)), computed)
  }

  named(owner: ExploreField, name: Text): ExploreField {
    return requireField(this.plan.explore, owner.source, name, owner.id)
  }

  /** A field's `sql`. Without one, it is the column of the field's name. */
  own(field: ExploreField): string {
    const { spelling } = this.plan
    const [text, basedOn] = [scalar(field.block, 'sql'), scalar(field.block, 'based_on')]
    if (field.computed) return this.computed(field.computed)
    const expression = scalar(field.block, 'expression')
    if (expression) {
      const target = { ...connectionOf(this.job), calendar: this.plan.calendar }
      return this.computed(computedOf(expression, (name) => this.named(field, name), target))
    }
    if (basedOn) return this.reference(this.named(field, basedOn))
    if (text) return this.expand(text, field) || 'NULL'
    return this.writtenFor(
      field,
      `${spelling.name(field.source.alias)}.${spelling.name(field.column ?? field.block.name)}`,
    )
  }

  reference(field: ExploreField, cast?: string): string {
    const { spelling, calendar } = this.plan
    const { timeframe } = field
    if (field.type === 'period_over_period')
      throw lookmlFault(
        `Pipette cannot work out a field that refers to "${field.id}", which compares periods.`,
        field.block.span,
        'Select that measure itself, and use it in a table calculation.',
      )
    if (!timeframe || field.kind === 'parameter' || (cast !== 'date' && cast !== 'datetime'))
      return operand(this.value(field))
    return operand(spelling.timeframeStart(timeframe, this.storedTime(field), calendar, cast))
  }

  /** A yesno field is a truth value everywhere but here. */
  selected(field: ExploreField): string {
    const value = this.value(field)
    return field.type === 'yesno' ? this.writtenFor(field, `CASE WHEN ${value} THEN 'Yes' ELSE 'No' END`) : value
  }

  sortKey(field: ExploreField): string {
    const { spelling, calendar, explore } = this.plan
    const labels = bucketLabels(field, explore.model)
    const sql = labels
      ? this.buckets(field, sortKeysOf(labels))
      : spelling.timeframe(numberedTimeframes[field.timeframe!]!, this.storedTime(field), calendar)
    return this.writtenFor(field, sql)
  }

  /** What a dimension is grouped by, where that is not its position. */
  groupingKey(field: ExploreField): string | undefined {
    const { spelling, calendar } = this.plan
    const key = field.timeframe && spelling.groupingKey(field.timeframe, this.storedTime(field), calendar)
    return key && this.writtenFor(field, `(${key})`)
  }

  /**
   * Nothing for a parameter, or for a `filter` field without `sql`: those act only through Liquid. `alias` names the
   * field's column, where the condition may use that.
   */
  condition(filter: Filter, alias?: string): string | undefined {
    const { field } = filter
    const test = (sql: string) => this.writtenFor(field, conditionSql(this.plan, filter, operand(sql)))
    if (field.kind === 'parameter') return undefined
    const type = valueTypeOf(field)
    if (field.kind !== 'filter')
      return test(type === 'date' ? this.own(field) : type !== 'yesno' && alias ? alias : this.value(field))
    const text = scalar(field.block, 'sql')
    // The expression is checked even if nothing reads it.
    const answered = test(text ? this.own(field) : 'NULL')
    if (!text) return undefined
    return field.type === 'yesno' && !text.text.includes('{%') ? answered : this.own(field)
  }

  private writtenFor({ block }: ExploreField, sql: string): string {
    return this.regions.mark(sql, nameOf(block))
  }

  private value(field: ExploreField): string {
    if (!this.values.has(field.id)) {
      this.dependencies.of(field)
      this.values.set(field.id, checkSqlSize(this.writtenFor(field, this.compose(field)), field.block))
    }
    return this.values.get(field.id)!
  }

  private part(field: ExploreField, key: string): string {
    return this.expand(scalar(field.block, key)!, field)
  }

  private storedTime(field: ExploreField, sql = this.own(field)): StoredTime {
    return { sql, ...storageOf(field, this.plan.calendar) }
  }

  private coordinates(location: ExploreField): Coordinates {
    return [this.part(location, 'sql_latitude'), this.part(location, 'sql_longitude')]
  }

  private buckets(field: ExploreField, results: string[]): string {
    const { spelling } = this.plan
    const tests =
      field.type === 'tier'
        ? tierTests(field, operand(this.own(field)), spelling)
        : caseBranches(field)!.tests.map((test) => this.expand(test, field))
    return caseSql(
      tests,
      results.map((result) => spelling.text(result)),
    )
  }

  private compose(field: ExploreField): string {
    const { kind, type, timeframe, interval, block } = field
    const { spelling, calendar, explore } = this.plan
    if (kind === 'parameter') return parameterSql(this.plan, field) || 'NULL'
    if (kind === 'filter') return scalar(block, 'sql') ? this.own(field) : 'NULL'
    if (aggregateTypes.includes(type)) return aggregateSql(this, field)
    if (timeframe === 'raw') return this.own(field)
    if (timeframe === 'yesno') return `${operand(this.own(field))} IS NOT NULL`
    if (timeframe) return spelling.timeframe(timeframe, this.storedTime(field), calendar)
    if (interval) {
      const end = (key: string) => this.storedTime(field, this.part(field, key))
      return spelling.duration(interval as Unit, end('sql_start'), end('sql_end'))
    }
    if (type === 'location') return spelling.location(this.coordinates(field))
    if (type === 'distance') return this.distance(field)
    const labels = bucketLabels(field, explore.model)
    return labels ? this.buckets(field, labels) : this.own(field)
  }

  private distance(field: ExploreField): string {
    const end = (key: string) => this.coordinates(this.named(field, scalar(field.block, key)!))
    const units = scalar(field.block, 'units')
    const meters = metersIn.get(units?.text ?? 'kilometers')
    if (!meters)
      throw lookmlFault(
        `Invalid value "${units!.text}" for units.`,
        units!.span,
        `Use one of ${[...metersIn.keys()].join(', ')}.`,
      )
    return `${this.plan.spelling.metersBetween(end('start_location_field'), end('end_location_field'))} / ${meters}`
  }
}
