// A tile as the query that query.json would hold.
import { lookmlFault, type Text } from '../lookml/syntax.ts'
import { queryFault, type Data, type Entry } from '../query/query-value.ts'
import { asText, entriesOf, entry, itemsAt, listData, mapData, textAt, textData, valueAt, wordAt } from './data.ts'
import type { FilterValues } from './liquid.ts'

const names = (text: string): string[] => text.split(/\s+/)

const fieldKeys = names('dimensions measures fields')
const listKeys = names('sorts pivots fill_fields subtotals hidden_fields hidden_points_if_no')
const plainKeys = names('model limit column_limit total row_total dynamic_fields filter_expression')

/** The keys of a tile that make its query. */
export const queryKeys = new Set([
  ...fieldKeys,
  ...listKeys,
  ...plainKeys,
  ...names('explore filters listen query_timezone merged_queries'),
])

export const hasQuery = (tile: Data): boolean => !/^(text|button|extension)$/.test(wordAt(tile, 'type') ?? '')

export const fieldsOf = (part: Data): Data[] => fieldKeys.flatMap((key) => itemsAt(part, key))

/** What all the tiles of one dashboard share. */
export interface Surroundings {
  values: FilterValues
  url: string
  /** The dashboard's own `query_timezone`, which overrides its tiles'. */
  zone?: Text
}

export function surroundingsOf(dashboard: Data, model: string | undefined, values: FilterValues): Surroundings {
  const zone = textAt(dashboard, 'query_timezone')
  const url = `/dashboards/${model}::${wordAt(dashboard, 'dashboard')}`
  return { values, url, zone: zone?.text === 'query_saved' ? undefined : zone }
}

/** A dashboard filter takes the place of the tile's own on that field. Two on one field are alternatives. */
function filtersOf(part: Data, listens: Entry[], values: FilterValues): Data {
  const own = valueAt(part, 'filters')
  if (own && own.kind !== 'map')
    throw queryFault('A tile\'s "filters" must be lines of "view.field: expression".', own.span)
  const heard = new Map<string, [field: Text, expression: Text]>()
  for (const [filter, target] of listens) {
    const [field, value] = [asText(target), values.get(filter.text)]
    if (!field || !value) continue
    const other = heard.get(field.text)?.[1]
    const text = [other?.text, value.text].filter(Boolean).join(',')
    heard.set(field.text, [field, text === other?.text ? other : { ...value, text }])
  }
  return mapData(part.span, [
    ...entriesOf(own).filter(([field]) => !heard.has(field.text)),
    ...[...heard.values()].map(([field, expression]): Entry => [field, textData(expression)]),
  ])
}

function sharedEntries(part: Data): Entry[] {
  return entriesOf(part).flatMap(([key, value]): Entry[] => {
    if (listKeys.includes(key.text)) return [[key, listData(value.span, itemsAt(part, key.text))]]
    if (key.text === 'join_fields') return [entry('merge_fields', value)]
    return plainKeys.includes(key.text) ? [[key, value]] : []
  })
}

function singleQuery(
  part: Data,
  listens: Entry[],
  { values, url, zone = textAt(part, 'query_timezone') }: Surroundings,
): Data {
  const { span } = textAt(part, 'name') ?? part
  const [explore, fields] = [valueAt(part, 'explore'), fieldsOf(part)]
  if (!explore || fields.length === 0) throw lookmlFault('A tile needs an "explore" and "fields".', span)
  return mapData(span, [
    entry('view', explore),
    entry('fields', listData(span, fields)),
    entry('filters', filtersOf(part, listens, values)),
    ...sharedEntries(part),
    ...(zone ? [entry('query_timezone', textData(zone))] : []),
    entry('dashboard', mapData(span, [entry('url', textData({ text: url, span }))])),
  ])
}

/** Each query of a tile with the `listen` entries for it. A merged tile lists them in the order of its queries. */
export function partsOf(tile: Data): [part: Data, listens: Entry[]][] {
  const [merged, listens] = [itemsAt(tile, 'merged_queries'), itemsAt(tile, 'listen')]
  if (merged.length === 0) return [[tile, listens.flatMap(entriesOf)]]
  return merged.map((part, index) => [part, [...entriesOf(valueAt(part, 'listen')), ...entriesOf(listens[index])]])
}

/** `adjust` may change each single query, which it is given with the part of the tile that it came from. */
export function queryOfTile(
  tile: Data,
  surroundings: Surroundings,
  adjust = (query: Data, _part: Data) => query,
): Data {
  const parts = partsOf(tile)
  const queries = parts.map(([part, listens]) => adjust(singleQuery(part, listens, surroundings), part))
  if (parts[0]![0] === tile) return queries[0]!
  return mapData(tile.span, [entry('merged_queries', listData(tile.span, queries)), ...sharedEntries(tile)])
}
