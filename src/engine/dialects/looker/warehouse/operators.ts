// Operators that SQLite lacks, or reads in another way.
import { isOperand, valueOf } from './operands.ts'
import { rewriteSums } from './sums.ts'
import { alone, show, symbolOf, wordOf, type Piece } from './tokens.ts'

const binds = (piece: Piece | undefined): boolean => /^([-+*/%]|\|\|)$/.test(symbolOf(piece))

/** Replaces the operand that ends or starts at `at`, with any that `||` joins to it, by a call on it. */
function wrap(pieces: Piece[], at: number, step: 1 | -1, name: string): void {
  if (!isOperand(pieces[at])) return
  let far = at
  while (symbolOf(pieces[far + step]) === '||' && isOperand(pieces[far + 2 * step])) far += 2 * step
  const [first, last] = [pieces[Math.min(at, far)]!, pieces[Math.max(at, far)]!]
  if (binds(pieces[far + step])) return
  pieces[Math.min(at, far)] = valueOf(first.lead, `${name}(${show([first])}`)
  const end = first === last ? pieces[at]! : last
  pieces[Math.max(at, far)] = valueOf(end.lead, `${show([end])})`)
}

const isTimestamp = (piece: Piece | undefined): boolean =>
  /^(datetime\(|'\d{4}-\d\d-\d\d \d\d:\d\d:\d\d'$)/i.test(alone(piece)?.text ?? '')
const mayBeTimestamp = (piece: Piece | undefined): boolean =>
  isTimestamp(piece) || alone(piece)?.text.startsWith('dateadd(') === true

/** As text, '2026-05-01' is less than '2026-05-01 00:00:00'. So what is compared with a timestamp is made one. */
function alignTimes(pieces: Piece[], at: number): void {
  const sides = [at - (wordOf(pieces[at - 1]) === 'NOT' ? 2 : 1), at + 1]
  if (wordOf(pieces[at]) === 'BETWEEN' && wordOf(pieces[at + 2]) === 'AND') sides.push(at + 3)
  if (!sides.some((side) => mayBeTimestamp(pieces[side]))) return
  for (const side of sides) {
    if (!isTimestamp(pieces[side]) && wordOf(pieces[side]) !== 'NULL')
      wrap(pieces, side, side < at ? -1 : 1, 'datetime')
  }
}

export function rewriteOperators(given: Piece[]): Piece[] {
  const pieces = rewriteSums(given)
  pieces.forEach((piece, at) => {
    const word = wordOf(piece)
    if (word === 'ILIKE') {
      wrap(pieces, at - (wordOf(pieces[at - 1]) === 'NOT' ? 2 : 1), -1, 'casefold')
      wrap(pieces, at + 1, 1, 'casefold')
      piece.text = 'LIKE'
    } else if (symbolOf(piece) === '~' && isOperand(pieces[at - 1])) {
      Object.assign(piece, { lead: ' ', text: pieces[at + 1]?.lead ? 'REGEXP' : 'REGEXP ' })
    } else if (word === 'BETWEEN' || /^([<>]=?|=)$/.test(symbolOf(piece))) alignTimes(pieces, at)
    else if (word === 'DISTINCT' && /^(UNION|EXCEPT|INTERSECT)$/.test(wordOf(pieces[at - 1])))
      Object.assign(piece, { lead: '', text: '' })
    else if (piece.inside && /^(SELECT|WITH)$/.test(wordOf(piece.inside[0])) && isUnionMember(pieces, at)) {
      pieces[at] = valueOf(piece.lead, `SELECT * FROM ${show([piece])}`)
    }
  })
  return pieces
}

/** SQLite takes no parentheses around the members of a UNION. */
function isUnionMember(pieces: Piece[], at: number): boolean {
  if (at === 0) return wordOf(pieces[1]) === 'UNION'
  return (
    wordOf(pieces[at - 1]) === 'UNION' || (wordOf(pieces[at - 2]) === 'UNION' && wordOf(pieces[at - 1]) !== 'SELECT')
  )
}
