// The markup of a template, without its text. Only that decides what the template needs.
import { SyntaxFault } from '../../base/fault.ts'
import { textOf, within, type Span } from '../../base/span.ts'
import type { Dialect } from '../dialect.ts'
import { laxExpression } from '../grammar/fragments.ts'
import type { Expression } from '../syntax.ts'
import { LineTokenizer, MarkupToken, TemplateTokenizer } from '../tokenizer.ts'

const unread = new Set(['raw', 'comment', 'doc', 'literal'])

/** Tags and outputs in order, up to the first that is not closed. The lines of a `liquid` tag are tags too. */
export function markupOf(source: Span, { braceComments, trimsWhitespace }: Dialect): MarkupToken[] {
  const tokens = new TemplateTokenizer(source, braceComments, trimsWhitespace)
  const found: MarkupToken[] = []
  try {
    for (let token; (token = tokens.next());) {
      if (!(token instanceof MarkupToken)) continue
      if (unread.has(token.name)) tokens.verbatimUntil(`end${token.name}`)
      else if (token.name !== 'liquid') found.push(token)
      else {
        const lines = new LineTokenizer(token.markup)
        for (let line, hidden = false; (line = lines.next());) {
          if (/^(end)?comment$/.test(line.name)) hidden = line.name === 'comment'
          else if (!hidden) found.push(line)
        }
      }
    }
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
  }
  return found
}

/** The attribute that an output is the whole value of, if it holds an address. */
export const attributeOf = ({ input, begin }: Pick<Span, 'input' | 'begin'>): string | undefined =>
  /(src|href)=["']$/.exec(input.slice(Math.max(0, begin - 6), begin))?.[1]

export interface Argument {
  key?: string
  value: Expression
}

const argument = /(?:([\w.-]+)\s*:\s*)?("[^"]*"|'[^']*'|-?[\p{L}\p{N}_](?:[\p{L}\p{N}_.?-]|\[[^\]]{0,200}\])*)/gu

/** The values in a tag's markup, whatever its grammar. */
export function argumentsOf(markup: Span): Argument[] {
  return [...textOf(markup).slice(0, 5000).matchAll(argument)].map(({ 0: whole, 1: key, 2: value, index }) => {
    const end = markup.begin + index + whole.length
    return { key, value: laxExpression(within(markup, end - value!.length, end)) }
  })
}
