// The fields, sets and views that a block of LookML names, and what their use says of them.
import { filterPairs, word, type Block, type Parameter } from '../lookml/syntax.ts'
import { aggregateTypes } from '../model/field-types.ts'

export interface Reference {
  /** Absent for a name of the view that it stands in. */
  view?: string
  name: string
  role:
    | 'dimension'
    | 'number'
    | 'location'
    | 'column'
    | 'measure'
    | 'parameter'
    | 'filter'
    | 'date filter'
    | 'set'
    | 'table'
  /** The texts that a parameter is compared with, as written. */
  choices?: string[]
}

function referenceTo(path: string, role: Reference['role']): Reference[] {
  const [, view, name, star] = /^-?(?:(\w+)\.)?(\w+)(\*)?$/.exec(path.trim()) ?? []
  if (!name || /^(TABLE|EXTENDED|ALL_FIELDS)$/.test(name) || view?.startsWith('_')) return []
  return [{ view, name, role: name === 'SQL_TABLE_NAME' ? 'table' : star ? 'set' : role }]
}

const tagRoles = {
  parameter: 'parameter',
  condition: 'filter',
  date_start: 'date filter',
  date_end: 'date filter',
} as const

function referencesInText(text: string, role: Reference['role']): Reference[] {
  const all = (pattern: RegExp, read: (match: RegExpExecArray) => Reference[]) =>
    [...text.matchAll(pattern)].flatMap(read)
  const withChoice = (found: Reference[], choice: string | undefined) =>
    found.map((own) => ({ ...own, choices: choice ? [choice] : [] }))
  return [
    ...all(
      /\{%-?\s*(parameter|condition|date_start|date_end)\s+([\w.]+)\s*-?%\}(?:\s*=\s*('[^']*'))?/g,
      ([, tag, path, choice]) => withChoice(referenceTo(path!, tagRoles[tag as keyof typeof tagRoles]), choice),
    ),
    ...all(/([\w.]+)\._parameter_value(?:\s*[=!]=\s*(?:"([^"]*)"|'([^']*)'))?/g, ([, path, double, single]) =>
      withChoice(referenceTo(path!, 'parameter'), double ?? single),
    ),
    ...all(/([-+*/<>]=?\s*)?\$\{([\w.]+)\}(?=(\s*(?:[-+*/]|[<>]=?\s*\d))?)/g, ([, before, path, after]) =>
      referenceTo(path!, role === 'dimension' && (after ?? /[-+*/]/.test(before ?? '')) ? 'number' : role),
    ),
    ...all(
      /([\w.]+)\._(?:(?:rendered_|filterable_|linked_)?value|in_query|is_selected|is_filtered|link|sql)\b/g,
      ([, path]) => referenceTo(path!, 'dimension'),
    ),
    ...all(/\b(?:_filters|row)\[\s*['"]([\w.]+)['"]/g, ([, path]) => referenceTo(path!, 'dimension')),
  ]
}

const aggregateCall = /\b(sum|count\w*|avg|min|max|median|\w*agg|group_concat|stddev\w*|var\w*|any_value)\s*\(/i

/** What `${name}` stands for in the SQL of a block. */
function operandRole(block: Block): Reference['role'] {
  if (block.key !== 'measure') return /^(tier|bin)$/.test(word(block, 'type') ?? '') ? 'number' : 'dimension'
  const type = word(block, 'type') ?? 'string'
  if (!aggregateTypes.includes(type)) return aggregateCall.test(word(block, 'sql') ?? '') ? 'dimension' : 'measure'
  return /^(count|count_distinct|list)$/.test(type) ? 'dimension' : 'number'
}

const namesField = /^(fields|drill_fields|required_fields|unless|field|foreign_key|list_field|order_by_field)$/

function referencesInParameter(parameter: Parameter, holder: Block): Reference[] {
  if (parameter.kind === 'block') return referencesIn(parameter)
  const texts = parameter.kind === 'list' ? parameter.items : [parameter.value]
  if (parameter.key === 'label_from_parameter') return referenceTo(texts[0]!.text, 'parameter')
  if (parameter.key.endsWith('_location_field')) return referenceTo(texts[0]!.text, 'location')
  if (namesField.test(parameter.key)) return texts.flatMap(({ text }) => referenceTo(text, 'dimension'))
  const role =
    parameter.key === 'sql' ? operandRole(holder) : parameter.key.startsWith('sql_l') ? 'number' : 'dimension'
  return texts.flatMap(({ text }) => referencesInText(text, role))
}

export const referencesIn = (block: Block): Reference[] => [
  ...block.body.flatMap((parameter) => referencesInParameter(parameter, block)),
  ...filterPairs(block).flatMap(({ field, expression }) =>
    referenceTo(field.text, /^[<>]=?\s*\d/.test(expression.text) ? 'number' : 'dimension'),
  ),
]

/** The tables that a view's fields name in plain SQL, as `users` in `users.id`. Looker joins none of those by itself. */
export function bareTablesIn(view: Block): string[] {
  const texts = view.body.flatMap((field) => (field.kind === 'block' && field.name ? (word(field, 'sql') ?? []) : []))
  return texts
    .filter((sql) => !/\bfrom\b/i.test(sql))
    .map((sql) => sql.replace(/\{%.*?%\}|\{\{.*?\}\}|\$\{.*?\}[\w.]*|'[^']*'|"[^"]*"|--.*/g, ' '))
    .flatMap((sql) => sql.match(/(?<![\w.])[a-z]\w*(?=\.[a-z]\w*\b(?![.(]))/g) ?? [])
}
