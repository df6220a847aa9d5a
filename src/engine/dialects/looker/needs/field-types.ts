// What a field's LookML says of the column behind it.
import { list, word } from '../lookml/syntax.ts'
import type { ExploreField } from '../model/explore.ts'
import { valueTypeOf } from '../model/field-types.ts'
import { tiersOf } from '../model/view.ts'
import { allowedValuesOf } from '../query/parameters.ts'
import { waysOf } from './conditions.ts'
import { converted } from './functions.ts'
import { wayToShow } from './solve.ts'
import { weights } from './stored.ts'
import { demand, holds, sinceEpoch, type Term } from './terms.ts'

const sums = /^(sum|average|median|percentile)(_distinct)?$|^(percent_of_\w+|running_total)$/

const placesOfMaps: Record<string, string> = { us_states: 'us_state', countries: 'country' }

export function demandStoredTime(term: Term, { block }: ExploreField): void {
  const datatype = word(block, 'datatype')
  if (datatype === 'epoch' && term.quotient) sinceEpoch(term)
  else if (datatype === 'epoch' || datatype === 'yyyymmdd') {
    demand(term, 'integer', weights.declared)
    holds(term, datatype === 'epoch' ? 'seconds' : '%Y%m%d', 'integer')
  } else demand(term, datatype === 'date' ? 'date' : 'datetime', datatype ? weights.sure : weights.declared)
}

/** The term is filtered as the field would be. */
export function demandTypeOf(field: ExploreField, term: Term): void {
  const type = valueTypeOf(field)
  if (type === 'date') demandStoredTime(term, field)
  else demand(term, type === 'number' ? 'number' : type === 'yesno' ? 'boolean' : 'text', weights.likely)
}

export const parameterTerm = (field: ExploreField): Term => ({
  literal: word(field.block, 'default_value') ?? allowedValuesOf(field)[0]?.value,
})

/** `own` is its `sql`. Gives what a reference to the field stands for. */
export function typedField(field: ExploreField, own: Term): Term {
  const { type, timeframe, kind, block } = field
  if (kind === 'dimension') for (const stored of own.stored ?? []) stored.hint(block.name)
  const place = placesOfMaps[word(block, 'map_layer_name') ?? '']
  for (const { need } of place ? (own.stored ?? []) : []) need.hints = [place!]
  if (timeframe) {
    demandStoredTime(own, field)
    if (timeframe === 'raw') return own
    if (timeframe === 'date' || timeframe === 'time') return converted(own, timeframe === 'date' ? 'date' : 'datetime')
    return {}
  }
  if (type === 'yesno') return { type: 'boolean', ways: (waysOf(own), (wanted) => waysOf(own, wanted)) }
  if (sums.test(type) || type === 'tier') demand(own, 'number')
  else if (type === 'number' || type === 'int') demand(own, 'number', weights.likely)
  else if (type === 'zipcode') for (const { need } of own.stored ?? []) need.hints = ['zip']
  // Many a field is left as a string whatever it holds.
  else if (word(block, 'type') === 'string') demand(own, 'text', weights.hint / 4)

  const tiers = type === 'tier' ? tiersOf(field).filter(Number.isFinite) : []
  for (const stored of own.stored ?? []) {
    if (tiers[0]) stored.expect({ operator: '<', value: tiers[0] })
    for (const value of tiers) stored.expect({ operator: '>=', value })
    for (const { text } of list(block, 'suggestions') ?? []) stored.expect({ operator: '=', value: text })
  }
  if (type === 'tier') return { type: 'text' }
  return kind === 'measure' && !/^(min|max|string|number)$/.test(type)
    ? { type: type === 'list' ? 'text' : 'number', requires: wayToShow(own) }
    : own
}
