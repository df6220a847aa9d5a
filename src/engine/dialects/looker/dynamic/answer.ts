// Answers a query that asks for more than fields, filters and sorts of the LookML.
import type { Job } from '../../../job/job.ts'
import type { ResultTable } from '../../../result/explore-result.ts'
import type { Text } from '../lookml/syntax.ts'
import type { Explore } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import { connectionOf } from '../query/connection.ts'
import { blankQuery, planQuery } from '../query/plan.ts'
import { queryFault, type QueryValue } from '../query/query-value.ts'
import { exploreOf, readQuery, readSorts } from '../query/read-query.ts'
import type { AskedSort, TableRequest } from '../query/request.ts'
import { renderFilter } from '../render/render.ts'
import { buildTable } from '../table/build.ts'
import { withCalculations } from './calculations.ts'
import { withColumns, withRows } from './columns.ts'
import { CustomFields } from './custom-fields.ts'
import { readDefinitions, type Definition } from './definitions.ts'
import { binnedLocation, generatedField } from './locations.ts'
import { mergeTables, pivotTable } from './merge.ts'
import { comparePeriods } from './periods.ts'
import { isByRowTotal, marked, orderOf } from './sorting.ts'
import { withSubtotals } from './subtotals.ts'

const textsAt = (query: QueryValue, key: string): Text[] => query.get(key)?.texts() ?? []
const isCalculation = ({ kind }: Definition): boolean => kind === 'table_calculation'

