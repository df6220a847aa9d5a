// The REGEXP_ functions that take a position and an occurrence, as all but BigQuery and PostgreSQL spell them.
import { declare, js } from '../lower/forms.ts'
import type { Declaration } from '../lower/warehouse.ts'
import { lengthOf, slice } from '../runtime/text.ts'

/** The matches from a position on, which counts characters from 1. Their indexes are those in `rest`. */
export function matchesFrom(
  text: string,
  regex: RegExp,
  position = 1,
): { head: string; rest: string; matches: RegExpExecArray[] } {
  if (position < 1) throw new Error('the position must be 1 or more')
  const rest = slice(text, position - 1)
  return { head: slice(text, 0, position - 1), rest, matches: [...rest.matchAll(regex)] }
}

/** Where an occurrence starts, or with `after` what follows it. 0 if there is none. */
function matchPosition(text: string, regex: RegExp, position = 1, occurrence = 1, after = 0): number {
  const { rest, matches } = matchesFrom(text, regex, position)
  const match = matches[occurrence - 1]
  return match ? position + lengthOf(rest.slice(0, match.index + (after ? match[0].length : 0))) : 0
}

/** Each warehouse has its own letters for a pattern's options. */
type PatternReader = (pattern: string, options?: string) => RegExp

export const countOfMatches = (patternOf: PatternReader): Declaration =>
  declare(
    "REGEXP_COUNT('a1b2', '[0-9]')",
    2,
    js(
      'text, text, int?, text? -> int',
      (text, pattern, position, options) => matchesFrom(text, patternOf(pattern, options), position).matches.length,
    ),
  )

export const positionOfMatch = (patternOf: PatternReader): Declaration =>
  declare(
    "REGEXP_INSTR('a1b2', '[0-9]', 1, 2)",
    4,
    js('text, text, int?, int?, int?, text? -> int', (text, pattern, position, occurrence, after, options) => {
      if (options?.includes('e')) throw new Error('Pipette cannot find the position of a group')
      return matchPosition(text, patternOf(pattern, options), position, occurrence, after)
    }),
  )

/** Occurrence 0 is all of them. `write` gives the text for one match. */
export function replaceFrom(
  text: string,
  regex: RegExp,
  write: (match: RegExpExecArray) => string,
  position = 1,
  occurrence = 0,
): string {
  const { head, rest, matches } = matchesFrom(text, regex, position)
  let [result, from] = [head, 0]
  for (const match of occurrence === 0 ? matches : matches.slice(occurrence - 1, occurrence)) {
    result += rest.slice(from, match.index) + write(match)
    from = match.index + match[0].length
  }
  return result + rest.slice(from)
}
