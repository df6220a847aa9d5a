// A native derived table: an `explore_source` read as a request of its own.
import { didYouMean } from '../../../base/diagnostics.ts'
import type { Job } from '../../../job/job.ts'
import { conditionOf } from '../expression/load.ts'
import {
  allItems,
  blocks,
  filterPairs,
  flag,
  lookmlFault,
  scalar,
  word,
  type Block,
  type Text,
} from '../lookml/syntax.ts'
import { requireField } from '../model/dependencies.ts'
import { findField, type Source } from '../model/explore.ts'
import { connectionOf } from '../query/connection.ts'
import type { Filter } from '../query/filters.ts'
import { blankQuery, type Plan } from '../query/plan.ts'
import { requireZone } from '../query/read-query.ts'
import type { AskedFilter, AskedSort, Request } from '../query/request.ts'
import { modeOf } from '../query/user.ts'

export interface NativeTable {
  request: Request
  /** Each column's name, and the field that it is. */
  columns: [name: string, field: Text][]
  /** The columns that its view reads as dates. */
  dates: string[]
}

const handOn = ({ expression, span }: Filter, field: Text, reason: string): AskedFilter => ({
  field,
  expression: { text: expression, span },
  reason,
  literal: true,
})

function boundFilters(block: Block, source: Source, outer: Plan): AskedFilter[] {
  const { explore, filters } = outer
  if (flag(block, 'bind_all_filters')) {
    if (explore.name !== block.name) {
      const message = `Cannot use native derived table "${source.view!.name}" with bind_all_filters outside of its source explore "${block.name}".`
      throw lookmlFault(message, block.span)
    }
    // A filter on the table's own fields cannot go inside it.
    const others = [...filters.values()].filter(({ field }) => field.source.view !== source.view)
    return others.map((filter) => handOn(filter, { text: filter.field.id, span: filter.span }, 'bind_all_filters'))
  }
  return blocks(block, 'bind_filters').flatMap((binding) => {
    const [from, to] = [scalar(binding, 'from_field'), scalar(binding, 'to_field')]
    if (!from || !to) throw lookmlFault('bind_filters needs from_field and to_field.', binding.span)
    const filter = filters.get(findField(explore, source, from.text)?.id ?? '')
    return filter ? [handOn(filter, to, 'bind_filters')] : []
  })
}

function sortsOf(block: Block, columns: NativeTable['columns']): AskedSort[] {
  const listed = allItems(block, 'sorts').map((item) => ({ field: item, descending: item.value?.text === 'desc' }))
  const older = blocks(block, 'sort').map((sort) => ({
    field: scalar(sort, 'field'),
    descending: flag(sort, 'desc') === true,
  }))
  return [...listed, ...older].flatMap(({ field, descending }) =>
    field ? [{ field: columns.find(([name]) => name === field.text)?.[1] ?? field, descending, pivotIndex: 0 }] : [],
  )
}

export function readNativeTable(job: Job, block: Block, source: Source, outer: Plan): NativeTable {
  const { explores } = outer.explore.model
  const explore = explores.get(block.name)
  if (!explore) {
    const hint = didYouMean(block.name, explores.keys()) || 'Check for missing include statements.'
    throw lookmlFault(`Unknown explore "${block.name}" in explore_source.`, block.span, hint)
  }
  const columns = blocks(block, 'column').map((column): [string, Text] => [
    column.name,
    scalar(column, 'field') ?? { text: column.name, span: column.span },
  ])
  if (columns.length === 0) throw lookmlFault('An explore_source needs at least one column.', block.span)
  const own = [...filterPairs(block), ...(modeOf(job) === 'dev' ? filterPairs(block, 'dev_filters') : [])]
  const [zone, limit] = [scalar(block, 'timezone'), word(block, 'limit')]
  if (limit !== undefined && !/^\d+$/.test(limit))
    throw lookmlFault('limit must be a whole number.', scalar(block, 'limit')!.span)
  const request: Request = {
    explore,
    span: block.span,
    fields: columns.map(([, field]) => field),
    filters: [...own.map((pair) => ({ ...pair, reason: 'explore_source' })), ...boundFilters(block, source, outer)],
    sorts: sortsOf(block, columns),
    pivots: [],
    limit: limit === undefined ? undefined : Number(limit),
    // Without a time zone the table keeps the database's, and the outer query converts it.
    zone: !zone ? 'UTC' : zone.text === 'query_timezone' ? outer.request.zone : requireZone(zone),
    dashboardUrl: outer.dashboardUrl,
    derivedFor: source.view!.name,
  }
  const filter = scalar(block, 'expression_custom_filter')
  if (filter) {
    const { calendar } = blankQuery(job, explore, request.zone)
    request.customFilter = conditionOf(filter, (name) => requireField(explore, explore.base, name, explore.name), {
      ...connectionOf(job),
      calendar,
    })
  }
  const dates = [...source.view!.fields.values()].flatMap(({ timeframe, block: own }) =>
    timeframe ? (word(own, 'sql')?.replace('${TABLE}.', '').trim() ?? own.name) : [],
  )
  return { request, columns, dates }
}
