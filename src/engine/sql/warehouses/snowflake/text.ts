// Snowflake's text and regular expressions.
import { sha1 } from '@noble/hashes/legacy.js'
import { positionOfMatch, countOfMatches, matchesFrom, replaceFrom } from '../../functions/matches.ts'
import { sha2 } from '../../functions/sha2.ts'
import {
  characterCount,
  endsWith,
  hexDigest,
  likeForm,
  randomUuid,
  startsWith,
  translating,
  lenientEnds,
} from '../../functions/text.ts'
import { declare, js, like } from '../../lower/forms.ts'
import type { Declarations } from '../../lower/warehouse.ts'
import { expand, regexOf } from '../../runtime/regex.ts'
import { lengthOf, slice, repeated } from '../../runtime/text.ts'

const flagsOf = (parameters: string): string =>
  (/i[^c]*$/.test(parameters) ? 'i' : '') + [...'ms'].filter((flag) => parameters.includes(flag)).join('')
const patternOf = (pattern: string, parameters = ''): RegExp => regexOf(pattern, 'perl', flagsOf(parameters))

const groupOf = (match: RegExpExecArray, parameters: string, group?: number): number =>
  group ?? (parameters.includes('e') && match.length > 1 ? 1 : 0)

function matchedText(
  text: string,
  pattern: string,
  position = 1,
  occurrence = 1,
  parameters = '',
  group?: number,
): string | undefined {
  const match = matchesFrom(text, patternOf(pattern, parameters), position).matches[occurrence - 1]
  return match?.[groupOf(match, parameters, group)]
}

/** A start of 0 is 1, and a negative one counts from the end. */
function substring(text: string, start: number, length = Infinity): string {
  const from = start < 0 ? lengthOf(text) + start : Math.max(start - 1, 0)
  return from < 0 || length < 0 ? '' : slice(text, from, from + length)
}

function positionOf(part: string, text: string, start = 1): number {
  const rest = slice(text, Math.max(start - 1, 0))
  return rest.includes(part) ? Math.max(start, 1) + lengthOf(rest.slice(0, rest.indexOf(part))) : 0
}

function editDistance(from: string, to: string, most = Infinity): number {
  const letters = Array.from(to)
  let above = Array.from({ length: letters.length + 1 }, (_, at) => at)
  for (const own of from) {
    const row = [above[0]! + 1]
    for (const [at, letter] of letters.entries())
      row.push(Math.min(row[at]! + 1, above[at + 1]! + 1, above[at]! + Number(own !== letter)))
    above = row
  }
  return Math.min(above.at(-1)!, Math.max(most, 0))
}

function allMatched(
  text: string,
  pattern: string,
  position = 1,
  occurrence = 1,
  parameters = '',
  group?: number,
): string {
  const { matches } = matchesFrom(text, patternOf(pattern, parameters), position)
  return JSON.stringify(matches.slice(occurrence - 1).map((match) => match[groupOf(match, parameters, group)] ?? ''))
}

