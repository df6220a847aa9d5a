// What a template needs beyond the built-in shop: variables, a request, and the objects that it queries.
import { textOf } from '../../base/span.ts'
import { memberOf, partsOf, type Need } from '../../job/needs.ts'
import type { FilterReader } from '../../liquid/needs/filters.ts'
import { argumentsOf } from '../../liquid/needs/markup.ts'
import type { QueryReader } from '../../liquid/needs/query-needs.ts'
import { templateNeeds } from '../../liquid/needs/read.ts'
import { requestNeed } from '../../liquid/needs/request-need.ts'
import type { TagReader } from '../../liquid/needs/template-reader.ts'
import { atLeast, textIn } from '../../liquid/needs/uses.ts'
import { allOf, type Comparison, type Predicate, type Scalar } from '../../query/predicate.ts'
import { parseIso } from '../../time/iso.ts'
import { Time } from '../../time/time.ts'
import { toDouble } from '../../values/number.ts'
import { toText } from '../../values/text.ts'
import { isNil, isNumeric, plain, toList, type Value } from '../../values/value.ts'
import { DistanceStruct } from './query/distance.ts'
import { themePaths } from './theme.ts'

function scalarOf(given: Value): Scalar {
  const value = plain(given)
  if (value instanceof Time) return value.iso()
  return isNumeric(value) ? toDouble(value) : typeof value === 'boolean' ? value : toText(value)
}

function conditionOf(key: string, value: Value): Predicate {
  const field = key.replace(/^data\./, 'custom_data.')
  if (isNil(value)) return { kind: 'null', field }
  const text = typeof value === 'string' ? value : ''
  const [, operator, operand = ''] = /^\s*([<>]=?)\s*(\d.*)$/s.exec(text) ?? []
  // The platform finds nothing for a date that does not exist, whatever the data.
  if (operator && /^\d{4}-/.test(operand) && !parseIso(operand, 'UTC')) return { kind: 'none', reason: operand }
  if (operator) return { kind: 'compare', field, operator: operator as Comparison, value: operand }
  return text.includes('%')
    ? { kind: 'like', field, pattern: text }
    : { kind: 'oneOf', field, values: toList(value).map(scalarOf) }
}

/** A record a short walk from the point that a query measures from. */
const nearby = (point: DistanceStruct, axis: string): Predicate => ({
  kind: 'compare',
  field: toText(point.get(`${axis}_field`)),
  operator: '=',
  value: Number((Number(toText(point.get(`${axis}_value`))) + 0.004).toFixed(4)),
})

/** The values are the object's name, the conditions, and the order. */
const queries: QueryReader = ({ values }, record) => {
  const [[, object] = [], ...rest] = values
  const columns = new Map<string, Need>([
    ['sfid', { unique: true }],
    ['name', {}],
  ])
  const conditions: Predicate[] = []
  for (const [key, value] of rest) {
    if (value instanceof DistanceStruct) conditions.push(nearby(value, 'lat'), nearby(value, 'lng'))
    else if (key !== undefined) conditions.push(conditionOf(key, value))
    else for (const [name] of toText(value).matchAll(/(?<=^|,)\s*\w+/g)) columns.set(name.trim().toLowerCase(), {})
  }
  const measured = rest.filter(([, value]) => value instanceof DistanceStruct).map(([key]) => key!.toLowerCase())
  for (const [name, need] of record.members ?? [])
    if (name !== 'id' && name !== 'attributes')
      columns.set(name.toLowerCase(), {
        ...columns.get(name),
        ...need,
        ...((need.members || need.item) && { holds: 'json' }),
      })
  for (const name of measured) columns.delete(name)
  return [{ table: toText(object), tree: allOf(conditions), columns }]
}

const gives =
  (...names: string[]): TagReader =>
  (tag, reader) => {
    reader.readArguments(tag)
    for (const name of names) reader.scope.bind(name, {})
  }

/** Sets the variable that a pattern finds in the markup. */
const assigns =
  (pattern: RegExp): TagReader =>
  (tag, reader) => {
    reader.readArguments(tag)
    const name = pattern.exec(textOf(tag.markup))?.[1]
    if (name) reader.scope.assign(name, {})
  }

function fillRecords(need: Need): void {
  const object = need.members?.get('attributes')?.members?.get('type')?.fixed
  partsOf(need).forEach(fillRecords)
  if (object === undefined) return
  const fields = object === 'Product2' ? ['s_c__slug__c', 'price', 'image_url'] : []
  for (const name of ['sfid', 'name', ...fields]) memberOf(need, name)
}

/** A variable that is handled as a record is written as one. The rows of a query are records already. */
const takesRecord: FilterReader = ({ need }, [type]) => {
  const name = textIn(type) ?? 'Product'
  if (!need || /^(string|number)$/i.test(name)) return {}
  const object = /^products?$/i.test(name) ? 'Product2' : /^customers?$/i.test(name) ? 'Contact' : name
  memberOf(memberOf(need, 'attributes'), 'type').fixed ??= object
  return {}
}

export const readNeeds = templateNeeds({
  givenGlobals: ['current_request'],
  partialPaths: (name, tag) => [
    ...themePaths(`${tag === 'component' ? 'components' : 'snippets'}/${name}`),
    ...themePaths(name),
  ],
  tags: {
    query(tag, reader) {
      reader.readArguments(tag)
      const name = /\bas\s+([\w-]+)/.exec(textOf(tag.markup))?.[1]
      if (name) reader.scope.assign(name, { items: { need: reader.recordOf(tag) } })
    },
    default({ markup }, { scope }) {
      for (const { key, value } of argumentsOf(markup))
        if (key && !scope.frames.some((frame) => frame.has(key))) scope.assign(key, scope.value(value))
    },
    paginate({ markup }, { scope }) {
      const [list, , size] = argumentsOf(markup).map(({ value }, at) => (at === 1 ? {} : scope.value(value)))
      atLeast(list?.need, Math.min(30, Number(size?.literals?.[0] ?? 0) + 2))
    },
    component: (tag, reader) => reader.readPartial(tag, true),
    new: assigns(/^\w+\s+([\w-]+)/),
    struct: assigns(/^([\w-]+)/),
    api: gives('response'),
    process_event: gives('type', 'event_data'),
  },
  filters: { cast: takesRecord, recordize: takesRecord, record_fields: takesRecord, record_name: takesRecord },
  queries,
  shape(variables, job) {
    const request = requestNeed(variables.get('current_request')?.members?.get('params'))
    // The layouts are given these two.
    for (const name of ['current_request', 'request', 'yield', 'body_content']) variables.delete(name)
    for (const need of variables.values()) fillRecords(need)
    if (request && !job.variables.has('request')) variables.set('request', request)
  },
})
