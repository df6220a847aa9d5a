// A template as a row of atoms, which are never changed, with whitespace between them, which may be.
import { rawTextElements } from '../../editing/html-elements.ts'
import type { Range } from '../../editing/syntax.ts'
import type { Piece, Reading } from './pieces.ts'

export interface HtmlTag extends Range {
  /** In lower case. Where Liquid writes a part of it, that part is a NUL. */
  name: string
  isEnd: boolean
  /** All of the tag, with each character of its Liquid a NUL. */
  masked: string
}

export interface Atom extends Range {
  /** `text` is a word of the page. `other` is a part of a tag, a comment or a script. */
  kind: 'liquid' | 'text' | 'other'
  piece?: Piece
  /** The HTML tag that it is a part of. */
  tag?: HtmlTag
  /** Where the whitespace before it is: in the page's text, between attributes, or where it counts as it is. */
  gap: 'text' | 'attributes' | 'verbatim'
  /** For Liquid: equal for two atoms only if a browser reads on from both in the same way. */
  context: string
}

/** A stretch that is not the page's text. */
type Construct = Range & { tag?: HtmlTag; isRawText?: boolean }

export const liquidMark = '\0'

function maskedText({ source: { input }, pieces }: Reading): string {
  const parts = pieces.map(
    ({ from, to }, index) => input.slice(pieces[index - 1]?.to ?? 0, from) + liquidMark.repeat(to - from),
  )
  return parts.join('') + input.slice(pieces.at(-1)?.to ?? 0)
}

const construct = String.raw`<!--(?:-?>|[^]*?(?:--!?>|$))|<[!?][^>]*>?|<(/?)([a-z\0][^\s/>]*)[^>"']*(?:(?:"[^"]*"?|'[^']*'?)[^>"']*)*>?`

function constructsOf(masked: string, printingAt: Set<number>): Construct[] {
  const constructs: Construct[] = []
  const pattern = new RegExp(construct, 'gi')
  for (let match; (match = pattern.exec(masked));) {
    const { 0: whole, 1: slash, 2: written, index: from } = match
    const to = from + whole.length
    if (written === undefined) {
      constructs.push({ from, to })
      continue
    }
    // In `<a{% if … %} href…`, the name is whole. In `<h{{ level }}>`, it is not.
    const [known = ''] = written.toLowerCase().split(liquidMark)
    const isWhole = known !== '' && !printingAt.has(from + 1 + slash!.length + known.length)
    const name = isWhole ? known : known + liquidMark
    constructs.push({ from, to, tag: { from, to, name, isEnd: slash === '/', masked: whole } })
    if (slash || !rawTextElements.has(name)) continue
    const end = new RegExp(`</${name}(?![\\w-])|$`, 'gi')
    end.lastIndex = to
    constructs.push({ from: to, to: (pattern.lastIndex = end.exec(masked)!.index), isRawText: true })
  }
  return constructs
}

export function atomsOf(reading: Reading): Atom[] {
  const masked = maskedText(reading)
  const pieces = new Map(reading.pieces.map((piece) => [piece.from, piece]))
  const printingAt = new Set(reading.pieces.filter(({ prints }) => prints).map(({ from }) => from))
  const atoms: Atom[] = []
  let gap: Atom['gap'] = 'text'

  function cut({ from, to, tag, isRawText }: Construct, isText: boolean): void {
    const word = new RegExp(tag ? String.raw`["'\0]|[^ \t\n"'\0]+` : String.raw`\0|[^ \t\n\0]+`, 'g')
    const text = masked.slice(from, to)
    let quote = ''
    for (let match; (match = word.exec(text));) {
      const piece = pieces.get(from + match.index)
      if (piece) word.lastIndex = piece.to - from
      const kind = piece ? 'liquid' : isText ? 'text' : 'other'
      const context = isText ? '' : `${from}${quote}`
      atoms.push({ from: from + match.index, to: from + word.lastIndex, kind, piece, tag, gap, context })
      if (tag && /^["']$/.test(match[0]) && (!quote || quote === match[0])) quote = quote ? '' : match[0]
      gap = isText ? 'text' : tag && !quote ? 'attributes' : 'verbatim'
    }
    const opensText = tag && !tag.isEnd && rawTextElements.has(tag.name)
    gap = opensText || isRawText ? 'verbatim' : 'text'
  }

  let at = 0
  for (const one of constructsOf(masked, printingAt)) {
    if (at < one.from) cut({ from: at, to: one.from }, true)
    cut(one, false)
    at = one.to
  }
  if (at < masked.length) cut({ from: at, to: masked.length }, true)
  return atoms
}
