// The spacing inside tags and outputs. A lax parser gives spaces a meaning (`a==b` is not `a == b`), so each change to
// an expression is kept only if the dialect reads both the same.
import { TokenKind } from 'liquidjs'
import { Fault } from '../../base/fault.ts'
import { textOf } from '../../base/span.ts'
import type { Edit } from '../../editing/syntax.ts'
import { TemplateParser } from '../../liquid/parser.ts'
import type { MarkupToken } from '../../liquid/tokenizer.ts'
import type { Grammar, Reading } from './pieces.ts'

const strings = /("[^"]*"|'[^']*')/

const hasOpenQuote = (markup: string): boolean =>
  markup.split(strings).some((part, index) => index % 2 === 0 && /["']/.test(part))

function spaced(markup: string): string {
  const tidy = (code: string) =>
    code
      .replace(/(?<=\S|^)[ \t]*(\|+|[=!<>]=|<>|[<>])[ \t]*/g, ' $1 ')
      .replace(/(?<=\S|^)[ \t]*([:,])[ \t]*/g, '$1 ')
      .replace(/(?<=\S|^)[ \t]+/g, ' ')
      .replace(/ \n/g, '\n')
  return markup
    .split(strings)
    .map((part, index) => (index % 2 === 0 ? tidy(part) : part))
    .join('')
    .trim()
}

function meaningOf(input: string, grammar: Grammar, { dialect, mode }: Reading): string | undefined {
  try {
    const tree = dialect[grammar]({ input, begin: 0, end: input.length }, new TemplateParser(dialect, mode))
    return JSON.stringify(tree, (key, value: unknown) =>
      key === 'span' ? 0 : typeof value === 'bigint' ? `${value}n` : value,
    )
  } catch {
    return undefined
  }
}

function expressionEdits(reading: Reading): Edit[] {
  let end = 0
  return reading.expressions
    .toSorted((a, b) => a.span.begin - b.span.begin)
    .flatMap(({ span, grammar }) => {
      if (span.input !== reading.source.input || span.begin < end) return []
      end = span.end
      const old = textOf(span)
      const [from, text] = [span.end - old.trimStart().length, spaced(old)]
      if (text === old.trim() || hasOpenQuote(old)) return []
      const meaning = meaningOf(old, grammar, reading)
      return meaning && meaning === meaningOf(`${text} `, grammar, reading)
        ? { from, to: from + old.trim().length, text }
        : []
    })
}

/** One space inside each delimiter, after the name, and around the `=` of an assignment. */
function paddingEdits(token: MarkupToken, isLine: boolean, { dialect }: Reading): Edit[] {
  const text = token.getText()
  const isComment = token.name === '#'
  if (!isComment && hasOpenQuote(text)) {
    if (!dialect.outline) return []
    // An engine of its own may read on past a delimiter that is in quotes.
    throw new Fault('This quote is not closed before the delimiter.', { span: token })
  }
  if (!dialect.trimsWhitespace && /^\{.-|-.\}$/.test(text)) return []
  const inside = isLine ? '' : String.raw`\{[{%]-?`
  const gaps = [
    !isLine && /^\{[{%]-?([ \t]*)(?=[^\s}-])/d,
    !isLine && /[^\s{-]([ \t]*)-?[%}]\}$/d,
    token.kind === TokenKind.Tag && new RegExp(String.raw`^${inside}\s*\w+([ \t]+)(?!\s|-?%\})`, 'd'),
    token.name === 'assign' && new RegExp(String.raw`^${inside}\s*assign\s+[\w.-]+([ \t]*)=([ \t]*)(?=["'\w(])`, 'd'),
  ]
  return gaps
    .flatMap((pattern) => (pattern && pattern.exec(text)?.indices?.slice(1)) || [])
    .flatMap((gap) => (gap ? { from: token.begin + gap[0], to: token.begin + gap[1], text: ' ' } : []))
}

/** In the order of the file. */
export function markupEdits(reading: Reading): Edit[] {
  const padding = reading.tokens.flatMap(({ token, isLine }) => paddingEdits(token, isLine, reading))
  const edits = [...padding, ...expressionEdits(reading)].sort((a, b) => a.from - b.from || a.to - b.to)
  return edits.filter(({ from }, index) => from >= (edits[index - 1]?.to ?? 0))
}

function indentLines(lines: string[], indent: string, unit: string, isBlock: (name: string) => boolean): string[] {
  const open: string[] = []
  const depth = () => open.length + open.filter((name) => name === 'case').length
  return lines.map((line) => {
    const name = /^\w*/.exec(line)![0]
    if (name === `end${open.at(-1)}`) open.pop()
    const isBranch = /^(else|elsif|when)$/.test(name) && open.length > 0 && open.at(-1) !== 'comment'
    const own = line && indent + unit.repeat(depth() + (isBranch ? 0 : 1)) + line
    if (isBlock(name) && open.at(-1) !== 'comment') open.push(name)
    return own
  })
}

/** Indents the further lines of one tag or output, whose first line is indented by `indent`. */
export function indentMarkup(text: string, name: string, indent: string, unit: string, { dialect }: Reading): string {
  const [first, ...rest] = text.split('\n').map((line) => line.replace(/^[ \t]+|[ \t]+$/g, ''))
  if (rest.length === 0 || (name !== 'liquid' && name !== '#' && [first!, ...rest].some(hasOpenQuote))) return text
  const closer = /^-?[%}]\}$/.test(rest.at(-1)!) ? [indent + rest.pop()] : []
  const isBlock = (tag: string) => name === 'liquid' && dialect.tags[tag]?.block === true
  return [first, ...indentLines(rest, indent, unit, isBlock), ...closer].join('\n')
}
