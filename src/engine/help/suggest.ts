// What can be written at a place. Hover and go-to use the same answer, by finding the word among the suggestions.
import type { Table } from '../datastore/table.ts'
import { declared } from '../liquid/declarations.ts'
import { aboutFilter, aboutOperators } from './about.ts'
import type { Document, Suggestion, Suggestions } from './dialect-help.ts'
import { namesPartial, partialSuggestions } from './partials.ts'
import { pieceAt, stringAt, withoutStrings, wordAt, type Piece } from './scan.ts'
import { scopeAt, shapeBefore, shapeOfChain } from './scope.ts'
import { membersOf, type Shape } from './shape.ts'
import { tagSuggestions } from './tags.ts'

export const fromShapes = (shapes: Map<string, Shape>, kind: Suggestion['kind']): Suggestion[] =>
  [...shapes].map(([label, { type, about, definition }]) => ({ label, kind, detail: type, about, definition }))

export const keywords = (words: Iterable<string>): Suggestion[] =>
  [...words].map((label) => ({ label, kind: 'keyword' }))

export const tableSuggestions = (tables: Table[]): Suggestion[] =>
  tables.map(({ name, columns, file }) => ({
    label: name,
    kind: 'table',
    detail: file,
    about: { signature: name, note: `A table with the columns ${columns.map((column) => column.name).join(', ')}.` },
    definition: { file, offset: 0 },
  }))

export const literally = (text: string): string => text.replace(/[$\\}]/g, '\\$&')

const isName = ({ label }: Suggestion): boolean => /^[\p{L}_][\p{L}\p{N}_-]*\??$/u.test(label)
const isCondition = (tag: string, { dialect }: Document): boolean =>
  ['if', 'unless', 'elsif', ...dialect.elsifNames].includes(tag)

function inString(document: Document, piece: Piece, range: { from: number; to: number }): Suggestion[] {
  const before = document.text.slice(piece.from, range.from - 1)
  if (before.trim() === '' && namesPartial(piece.name, document))
    return partialSuggestions(piece.name, document.text.slice(range.from, range.to), document)
  const { variables } = scopeAt(document, range.from)
  if (before.endsWith('[')) return fromShapes(membersOf(shapeBefore(before.slice(0, -1), variables)), 'member')
  const filter = /\|\s*(\w+)\s*:\s*$/.exec(before)
  const takesKey =
    filter && /^\[?(property|key|field|attribute)/.test(declared(document.filters, filter[1]!)?.args ?? '')
  if (!takesKey) return []
  const chain = before.slice(0, filter.index).replace(/^[^"'|=]*=/, '')
  return fromShapes(membersOf(shapeOfChain(chain, variables).item?.()), 'member')
}

/** The options in a declaration's markup, such as `reversed` and `limit:`. */
function optionsOf(markup: string): Suggestion[] {
  const found = markup.match(/\b(?!key|field|name|group|attribute)[a-z_]+:|\b(?:reversed|unique|with|as|by)\b/g)
  return keywords(new Set(found))
}

function inMarkup(document: Document, piece: Piece, from: number): Omit<Suggestions, 'from' | 'to'> {
  const written = document.text.slice(piece.from, from)
  const before = withoutStrings(written).slice(-300)
  const markup = declared(document.tags, piece.name)?.markup ?? ''
  if (/\|\s*$/.test(before)) {
    const hasArguments = /^\w*\s*:/.test(document.text.slice(from, piece.to))
    const items = Object.entries(document.filters).map(([label, filter]): Suggestion => {
      const snippet = !hasArguments && /^[^[…]/.test(filter.args ?? '') ? `${label}: $0` : undefined
      return { label, kind: 'filter', detail: filter.args, snippet, about: aboutFilter(label, filter) }
    })
    return { items, eager: true }
  }
  const { variables } = scopeAt(document, from)
  if (/(?<!\.)\.$/.test(before)) {
    const members = membersOf(shapeBefore(written.slice(0, -1), variables))
    return { items: fromShapes(members, 'member').filter(isName), eager: true }
  }
  const values = fromShapes(variables, 'variable').filter(isName)
  if (before.trim() === '') {
    if (namesPartial(piece.name, document)) {
      const partials = partialSuggestions(piece.name, '', document)
      const quoted = partials.map((item) => ({ ...item, snippet: `'${literally(item.label)}'` }))
      return { items: [...quoted, ...values] }
    }
    // The user is making up a name.
    if (markup.startsWith('item in') || piece.name === 'capture') return { items: [] }
    if (/^\[var\||^name =/.test(markup)) return { items: values }
  }
  if (markup.startsWith('item in') && /^\s*\S+\s+$/.test(before)) return { items: keywords(['in']) }
  const lastWord = /([\p{L}\p{N}_?]+|["\])])\s+$/u.exec(before)?.[1]
  const operators = aboutOperators(document)
  const infixes = ['in', 'with', 'for', 'by', 'not', ...operators.map(([name]) => name)]
  const wantsValue = !lastWord || (infixes.includes(lastWord) && !lastWord.startsWith('is_'))
  if (wantsValue) {
    const options = /,\s*$/.test(before) && !before.includes('|') ? optionsOf(markup) : []
    const items = [...options, ...values, ...keywords(['true', 'false', 'nil', 'empty', 'blank'])]
    return { items, eager: piece.kind === 'output' && before === ' ' }
  }
  if (!isCondition(piece.name, document)) return { items: optionsOf(markup) }
  return { items: operators.map(([label, about]) => ({ label, kind: 'keyword', about })) }
}

export function suggestAt(document: Document, offset: number): Suggestions | undefined {
  const own = document.help.suggest?.(document, offset)
  const piece = pieceAt(document.pieces, offset)
  if (own || !piece || piece.name === '#') return own
  if (piece.kind === 'tag' && offset <= piece.from) {
    const from = Math.min(offset, piece.from - piece.name.length)
    const tags = tagSuggestions(document, piece, scopeAt(document, piece.begin).open)
    const to = piece.name === '' && !piece.closed ? offset : tags.to
    return { items: tags.items, from, to, eager: !piece.bare && from > piece.begin }
  }
  const string = stringAt(piece, offset)
  if (string) return { ...string, items: inString(document, piece, string), eager: true }
  const word = wordAt(document.text, offset, /[\p{L}\p{N}_?-]/u)
  const range = { from: Math.max(word.from, piece.from), to: Math.min(word.to, piece.to) }
  return { ...range, ...inMarkup(document, piece, range.from) }
}

/** What the name at an offset stands for. */
export function meaningAt(document: Document, offset: number): (Suggestion & { from: number; to: number }) | undefined {
  const found = suggestAt(document, offset)
  if (!found) return undefined
  const { from, items } = found
  const written = document.text.slice(from, found.to).replace(/\s*-?%\}$/, '')
  const item =
    items.find(({ label }) => label === written) ??
    items.find(
      ({ label, kind }) => kind !== 'tag' && kind !== 'filter' && label.toLowerCase() === written.toLowerCase(),
    )
  return item && { ...item, from, to: from + written.length }
}
