// `+` and `-` on times and on text. SQLite would read '2026-05-01' - 1 as 2025, and say nothing.
import { isInterval, shifted, type Interval } from './calls.ts'
import { isOperand, valueOf } from './operands.ts'
import { alone, show, symbolOf, type Piece } from './tokens.ts'

const isText = (piece: Piece): boolean => piece.kind === 'string' || piece.isText === true
const isDate = (piece: Piece): boolean => /^date\(/i.test(alone(piece)!.text)
const isTime = (piece: Piece): boolean =>
  alone(piece)!.isTime === true || /^(date|datetime|date_trunc|dateadd|last_day|convert_tz)\(/i.test(alone(piece)!.text)

const daysBetween = (from: string, to: string): string => `CAST(julianday(${to}) - julianday(${from}) AS INTEGER)`

/** `7 * n` or `n * INTERVAL '1 day'` as one operand. */
function productOf(pieces: Piece[]): Piece {
  if (pieces.length === 1) return isInterval(alone(pieces[0])) ? alone(pieces[0])! : pieces[0]!
  const interval = pieces.find(isInterval)
  if (!interval) return { ...valueOf('', `(${show(pieces)})`), kind: 'number' }
  const times = (count: string) =>
    show(pieces.map((piece) => (piece === interval ? valueOf(piece.lead, `(${count})`) : piece)))
  return { ...interval, amounts: interval.amounts.map(([count, unit]) => [times(count), unit]) } as Interval
}

/** A number beside a time is a number of days, and so is the difference of two times. */
function timeSum(left: Piece, sign: string, right: Piece): Piece | undefined {
  const [first, second] = [show([left]), show([right])]
  if (isInterval(right)) return valueOf(left.lead, shifted(first, right, sign))
  const difference = (text: string): Piece => ({ ...valueOf(left.lead, text), ends: [second, first] })
  if (sign === '-' && isTime(right) && left.kind !== 'number') return difference(daysBetween(second, first))
  if (!isTime(left) || (sign === '+' && isText(right))) return undefined
  if (isDate(left) && /^\d+$/.test(second)) return valueOf(left.lead, `date(${first}, '${sign}${second} days')`)
  const moved = `dateadd('day', ${sign === '-' ? `-(${second})` : second}, ${first})`
  if (sign === '+' || right.kind === 'number') return valueOf(left.lead, moved)
  // Only the value can tell whether a derived table's column is a time or a number.
  return difference(`iif(typeof(${second}) = 'text', ${daysBetween(second, first)}, ${moved})`)
}

/** Redshift and SQL Server join text with +. */
function textSum(left: Piece, sign: string, right: Piece): Piece | undefined {
  const joins = sign === '+' && (isText(left) || isText(right)) && left.kind !== 'number' && right.kind !== 'number'
  return joins ? valueOf(left.lead, `${show([left])} || ${show([right])}`, true) : undefined
}

export function rewriteSums(pieces: Piece[]): Piece[] {
  const out: Piece[] = []
  for (let at = 0; at < pieces.length; at++) {
    const [left, sign, piece] = [out.at(-2), symbolOf(out.at(-1)), pieces[at]!]
    if ((sign !== '+' && sign !== '-') || !isOperand(left) || !isOperand(piece)) {
      out.push(piece)
      continue
    }
    let last = at
    while (/^[*/]$/.test(symbolOf(pieces[last + 1])) && isOperand(pieces[last + 2])) last += 2
    const ofTimes = timeSum(left, sign, productOf(pieces.slice(at, last + 1)))
    const sum = ofTimes ?? textSum(left, sign, piece)
    if (sum) out.splice(-2, 2, sum)
    else out.push(piece)
    if (ofTimes) at = last
  }
  return out
}
