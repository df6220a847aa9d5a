// MySQL's text. Its default collation knows neither case nor accents.
import { sha1 } from '@noble/hashes/legacy.js'
import { positionOfMatch, matchesFrom, replaceFrom } from '../../functions/matches.ts'
import { byteCount, characterCount, hexDigest, randomUuid, lenientEnds } from '../../functions/text.ts'
import { declare, js, jsWithNulls, like, run } from '../../lower/forms.ts'
import type { Declarations, Form, Warehouse } from '../../lower/warehouse.ts'
import { regexOf } from '../../runtime/regex.ts'
import { hexOf, lengthOf, padded, repeated, slice, utf8Of } from '../../runtime/text.ts'
import { typeOf } from '../../typing/typed.ts'

/** Each character gives one, so that positions stay. */
const folded = (text: string): string =>
  /^[\0-~]*$/.test(text)
    ? text.toLowerCase()
    : Array.from(
        text,
        (one) =>
          [
            ...one
              .toLowerCase()
              .normalize('NFD')
              .replace(/(?<=\p{L})\p{M}+/gu, ''),
          ][0],
      ).join('')

export const collationKey: NonNullable<Warehouse['textKey']> = (services, value) =>
  run({ services, name: 'collate', args: [value], result: typeOf('text'), range: value.range, safe: false }, folded)

const patternOf = (pattern: string, options = ''): RegExp =>
  regexOf(
    pattern,
    'perl',
    (/c[^i]*$/.test(options) ? '' : 'i') + (options.includes('m') ? 'm' : '') + (options.includes('n') ? 's' : ''),
  )

/** A start of 0 gives nothing, and a negative one counts from the end. */
function substring(text: string, start: number, length = Infinity): string {
  const from = start < 0 ? lengthOf(text) + start : start - 1
  return from < 0 || length < 0 ? '' : slice(text, from, from + length)
}

function locate(part: string, text: string, start = 1): number {
  const rest = folded(slice(text, start - 1))
  const at = start < 1 || start > lengthOf(text) + 1 ? -1 : rest.indexOf(folded(part))
  return at < 0 ? 0 : start + lengthOf(rest.slice(0, at))
}

const padding = (side: 'left' | 'right'): Form =>
  js('text, int, text -> text', (text, length, fill) =>
    length < 0 || (fill === '' && length > lengthOf(text)) ? null : padded(text, length, fill, side),
  )

/** It takes a whole text off, and not each of its characters. */
const trimming = (left: boolean, right: boolean): Form =>
  js('text, text? -> text', (given, part = ' ') => {
    let text = given
    while (part && left && text.startsWith(part)) text = text.slice(part.length)
    while (part && right && text.endsWith(part)) text = text.slice(0, -part.length)
    return text
  })

function substringIndex(text: string, divider: string, count: number): string {
  if (divider === '' || count === 0) return ''
  const parts = text.split(divider)
  return (count > 0 ? parts.slice(0, count) : parts.slice(count)).join(divider)
}

