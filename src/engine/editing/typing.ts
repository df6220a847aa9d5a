// Closes what the user opens, and indents. A closer that was added stays provisional while the cursor is before it:
// once the user writes their own, it goes. So a text that is typed in full comes out as it was typed.
import { withoutStrings } from '../help/scan.ts'
import { preformattedElements } from './html-elements.ts'
import { indentAt, isBlank, lineEnd, lineStart } from './lines.ts'
import type { LiquidSyntax, Part } from './syntax.ts'
import { readTemplate, type Tag } from './tags.ts'

export interface Closer {
  text: string
  /** Where the tag that it closes begins. */
  opener: number
  /** It is `}}` or `%}`, and no end tag. */
  isDelimiter?: boolean
}

/** A file around its cursor. Lines end in LF. */
export interface Typing {
  before: string
  /** They stand between the cursor and `after`. */
  closers: Closer[]
  after: string
}

export interface Keystroke {
  /** The character, if the edit was one key. Otherwise it was a paste, a suggestion or a deletion. */
  key?: string
  syntax: LiquidSyntax
  /** One level of indentation. */
  unit: string
  partAt(text: string, offset: number): Part | undefined
}

export const textOf = ({ before, closers, after }: Typing): string =>
  before + closers.map(({ text }) => text).join('') + after

/** What is still missing of the delimiter, given all that is typed from the opening one on. */
function missingDelimiter(typed: string, indent: string): string {
  const delimiter = typed.startsWith('{%') ? '%}' : '}}'
  const markup = typed.slice(2)
  if (markup.includes(delimiter)) return ''
  const isInString = /["']/.test(withoutStrings(markup).replace(/"[^"]*"/g, ''))
  if (!isInString && markup.endsWith(delimiter[0]!)) return '}'
  if (!isInString && /\s-$/.test(markup)) return delimiter
  const gap = /^-?\s*liquid\s*\n/.test(markup) ? `\n${indent}` : /^-?\s/.test(markup) ? ' ' : ''
  return gap + (gap && markup.startsWith('-') ? '-' : '') + delimiter
}

