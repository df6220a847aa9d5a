// Comments lines out, and in again, in the way that really stops them from running in that place.
import { Fault } from '../base/fault.ts'
import { unparsedBlocks } from '../help/scan.ts'
import { isBlank, lineEnd, lineStart } from './lines.ts'
import { wholeTemplate, type Edit, type HostFile, type LiquidSyntax, type Part, type Range } from './syntax.ts'
import { readTemplate } from './tags.ts'

export interface Toggle {
  edits: Edit[]
  /** It takes comments away. */
  removes: boolean
  /** What was commented, if that is more than the lines asked for. */
  widened?: Range
  /** Where the cursor goes in an empty comment. */
  cursor?: number
}

/** A comment, and what it holds. */
type Comment = Range & { body: Range }

const holds = (outer: Range, inner: Range): boolean => outer.from <= inner.from && inner.to <= outer.to
const overlaps = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to
const insert = (at: number, text: string): Edit => ({ from: at, to: at, text })

function trimmed(text: string, { from, to }: Range): Range {
  const content = text.slice(from, to)
  const start = to - content.trimStart().length
  return { from: start, to: Math.max(start, from + content.trimEnd().length) }
}

const wholeLines = (text: string, { from, to }: Range): Range => ({
  from: lineStart(text, from),
  to: lineEnd(text, to),
})

/** Grows a range by whole lines, until it cuts none of the others in two. */
function widen(text: string, range: Range, others: Range[]): Range {
  const cut = others.find((other) => overlaps(other, range) && !holds(range, other))
  if (!cut) return range
  const both = { from: Math.min(cut.from, range.from), to: Math.max(cut.to, range.to) }
  return widen(text, trimmed(text, wholeLines(text, both)), others)
}

function toggleLines(text: string, range: Range, sign: string): Toggle {
  const start = lineStart(text, range.from)
  const lines = [...text.slice(start, range.to).matchAll(/^([ \t]*)\S/gm)].map(({ index, 1: indent }) => ({
    from: start + index,
    depth: indent!.length,
  }))
  const removes = lines.length > 0 && lines.every(({ from, depth }) => text.startsWith(sign, from + depth))
  if (lines.length === 0) return { removes, edits: [insert(range.from, `${sign} `)] }
  const least = lines.reduce((min, { depth }) => Math.min(min, depth), Infinity)
  const edits = lines.map(({ from, depth }) => {
    const end = from + depth + sign.length
    return removes
      ? { from: from + depth, to: text[end] === ' ' ? end + 1 : end, text: '' }
      : insert(from + least, `${sign} `)
  })
  return { removes, edits }
}

function wrap({ from, to }: Range, open: string, close: string): Toggle {
  if (from < to) return { removes: false, edits: [insert(from, `${open} `), insert(to, ` ${close}`)] }
  return { removes: false, edits: [insert(from, `${open}  ${close}`)], cursor: from + open.length + 1 }
}

/** A sign that has a line to itself takes the line along, and any other the space on its inner side. */
function unwrap(text: string, { from, to, body }: Comment): Edit[] {
  const isAlone = (sign: Range) =>
    text.slice(lineStart(text, sign.from), lineEnd(text, sign.to)).trim().length === sign.to - sign.from
  const start = isAlone({ from, to: body.from })
    ? { from: lineStart(text, from), to: lineEnd(text, body.from) + 1 }
    : { from, to: body.from + (text[body.from] === ' ' ? 1 : 0) }
  const end = isAlone({ from: body.to, to })
    ? { from: lineStart(text, body.to) - 1, to: lineEnd(text, to) }
    : { from: body.to - (text[body.to - 1] === ' ' ? 1 : 0), to }
  return [start, { ...end, from: Math.max(end.from, start.to) }].map((range) => ({ ...range, text: '' }))
}

