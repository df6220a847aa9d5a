import pluralize from 'pluralize'
import type { Filters } from '../../../liquid/declarations.ts'
import { DeclaredDrop } from '../../../liquid/drops.ts'
import { equal } from '../../../values/compare.ts'
import { groupBy } from '../../../values/identity.ts'
import { toText } from '../../../values/text.ts'
import { isBlank, isNil, member, toList, type Value } from '../../../values/value.ts'
import { NamedList } from '../drops/errors.ts'
import { asText } from '../escaping.ts'

/** A Ruby hash whose keys may be drops. It loops as `[key, items]` pairs. */
class Groups extends NamedList {
  readonly kindName = 'Hash'

  protected named(name: string): Value {
    return (this.items as Value[][]).find(([key]) => equal(key, name))?.[1]
  }
}

function paramOf(item: Value): string {
  if (item instanceof DeclaredDrop && item.kind.record === 'Plan') return `plan_ids[]=${item.text('id')}`
  if (item instanceof DeclaredDrop && item.kindName === 'Service') return `service_id=${item.text('id')}`
  return Array.isArray(item) ? item.map(paramOf).join('&') : 'cannot_be_converted_to_param'
}

const applications = {
  'context.json': '{ "applications": [{ "id": 7, "state": "live" }, { "id": 8, "state": "live" }] }',
}

export const recordFilters: Filters = {
  group_by: {
    args: 'property',
    summary: 'Groups items by a property. Loop over the result as `[key, items]` pairs.',
    example: [
      "{% assign groups = applications | group_by: 'state' %}{% for g in groups %}{{ g[0] }} {{ g[1].size }}{% endfor %}",
      'live 2',
      applications,
    ],
    apply(input, [property]) {
      if (isBlank(input)) return null
      const groups = groupBy(toList(input), (item) => asText(member(item, toText(property))))
      return new Groups(groups.map(({ key, members }) => [key, members]))
    },
  },
  any: {
    args: 'text',
    summary: 'Whether any item, as text, equals the argument.',
    example: ["{{ applications | map: 'state' | any: 'pending' }}", 'false', applications],
    apply: (input, [wanted]) => toList(input).some((item) => toText(item) === toText(wanted)),
  },
  to_param: {
    summary: 'A plan, a service or a list of them as URL parameters.',
    example: ['{{ plan | to_param }}', 'plan_ids[]=3', { 'context.json': '{ "plan": { "id": 3 } }' }],
    apply: paramOf,
  },
  pluralize: {
    summary: 'The plural of an English word.',
    example: ["{{ 'query' | pluralize }}", 'queries'],
    // The library's rules are slow on long text, and only the last word changes.
    apply: (input) => (isNil(input) ? null : toText(input).replace(/\p{L}{1,40}$/u, (word) => pluralize.plural(word))),
  },
  dom_id: {
    summary: "An HTML id made of a drop's model and id.",
    example: ['{{ applications.first | dom_id }}', 'cinstance_7', applications],
    apply(input) {
      if (!(input instanceof DeclaredDrop)) return null
      const model = input.kindName
        .replace(/^Application$/, 'Cinstance')
        .replace('Current', '')
        .replace(/\B[A-Z]/g, '_$&')
        .toLowerCase()
      return input.is('id') ? `${model}_${input.text('id')}` : `new_${model}`
    },
  },
}
