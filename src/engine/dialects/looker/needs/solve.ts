// Works back from what a term should give to what its columns must hold.
import { combineWays, mirrored, negated, type Test } from '../../../job/needs.ts'
import { passes } from '../../../stand-ins/tests.ts'
import { likePatternOf } from './patterns.ts'
import { isConstant, type Choice, type Term, type Way } from './terms.ts'

/** Whether no row could pass both. Only plain clashes are seen. */
function clash(a: Test, b: Test): boolean {
  if (a.operator === '=') return !passes(a.value, b)
  if (b.operator === '=') return !passes(b.value, a)
  return a.value === b.value && a.operator === negated(b).operator
}

const agree = (way: Way, other: Way): boolean =>
  other.every(({ stored, test }) => way.every((step) => step.stored !== stored || !clash(step.test, test)))

/** The ways to meet all of several conditions. */
export const allOf = (...conditions: Way[][]): Way[] =>
  combineWays(conditions, agree)
    .map((way) => [...new Set(way)].slice(-80))
    .filter((way) => way.length > 0)

const mostWays = 12
const mostEarlier = 12
/** CASEs that refer to each other can multiply without end. */
const mostSteps = 2000

export function wayOf({ stored = [], requires = [] }: Term, test: Test): Way[] {
  const own = stored.map((column) => ({ stored: column, test }))
  if (own.length > 0) return [test.operator === 'null' ? own : [...requires, ...own]]
  return requires.length > 0 && /^(present|>=?)$/.test(test.operator) ? [requires] : []
}

/** A CASE takes the first branch that holds, so the earlier ones must fail. `inner` is what its result asks for. */
function waysToEnter(choices: Choice[], at: number, inner: Way[] = []): Way[] {
  const earlier = choices.slice(0, Math.min(at, mostEarlier))
  return combineWays([choices[at]!.ways, inner], agree).map((way) => [
    ...earlier.flatMap(({ fails = [] }) => fails.find((other) => agree(way, other)) ?? []),
    ...way,
  ])
}

/** What a row must pass for the term to be neither NULL nor 0. */
export function wayToShow(term: Term): Way {
  const { choices = [], requires = [] } = term
  const at = choices.findIndex(({ result }) => (isConstant(result) ? result.literal : Object.keys(result).length > 0))
  return at < 0
    ? requires
    : [...requires, ...waysToEnter(choices, at)[0]!, ...wayToShow(choices[at]!.result)].slice(-40)
}

const lowered = <Value>(value: Value) => (typeof value === 'string' ? value.toLowerCase() : value)

/** What each piece of a concatenation must be. Each takes as little as it can. */
function splitAmong(pieces: Term[], whole: string): [piece: Term, value: string][] | undefined {
  const values: [Term, string][] = []
  let at = 0
  for (const [index, piece] of pieces.entries()) {
    const next = pieces[index + 1]
    if (isConstant(piece) && !whole.startsWith(String(piece.literal), at)) return undefined
    const end = isConstant(piece)
      ? at + String(piece.literal).length
      : next
        ? whole.indexOf(String(next.literal ?? ''), at + 1)
        : whole.length
    if (end < 0) return undefined
    if (!isConstant(piece)) values.push([piece, whole.slice(at, end)])
    at = end
  }
  return at === whole.length ? values : undefined
}

/** The pattern of a text whose piece is the value. */
function withPiece({ separator, start = -1 }: NonNullable<Term['cut']>, value: unknown): string {
  if (start < 0) return `%${separator}${value}`
  return [...Array.from({ length: Math.min(start, 20) - 1 }, (_, at) => at + 1), value, '1'].join(separator)
}

/** A test of a number that is scaled from a column, or counted from its time, as tests of that column. */
function unscaled({ quotient, elapsed }: Term, { operator, value }: Test): Way[] {
  if (typeof value !== 'number' || !/^[<>=]=?$/.test(operator)) return []
  if (!elapsed) return quotient ? wayOf({ stored: quotient.of }, { operator, value: value * quotient.by } as Test) : []
  const bound = (own: string, steps: number): Way[] => {
    const time = new Date(elapsed.from + steps * elapsed.step)
    const turned = elapsed.step < 0 ? mirrored(own) : own
    return Number.isNaN(time.getTime())
      ? []
      : wayOf(elapsed.to, { operator: turned, value: time.toISOString() } as Test)
  }
  // A count is rounded down, so 7 days last until the eighth begins.
  const least = operator.startsWith('<') ? [] : bound('>=', operator === '>' ? value + 1 : value)
  const most = operator.startsWith('>') ? [] : bound('<', operator === '<' ? value : value + 1)
  return allOf(least, most)
}

/** An empty way is passed by any row. None are given if the test cannot be passed, or if it is not known how. */
export function waysToPass(term: Term, test: Test, work = { steps: 0 }): Way[] {
  const { literal, choices, pieces, found, cut, requires = [] } = term
  const { operator, value } = test
  if (work.steps++ > mostSteps) return []
  if (literal !== undefined && isConstant(term))
    return passes(lowered(literal), { operator, value: lowered(value) } as Test) ? [[]] : []
  const ways = unscaled(term, test)
  for (const [at, { result }] of (operator === 'null' ? [] : (choices ?? [])).entries()) {
    const inner = ways.length < mostWays ? waysToPass(result, test, work) : []
    if (inner.length > 0) ways.push(...waysToEnter(choices!, at, inner))
  }
  if (found && /^(=|like|present)$/.test(operator)) {
    const pattern = likePatternOf(found.pattern, value === undefined ? undefined : String(value).replaceAll('%', ''))
    if (pattern) ways.push(...waysToPass(found.within, { operator: 'like', value: pattern }, work))
  } else if (pieces && operator === '=') {
    const parts = splitAmong(pieces, String(value))?.map(([piece, own]) =>
      waysToPass(piece, { operator, value: own }, work),
    )
    if (parts?.every((own) => own.length > 0)) ways.push(...combineWays(parts))
  } else if (pieces && operator === 'like' && /^%.*%$/s.test(String(value))) {
    ways.push(...(pieces.map((piece) => waysToPass(piece, test, work)).find((own) => own.length > 0) ?? []))
  } else if (cut?.separator && operator === '=')
    ways.push(...wayOf({ stored: cut.from }, { operator: 'like', value: withPiece(cut, value) }))
  return ways.length > 0 ? ways.slice(0, mostWays).map((way) => [...requires, ...way]) : wayOf(term, test)
}