export const textFunctions: Declarations = {
  LIKE: declare("'a\\\\b' LIKE 'a\\\\b'", 1, likeForm('')),
  ILIKE: declare("'Pie' ILIKE 'p%'", 1, likeForm('', 'LOWER')),
  'LEN, LENGTH, CHAR_LENGTH': declare("LEN('tarte')", 5, characterCount),
  'SUBSTRING, SUBSTR': declare("SUBSTR('apple', -3, 2)", 'pl', js('text, int, int? -> text', substring)),
  ...lenientEnds,
  CONCAT_WS: declare(
    "CONCAT_WS('-', 'a', NULL)",
    null,
    js('text, string... -> text', (separator, ...parts) => parts.join(separator)),
  ),
  REPLACE: declare(
    "REPLACE('a-b', '-')",
    'ab',
    js('text, text, text? -> text', (text, from, to = '') => (from ? text.replaceAll(from, () => to) : text)),
  ),
  'POSITION, CHARINDEX': declare("CHARINDEX('p', 'apple', 3)", 3, js('text, text, int? -> int', positionOf)),
  CONTAINS: declare(
    "CONTAINS('apple', 'pp')",
    1,
    js('text, text -> bool', (text, part) => text.includes(part)),
  ),
  CHAR: declare('CHAR(65)', 'A', like('int -> text', 'CHR')),
  SPACE: declare(
    'SPACE(2)',
    '  ',
    js('int -> text', (count) => repeated(' ', count)),
  ),
  INSERT: declare(
    "INSERT('plum', 2, 2, 'a')",
    'pam',
    js(
      'text, int, int, text -> text',
      (text, start, length, part) => substring(text, 1, start - 1) + part + substring(text, start + length),
    ),
  ),
  EDITDISTANCE: declare("EDITDISTANCE('plum', 'drum')", 2, js('text, text, int? -> int', editDistance)),
  STARTSWITH: declare("STARTSWITH('apple', 'ap')", 1, startsWith),
  ENDSWITH: declare("ENDSWITH('apple', 'ap')", 0, endsWith),
  TRANSLATE: declare("TRANSLATE('plum', 'pm', 'P')", 'Plu', translating),
  INITCAP: declare(
    "INITCAP('o''neil-PIE')",
    "O'neil-Pie",
    js('text -> text', (text) =>
      text.toLowerCase().replace(/(?<![^\s!?@"^#$&~_,.:;+\-*%/|\\[\](){}<>])\p{L}/gu, (letter) => letter.toUpperCase()),
    ),
  ),
  SPLIT_PART: declare(
    "SPLIT_PART('a-b-c', '-', 0)",
    'a',
    js(
      'text, text, int -> text',
      (text, divider, position) =>
        (divider ? text.split(divider) : [text]).at(position > 0 ? position - 1 : position) ?? '',
    ),
  ),
  STRTOK: declare(
    "STRTOK('a.b@c', '.@', 3)",
    'c',
    js(
      'text, text?, int? -> text',
      (text, dividers = ' ', position = 1) =>
        Array.from(text, (one) => (dividers.includes(one) ? '\0' : one))
          .join('')
          .split('\0')
          .filter(Boolean)[position - 1],
    ),
  ),
  'SHA1, SHA1_HEX': declare("LEFT(SHA1('a'), 8)", '86f7e437', hexDigest(sha1)),
  'SHA2, SHA2_HEX': declare("LEFT(SHA2('a'), 8)", 'ca978112', sha2),
  UUID_STRING: declare('LENGTH(UUID_STRING())', 36, randomUuid),
  // It must match the whole text.
  'REGEXP_LIKE, RLIKE, REGEXP': declare(
    "REGEXP_LIKE('apple', 'p+')",
    0,
    js('text, text, text? -> bool', (text, pattern, parameters) =>
      matchesFrom(text, patternOf(`^(?:${pattern})$`, parameters)).matches.some(([whole]) => whole === text),
    ),
  ),
  REGEXP_SUBSTR: declare(
    "REGEXP_SUBSTR('a-12', '-([0-9])', 1, 1, 'e')",
    '1',
    js('text, text, int?, int?, text?, int? -> text', matchedText),
  ),
  'REGEXP_SUBSTR_ALL, REGEXP_EXTRACT_ALL': declare(
    "REGEXP_SUBSTR_ALL('a1b2', '[0-9]')",
    '["1","2"]',
    js('text, text, int?, int?, text?, int? -> json', allMatched),
  ),
  REGEXP_COUNT: countOfMatches(patternOf),
  REGEXP_INSTR: positionOfMatch(patternOf),
  REGEXP_REPLACE: declare(
    "REGEXP_REPLACE('a1b2', '[0-9]')",
    'ab',
    js(
      'text, text, text?, int?, int?, text? -> text',
      (text, pattern, replacement = '', position, occurrence, parameters) =>
        replaceFrom(text, patternOf(pattern, parameters), (match) => expand(replacement, match), position, occurrence),
    ),
  ),
}
