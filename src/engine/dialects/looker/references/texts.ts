// The names that one LookML value holds: in `${}`, in Liquid, and in the URL of an explore.
import { locate, type Text } from '../lookml/syntax.ts'
import { fieldIn } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import { globals } from '../template/globals.ts'
import type { Name } from '../template/parser.ts'
import { hasLiquid, templateOf, type Template } from '../template/template.ts'
import { isLookerName } from '../template/uses.ts'
import { lookupIn, type Lookup } from './lookup.ts'
import { exploreMeaning, mayBeName } from './mentions.ts'
import type { Uses } from './uses.ts'

/** In a URL, a name may follow an escape such as `%2C`. */
const qualifiedName = /(?:%[\dA-F]{2}|\b)(\w+\.\w+)/gi
const exploreUrl = /\/explore\/([^/?]+)\/(\w+)(?![\w{])/g
/** Adding to a name, as for an alias or a field's name, works under any name. */
const nameAsText = /\b(_view|_explore|_field)\._name(?=\s*(?:contains\b|\|(?!\s*(?:append|prepend)\b)))/g
const markup = /\{\{.*?\}\}|\{%.*?%\}/gs

const blank = (text: string): string => ' '.repeat(text.length)

export function noteQualified(uses: Uses, value: Text, lookup: Lookup): void {
  for (const { 0: whole, 1: name = '', index } of value.text.matchAll(qualifiedName))
    uses.note(value, index + whole.length, name, lookup)
}

export function noteBraced(uses: Uses, value: Text, lookup: Lookup, ignored: string[] = []): void {
  const { mentions } = uses
  for (const { 0: whole, 1: name = '', index } of value.text.matchAll(/\$\{\s*(\w+(?:\.\w+)?)(?=[\s:}])/g)) {
    const end = index + whole.length
    const isTable = name === `${mentions.name}.SQL_TABLE_NAME` && lookup.model.views.has(mentions.name)
    if (isTable) mentions.view(value, end - name.length, lookup.model, { readsTable: true })
    else if (!ignored.includes(name)) uses.note(value, end, name, lookup)
  }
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

/** `orders._in_query` and `orders._name`, where no field is meant. */
function isAlias({ parts: [root = '', second = ''], tag }: Name, { homes }: Lookup): boolean {
  if (tag || !isLookerName(second) || Object.hasOwn(globals, root)) return false
  if (second === '_in_query' && homes.some(({ explore }) => explore?.source(root))) return true
  return !homes.some(({ source }) => fieldIn(source, root))
}

/** A template can test the name of its view or its explore, or work with it as a text. */
function noteOwnNames({ mentions }: Uses, value: Text, { comparisons }: Template, lookup: Lookup): void {
  const { text } = value
  const explores = lookup.homes.flatMap(({ explore }) => (explore?.name === mentions.name ? explore : []))
  for (const { parts, text: compared, span } of comparisons) {
    if (compared !== mentions.name || parts.length !== 2 || parts[1] !== '_name') continue
    const begin = text.indexOf(compared, span.begin)
    if (parts[0] === '_view') mentions.alias(value, begin, lookup)
    if (parts[0] === '_explore') mentions.explore(value, begin, explores[0] ?? lookup.model.explores.get(compared))
  }
  const homes = lookup.homes.filter(({ source }) => source.alias === mentions.name)
  for (const { 0: whole, 1: root, index } of text.matchAll(nameAsText)) {
    const meanings = root === '_explore' ? explores.map(exploreMeaning) : mentions.aliasesIn({ ...lookup, homes })
    const doubt = 'This works with the name as a text, and may then give something else.'
    mentions.note(locate(value, index, index + whole.length), meanings, [], { doubt })
  }
}

function noteLiquid(uses: Uses, value: Text, lookup: Lookup, isSql: boolean): void {
  const { text } = value
  // Parsed as a text of its own, so that its places are in the value and not in the file.
  const template = templateOf({ text, span: { input: text, begin: 0, end: text.length } }, isSql)
  if (template.fault && uses.wants(text)) uses.unread.push(value.span)
  noteOwnNames(uses, value, template, lookup)
  for (const name of template.names) {
    if (name.parts[0] === uses.mentions.name && isAlias(name, lookup))
      uses.mentions.alias(value, name.span.begin, lookup)
    const parts = fieldOf(name, lookup)
    const start = name.span.begin + (parts[0] === name.parts[0] ? 0 : name.parts[0]!.length)
    const end = parts.reduce((at, part) => text.indexOf(part, at) + part.length, start)
    if (parts.length > 0) uses.note(value, end, parts.join('.'), lookup)
  }
}

interface Url {
  index: number
  lookup: Lookup
  /** It names a model that the project lacks, which may be another project's or an earlier name. */
  isUnsure: boolean
}

/** The explores that a text links to. */
function noteUrls({ mentions }: Uses, value: Text, models: Model[]): Url[] {
  return [...value.text.matchAll(exploreUrl)].map(({ 0: whole, 1: model = '', 2: explore = '', index }) => {
    const lookup = lookupIn(models, explore, model)
    const isUnsure = /^[\w-]+$/.test(model) && !models.some(({ name }) => name === model)
    if (explore === mentions.name) {
      const begin = index + whole.length - explore.length
      mentions.explore(value, begin, lookup.homes[0]?.explore, isUnsure ? { doubt: mayBeName } : {})
    }
    return { index, lookup, isUnsure }
  })
}

/** Outside `${}`, Liquid's own names and the URL of an explore, `view.field` only may be a field. */
export function noteValue(uses: Uses, value: Text, isSql: boolean, lookup: Lookup, models: Model[]): void {
  const { text } = value
  if (isSql) noteBraced(uses, value, lookup)
  if (hasLiquid(text)) noteLiquid(uses, value, lookup, isSql)
  const plain = text.replace(markup, blank)
  const unquoted = text.replace(markup, (own) => own.replace(/"[^"]*"|'[^']*'/g, blank))
  const urls = noteUrls(uses, value, models)
  const extendsDrill = /\{\{-?\s*([\w.]+\._)?link\b/.test(text)
  for (const { 0: whole, 1: name = '', index } of text.matchAll(qualifiedName)) {
    const end = index + whole.length
    const isPlain = plain[end - 1] !== ' '
    const url = urls.findLast((found) => found.index < index)
    // In SQL it is a column, and in Liquid a variable, unless it is in quotes.
    if (isPlain ? isSql : unquoted[end - 1] !== ' ') continue
    if (isPlain && url) uses.note(value, end, name, url.lookup, url.isUnsure ? { isUnsure: true } : {})
    else uses.note(value, end, name, lookup, isPlain && extendsDrill && /[?&]\w+=/.test(text) ? {} : { isUnsure: true })
    // Whether Liquid makes a link or SQL of such a text, it starts with the alias.
    if (!isPlain && !url && name.startsWith(`${uses.mentions.name}.`) && uses.namesField(name, lookup))
      uses.mentions.alias(value, end - name.length, lookup)
  }
}
