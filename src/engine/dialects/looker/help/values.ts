// What can follow a parameter's name.
import type { Suggestion } from '../../../help/dialect-help.ts'
import { membersOf } from '../../../help/shape.ts'
import { fromShapes, keywords } from '../../../help/suggest.ts'
import { intervals, timeframes, typesOf } from '../model/field-types.ts'
import { aboutParameters } from './parameters.ts'
import type { Names } from './names.ts'

const words = (text: string): string[] => text.split(' ')
const counted = (name: string): string[] => [0, 1, 2, 3, 4].map((count) => `${name}_${count}`)

const choices = new Map<string, Iterable<string>>(
  Object.entries({
    relationship: words('many_to_one one_to_many one_to_one many_to_many'),
    timeframes,
    intervals,
    datatype: words('timestamp datetime date epoch yyyymmdd'),
    style: words('classic interval integer relational'),
    extension: ['required'],
    units: words('kilometers meters miles feet nautical_miles yards'),
    week_start_day: words('monday tuesday wednesday thursday friday saturday sunday'),
    value_format_name: [...words('id usd usd_0 gbp gbp_0 eur eur_0'), ...counted('decimal'), ...counted('percent')],
  }),
)

const types = new Map([
  ...Object.entries(typesOf).map(([kind, own]): [string, string[]] => [kind, [...own, 'date', 'date_time']]),
  ['dimension_group', words('time duration')],
  ['join', words('left_outer inner full_outer cross')],
])

/** A field alone, or after its view's name and a dot. */
export const fieldSuggestions = (names: Names, view: string | undefined): Suggestion[] =>
  view === undefined
    ? [...fromShapes(names.fields(), 'member'), ...fromShapes(names.views(), 'table')]
    : fromShapes(membersOf(names.views().get(view)), 'member')

export function valueSuggestions(names: Names, key: string, view: string | undefined): Suggestion[] {
  const holder = names.spot.blocks.at(-1)?.key ?? ''
  const declared = (kind: string) => fromShapes(names.declared(kind), 'table')
  if (key === 'type') return keywords(types.get(holder) ?? [])
  if (key === 'value_format_name') return [...keywords(choices.get(key)!), ...declared('named_value_format')]
  if (choices.has(key)) return keywords(choices.get(key)!)
  if (/^(explore|join|from|view_name)$/.test(key)) return declared('view')
  if (key === 'extends') return declared(holder)
  if (key === 'explore_source') return declared('explore')
  if (key === 'required_access_grants') return declared('access_grant')
  if (/_joins?$/.test(key)) return fromShapes(names.views(), 'table')
  if (/fields?$|^(filters|unless|foreign_key|label_from_parameter)$/.test(key)) return fieldSuggestions(names, view)
  return Object.hasOwn(aboutParameters, key) && aboutParameters[key]!.signature.endsWith('yes|no')
    ? keywords(['yes', 'no'])
    : []
}
