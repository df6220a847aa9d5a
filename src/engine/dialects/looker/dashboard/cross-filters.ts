// With `crossfilter_enabled`, the values that are selected in one tile filter the others.
import { Fault } from '../../../base/fault.ts'
import { startOf } from '../../../base/span.ts'
import type { Job } from '../../../job/job.ts'
import type { CrossFilter } from '../../../result/dashboard-result.ts'
import { isHash } from '../../../values/value.ts'
import { contextFile } from '../../../workspace/files.ts'
import type { Explore } from '../model/explore.ts'
import type { Data } from '../query/query-value.ts'
import { withoutMarks } from '../template/marks.ts'
import { entriesOf, entry, flagAt, mapData, textAt, textData, valueAt, wordAt } from './data.ts'

const span = startOf(contextFile)

const misshapen = () =>
  new Fault('"cross_filters" must be an object, such as { "users.state": { "expression": "Ohio", "tile": "Map" } }.', {
    code: 'context',
    span,
  })

/** Those of context.json. Nothing if the dashboard does not cross-filter. */
export function crossFiltersOf({ variables }: Job, dashboard: Data): CrossFilter[] | undefined {
  if (!flagAt(dashboard, 'crossfilter_enabled')) return undefined
  const chosen = variables.get('cross_filters') ?? new Map()
  if (!isHash(chosen)) throw misshapen()
  return [...chosen].map(([field, given]) => {
    const [expression, tile = ''] = isHash(given) ? [given.get('expression'), given.get('tile')] : []
    if (typeof expression !== 'string' || typeof tile !== 'string') throw misshapen()
    return { field, expression: withoutMarks(expression), tile }
  })
}

const withEntry = (map: Data, key: string, value: Data): Data =>
  mapData(map.span, [...entriesOf(map).filter(([{ text }]) => text !== key), entry(key, value)])

/** The query under one more filter. Nothing if it cannot take that filter. */
export function crossFiltered(
  query: Data,
  explore: Explore | undefined,
  { field, expression }: CrossFilter,
): Data | undefined {
  if (!explore?.field(field)) return undefined
  const filters = valueAt(query, 'filters')!
  if (!wordAt(filters, field)?.trim())
    return withEntry(query, 'filters', withEntry(filters, field, textData({ text: expression, span })))
  // A field has only one filter, and both must hold. A custom filter has no way to escape a backtick.
  if (expression.includes('`')) return undefined
  const own = textAt(query, 'filter_expression')
  const match = `matches_filter(\${${field}}, \`${expression}\`)`
  const text = own?.text.trim() ? `(${own.text}\n) AND ${match}` : match
  return withEntry(query, 'filter_expression', textData({ text, span: own?.span ?? span }))
}
