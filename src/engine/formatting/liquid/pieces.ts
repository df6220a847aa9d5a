// A template's Liquid as its dialect's own parser cuts it, so that the formatter never guesses where a tag ends.
import { Tokenizer, type Token } from 'liquidjs'
import { Fault, messageOf } from '../../base/fault.ts'
import { within, type Span } from '../../base/span.ts'
import type { Range } from '../../editing/syntax.ts'
import type { Platform } from '../../help/dialect-help.ts'
import type { TagDeclaration } from '../../liquid/declarations.ts'
import type { Dialect } from '../../liquid/dialect.ts'
import type { Render, Statement } from '../../liquid/nodes.ts'
import { TemplateParser, type Section } from '../../liquid/parser.ts'
import { standardTags } from '../../liquid/tags/index.ts'
import { LineTokenizer, type MarkupToken } from '../../liquid/tokenizer.ts'
import type { ParseMode } from '../../workspace/schema.ts'

/** A tag or an output; or a whole block, if its body is not printed where it stands. */
export interface Piece extends Range {
  /** Empty for an output. */
  name: string
  role: 'single' | 'whole' | 'open' | 'branch' | 'close'
  prints: boolean
}

export type Grammar = 'parseChain' | 'parseCondition' | 'parseLoop'

export interface Reading {
  source: Span
  pieces: Piece[]
  /** Every tag and output that was parsed, those in captures and the lines of `liquid` too. */
  tokens: { token: MarkupToken; isLine: boolean }[]
  /** The stretches of markup that one of the dialect's grammars read. */
  expressions: { span: Span; grammar: Grammar }[]
  dialect: Dialect
  mode: ParseMode
}

export const controlBlocks = new Set(['if', 'unless', 'case', 'for'])

class RecordingParser extends TemplateParser {
  readonly seen: Reading['tokens'] = []
  readonly expressions: Reading['expressions'] = []
  readonly statements = new Map<Token, { end: number; blank: boolean }>()
  readonly blocks = new Set<Token>()

  constructor(dialect: Dialect, mode: ParseMode) {
    super({ ...dialect }, mode)
    const recording =
      <Tree>(grammar: Grammar, parse: (span: Span, parser: TemplateParser) => Tree) =>
      (span: Span) => (this.expressions.push({ span, grammar }), parse(span, this))
    this.dialect.parseChain = recording('parseChain', dialect.parseChain)
    this.dialect.parseCondition = recording('parseCondition', dialect.parseCondition)
    this.dialect.parseLoop = recording('parseLoop', dialect.parseLoop)
  }

  override sections(block: MarkupToken, dividers?: string[]): Section[] {
    this.blocks.add(block)
    return super.sections(block, dividers)
  }

  protected override parseMarkup(token: MarkupToken, dividers: string[]): Render | Statement | undefined {
    const { tokens } = this
    this.seen.push({ token, isLine: tokens instanceof LineTokenizer })
    const statement = super.parseMarkup(token, dividers)
    const end = tokens instanceof Tokenizer ? tokens.p : token.end
    if (statement) this.statements.set(token, { end, blank: 'blank' in statement && statement.blank })
    return statement
  }
}

/** A dialect with an engine of its own checks the file itself, and is then read with Ruby's tags and its other names. */
function readableDialect(source: Span, { dialect, tags }: Platform): Dialect {
  if (!dialect.outline) return dialect
  try {
    dialect.outline(source)
  } catch (error) {
    const at = (error as { token?: Token }).token?.begin ?? 0
    throw new Fault(messageOf(error).replace(/, (file:.*, )?line:\d+, col:\d+$/s, ''), { span: within(source, at, at) })
  }
  const others = Object.entries(tags).map(([name, tag]): [string, TagDeclaration] => [
    name,
    { ...tag, parse: (token, parser) => (tag.block ? parser.body(token).render : () => {}) },
  ])
  return { ...dialect, tags: { ...Object.fromEntries(others), ...standardTags } }
}

function piecesOf({ seen, statements, blocks }: RecordingParser, inPlace: Set<string>): Piece[] {
  const pieces: Piece[] = []
  for (const { token } of seen) {
    const { begin: from, end: to, name } = token
    if (from < (pieces.at(-1)?.to ?? 0)) continue
    const statement = statements.get(token)
    const prints = !controlBlocks.has(name.replace(/^end/, ''))
    if (!statement && !name.startsWith('end')) pieces.push({ from, to, name, role: 'branch', prints: false })
    else if (!statement) pieces.push({ from, to, name, role: 'close', prints })
    else if (blocks.has(token) && inPlace.has(name)) pieces.push({ from, to, name, role: 'open', prints })
    else {
      const { end, blank } = statement
      pieces.push({ from, to: end, name, role: end > to ? 'whole' : 'single', prints: !blank })
    }
  }
  return pieces
}

/** The tokenizer drops `{# … #}`, and front matter is no HTML. */
function unparsedPieces({ input }: Span, pieces: Piece[], braceComments: boolean): Piece[] {
  const pattern = braceComments ? /^---\n[^]*?\n---$|\{#[^]*?#\}/gm : /^---\n[^]*?\n---$/gm
  return [0, ...pieces.map(({ to }) => to)].flatMap((start, index) =>
    [...input.slice(start, pieces[index]?.from).matchAll(pattern)].flatMap(({ 0: text, index: at }): Piece[] => {
      const [from, prints] = [start + at, text.startsWith('-')]
      return prints && from > 0 ? [] : [{ from, to: from + text.length, name: 'comment', role: 'whole', prints }]
    }),
  )
}

/** Throws if the template cannot be parsed. */
export function readLiquid(source: Span, platform: Platform, mode: ParseMode): Reading {
  const dialect = readableDialect(source, platform)
  const parser = new RecordingParser(dialect, mode)
  parser.parse(source.input, source.file)
  const parsed = piecesOf(parser, new Set([...controlBlocks, 'tablerow', ...(platform.help.wrappingBlocks ?? [])]))
  const pieces = [...parsed, ...unparsedPieces(source, parsed, dialect.braceComments)].sort((a, b) => a.from - b.from)
  // The end tag of an unparsed block is never a token, so its start is left alone as well.
  const isUnparsed = (token: Token) => !parser.blocks.has(token) && (parser.statements.get(token)?.end ?? 0) > token.end
  const tokens = parser.seen.filter(({ token, isLine }) => isLine || !isUnparsed(token))
  return { source, pieces, tokens, expressions: parser.expressions, dialect, mode }
}
