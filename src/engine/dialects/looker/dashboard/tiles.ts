// One tile: how it is described before it runs, and its answer.
import type { Job } from '../../../job/job.ts'
import type { CrossFilter, Tile } from '../../../result/dashboard-result.ts'
import type { ExploreQuery, ResultTable } from '../../../result/explore-result.ts'
import { answerQuery } from '../answer.ts'
import { word } from '../lookml/syntax.ts'
import type { Explore } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import { QueryValue, type Data } from '../query/query-value.ts'
import { localized } from '../query/user.ts'
import { crossFiltered } from './cross-filters.ts'
import { entriesOf, textAt, toOptions, valueAt, wordAt } from './data.ts'
import { exploreAt } from './filters.ts'
import { boxOf } from './layout.ts'
import { runPart } from './part.ts'
import { withoutStaleParts } from './stale-parts.ts'
import { textHtml, textKeys } from './text.ts'
import { hasQuery, queryKeys, queryOfTile, type Surroundings } from './tile-query.ts'
import { applySeriesFormats, formattedRow, withoutHiddenPivots } from './tile-table.ts'

const ownKeys = new Set([
  ...queryKeys,
  ...textKeys,
  ...'name title type row col width height tab_name note note_text rich_content_json'.split(' '),
])

const spanOf = (tile: Data) => (textAt(tile, 'name') ?? textAt(tile, 'title') ?? tile).span

export function describeTile(job: Job, dashboard: Data, tile: Data, index: number): Tile {
  const translated = (text: string | undefined) => text && (localized(job, text) ?? text)
  const name = wordAt(tile, 'name') ?? wordAt(tile, 'title') ?? `tile ${index + 1}`
  const [tab, note] = [
    wordAt(tile, 'tab_name'),
    translated(wordAt(tile, 'note_text') ?? wordAt(valueAt(tile, 'note'), 'text')),
  ]
  return {
    name,
    title: translated(wordAt(tile, 'title') ?? (hasQuery(tile) ? name : wordAt(tile, 'title_text'))) ?? '',
    type: wordAt(tile, 'type') ?? 'table',
    box: boxOf(dashboard, tile),
    ...(tab && { tab }),
    ...(note && { note }),
    options: toOptions(entriesOf(tile).filter(([key]) => !ownKeys.has(key.text))),
    place: job.diagnostics.places.of(spanOf(tile)),
  }
}

function mapLayerOf(tile: Data, explore: Explore | undefined, { columns }: ResultTable): Tile['mapLayer'] {
  if (!/map|geo/.test(wordAt(tile, 'type') ?? '')) return undefined
  return columns.flatMap((field) => {
    const name = word(explore?.field(field)?.block, 'map_layer_name')
    return name ? { field, name } : []
  })[0]
}

/** `crossFilters` are those of the other tiles. */
export function answerTile(
  job: Job,
  tile: Data,
  models: Model[],
  surroundings: Surroundings,
  crossFilters: CrossFilter[],
): Partial<Tile> {
  const answer: Partial<Tile> = {}
  const withCrossFilters = (query: Data, part: Data) =>
    crossFilters.reduce((own, filter) => {
      const narrowed = crossFiltered(own, exploreAt(part, models), filter)
      if (!narrowed) answer.unfilteredBy = [...new Set(answer.unfilteredBy).add(filter.field)]
      return narrowed ?? own
    }, query)
  const queryIndex = job.queries.traces.length
  const error = runPart(job, spanOf(tile), () => {
    if (!hasQuery(tile)) return void (answer.html = textHtml(job, tile, surroundings.values))
    const explore = exploreAt(tile, models)
    const query = withoutStaleParts(job, queryOfTile(tile, surroundings, withCrossFilters), explore)
    answer.query = toOptions(entriesOf(query)) as unknown as ExploreQuery
    const whole = answerQuery(job, new QueryValue(query), models)
    const table = whole && withoutHiddenPivots(whole, tile)
    if (table) applySeriesFormats(table, tile)
    const formatted = table && formattedRow(tile, table)
    const mapLayer = table && mapLayerOf(tile, explore, table)
    Object.assign(answer, { table }, formatted && { formatted }, mapLayer && { mapLayer })
  })
  return { ...answer, ...(error && { error }), ...(job.queries.traces.length > queryIndex && { queryIndex }) }
}