export const textFunctions: Declarations = {
  'LENGTH, OCTET_LENGTH': declare("LENGTH('é')", 2, byteCount),
  'CHAR_LENGTH, CHARACTER_LENGTH': declare("CHAR_LENGTH('é')", 1, characterCount),
  UCASE: declare("UCASE('a')", 'A', like('text -> text', 'UPPER')),
  LCASE: declare("LCASE('A')", 'a', like('text -> text', 'LOWER')),
  'SUBSTRING, SUBSTR, MID': declare("SUBSTRING('apple', -3, 2)", 'pl', js('text, int, int? -> text', substring)),
  ...lenientEnds,
  LPAD: declare("LPAD('7', 3, '0')", '007', padding('left')),
  RPAD: declare("RPAD('7', 3, '0')", '700', padding('right')),
  TRIM: declare("TRIM(BOTH 'ab' FROM 'abbab')", 'b', trimming(true, true)),
  LTRIM: declare("LTRIM(' a ')", 'a ', trimming(true, false)),
  RTRIM: declare("RTRIM(' a ')", ' a', trimming(false, true)),
  SPACE: declare(
    'SPACE(2)',
    '  ',
    js('int -> text', (count) => repeated(' ', count)),
  ),
  ASCII: declare(
    "ASCII('é')",
    195,
    js('text -> int', (text) => utf8Of(text)[0] ?? 0),
  ),
  CONCAT_WS: declare(
    "CONCAT_WS('-', 'a', NULL, 1)",
    'a-1',
    jsWithNulls('text, string... -> text', (separator, ...parts) =>
      separator === null ? null : parts.filter((part) => part !== null).join(separator),
    ),
  ),
  'LOCATE, POSITION': declare("LOCATE('P', 'apple', 3)", 3, js('text, text, int? -> int', locate)),
  INSTR: declare(
    "INSTR('apple', 'P')",
    2,
    js('text, text -> int', (text, part) => locate(part, text)),
  ),
  SUBSTRING_INDEX: declare("SUBSTRING_INDEX('a.b.c', '.', -2)", 'b.c', js('text, text, int -> text', substringIndex)),
  INSERT: declare(
    "INSERT('apple', 2, 3, '-')",
    'a-e',
    js('text, int, int, text -> text', (text, start, length, fresh) =>
      start < 1 || start > lengthOf(text)
        ? text
        : slice(text, 0, start - 1) + fresh + (length < 0 ? '' : slice(text, start - 1 + length)),
    ),
  ),
  STRCMP: declare(
    "STRCMP('a', 'B')",
    -1,
    js('text, text -> int', (a, b) => (folded(a) < folded(b) ? -1 : Number(folded(a) > folded(b)))),
  ),
  FIELD: declare(
    "FIELD('B', 'a', 'b')",
    2,
    jsWithNulls('string, string... -> int', (wanted, ...others) =>
      wanted === null ? 0 : others.findIndex((other) => other !== null && folded(other) === folded(wanted)) + 1,
    ),
  ),
  FIND_IN_SET: declare(
    "FIND_IN_SET('b', 'a,b')",
    2,
    js('text, text -> int', (wanted, list) => (list === '' ? 0 : folded(list).split(',').indexOf(folded(wanted)) + 1)),
  ),
  ELT: declare(
    "ELT(2, 'a', 'b')",
    'b',
    jsWithNulls('int, string... -> text', (position, ...texts) => texts[(position ?? 0) - 1]),
  ),
  HEX: declare(
    'HEX(255)',
    'FF',
    js('text -> text', (text) => hexOf(utf8Of(text)).toUpperCase()),
    js('int -> text', (value) => BigInt.asUintN(64, BigInt(value)).toString(16).toUpperCase()),
  ),
  'SHA1, SHA': declare("LEFT(SHA1('a'), 8)", '86f7e437', hexDigest(sha1)),
  UUID: declare('LENGTH(UUID())', 36, randomUuid),
  'REGEXP, RLIKE, REGEXP_LIKE': declare(
    "'Pie' REGEXP '^p'",
    1,
    js('text, text, text? -> bool', (text, pattern, options) => text.search(patternOf(pattern, options)) >= 0),
  ),
  REGEXP_SUBSTR: declare(
    "REGEXP_SUBSTR('a-12', '[0-9]+')",
    '12',
    js(
      'text, text, int?, int?, text? -> text',
      (text, pattern, position, occurrence = 1, options) =>
        matchesFrom(text, patternOf(pattern, options), position).matches[occurrence - 1]?.[0],
    ),
  ),
  REGEXP_INSTR: positionOfMatch(patternOf),
  REPLACE: declare(
    "REPLACE('a-b', '', NULL)",
    'a-b',
    jsWithNulls('text, text, text -> text', (text, from, to) => {
      if (text === null || from === '') return text
      return from === null || to === null ? null : text.replaceAll(from, () => to)
    }),
  ),
  REGEXP_REPLACE: declare(
    "REGEXP_REPLACE('a1b2', '([0-9])', '<$1>')",
    'a<1>b<2>',
    js('text, text, text, int?, int?, text? -> text', (text, pattern, replacement, position, occurrence, options) =>
      replaceFrom(
        text,
        patternOf(pattern, options),
        (match) =>
          replacement.replace(
            /\$(\d)|\\(.)/g,
            (_, group?: string, plain?: string) => plain ?? match[Number(group)] ?? '',
          ),
        position,
        occurrence,
      ),
    ),
  ),
}
