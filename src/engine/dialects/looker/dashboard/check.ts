// Checks a dashboard without running it. What would stop a tile is a warning here, and an error once the tile runs.
import { distance } from 'fastest-levenshtein'
import { didYouMean, findingOf, nearest, sentences, suggest, type Finding } from '../../../base/diagnostics.ts'
import type { Span } from '../../../base/span.ts'
import { generatedField } from '../dynamic/locations.ts'
import type { Text } from '../lookml/syntax.ts'
import { fieldsIn } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import type { Data } from '../query/query-value.ts'
import { asText, entriesOf, itemsAt, textAt, textsAt, valueAt, wordAt } from './data.ts'
import { exploreAt } from './filters.ts'
import { layouts } from './layout.ts'
import { liquidFaultOf } from './liquid.ts'
import { textKeys } from './text.ts'
import { fieldsOf, hasQuery, partsOf, queryKeys } from './tile-query.ts'

const dashboardKeys = `dashboard title description layout elements filters rows tabs extends extension preferred_viewer
  preferred_slug tile_size width refresh auto_run crossfilter_enabled filters_bar_collapsed filters_location_top embed_style
  query_timezone load_configuration theme_name enable_viz_full_screen show_applied_filters`.split(/\s+/)

const warning = (span: Span, ...parts: string[]): Finding => ({
  severity: 'warning',
  code: 'dashboard',
  message: sentences(...parts),
  span,
})

function* checkFields(part: Data, names: Text[], models: Model[]): Generator<Finding> {
  const [written, explore] = [textAt(part, 'explore'), exploreAt(part, models)]
  if (!written) return
  if (!explore) {
    const known = models.flatMap(({ explores }) => [...explores.keys()])
    return yield warning(written.span, `Unknown explore "${written.text}".`, didYouMean(written.text, known))
  }
  // A name without a view is a custom field or a calculation.
  for (const { text, span } of names.filter((name) => name.text.includes('.') && !explore.field(name.text))) {
    if (generatedField(explore, text)) continue
    const ids = [...explore.sources.values()].flatMap(fieldsIn).map(({ id }) => id)
    yield warning(span, `Unknown field "${text}" in explore "${explore.name}".`, didYouMean(text, ids))
  }
}

function* checkLiquid(value: Text | undefined, use: 'text' | 'filter'): Generator<Finding> {
  const fault = value && liquidFaultOf(value, use)
  if (fault) yield findingOf(fault, value.span)
}

function* checkFilterNames(names: Text[], known: string[]): Generator<Finding> {
  for (const { text, span } of names.filter((name) => !known.includes(name.text)))
    yield warning(span, `The dashboard has no filter named "${text}", so this has no effect.`, didYouMean(text, known))
}

function* checkTile(tile: Data, filters: string[], models: Model[] | undefined): Generator<Finding> {
  for (const key of textKeys) yield* checkLiquid(textAt(tile, key), 'text')
  if (!hasQuery(tile)) return
  // A tile has hundreds of keys for its looks, so only one that is nearly a key of its query is suspect.
  for (const [{ text, span }] of entriesOf(tile)) {
    const meant = queryKeys.has(text) || text.length > 20 ? undefined : nearest(text, queryKeys)
    if (meant && distance(meant, text) <= (text.length > 5 ? 2 : 1))
      yield warning(span, `Unknown key "${text}" in a tile.`, suggest(meant))
  }
  for (const [part, listens] of partsOf(tile)) {
    yield* checkFilterNames(
      listens.map(([filter]) => filter),
      filters,
    )
    const named = [...fieldsOf(part), ...listens.map(([, field]) => field)].flatMap((field) => asText(field) ?? [])
    if (models)
      yield* checkFields(part, [...named, ...entriesOf(valueAt(part, 'filters')).map(([field]) => field)], models)
  }
}

function* checkList(dashboard: Data, key: string, what: string): Generator<Finding> {
  const given = valueAt(dashboard, key)
  if (!given) return
  const odd = given.kind === 'list' ? given.items.find(({ kind }) => kind !== 'map') : given
  if (odd)
    yield {
      ...warning(odd.span, `"${key}" must be a list, with each ${what} starting "- name: …".`),
      severity: 'error',
    }
}

/** The fields of a dashboard that `isRun` are left to its tiles, which report them as they run. */
export function* checkDashboard(dashboard: Data, models: Model[], isRun: boolean): Generator<Finding> {
  for (const [{ text, span }] of entriesOf(dashboard).filter(([key]) => !dashboardKeys.includes(key.text)))
    yield warning(span, `Unknown key "${text}" in a dashboard.`, didYouMean(text, dashboardKeys))
  const layout = textAt(dashboard, 'layout')
  if (layout && !layouts.includes(layout.text))
    yield warning(layout.span, `Invalid value "${layout.text}" for layout.`, `Use one of ${layouts.join(', ')}.`)
  yield* checkList(dashboard, 'filters', 'filter')
  yield* checkList(dashboard, 'elements', 'tile')

  const filters = itemsAt(dashboard, 'filters')
  const names = filters.flatMap((filter) => wordAt(filter, 'name') ?? [])
  for (const filter of filters) {
    if (!textAt(filter, 'name')) yield warning(filter.span, 'A filter needs a "name".')
    yield* checkLiquid(textAt(filter, 'default_value'), 'filter')
    yield* checkFields(filter, textsAt(filter, 'field'), models)
    yield* checkFilterNames(textsAt(filter, 'listens_to_filters'), names)
  }
  for (const tile of itemsAt(dashboard, 'elements')) yield* checkTile(tile, names, isRun ? undefined : models)
}
