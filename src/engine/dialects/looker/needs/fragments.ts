// The SQL that a LookML value can become, whichever way its Liquid goes, ready to be parsed.
import type { Job } from '../../../job/job.ts'
import type { Syntax } from '../../../sql/syntax/cursor.ts'
import { parseExpression, parseQuery } from '../../../sql/syntax/parse.ts'
import type { Expression, Query } from '../../../sql/syntax/tree.ts'
import { word, type Text } from '../lookml/syntax.ts'
import { findField, type ExploreField, type Source } from '../model/explore.ts'
import { valueTypeOf } from '../model/field-types.ts'
import type { Filter } from '../query/filters.ts'
import { allowedValuesOf } from '../query/parameters.ts'
import type { QueryState } from '../query/plan.ts'
import { modeOf } from '../query/user.ts'
import { renderSql } from '../render/render.ts'
import { splitAtMarks } from '../template/marks.ts'
import { hasLiquid, templateOf } from '../template/template.ts'
import type { Use } from '../template/uses.ts'
import { unlessWrong } from './unless-wrong.ts'

/** In a fragment, each `${name}` is this word and the name's index. */
export const referencePrefix = 'pipette_reference_'
/** `{% condition field %} sql {% endcondition %}` is a call of this, with the field's name and the SQL. */
export const conditionCall = 'PIPETTE_CONDITION'

export interface Fragment {
  sql: string
  references: string[]
}

/** The name in the `${}` that a word of a fragment stands for. */
export const referenceIn = (fragment: Fragment | undefined, word: string): string | undefined =>
  word.startsWith(referencePrefix) ? fragment?.references[Number(word.slice(referencePrefix.length))] : undefined

const mostVariants = 24

const asCalls = new WeakMap<Text, Text>()

/** Without a filter, a `condition` tag would hide the SQL inside it. */
function withConditionsAsCalls(value: Text): Text {
  if (!value.text.includes('condition')) return value
  if (!asCalls.has(value)) {
    const text = value.text
      .replace(/\{%-?\s*(?:increment)?condition\s*([\w.]*)\s*-?%\}/g, ` ${conditionCall}('$1', `)
      .replace(/\{%-?\s*end(?:increment)?condition\s*-?%\}/g, '\n)')
    asCalls.set(value, { ...value, text })
  }
  return asCalls.get(value)!
}

const filterOf = (field: ExploreField, expression: string): [string, Filter] => [
  field.id,
  { field, expression, span: field.block.span, reason: '' },
]

const anyValue = { date: 'today', number: '1', yesno: 'yes', string: 'a', location: 'null' }

/** The query with nothing picked, with all that the Liquid names picked, and with each view and each of a parameter's values. */
function statesFor(value: Text, source: Source, blank: QueryState): QueryState[] {
  const { names, comparisons } = templateOf(value, true)
  const fieldOf = (parts: string[]) =>
    findField(
      blank.explore,
      source,
      parts
        .filter((part) => !part.startsWith('_'))
        .slice(0, 2)
        .join('.'),
    )
  const fields = new Map(names.flatMap(({ parts }) => fieldOf(parts) ?? []).map((field) => [field.id, field]))
  const states = [blank]
  for (const field of fields.values()) {
    const compared = comparisons
      .filter(({ parts }) => fieldOf(parts)?.id === field.id)
      .map(({ text }) => text.replace(/^'|'$/g, ''))
    const allowed = allowedValuesOf(field).map((choice) => choice.value)
    const values =
      allowed.length > 0 ? allowed : [...compared, ...(field.type === 'unquoted' ? [] : [anyValue[valueTypeOf(field)]])]
    for (const expression of values)
      states.push({
        ...blank,
        filters: new Map([filterOf(field, expression)]),
        selected: new Set([field.id]),
        views: new Set([field.source.alias]),
      })
  }
  if (names.some(({ parts }) => parts.at(-1) === '_in_query'))
    states.splice(1, 0, { ...blank, selected: new Set(fields.keys()), views: new Set(blank.explore.sources.keys()) })
  const views = new Set(names.flatMap(({ parts: [alias = '', last] }) => (last === '_in_query' ? alias : [])))
  for (const alias of views) if (blank.explore.source(alias)) states.push({ ...blank, views: new Set([alias]) })
  return states.slice(0, mostVariants)
}

/** A field whose SQL is only a name may be put before a table's, as its schema. */
function schemaIn(field: ExploreField | undefined): string | undefined {
  const sql = word(field?.block, 'sql')?.trim()
  return sql && /^[\w.-]+$/.test(sql) ? sql : undefined
}

/** The first is what a query with no filters would write. */
export function fragmentsOf(
  job: Job,
  written: Text,
  source: Source,
  blank: QueryState,
  use: Use,
  field?: ExploreField,
): Fragment[] {
  const value = withConditionsAsCalls(written)
  const rendered = (hasLiquid(value.text) ? statesFor(value, source, blank) : [blank]).flatMap(
    (query) =>
      unlessWrong(() => renderSql(job, value, { query, use, source, field }))
        ?.map(({ text }) => text)
        .join('') ?? [],
  )
  return [...new Set(rendered)].map((marked) => {
    const references: string[] = []
    const pieces = splitAtMarks(marked, modeOf(job)).map(({ text, reference, end }) => {
      if (!reference) return text
      const schema = marked[end] === '.' ? schemaIn(findField(blank.explore, source, reference.name)) : undefined
      return schema ?? referencePrefix + (references.push(reference.name) - 1)
    })
    return { sql: pieces.join(''), references }
  })
}

/** Keeps the trees of the last reading of a project, so that an edit parses only the SQL that changed. */
export class Trees {
  private readonly trees = new Map<string, Expression | Query | undefined>()

  constructor(
    readonly syntax: Syntax,
    private earlier?: Trees,
  ) {
    if (earlier) earlier.earlier = undefined
    if (earlier?.syntax !== syntax) this.earlier = undefined
  }

  expression(sql: string): Expression | undefined {
    return this.parsed(`expression ${sql}`, () => parseExpression(sql, this.syntax))
  }

  query(sql: string): Query | undefined {
    return this.parsed(`query ${sql}`, () => parseQuery(sql, this.syntax))
  }

  private parsed<Tree extends Expression | Query>(key: string, parse: () => Tree): Tree | undefined {
    if (!this.trees.has(key))
      this.trees.set(key, this.earlier?.trees.has(key) ? this.earlier.trees.get(key) : unlessWrong(parse))
    return this.trees.get(key) as Tree | undefined
  }
}
