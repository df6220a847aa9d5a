// An alias as SQL itself names it, outside `${}`: `orders.id`, or `UNNEST(…) AS orders`.
import { child, locate, word, type Text } from '../lookml/syntax.ts'
import type { Source } from '../model/explore.ts'
import { isAbstract } from '../model/model.ts'
import type { Lookup } from './lookup.ts'
import { mayBeName, type Mentions } from './mentions.ts'

const hidden = /\{\{.*?\}\}|\{%.*?%\}|\$\{.*?\}|--[^\n]*|\/\*.*?\*\/|'(?:[^'\\]|\\.)*'/gs

/** Comments and Liquid's tags become spaces. What stands for a value becomes a word that no name equals. */
const wordsOnly = (sql: string): string =>
  sql.replace(hidden, (own) => (/^(--|\/\*|\{%)/.test(own) ? ' ' : '$').repeat(own.length))

interface Occurrence {
  begin: number
  /** `qualifier` is followed by a dot, `table` follows FROM or JOIN, and `declared` names what is joined. */
  role: 'qualifier' | 'table' | 'declared' | 'other'
}

function occurrencesOf(name: string, written: string): Occurrence[] {
  const sql = wordsOnly(written)
  const pattern = new RegExp(`(?<![\\w$@:]|\\.["\`]?)${name}(?![\\w$]|\\s*\\()`, 'gi')
  return [...sql.matchAll(pattern)].map(({ index: begin }) => {
    const before = sql.slice(0, begin).replace(/["`]$/, '').trimEnd()
    const isQualifier = /^["`]?[.:]/.test(sql.slice(begin + name.length))
    const isTable = /\b(from|join)$/i.test(before.slice(-5)) && !/\bextract\s*\([^()]*$/i.test(before)
    const isOutermost = before.split('(').length === before.split(')').length
    const isDeclared = isOutermost && /(\bas|\)|\b(join|from)\s+[\w.$"`]+)$/i.test(before)
    return { begin, role: isTable ? 'table' : isQualifier ? 'qualifier' : isDeclared ? 'declared' : 'other' }
  })
}

const isUnnested = ({ join }: Source): boolean => /\bunnest\s*\(/i.test(word(join, 'sql') ?? '')

/** A statement of its own, such as a derived table's, has no alias of the explore in it. */
export function noteSql(mentions: Mentions, value: Text, lookup: Lookup, isStatement: boolean): void {
  const { name } = mentions
  const found = occurrencesOf(name, value.text)
  const view = lookup.model.views.get(name)
  const table = found.find(({ role }) => role === 'table')
  if (table && view && child(view.block, 'derived_table') && !lookup.homes.some(({ source }) => source.view === view)) {
    const message = 'This may read the derived table by its name, and is not changed.'
    mentions.tables.push({ view, message, span: locate(value, table.begin, table.begin + name.length) })
  }
  if (isStatement) return
  // A subquery may have a table or an alias of that name itself.
  const hasOwnTables = /\b(select|join)\b/i.test(wordsOnly(value.text))
  const isTaken = hasOwnTables && found.some(({ role }) => role === 'table' || role === 'other')
  const isDeclared = found.some(({ role }) => role === 'declared')
  if (mentions.aliasesIn(lookup).length === 0) {
    // An explore that is not here may extend this one, and join the view.
    const isExtended = lookup.homes.some(({ explore }) => explore && isAbstract(explore.block))
    for (const { begin, role } of isExtended && !isTaken ? found : [])
      if (role === 'qualifier') mentions.alias(value, begin, lookup, { doubt: mayBeName })
    return
  }
  // The view of an unnested list reads each item by its bare alias.
  const joined = lookup.homes.filter(({ explore }) => explore)
  const isItem = joined.length > 0 && joined.every(({ source }) => source.alias === name && isUnnested(source))
  for (const { begin, role } of found) {
    const isSure = role === 'declared' || (role === 'qualifier' ? isDeclared || !isTaken : isItem && !hasOwnTables)
    mentions.alias(value, begin, lookup, isSure ? { isRawSql: true } : { doubt: mayBeName })
  }
}