function commentsIn(text: string, part: Part, { braceComments, commentNesting }: LiquidSyntax): Comment[] {
  const comments: Comment[] = []
  const pattern = /\{%-?\s*(end)?comment\b([^]*?)-?%\}|(\{%-?\s*#)[^]*?(-?%\})|(\{#)[^{]*?(#\})/g
  let open: (Range & { label?: string; depth: number }) | undefined
  for (const match of text.slice(part.from, part.to).matchAll(pattern)) {
    const { 1: isEnd, 3: left = match[5], 4: right = match[6] } = match
    const [from, label] = [part.from + match.index, match[2]?.trim()]
    const to = from + match[0].length
    if (left && right) {
      if (!open && (braceComments || left !== '{#'))
        comments.push({ from, to, body: { from: from + left.length, to: to - right.length } })
    } else if (!open) open = isEnd ? undefined : { from, to, label, depth: 1 }
    else if (!isEnd) open.depth += commentNesting === 'plain' ? 1 : 0
    else if ((commentNesting !== 'labelled' || !open.label || open.label === label) && --open.depth === 0) {
      comments.push({ from: open.from, to, body: { from: open.to, to: from } })
      open = undefined
    }
  }
  return comments
}

/** Whether a range has nothing outside these comments. */
function isCovered(text: string, range: Range, comments: Comment[]): boolean {
  const ends = [range.from, ...comments.map(({ to }) => to)]
  return comments.length > 0 && ends.every((end, index) => isBlank(text.slice(end, comments[index]?.from ?? range.to)))
}

function toggleLiquid(text: string, asked: Range, part: Part, syntax: LiquidSyntax): Toggle {
  const comments = commentsIn(text, part, syntax)
  const touched = comments.filter((comment) => overlaps(comment, asked))
  if (isCovered(text, asked, touched)) return { removes: true, edits: touched.flatMap((one) => unwrap(text, one)) }

  const { tags, markup } = readTemplate(text, part, syntax)
  const isInLines = markup.some(({ name, from, to }) => name === 'liquid' && from < asked.from && asked.to <= to)
  if (isInLines && !/^-?%\}/.test(text.slice(asked.from, asked.to))) return toggleLines(text, asked, '#')
  const verbatim = tags.flatMap(({ language, name, from, to, next }) =>
    language === 'liquid' && unparsedBlocks.has(name) && next
      ? { name, from, to: next.to, body: { from: to, to: next.from } }
      : [],
  )
  const around = verbatim.find(({ body }) => holds(body, asked))
  if (around) throw new Fault(`Inside {% ${around.name} %}, a comment is only more text.`)

  const wide = widen(text, asked, [...markup, ...verbatim, ...comments])
  const range = { from: Math.max(wide.from, part.from), to: Math.min(wide.to, part.to) }
  const inner = text.slice(range.from, range.to)
  const isNested = /\{%-?\s*endcomment\b/.test(inner)
  if (isNested && syntax.commentNesting === 'none')
    throw new Fault('These lines hold a comment, and in this dialect one comment cannot hold another.')
  let label = isNested && syntax.commentNesting === 'labelled' ? 'off ' : ''
  while (label && inner.includes(`endcomment ${label.trim()}`)) label = `${label.trim()}f `
  const toggle = wrap(range, `{% comment ${label}%}`, `{% endcomment ${label}%}`)
  return wide === asked ? toggle : { ...toggle, widened: range }
}

/** Liquid runs even in an SQL comment, and a `--` on a value's last line would also hide what is joined to it. */
function toggleSql(text: string, range: Range, part: Part, syntax: LiquidSyntax): Toggle {
  const lines = toggleLines(text, range, '--')
  if (lines.removes) return lines
  const content = text.slice(range.from, range.to)
  if (/^\/\*(?:(?!\*\/)[^])*\*\/$/.test(content))
    return { removes: true, edits: unwrap(text, { ...range, body: { from: range.from + 2, to: range.to - 2 } }) }
  const liquid = [...readTemplate(text, part, syntax).markup, ...commentsIn(text, part, syntax)]
  const isLast = isBlank(text.slice(range.to, part.to))
  if (liquid.some((one) => overlaps(one, range)) || (isLast && content.includes('*/')))
    return toggleLiquid(text, range, part, syntax)
  return isLast ? wrap(range, '/*', '*/') : lines
}

function toggleInHost(text: string, lines: Range, syntax: LiquidSyntax, { parts, lineComment }: HostFile): Toggle {
  const part = parts.find(
    ({ kind, from, to }) => kind !== 'text' && from < lines.from && lines.from < to && lines.to <= lineEnd(text, to),
  )
  if (part) {
    const range = trimmed(text, { from: lines.from, to: Math.min(lines.to, part.to) })
    return (part.kind === 'sql' ? toggleSql : toggleLiquid)(text, range, part, syntax)
  }
  const range = widen(
    text,
    lines,
    parts.flatMap(({ whole }) => whole ?? []),
  )
  return { ...toggleLines(text, range, lineComment), widened: range === lines ? undefined : range }
}

/** For the lines that a selection touches. Lines end in LF. Throws where no comment would work. */
export function toggleComment(text: string, { from, to }: Range, syntax: LiquidSyntax, host?: HostFile): Toggle {
  const last = to > from && text[to - 1] === '\n' ? to - 1 : to
  const lines = trimmed(text, wholeLines(text, { from, to: last }))
  return host ? toggleInHost(text, lines, syntax, host) : toggleLiquid(text, lines, wholeTemplate(text), syntax)
}