function opensMarkup(typing: Typing, { key, syntax, partAt }: Keystroke): boolean {
  const { before, closers, after } = typing
  if (!key || !/\{[{%]$/.test(before.slice(-2))) return false
  const text = textOf(typing)
  const part = partAt(text, before.length)
  if (!part || (closers.length === 0 && /^[\p{L}\p{N}_]/u.test(after))) return false
  const restOfLine = after.slice(0, Math.min(lineEnd(after, 0), after.length - text.length + part.to))
  if (/\{[{%]|[%}]\}/.exec(restOfLine)?.[0] === (key === '%' ? '%}' : '}}')) return false
  // In a raw block or a comment only the end tag is Liquid, and that could be what is begun.
  const { markup } = readTemplate(text, part, syntax)
  return key === '%' || markup.some(({ from }) => from === before.length - 2)
}

function withDelimiter(typing: Typing, keystroke: Keystroke): Typing {
  const { before, closers, after } = typing
  const pending = closers[0]?.isDelimiter ? closers[0] : undefined
  if (!pending && keystroke.key === '}' && before.endsWith('%}') && closers.length === 0)
    return { ...typing, after: after.replace(/^ ?-?%\}/, '') }
  const opener = pending?.opener ?? (opensMarkup(typing, keystroke) ? before.length - 2 : undefined)
  if (opener === undefined) return typing
  const others = closers.slice(pending ? 1 : 0)
  const typed = before.slice(opener)
  const text = /^\{[{%]/.test(typed) ? missingDelimiter(typed, indentAt(before, opener)) : ''
  if (text) return { ...typing, closers: [{ text, opener, isDelimiter: true }, ...others] }
  // A delimiter on a line of its own goes under the opening one.
  const closed = keystroke.key ? typed.replace(/\n[ \t]*(?=-?[%}]\}$)/, `\n${indentAt(before, opener)}`) : typed
  return { before: before.slice(0, opener) + closed, closers: others, after }
}

/** How many more tags open a block of this name than close one. */
function unclosedCount({ language, name }: Tag, tags: Tag[]): number {
  const same = tags.filter((tag) => tag.language === language && tag.name === name && tag.role !== 'branch')
  return same.reduce((sum, { role }) => sum + (role === 'open' ? 1 : -1), 0)
}

function endTagOf({ language, name, from, to }: Tag, text: string, { commentNesting }: LiquidSyntax): string {
  const source = text.slice(from, to)
  if (language === 'html') return `</${source.slice(1, 1 + name.length)}>`
  const [, left, markup = '', right] = /^\{%(-?)\s*\w+([^]*?)(-?)%\}$/.exec(source)!
  const label = name === 'comment' && commentNesting === 'labelled' ? markup.trimEnd() : ''
  return `{%${left} end${name}${label} ${right}%}`
}

/** Lines a branch or an end tag up with the tag that it follows. The first `when` stays inside its `case`. */
function aligned(before: string, tag: Tag, tags: Tag[]): string {
  const leader = tag.role === 'close' ? tag.opener : tags.find(({ next }) => next === tag)
  const start = lineStart(before, tag.from)
  if (!leader || (leader.name === 'case' && tag.role === 'branch') || !isBlank(before.slice(start, tag.from)))
    return before
  if (preformattedElements.has(leader.name)) return before
  return before.slice(0, start) + indentAt(before, leader.from) + before.slice(tag.from)
}

function afterTag(typing: Typing, tags: Tag[], { key, syntax }: Keystroke): Typing {
  const { before, closers, after } = typing
  const tag = tags.find(({ to }) => to === before.length)
  if (!tag) return typing
  if (tag.role === 'open') {
    if (!key || tag.bare || unclosedCount(tag, tags) <= 0) return typing
    return { ...typing, closers: [{ text: endTagOf(tag, before, syntax), opener: tag.from }, ...closers] }
  }
  // What was opened in a block ends with it, or with its branch.
  const first = tag.opener ? tag.opener.from + (tag.role === 'branch' ? 1 : 0) : Infinity
  const kept = closers.filter(({ opener }) => opener < first)
  // A suggestion brings its own end tag, which gives way too.
  const isSpare = tag.role === 'close' && closers.length === 0 && unclosedCount(tag, tags) < 0
  const spare = new RegExp(`^\\s*\\{%-?\\s*end${tag.name}\\s*-?%\\}`)
  return {
    before: key ? aligned(before, tag, tags) : before,
    closers: kept,
    after: isSpare ? after.replace(spare, '') : after,
  }
}

function afterEnter(typing: Typing, tags: Tag[], { unit, syntax }: Keystroke): Typing {
  const { before, closers, after } = typing
  const start = lineStart(before, before.length)
  const above = lineStart(before, start - 1)
  const indented = (from: number) => before.slice(0, start) + indentAt(before, from) + unit
  if (/\{%-?\s*liquid\s*$/.test(before.slice(above, start))) return { ...typing, before: indented(above) }
  const open = tags.findLast(
    ({ role, to, next }) => role !== 'close' && to > above && to < start && (!next || next.from >= start),
  )
  if (!open || preformattedElements.has(open.name)) return typing
  const [opener, newLine] = [(open.opener ?? open).from, `\n${indentAt(before, open.from)}`]
  const isUnclosed = open.language === 'liquid' && open.role === 'open' && !open.bare && unclosedCount(open, tags) > 0
  const isAtLineEnd = closers.length === 0 && isBlank(after.slice(0, lineEnd(after, 0)))
  const added =
    open.next?.from === before.length ? newLine : isUnclosed && isAtLineEnd && newLine + endTagOf(open, before, syntax)
  return { before: indented(open.from), closers: added ? [{ text: added, opener }, ...closers] : closers, after }
}

/** The file as it should be, after an edit that ended at the cursor. */
export function assistTyping(edited: Typing, keystroke: Keystroke): Typing {
  const typing = withDelimiter(edited, keystroke)
  const { before } = typing
  const isEnter = keystroke.key === '\n'
  const mayEndTag = /(%\}|>|\n[ \t]*(end\w+|else|elsif|when))$/.test(before.slice(-80))
  if (!isEnter && !mayEndTag) return typing
  const text = textOf(typing)
  const part = keystroke.partAt(text, before.length)
  if (!part) return typing
  const { tags } = readTemplate(text, part, keystroke.syntax)
  return isEnter ? afterEnter(typing, tags, keystroke) : afterTag(typing, tags, keystroke)
}
