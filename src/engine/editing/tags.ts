// The Liquid blocks and HTML elements of a template that is being typed, paired as far as they can be.
import { scan, unparsedBlocks, type Piece } from '../help/scan.ts'
import { rawTextElements, voidElements } from './html-elements.ts'
import type { LiquidSyntax, Part, Range } from './syntax.ts'

export interface Tag extends Range {
  language: 'liquid' | 'html'
  name: string
  role: 'open' | 'branch' | 'close'
  /** It is a line of a `liquid` tag. */
  bare?: boolean
  /** Of a branch or an end tag: the tag that opened the block. */
  opener?: Tag
  /** The next branch of the same block, or its end. */
  next?: Tag
}

export interface Template {
  tags: Tag[]
  /** Every Liquid tag and output, with its delimiters. */
  markup: (Range & { name: string })[]
  htmlComments: Range[]
}

function rangeOf(text: string, { begin, from, to, name, markup, closed, bare }: Piece): Range {
  if (bare) return { from: from - name.length, to: from + markup.trimEnd().length }
  const end = name === 'liquid' ? text.indexOf('%}', to) + 2 : to + (text[to] === '-' ? 3 : 2)
  return { from: begin - (text[begin - 1] === '-' ? 3 : 2), to: closed ? end : to }
}

function liquidOf(text: string, { blocks, branches, braceComments }: LiquidSyntax): Omit<Template, 'htmlComments'> {
  const found: Omit<Template, 'htmlComments'> = { tags: [], markup: [] }
  let unparsed: string | undefined
  for (const piece of scan(text, braceComments)) {
    const { name, bare, closed } = piece
    if (unparsed && name !== `end${unparsed}`) continue
    unparsed = closed && !bare && unparsedBlocks.has(name) && blocks.includes(name) ? name : undefined
    const range = rangeOf(text, piece)
    if (!bare) found.markup.push({ ...range, name })
    const isEnd = name.startsWith('end') && blocks.includes(name.slice(3))
    const role = isEnd ? 'close' : blocks.includes(name) ? 'open' : branches.includes(name) && 'branch'
    if (role && closed)
      found.tags.push({ ...range, language: 'liquid', name: isEnd ? name.slice(3) : name, role, bare })
  }
  return found
}

/** The same text with its Liquid blanked, and with it the bodies of comments. */
function withoutLiquid(text: string, markup: Template['markup']): string {
  let [kept, at] = ['', 0]
  for (const { from, to, name } of markup) {
    const start = /^end(comment|doc)$/.test(name) ? at : Math.max(from, at)
    kept += text.slice(at, start) + '\0'.repeat(Math.max(0, to - start))
    at = Math.max(start, to)
  }
  return kept + text.slice(at)
}

function htmlOf(text: string): Omit<Template, 'markup'> {
  const found: Omit<Template, 'markup'> = { tags: [], htmlComments: [] }
  const pattern = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][\w:-]*)(?=[\s/>])[^<>"']*(?:(?:"[^"]*"?|'[^']*'?)[^<>"']*)*>?/gi
  for (let match; (match = pattern.exec(text));) {
    const { 0: whole, 1: slash, index: from } = match
    const [name, to] = [match[2]?.toLowerCase(), from + whole.length]
    if (!name) found.htmlComments.push({ from, to })
    if (!name || !whole.endsWith('>') || whole.endsWith('/>') || voidElements.has(name)) continue
    found.tags.push({ from, to, language: 'html', name, role: slash ? 'close' : 'open' })
    if (slash || !rawTextElements.has(name)) continue
    const end = new RegExp(`</${name}|$`, 'gi')
    end.lastIndex = to
    pattern.lastIndex = end.exec(text)!.index
  }
  return found
}

/** Each language has a stack of its own, since a branch often opens an element that a later one closes. */
function pair(tags: Tag[]): Tag[] {
  const open: { opener: Tag; latest: Tag }[] = []
  for (const tag of tags) {
    if (tag.role === 'open') {
      open.push({ opener: tag, latest: tag })
      continue
    }
    const index = open.findLastIndex(({ opener }) => tag.role === 'branch' || opener.name === tag.name)
    const block = open[index]
    if (!block) continue
    tag.opener = block.opener
    block.latest = block.latest.next = tag
    if (tag.role === 'close') open.length = index
  }
  return tags
}

/** Offsets are those of the whole file. */
export function readTemplate(file: string, part: Part, syntax: LiquidSyntax): Template {
  const text = ' '.repeat(part.from) + file.slice(part.from, part.to)
  const { tags, markup } = liquidOf(text, syntax)
  const html = htmlOf(part.kind === 'html' ? withoutLiquid(text, markup) : '')
  return { ...html, markup, tags: [...pair(tags), ...pair(html.tags)].sort((a, b) => a.from - b.from) }
}
