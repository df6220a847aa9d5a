// Editor help for `query`, and for the tags that make variables or name a theme's files.
import { findNamed } from '../../datastore/table.ts'
import type { DialectHelp, Document, Mark, Suggestions } from '../../help/dialect-help.ts'
import { pieceAt, stringAt, withoutStrings, wordAt, type Piece } from '../../help/scan.ts'
import { columnsOf, listOf, objectOf, type Shape } from '../../help/shape.ts'
import { fromShapes, keywords, literally, tableSuggestions } from '../../help/suggest.ts'
import { blockVariables } from './block-variables.ts'
import { LazyCollection } from './collection.ts'
import { storefront } from './shop/drop.ts'
import { wholeStorefront } from './storefront/index.ts'

// Completion offers every member, whichever the template has read so far.
storefront.loaded = wholeStorefront

/** A record answers to its fields' names in lower case. */
function fieldsOf(tag: Piece, { tables }: Document): Map<string, Shape> {
  const table = findNamed(tables, /^\s*["']([^"']*)/.exec(tag.markup)?.[1] ?? '')
  return new Map([...columnsOf(table ? [table] : [])].map(([name, shape]) => [name.toLowerCase(), shape]))
}

function suggest(document: Document, offset: number): Suggestions | undefined {
  const { text } = document
  const tag = pieceAt(document.pieces, offset)
  if (tag?.name !== 'query' || offset <= tag.from) return undefined
  const fields = fromShapes(fieldsOf(tag, document), 'column')
  const string = stringAt(tag, offset)
  const word = wordAt(text, offset)
  const before = withoutStrings(text.slice(tag.from, string ? string.from - 1 : word.from))
  if (string) {
    if (before.trim() === '') return { ...string, items: tableSuggestions(document.tables), eager: true }
    if (!/\border\s+by\s*$/i.test(before)) return undefined
    const afterField = /\w\s+$/.test(text.slice(string.from, word.from))
    return { ...word, items: afterField ? keywords(['asc', 'desc']) : fields, eager: !afterField }
  }
  if (/^\s*\S+\s+$/.test(before)) return { ...word, items: keywords(['as']) }
  if (/\bas\s+$/.test(before)) return { ...word, items: [] }
  if (/\border\s+$/i.test(before)) return { ...word, items: keywords(['by']) }
  if (/,\s*$/.test(before) && before.lastIndexOf('[') <= before.lastIndexOf(']')) {
    const keys = fields.map((field) => ({ ...field, snippet: `${literally(field.label)}: $0` }))
    return { ...word, items: text[word.to] === ':' ? fields : keys, eager: before.endsWith(' ') }
  }
  if (!/[\w"\]]\s+$/.test(before)) return undefined
  return { ...word, items: [{ label: 'order by', kind: 'keyword', snippet: "order by '$1'" }] }
}

function bind(tag: Piece, document: Document): [string, Shape] | undefined {
  if (tag.name === 'query') {
    const variable = /\bas\s+([\w-]+)/.exec(withoutStrings(tag.markup))?.[1]
    return variable ? [variable, listOf(() => objectOf(fieldsOf(tag, document), 'record'), 'records')] : undefined
  }
  const pattern = tag.name === 'new' ? /^\s*\w+\s+([\w-]+)/ : tag.name === 'default' ? /^\s*([\w-]+)\s*:/ : undefined
  const variable = pattern?.exec(tag.markup)?.[1]
  return variable ? [variable, {}] : undefined
}

function orderMarks({ name, markup, from }: Piece): Mark[] {
  const clause = name === 'query' && /(\border\s+by\s*["'])([^"']*)/i.exec(markup)
  if (!clause) return []
  const start = from + clause.index + clause[1]!.length
  return [...clause[2]!.matchAll(/[\w.]+/g)].map(({ 0: word, index }) => ({
    from: start + index,
    to: start + index + word.length,
    kind: /^(asc|desc)$/i.test(word) ? 'keyword' : 'variable',
  }))
}

export const help: DialectHelp = {
  impliedPartials: [
    [/\.(render|\w*content)\b|_content_blocks\b/, ['blocks/']],
    [/\.render\b/, ['snippets/menu']],
    [/\bshow_traits\b/, ['snippets/product_traits']],
  ],
  wrappingBlocks: ['form', 'paginate', 'cache', 'timer', 'process_event'],
  partialFolders: { render: 'snippets/', include: 'snippets/', component: 'components/', layout: 'layouts/' },
  itemsOf: (list) => (list instanceof LazyCollection ? list.source : undefined),
  bind,
  blockVariables,
  suggest,
  marks: ({ pieces }) => pieces.flatMap(orderMarks),
}