export function requestOf(job: Job, query: QueryValue, explore: Explore, definitions: Definition[]): TableRequest {
  const plain = readQuery(job, query, explore)
  const { calendar } = blankQuery(job, explore, plain.zone)
  const custom = new CustomFields(plain, definitions, { ...connectionOf(job), calendar })
  const filter = query.get('filter_expression')?.text()
  const kept = definitions.filter((own) => !isCalculation(own)).map(({ keys }) => keys)
  const isInDatabase = ({ text }: Text) => !definitions.some((own) => own.name === text && isCalculation(own))
  return {
    ...plain,
    fields: plain.fields.filter(isInDatabase),
    sorts: plain.sorts?.filter(({ field }) => isInDatabase(field)),
    custom: {
      ...(kept.length > 0 && { dynamic_fields: JSON.stringify(kept) }),
      ...(filter?.text && { filter_expression: filter.text }),
    },
    customField: (name) => custom.find(name) ?? generatedField(explore, name) ?? binnedLocation(plain, name),
    customFilter: filter?.text.replace(/#.*/g, '').trim() ? custom.condition(filter) : undefined,
  }
}

const tableOf = (job: Job, request: TableRequest): ResultTable =>
  buildTable(job, planQuery(job, request, renderFilter), request, comparePeriods)

/** For an order that the database does not know. The limit must count rows in that order, so all of them are fetched. */
function sortedAfterwards(job: Job, request: TableRequest, sorts: AskedSort[]): ResultTable {
  const table = tableOf(job, { ...request, limit: undefined })
  const order = orderOf(table, sorts)
  const { limit = Infinity } = request
  return marked({ ...withRows(table, order.slice(0, limit)), limitReached: order.length >= limit }, sorts)
}

/** A calculation reads the rows in the order that they are shown in, so it is worked out again once they are sorted by one. */
function calculated(
  table: ResultTable,
  sorts: AskedSort[],
  calculate: (plain: ResultTable) => ResultTable,
  regroup = (own: ResultTable) => own,
) {
  const first = calculate(table)
  const isSortedHere = sorts.some(
    ({ field }) => first.columns.includes(field.text) && !table.columns.includes(field.text),
  )
  const plain = regroup(isSortedHere ? withRows(table, orderOf(first, sorts)) : table)
  return isSortedHere ? marked(calculate(plain), sorts) : plain === table ? first : calculate(plain)
}

function singleTable(
  job: Job,
  query: QueryValue,
  explore: Explore,
  { isSource = false } = {},
): ResultTable | undefined {
  const definitions = readDefinitions(query)
  const asked = requestOf(job, query, explore, definitions)
  // The pivots of a merged query's sources are ignored.
  const request = isSource ? { ...asked, fields: [...asked.fields, ...asked.pivots], pivots: [], total: false } : asked
  if (request.fields.length === 0) return undefined
  const sorts = readSorts(query) ?? []
  const plain = tableOf(job, request)
  const isByPeriod = ({ field }: AskedSort) =>
    plain.headers.some(({ name, type }) => name === field.text && type === 'period_over_period')
  const table = sorts.some((sort) => isByRowTotal(plain, sort) || isByPeriod(sort))
    ? sortedAfterwards(job, request, sorts)
    : plain
  function tableBy(dimensions: string[]): ResultTable {
    const isDropped = (name: string) =>
      !dimensions.includes(name) && table.headers.some((own) => own.name === name && own.kind === 'dimension')
    const fields = request.fields.filter(({ text }) => !isDropped(text))
    return tableOf(job, {
      ...request,
      fields,
      fill: [],
      sorts: [],
      limit: undefined,
      columnLimit: Infinity,
      total: false,
      rowTotal: false,
    })
  }
  const calculate = (own: ResultTable) =>
    withCalculations(job, own, definitions.filter(isCalculation), explore.model, job.now.in(request.zone))
  return calculated(table, sorts, calculate, (own) =>
    withSubtotals(own, isSource ? [] : textsAt(query, 'subtotals'), tableBy),
  )
}

function mergedTable(job: Job, query: QueryValue, sources: QueryValue[], models: Model[]): ResultTable {
  const explores = sources.map((source) => exploreOf(source, models))
  const tables = sources.map((source, at) => {
    const table = explores[at] && singleTable(job, source, explores[at], { isSource: true })
    if (!table) throw queryFault('Each of merged_queries needs an explore and some fields.', source.span)
    return table
  })
  const merged = tables.reduce((all, table, at) => mergeTables(job, all, table, sources[at]!, at))
  const sorts = readSorts(query) ?? []
  const pivoted = pivotTable(
    merged,
    textsAt(query, 'pivots'),
    sorts,
    Number(query.get('column_limit')?.text().text ?? 50),
  )
  const table = marked(withRows(pivoted, orderOf(pivoted, sorts)), sorts)
  const definitions = readDefinitions(query).filter(isCalculation)
  return calculated(table, sorts, (own) => withCalculations(job, own, definitions, explores[0]!.model, job.now))
}

/** Without the fields that are hidden from the visualisation, and the rows in which one of `hidden_points_if_no` is No. */
function visiblePart(table: ResultTable, query: QueryValue): ResultTable {
  const [hidden, tests] = ['hidden_fields', 'hidden_points_if_no'].map(
    (key) => new Set(textsAt(query, key).map(({ text }) => text)),
  )
  const places = (isWanted: (name: string) => boolean, names = table.columns) =>
    names.flatMap((name, at) => (isWanted(name) ? at : []))
  const tested = places((name) => tests!.has(name))
  const shownRows = table.rows.flatMap((cells, row) =>
    tested.length > 0 && tested.every((at) => cells[at]!.value === 'No') ? [] : row,
  )
  const { subtotals, rowTotals, ...rest } = withRows(
    withColumns(
      table,
      places((name) => !hidden!.has(name)),
    ),
    shownRows,
  )
  const kept = places((name) => !hidden!.has(name), rowTotals?.headers.map(({ name }) => name) ?? [])
  const pick = <Item>(items: Item[]) => kept.map((at) => items[at]!)
  return {
    ...rest,
    ...(subtotals && {
      subtotals: subtotals.map((own) => ({ ...own, before: shownRows.filter((row) => row < own.before).length })),
    }),
    ...(rowTotals &&
      kept.length > 0 && {
        rowTotals: {
          headers: pick(rowTotals.headers),
          rows: rowTotals.rows.map(pick),
          ...(rowTotals.totals && { totals: pick(rowTotals.totals) }),
        },
      }),
  }
}

/** Nothing for a query without an explore or without fields. */
export function answerQuery(job: Job, query: QueryValue, models: Model[]): ResultTable | undefined {
  const sources = query.get('merged_queries')?.items() ?? []
  const explore = sources.length === 0 && exploreOf(query, models)
  const table =
    sources.length > 0 ? mergedTable(job, query, sources, models) : explore && singleTable(job, query, explore)
  return table ? visiblePart(table, query) : undefined
}
