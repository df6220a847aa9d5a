// sql-formatter lays a script out. Our own lexer, which is the one that reads scripts, then checks its work.
import { formatDialect, mysql, postgresql, sqlite } from 'sql-formatter'
import { excerpt } from '../base/diagnostics.ts'
import { Fault, LimitFault } from '../base/fault.ts'
import { lineStartsOf, within, type Span } from '../base/span.ts'
import { dialectOf } from '../datastore/import/script/dialect.ts'
import { Lexer, type Token } from '../sql/syntax/lexer.ts'
import { mysqlRules, postgresRules, sqliteRules, type LexicalRules } from '../sql/syntax/lexical-rules.ts'
import type { Formatted } from './formatted.ts'

const longestScript = 200_000

const languages = {
  SQLite: { dialect: sqlite, rules: sqliteRules },
  'SQL Server': { dialect: sqlite, rules: sqliteRules },
  MySQL: { dialect: mysql, rules: mysqlRules },
  PostgreSQL: { dialect: postgresql, rules: postgresRules },
  Standard: { dialect: postgresql, rules: postgresRules },
}

/** Rows of a COPY, and commands to a database's client. */
const readByLine = /\bFROM\s+stdin\b|^[ \t]*(?:DELIMITER\b|GO[ \t]*$|[\\.][a-z])/im

function tokensOf(text: string, rules: LexicalRules): Token[] {
  const [lexer, tokens]: [Lexer, Token[]] = [new Lexer(text, rules), []]
  do tokens.push(lexer.next())
  while (tokens.at(-1)!.kind !== 'end')
  return tokens
}

const is = (token: Token | undefined, pattern: RegExp): boolean =>
  (token?.kind === 'word' || token?.kind === 'symbol') && pattern.test(token.value)

/** The first and last token of each column of a SELECT. */
function* columnsFrom(tokens: Token[], select: number): Generator<[first: number, last: number]> {
  let first = select + (is(tokens[select + 1], /^(distinct|all)$/i) ? 2 : 1)
  for (let at = first, depth = 0; at < tokens.length; at++) {
    const isEnd =
      tokens[at]!.kind === 'end' || is(tokens[at], /^(from|where|union|except|intersect|order|limit|;|\))$/i)
    if (depth === 0 && (isEnd || is(tokens[at], /^,$/))) {
      if (at > first) yield [first, at - 1]
      if (isEnd) return
      first = at + 1
    } else depth += is(tokens[at], /^\($/) ? 1 : is(tokens[at], /^\)$/) ? -1 : 0
  }
}

/** In a view or a new table, a computed column without an alias is named by its text, spaces and all. */
function* columnsNamedByText(tokens: Token[]): Generator<[first: number, last: number]> {
  let isCreating = false
  for (const [index, token] of tokens.entries()) {
    if (is(token, /^(create|;)$/i)) isCreating = token.value !== ';'
    if (!isCreating || !is(token, /^select$/i)) continue
    for (const [first, last] of columnsFrom(tokens, index)) {
      const isName = /word|quoted/.test(tokens[last]!.kind) && !is(tokens[last], /^(end|null)$/i)
      if (!isName || !(first === last || is(tokens[last - 1], /^(as|\))$/i))) yield [first, last]
    }
  }
}

function check(source: Span, text: string, rules: LexicalRules): void {
  const [before, after] = [tokensOf(source.input, rules), tokensOf(text, rules)]
  const spanOf = (first: number, last: number) => within(source, before[first]!.begin, before[last]!.end)
  const differs = (first: number, last: number) =>
    source.input.slice(before[first]!.begin, before[last]!.end) !== text.slice(after[first]?.begin, after[last]?.end)
  for (const [index, { kind, value, end }] of before.entries()) {
    // Such as N'…' or @name.
    const isPrefix = kind !== 'string' && /^([@$]|[nebx]|_\w+)$/i.test(value) && before[index + 1]?.begin === end
    const last = isPrefix && /string|word/.test(before[index + 1]!.kind) ? index + 1 : index
    if (differs(index, last))
      throw new Fault('The SQL here might then mean something else.', { span: spanOf(index, last) })
  }
  for (const [first, last] of columnsNamedByText(before)) {
    if (!differs(first, last)) continue
    const name = excerpt(source.input.slice(before[first]!.begin, before[last]!.end))
    throw new Fault(`The column "${name}" is named by its text, which would change.`, {
      span: spanOf(first, last),
      hint: 'Give it a name with AS.',
    })
  }
}

export function formatSql(source: Span, unit: string): Formatted {
  const { input } = source
  if (input.length > longestScript)
    throw new LimitFault('A script of more than 200,000 characters would take too long.')
  const byLine = readByLine.exec(input)
  if (byLine) {
    const span = within(source, byLine.index, byLine.index + byLine[0].length)
    throw new Fault(`"${byLine[0].trim()}" is read line by line, so the lines must stay.`, { span })
  }
  const { dialect, rules } = languages[dialectOf(input) ?? 'SQLite']
  function layOut(script: string): string {
    try {
      return `${formatDialect(script, { dialect, useTabs: unit === '\t', tabWidth: unit.length })}\n`
    } catch (error) {
      const [, line = 1, column = 1] = /line (\d+) column (\d+)/.exec(String(error)) ?? []
      const at = Math.min(input.length, (lineStartsOf(input)[Number(line) - 1] ?? 0) + Number(column) - 1)
      throw new Fault('The SQL here cannot be read.', { span: within(source, at, at) })
    }
  }
  // The library moves some comments once more on a second pass.
  const text = layOut(layOut(input))
  check(source, text, rules)
  if (dialectOf(text) !== dialectOf(input)) throw new Fault("The script would then be taken for another database's.")
  return { text }
}
