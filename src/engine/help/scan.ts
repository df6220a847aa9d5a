// Finds tags and outputs in a template that is being typed, so nothing here may fail on what a parser would refuse.

export interface Piece {
  kind: 'tag' | 'output'
  /** Empty for an output, and for a tag that has none yet. */
  name: string
  /** Just after the opening delimiter. */
  begin: number
  /** Where the markup starts, which is where the name ends. */
  from: number
  /** Where the markup ends. */
  to: number
  markup: string
  closed: boolean
  /** It is a line of a `liquid` tag, and has no delimiters. */
  bare?: boolean
}

export const unparsedBlocks = new Set(['raw', 'comment', 'doc', 'literal'])

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from
  return pattern.exec(text)
}

function tagOf(text: string, begin: number, to: number, closed: boolean): Piece {
  const [head, name = ''] = /^\s*(#|\w*)/.exec(text.slice(begin, to))!
  const from = begin + head.length
  return { kind: 'tag', name, begin, from, to, markup: text.slice(from, to), closed }
}

function linesOf(text: string, { markup, from }: Piece): Piece[] {
  let begin = from
  return markup.split('\n').flatMap((line, index) => {
    const piece = { ...tagOf(text, begin, begin + line.length, true), bare: true }
    begin += line.length + 1
    return index === 0 && piece.name === '' ? [] : [piece]
  })
}

export function scan(text: string, braceComments = false): Piece[] {
  const pieces: Piece[] = []
  const opener = braceComments ? /\{[{%]-?|\{#[^{]*?#\}/g : /\{[{%]-?/g
  for (let at = 0, open; (open = search(opener, text, at));) {
    const begin = (at = open.index + open[0].length)
    if (open[0][1] === '#') continue
    const isTag = open[0][1] === '%'
    const stop = search(isTag ? /-?%\}|\{[{%]/g : /-?\}\}|\{[{%]/g, text, begin)
    const closed = stop?.[0].endsWith('}') ?? false
    let to = stop?.index ?? text.length
    if (!closed) {
      // An open tag gives way to what is plainly not its own: HTML, a blank line or the `;;` that ends the value it stands in.
      const foreign = text.slice(begin, to).search(/\n[ \t]*[<}]|\n[ \t]*\r?\n|<\/|;;/)
      if (foreign >= 0) to = begin + foreign
    }
    const piece: Piece = isTag
      ? tagOf(text, begin, to, closed)
      : { kind: 'output', name: '', begin, from: begin, to, markup: text.slice(begin, to), closed }
    at = to
    if (piece.name === 'liquid') {
      pieces.push({ ...piece, to: piece.from, markup: '' })
      for (const line of linesOf(text, piece)) pieces.push(line)
    } else pieces.push(piece)
    if (closed && unparsedBlocks.has(piece.name)) {
      // With no end tag yet, only the last tag of the file can be the start of one.
      const end = search(new RegExp(`\\{%-?\\s*end${piece.name}\\b`, 'g'), text, at)
      at = end?.index ?? Math.max(at, text.lastIndexOf('{%'))
    }
  }
  return pieces
}

export const pieceAt = (pieces: Piece[], offset: number): Piece | undefined =>
  pieces.find(({ begin, to }) => begin <= offset && offset <= to)

/** The run of such characters around an offset. */
export function wordAt(text: string, offset: number, character = /[\p{L}\p{N}_]/u): { from: number; to: number } {
  let [from, to] = [offset, offset]
  while (from > 0 && character.test(text[from - 1]!)) from--
  while (to < text.length && character.test(text[to]!)) to++
  return { from, to }
}

/** The content of the quoted text that an offset is in. One that is still open ends at the offset. */
export function stringAt(piece: Piece, offset: number): { from: number; to: number } | undefined {
  for (const { 0: quoted, index } of piece.markup.matchAll(/"[^"]*"?|'[^']*'?/g)) {
    const from = piece.from + index + 1
    const isClosed = quoted.length > 1 && quoted.endsWith(quoted[0]!)
    const to = from + quoted.length - (isClosed ? 2 : 1)
    // A quote that a word follows opens the next string, and this one has no end yet.
    const isWhole = isClosed && !/\w/.test(piece.markup[index + quoted.length] ?? '')
    if (from <= offset && offset <= to) return { from, to: isWhole ? to : offset }
  }
  return undefined
}

/** The same text with the content of its strings blanked, so that a search finds only syntax. */
export const withoutStrings = (markup: string): string =>
  markup.replace(/"[^"]*"|'[^']*'/g, (quoted) => `"${' '.repeat(quoted.length - 2)}"`)
