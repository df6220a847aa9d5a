// Follows text from the request through one file's variables into its queries. It reads the template and not the
// values, so it speaks before anyone has typed a quote.
import { TokenKind } from 'liquidjs'
import type { Finding } from '../../../diagnostics.ts'
import { Fault } from '../../../fault.ts'
import { insertAfter, insertBefore, type Fix } from '../../../fixes.ts'
import { bareName, showExpression, type Condition, type FilterChain } from '../../../liquid/syntax.ts'
import { MarkupToken, TemplateTokenizer } from '../../../liquid/tokenizer.ts'
import { textOf, within, type Span } from '../../../span.ts'
import { CmsMarkup } from '../markup.ts'
import { chainText, expressionText, joined, unknownText, type RequestText, type Sketch } from './sketch.ts'

const target = /(?:(?:var|set|assign)\s+)?[\p{L}_][\p{L}\p{N}_-]*/uy
const queryKey = /"[^"]*"|'[^']*'|(?<![\w-])(query\s*:)/g
const valueDue = /(?:[=<>]|\bcontains|\blike)\s*$/i

const readName = (markup: CmsMarkup): string => markup.take(target)?.split(/\s+/).at(-1) ?? ''

function doubling({ output }: RequestText, quote: string | undefined): Fix | undefined {
  if (!output) return undefined
  const { markup } = output
  const filter = quote === "'" ? ` | replace: "'", "''"` : ` | replace: '"', '""'`
  const edit = insertAfter(within(markup, markup.begin, markup.begin + textOf(markup).trimEnd().length), filter)
  if (quote) return { title: 'Double the quotes', edits: [edit] }
  return { title: 'Quote the value', edits: [insertBefore(output, '"'), edit, insertAfter(output, '"')] }
}

function findingsIn(query: Sketch): Finding[] {
  const findings: Finding[] = []
  let quote: string | undefined
  let before = ''
  for (const part of query) {
    if (typeof part === 'string') {
      for (const [mark] of part.matchAll(/["']/g)) quote = quote === mark ? undefined : (quote ?? mark)
    } else if (quote ? part.quotes.includes(quote) : valueDue.test(before.trimEnd().slice(-10))) {
      const message = quote
        ? `Text from the request reaches a query without its ${quote} doubled, so a visitor who types one can break or rewrite the query.`
        : 'Text from the request reaches a query as an unquoted value, so a visitor can break or rewrite the query.'
      const span = part.output ?? part.span
      findings.push({ severity: 'warning', code: 'query-injection', message, span, fix: doubling(part, quote) })
    }
    before = typeof part === 'string' ? before.slice(-100) + part : ''
  }
  return findings
}

class Follower {
  readonly findings: Finding[] = []
  /** By variable, and by path for request values that have been checked. The last write in the text counts. */
  private readonly known = new Map<string, Sketch>()
  private readonly captures: { name: string; parts: Sketch }[] = []

  follow(source: Span): void {
    const tokens = new TemplateTokenizer(source, false)
    for (let token; (token = tokens.next());) {
      if (!(token instanceof MarkupToken)) this.captures.at(-1)?.parts.push(token.getText())
      else if (token.kind === TokenKind.Output) this.output(token)
      else if (/^(comment|raw|literal)$/.test(token.name)) {
        const body = tokens.verbatimUntil(`end${token.name}`, textOf(token.markup).trim())
        if (body && token.name !== 'comment') this.captures.at(-1)?.parts.push(body.getText())
      } else this.tag(token, new CmsMarkup(token.markup))
    }
  }

  private output(token: MarkupToken): void {
    const capture = this.captures.at(-1)
    if (!capture) return
    const printed = chainText(new CmsMarkup(token.markup).chain(), this.known)
    const [only] = printed
    // If the output also prints quotes of the template's own, doubling there would double those too.
    capture.parts.push(...(printed.length === 1 && typeof only === 'object' ? [{ ...only, output: token }] : printed))
  }

  private tag({ name, markup: source }: MarkupToken, markup: CmsMarkup): void {
    if (/^(var|let|set|assign)$/.test(name)) {
      const variable = readName(markup)
      if (markup.accept('=')) this.store(variable, markup.chain())
    } else if (name === 'capture' || name === 'map') {
      this.captures.push({ name: readName(markup), parts: [] })
      if (markup.acceptWord('for')) this.loop(markup)
    } else if (name === 'endcapture' || name === 'endmap') {
      const capture = this.captures.pop()
      if (capture) this.known.set(capture.name, joined(capture.parts))
    } else if (name === 'for') this.loop(markup)
    else if (name === 'case') this.known.set(showExpression(markup.expression()), unknownText)
    else if (/^(if|unless|else?if)$/.test(name)) this.trust(markup.condition())
    else if (name.startsWith('datastore_item')) this.query(source)
  }

  private store(variable: string, chain: FilterChain): void {
    this.known.set(variable, chainText(chain, this.known))
  }

  private loop(markup: CmsMarkup): void {
    const { variable, collection } = markup.loop()
    this.store(variable, { value: collection, filters: [] })
  }

  /** A value that is compared or has its type tested may be a checked one. Asking whether there is one checks nothing. */
  private trust(condition: Condition): void {
    if (condition.kind !== 'test') return condition.operands.forEach((operand) => this.trust(operand))
    const { left, operator, right } = condition
    const isNothing = right?.kind === 'keyword' || (right?.kind === 'literal' && !right.value)
    if (!operator || operator === 'is_valid' || isNothing) return
    for (const side of right ? [left, right] : [left]) {
      const isWhole = bareName(side) === undefined || expressionText(side, this.known).length === 1
      if (side.kind === 'path' && isWhole) this.known.set(showExpression(side), unknownText)
    }
  }

  private query(source: Span): void {
    const key = [...textOf(source).matchAll(queryKey)].findLast((found) => found[1])
    if (!key) return
    const argument = new CmsMarkup(within(source, source.begin + key.index + key[0].length, source.end)).expression()
    this.findings.push(...findingsIn(expressionText(argument, this.known)))
  }
}

export function lintRequestText(source: Span): Finding[] {
  if (!/query\s*:/.test(source.input) || !/request|cookies|headers/.test(source.input)) return []
  const follower = new Follower()
  try {
    follower.follow(source)
  } catch (error) {
    // Markup that is beyond this reading ends it. The parser has the say on what is an error.
    if (!(error instanceof Fault)) throw error
  }
  return follower.findings
}
