// Redshift's text and regular expressions.
import { sha1 } from '@noble/hashes/legacy.js'
import { positionOfMatch, countOfMatches, matchesFrom, replaceFrom } from '../../functions/matches.ts'
import { sha2 } from '../../functions/sha2.ts'
import { hexDigest, joining, likeForm } from '../../functions/text.ts'
import { declare, js, like, native } from '../../lower/forms.ts'
import type { Declarations, Form } from '../../lower/warehouse.ts'
import { regexOf } from '../../runtime/regex.ts'
import { repeated, slice, substring } from '../../runtime/text.ts'
import { splitPart } from '../postgres/text.ts'

const patternOf = (pattern: string, parameters = ''): RegExp =>
  regexOf(pattern, parameters.includes('p') ? 'perl' : 'posix', /i[^c]*$/.test(parameters) ? 'is' : 's')

/** With the parameter `e`, the first group. Where nothing matches it is empty, and not NULL. */
function matchedText(text: string, pattern: string, position = 1, occurrence = 1, parameters = ''): string {
  const match = matchesFrom(text, patternOf(pattern, parameters), position).matches[Math.max(occurrence, 1) - 1]
  return match?.[parameters.includes('e') && match.length > 1 ? 1 : 0] ?? ''
}

/** LIKE counts the trailing blanks that a comparison does not. */
const likeWithBlanks = (fold?: string): Form => {
  const usual = likeForm('\\', fold)
  const services = (own: Parameters<Form['lower']>[0]['services']) =>
    Object.create(own, { comparable: { value: ({ sql }: { sql: string }) => sql } })
  return { ...usual, lower: (call) => usual.lower({ ...call, services: services(call.services) }) }
}

export const textFunctions: Declarations = {
  LIKE: declare("'pie ' LIKE 'pie'", 0, likeWithBlanks()),
  ILIKE: declare("'Pie' ILIKE 'p%'", 1, likeWithBlanks('LOWER')),
  '||': declare("'a' || 1", 'a1', joining('string, string -> text')),
  CONCAT: declare("CONCAT('a', NULL)", null, joining('string, string -> text')),
  'LEN, LENGTH, CHAR_LENGTH, CHARACTER_LENGTH, TEXTLEN': declare(
    "LEN('pie ')",
    4,
    native('text -> int', (text) => `length(${text})`),
  ),
  'SUBSTRING, SUBSTR': declare("SUBSTRING('apple', 0, 3)", 'ap', js('text, int, int? -> text', substring)),
  LEFT: declare(
    "LEFT('apple', 2)",
    'ap',
    js('text, int -> text', (text, count) => substring(text, 1, count)),
  ),
  RIGHT: declare(
    "RIGHT('apple', 2)",
    'le',
    js('text, int -> text', (text, count) => substring(text, 1, count) && slice(text, -count)),
  ),
  CHARINDEX: declare("CHARINDEX('p', 'apple')", 2, like('text, text -> int', 'POSITION')),
  SPLIT_PART: declare(
    "SPLIT_PART('a-b', '-', 3)",
    '',
    js('text, text, int -> text', (text, divider, position) => splitPart(text, divider, Math.max(position, 0))),
  ),
  REPLICATE: declare("REPLICATE('ab', 2)", 'abab', js('text, int -> text', repeated)),
  'SHA1, FUNC_SHA1': declare("LEFT(SHA1('a'), 8)", '86f7e437', hexDigest(sha1)),
  SHA2: declare("LEFT(SHA2('a', 256), 8)", 'ca978112', sha2),
  '~~': declare("'pie' ~~ 'p%'", 1, likeWithBlanks()),
  '~~*': declare("'Pie' ~~* 'p%'", 1, likeWithBlanks('LOWER')),
  REGEXP_SUBSTR: declare("REGEXP_SUBSTR('a-12', 'x')", '', js('text, text, int?, int?, text? -> text', matchedText)),
  REGEXP_COUNT: countOfMatches(patternOf),
  REGEXP_INSTR: positionOfMatch(patternOf),
  REGEXP_REPLACE: declare(
    "REGEXP_REPLACE('a1b2', '([0-9])', '<$1>')",
    'a<1>b<2>',
    js('text, text, text?, int?, text? -> text', (text, pattern, replacement = '', position, parameters) =>
      replaceFrom(
        text,
        patternOf(pattern, parameters),
        (match) => replacement.replace(/[$\\](\d)/g, (_, group: string) => match[Number(group)] ?? ''),
        position,
      ),
    ),
  ),
}
