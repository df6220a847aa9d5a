// The names that a query or a dashboard holds, in its settings and its calculations too.
import { textOf } from '../../../base/span.ts'
import { entriesOf, itemsAt, textAt, wordAt } from '../dashboard/data.ts'
import type { Text } from '../lookml/syntax.ts'
import type { Model } from '../model/model.ts'
import type { Data } from '../query/query-value.ts'
import { hasLiquid } from '../template/template.ts'
import { lookupIn, type Lookup } from './lookup.ts'
import { noteBraced, noteQualified, noteValue } from './texts.ts'
import type { Uses } from './uses.ts'

const proseKeys = /^(name|title|description|label|default_value|url|\w+_(text|label))$/
/** Where a field of the base view may go without its view. */
const nameKeys = /^(fields?|dimensions|measures|sorts|pivots|subtotals|based_on|listen|(fill|hidden)_fields)$/
/** Maps whose keys are fields, and whose values are the user's own words. */
const wordsByField = /^(filters|series_labels)$/
const calculationName = /\b(?:table_calculation|dimension|measure)\\?"?:\s*\\?["']?(\w+)/g

interface Surroundings {
  lookup: Lookup
  /** That of the tile around a merged query. */
  outer: Lookup
  calculations: string[]
  modelName?: string
}

export function readQueries(uses: Uses, root: Data, models: Model[]): void {
  function lookupOf(part: Data, modelName = wordAt(part, 'model')): Lookup | undefined {
    const parts = itemsAt(part, 'merged_queries').flatMap(
      (own) => lookupOf(own, wordAt(own, 'model') ?? modelName) ?? [],
    )
    if (parts[0]) return { ...parts[0], homes: parts.flatMap(({ homes }) => homes) }
    // Only a query calls its explore `view`. An exported tile may have that key too, for the view of a field.
    const explore = textAt(part, 'explore') ?? (part === root ? textAt(part, 'view') : undefined)
    const lookup = explore && lookupIn(models, explore.text, modelName)
    if (explore?.text === uses.mentions.name) uses.mentions.explore(explore, 0, lookup!.homes[0]?.explore)
    return lookup
  }

  function note(value: Text, mayBeBare: boolean, { lookup, calculations }: Surroundings): void {
    if (!uses.wants(value.text)) return
    noteQualified(uses, value, lookup)
    noteBraced(uses, value, lookup, calculations)
    const bare = mayBeBare && /^\w+(?=\s|$)/.exec(value.text)?.[0]
    if (bare && !calculations.includes(bare)) uses.note(value, bare.length, bare, lookup)
  }

  /** A dashboard's own words name a field only in the URL of an explore, or in Liquid. */
  function visitText(value: Text, key: string, around: Surroundings): void {
    const { text } = value
    if (!uses.wants(text)) return
    if (text.includes('/explore/') || (proseKeys.test(key) && hasLiquid(text)))
      noteValue(uses, value, false, around.lookup, models)
    else if (!proseKeys.test(key))
      note(value, nameKeys.test(key), key === 'source_field_name' ? { ...around, lookup: around.outer } : around)
  }

  function visit(data: Data, key: string, around: Surroundings): void {
    if (data.kind === 'list') for (const item of data.items) visit(item, key, around)
    if (data.kind === 'text') visitText(data.value, key, around)
    if (data.kind !== 'map') return
    const modelName = wordAt(data, 'model') ?? around.modelName
    const lookup = lookupOf(data, modelName)
    const calculations = lookup ? [...textOf(data.span).matchAll(calculationName)].map(([, name = '']) => name) : []
    const own = lookup ? { lookup, outer: around.lookup, calculations, modelName } : { ...around, modelName }
    // The keys of `listen` are the dashboard's filters.
    const isDashboardFilter = key === 'filters' && wordAt(data, 'field') !== undefined
    for (const [name, value] of entriesOf(data)) {
      if (key !== 'listen' && !isDashboardFilter) note(name, key === 'filters', own)
      if (isDashboardFilter || !wordsByField.test(key)) visit(value, key === 'listen' ? key : name.text, own)
    }
  }

  const nowhere = { model: models.at(-1)!, homes: [] }
  visit(root, '', { lookup: nowhere, outer: nowhere, calculations: [] })
}
