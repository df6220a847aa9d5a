// Editor help for LookML: its parameters and their values, `${}` references, and the fields that Liquid can name.
import { parse as parseLoosely } from 'jsonc-parser'
import { aboutDeclared } from '../../help/about.ts'
import type { DialectHelp, Document, Suggestion, Suggestions } from '../../help/dialect-help.ts'
import { pieceAt, stringAt, wordAt, type Piece } from '../../help/scan.ts'
import { membersOf, named, objectOf, type Shape } from '../../help/shape.ts'
import { fromShapes, keywords, tableSuggestions } from '../../help/suggest.ts'
import type { Example } from '../../liquid/declarations.ts'
import { contextFile } from '../../workspace/files.ts'
import { formatLookml } from './editing/format.ts'
import { Names } from './help/names.ts'
import { aboutParameters, parameterSuggestions } from './help/parameters.ts'
import { fieldSuggestions, valueSuggestions } from './help/values.ts'

const namesField = ({ name }: Piece): boolean => /^(parameter|condition|date_start|date_end)$/.test(name)

/** `before` is the line up to the word at the cursor. */
function inValue(document: Document, names: Names, before: string, isClosed: boolean): Suggestion[] {
  const closing = (items: Suggestion[]) =>
    items.map((item) => (isClosed || item.kind === 'table' ? item : { ...item, snippet: `${item.label}\\}` }))
  if (before.endsWith('@{')) return closing(fromShapes(names.declared('constant'), 'variable'))
  if (before.endsWith('${TABLE}.')) return fromShapes(names.columns(), 'column')
  const reference = /\$\{\s*(?:(\w+)\.)?$/.exec(before)
  if (!reference) return names.spot.key === 'sql_table_name' ? tableSuggestions(document.tables) : []
  const view = reference[1]
  return closing([...fieldSuggestions(names, view), ...keywords([view ? 'SQL_TABLE_NAME' : 'TABLE'])])
}

function suggest(document: Document, offset: number): Suggestions | undefined {
  const { text, path } = document
  if (!path.endsWith('.lkml')) return undefined
  const names = new Names(document, offset)
  const { key, form, blocks } = names.spot
  const range = wordAt(text, offset)
  const before = text.slice(Math.max(0, range.from - 200), range.from)
  const view = /(\w+)\.$/.exec(before)?.[1]
  if (form === 'comment') return { ...range, items: [] }
  if (!key) return { ...range, items: parameterSuggestions(blocks.at(-1), text[range.to] === ':') }
  if (form === 'word' || form === 'list')
    return { ...range, items: valueSuggestions(names, key, view), eager: /(: |\.|\[)$/.test(before) }
  const piece = pieceAt(document.pieces, offset)
  if (!piece) {
    const items = inValue(
      document,
      names,
      before,
      /^[\w.]*\s*\}/.test(text.slice(range.to, range.to + 100).split('\n')[0]!),
    )
    return { ...range, items, eager: /[{.]$/.test(before) }
  }
  if (namesField(piece) && offset > piece.from) return { ...range, items: fieldSuggestions(names, view), eager: true }
  const string = stringAt(piece, offset)
  if (!string || !/\b(row|_filters)\[$/.test(text.slice(piece.from, string.from - 1))) return undefined
  const ids = [...names.views()].flatMap(([alias, shape]) =>
    [...membersOf(shape)].map(([name, field]): [string, Shape] => [`${alias}.${name}`, field]),
  )
  return { ...string, items: fromShapes(new Map(ids), 'member'), eager: true }
}

function variables(document: Document, offset: number): Map<string, Shape> {
  const names = new Names(document, offset)
  const attributes: unknown = parseLoosely(document.files.source(contextFile).input)?.user_attributes
  const members = {
    _model: named('_name'),
    _view: named('_name'),
    _field: named('_name'),
    _dialect: named('_name'),
    _explore: named('_name _dashboard_url'),
    _query: named('_query_timezone'),
    _user_attributes: Object.keys(attributes ?? {}).map((name): [string, Shape] => [name, {}]),
  }
  const views = [...names.views()].map(([alias, view]): [string, Shape] => [
    alias,
    { ...view, members: () => new Map([...membersOf(view), ...named('_in_query _name')]) },
  ])
  const objects = Object.entries(members).map(([name, own]): [string, Shape] => [
    name,
    { ...objectOf(own), about: aboutDeclared(name, document.globals[name]!) },
  ])
  return new Map([...names.fields(), ...views, ...objects])
}

/** These read a variable that Looker would refuse, or print what a cell does not keep. */
const unfitExamples = new Set(['unless', 'default', 'cycle', 'tablerow', 'newline_to_br'])

/** Looker's own examples are the parameters of a dimension. A standard one becomes its `html`. */
function exampleFiles([example, , files]: Example, name: string): Record<string, string> | undefined {
  const isLookml = example.includes(';;')
  if (!isLookml && (files || unfitExamples.has(name))) return undefined
  const parameters = (isLookml ? example : `sql: 1 ;; html: ${example} ;;`).replaceAll(';; ', ';;\n    ')
  const model = `explore: sales {}

view: sales {
  dimension: shown {
    ${parameters}
  }

  derived_table: {
    sql: SELECT 'Bath' AS town ;;
  }
  dimension: town {}
  parameter: grain {}
  filter: place {}
  filter: period { type: date }
}
`
  return { 'shop.model.lkml': model, 'query.json': '{ "view": "sales", "fields": ["sales.shown"] }', ...files }
}

export const help: DialectHelp = {
  format: formatLookml,
  topics: { LookML: Object.fromEntries(Object.entries(aboutParameters).toSorted(([a], [b]) => (a < b ? -1 : 1))) },
  suggest,
  variables,
  exampleFiles,
}
