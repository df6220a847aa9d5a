// The fields that one LookML value names: in `${}`, in Liquid, and in the URL of an explore.
import type { Text } from '../lookml/syntax.ts'
import { globals } from '../template/globals.ts'
import type { Name } from '../template/parser.ts'
import { hasLiquid, templateOf } from '../template/template.ts'
import { isLookerName } from '../template/uses.ts'
import type { Lookup, Uses } from './uses.ts'

/** In a URL, a name may follow an escape such as `%2C`. */
const qualifiedName = /(?:%[\dA-F]{2}|\b)(\w+\.\w+)/gi
const exploreUrl = /\/explore\/[^/?]+\/(\w+)\?/g

export function noteQualified(uses: Uses, value: Text, lookup: Lookup): void {
  for (const { 0: whole, 1: name = '', index } of value.text.matchAll(qualifiedName))
    uses.note(value, index + whole.length, name, lookup)
}

export function noteBraced(uses: Uses, value: Text, lookup: Lookup, ignored: string[] = []): void {
  for (const { 0: whole, 1: name = '', index } of value.text.matchAll(/\$\{\s*(\w+(?:\.\w+)?)(?=[\s:}])/g))
    if (!ignored.includes(name)) uses.note(value, index + whole.length, name, lookup)
}

/** The parts of a Liquid name that are the field. */
function fieldOf({ parts, tag }: Name, { homes }: Lookup): string[] {
  const [root = '', second] = parts
  if (tag) return parts
  if (root === '_filters' || (root === 'row' && !isLookerName(second ?? ''))) return second?.split('.') ?? []
  if (second !== undefined && !isLookerName(second)) return [root, second]
  const isView = second === '_in_query' && homes.some(({ explore }) => explore?.source(root))
  return isView || (second === undefined && Object.hasOwn(globals, root)) ? [] : [root]
}

function noteLiquid(uses: Uses, value: Text, lookup: Lookup, isSql: boolean): void {
  const { text } = value
  // Parsed as a text of its own, so that its places are in the value and not in the file.
  const { names, fault } = templateOf({ text, span: { input: text, begin: 0, end: text.length } }, isSql)
  if (fault) uses.unread.push(value.span)
  for (const name of names) {
    const parts = fieldOf(name, lookup)
    const start = name.span.begin + (parts[0] === name.parts[0] ? 0 : name.parts[0]!.length)
    const end = parts.reduce((at, part) => text.indexOf(part, at) + part.length, start)
    if (parts.length > 0) uses.note(value, end, parts.join('.'), lookup)
  }
}

/** `lookupIn` gives the explore that a URL leads to. Any other `view.field` only may be a field. */
export function noteValue(
  uses: Uses,
  value: Text,
  isSql: boolean,
  lookup: Lookup,
  lookupIn: (explore: string) => Lookup,
): void {
  const { text } = value
  if (isSql) noteBraced(uses, value, lookup)
  if (hasLiquid(text)) noteLiquid(uses, value, lookup, isSql)
  const plain = text.replace(/\{\{.*?\}\}|\{%.*?%\}/gs, (markup) => ' '.repeat(markup.length))
  const urls = [...text.matchAll(exploreUrl)]
  const extendsDrill = /\{\{-?\s*([\w.]+\._)?link\b/.test(text)
  for (const { 0: whole, 1: name = '', index } of text.matchAll(qualifiedName)) {
    const end = index + whole.length
    const isPlain = plain[end - 1] !== ' '
    const url = urls.findLast((found) => found.index < index)
    // In SQL it is a column, and in Liquid a variable, unless it is in quotes.
    if (isPlain ? isSql : !/["']/.test(text[index - 1]!)) continue
    if (isPlain && url) uses.note(value, end, name, lookupIn(url[1]!))
    else uses.note(value, end, name, lookup, isPlain && extendsDrill && /[?&]\w+=/.test(text) ? {} : { isUnsure: true })
  }
}
