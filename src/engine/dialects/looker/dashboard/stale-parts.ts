// A saved tile often still names a field that has since been removed. Where that changes no number, Looker passes over it.
import type { Span } from '../../../base/span.ts'
import type { Job } from '../../../job/job.ts'
import { readDefinitions } from '../dynamic/definitions.ts'
import { generatedField } from '../dynamic/locations.ts'
import type { Explore } from '../model/explore.ts'
import { QueryValue, type Data, type Entry } from '../query/query-value.ts'
import { asText, entriesOf, itemsAt, listData, mapData } from './data.ts'

/** Without the sorts and the blank filters on unknown fields. */
export function withoutStaleParts(job: Job, query: Data, explore: Explore | undefined): Data {
  if (!explore) return query
  const custom = readDefinitions(new QueryValue(query)).map(({ name }) => name)
  function isKnown(name: string | undefined, part: string, span: Span): boolean {
    if (!name || custom.includes(name) || explore!.field(name) || generatedField(explore!, name)) return true
    job.diagnostics.warn('dashboard', `Unknown field "${name}", so the ${part} on it is ignored.`, span)
    return false
  }
  const isSound = (sort: Data) =>
    isKnown(/^(?!__)[\w.]+?(?=__sort_|\s|$)/.exec(asText(sort)?.text ?? '')?.[0], 'sort', sort.span)
  const counts = ([field, expression]: Entry) =>
    Boolean(asText(expression)?.text.trim()) || isKnown(field.text, 'blank filter', field.span)
  return mapData(
    query.span,
    entriesOf(query).map(([key, value]): Entry => {
      if (key.text === 'sorts') return [key, listData(value.span, itemsAt(query, 'sorts').filter(isSound))]
      return [key, key.text === 'filters' ? mapData(value.span, entriesOf(value).filter(counts)) : value]
    }),
  )
}
