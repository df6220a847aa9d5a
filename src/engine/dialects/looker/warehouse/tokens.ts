// SQL as nested pieces. Each keeps the blanks and comments before it, so what is not rewritten keeps its layout.

export interface Piece {
  /** A `name` is dotted or quoted, and a `word` is neither. A `value` is a whole operand that has been put together. */
  kind: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'group' | 'value'
  lead: string
  /** For a group, what closes it. */
  text: string
  inside?: Piece[]
  /** A value that is known to be text. */
  isText?: boolean
  /** A column that is known to hold dates or timestamps. */
  isTime?: boolean
  /** For the difference of two times, the earlier and the later as SQL. */
  ends?: [from: string, to: string]
}

const part = String.raw`(?:[\p{L}_][\p{L}\p{N}_$]*|"(?:[^"]|"")*"|\x60[^\x60]*\x60)`
const token = new RegExp(
  String.raw`((?:\s+|--.*|/\*[^]*?\*/)*)(?:('(?:[^']+|'')*(?:'|$))|((?:\d+\.(?![eE][+-]?\d))?${part}(?:\.(?:${part}|\d\w*|\*))*)|(0x[\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(::|\|\||->>?|<=|>=|<>|!=|==|[^])|$)`,
  'guy',
)

export function tokenize(sql: string): Piece[] {
  const open: Piece[] = [{ kind: 'group', lead: '', text: '', inside: [] }]
  for (const [, lead = '', string, name, number, symbol] of sql.matchAll(token)) {
    const { inside } = open.at(-1)!
    if (symbol === ')' && open.length > 1) open.pop()!.text = `${lead})`
    else if (symbol === '(') {
      open.push({ kind: 'group', lead, text: '', inside: [] })
      inside!.push(open.at(-1)!)
    } else if (name) inside!.push({ kind: /[."`]/.test(name) ? 'name' : 'word', lead, text: name })
    else if (string ?? number ?? symbol ?? lead) {
      inside!.push({
        kind: string ? 'string' : number ? 'number' : 'symbol',
        lead,
        text: string ?? number ?? symbol ?? '',
      })
    }
  }
  return open[0]!.inside!
}

const bodyOf = ({ inside, text }: Piece): string =>
  inside ? `(${inside.map((piece) => piece.lead + bodyOf(piece)).join('')}${text}` : text

/** The pieces as SQL, without what leads the first. */
export const show = (pieces: Piece[]): string =>
  pieces.map((piece, index) => (index ? piece.lead : '') + bodyOf(piece)).join('')

export const wordOf = (piece: Piece | undefined): string => (piece?.kind === 'word' ? piece.text.toUpperCase() : '')
export const symbolOf = (piece: Piece | undefined): string => (piece?.kind === 'symbol' ? piece.text : '')

export function splitAt(pieces: Piece[], isDivider: (piece: Piece) => boolean): Piece[][] {
  const parts: Piece[][] = [[]]
  for (const piece of pieces) {
    if (isDivider(piece)) parts.push([])
    else parts.at(-1)!.push(piece)
  }
  return pieces.length > 0 ? parts : []
}

/** The piece inside any parentheses. */
export const alone = (piece: Piece | undefined): Piece | undefined =>
  piece?.inside?.length === 1 ? alone(piece.inside[0]) : piece

/** The parts of a dotted name, as written. */
export const partsOf = (name: string): string[] => name.match(/"(?:[^"]|"")*"|`[^`]*`|[^."`]+/g) ?? []

export const unquote = (text: string): string =>
  /^["`']/.test(text) ? text.slice(1, -1).replaceAll(text[0]!.repeat(2), text[0]!) : text
