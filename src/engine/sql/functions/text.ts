// Functions on text that warehouses agree on, and pieces for those on which they differ.
import { md5 } from '@noble/hashes/legacy.js'
import { declare, form, js, native, textConstant } from '../lower/forms.ts'
import type { Declarations, Form } from '../lower/warehouse.ts'
import { hexOf, padded, recased, repeated, slice, substring, translate, utf8Of } from '../runtime/text.ts'
import type { Typed } from '../typing/typed.ts'

/** `escape` is the warehouse's own escape character, where a pattern names none. */
export const likeForm = (escape: string, fold?: string): Form =>
  form('text, text, text? -> bool', (call) => {
    const { services, args, range } = call
    const [text, pattern] = args
      .slice(0, 2)
      .map((value) => services.comparable(fold ? services.call(fold, [value], range) : value))
    const mark: Typed = args[2] ?? textConstant(escape, call)
    const isNeeded =
      mark.constant !== '' &&
      !(
        typeof args[1]!.constant === 'string' &&
        typeof mark.constant === 'string' &&
        !args[1]!.constant.includes(mark.constant)
      )
    return `(${text} LIKE ${pattern}${isNeeded ? ` ESCAPE ${mark.sql}` : ''})`
  })

/** NULL if any part is. */
export const joining = (signature: string): Form =>
  native(
    signature as 'text... -> text',
    (...parts) => `(${parts.join(' || ')})`,
    (...parts) => parts.join(''),
  )

const trimming = (name: string): Form => native('text, text? -> text', (...args) => `${name}(${args.join(', ')})`)

export const characterCount = native('text -> int', (text) => `length(${text})`)
export const byteCount = native('text -> int', (text) => `octet_length(${text})`)
export const textPosition = native('text, text -> int', (text, part) => `instr(${text}, ${part})`)
export const startsWith = js('text, text -> bool', (text, start) => text.startsWith(start))
export const endsWith = js('text, text -> bool', (text, end) => text.endsWith(end))
export const translating = js('text, text, text -> text', translate)
const randomHex = (count: number): string => `substr(lower(hex(randomblob(6))), 1, ${count})`
export const randomUuid = native(
  ' -> text',
  () => `printf('%s-%s-4%s-a%s-%s', ${[8, 4, 3, 3, 12].map(randomHex).join(', ')})`,
)
export const hexDigest = (hash: (bytes: Uint8Array) => Uint8Array): Form =>
  js('text -> text', (text) => hexOf(hash(utf8Of(text))))

export const textFunctions: Declarations = {
  LIKE: declare("'pie' LIKE 'p_e%'", 1, likeForm('\\')),
  '||': declare("'a' || 'b'", 'ab', joining('string, string -> text')),
  CONCAT: declare("CONCAT('a', NULL)", null, joining('string... -> text')),
  'LENGTH, CHAR_LENGTH, CHARACTER_LENGTH': declare("CHAR_LENGTH('tarte')", 5, characterCount),
  OCTET_LENGTH: declare("OCTET_LENGTH('é')", 2, byteCount),
  UPPER: declare(
    "UPPER('éclair')",
    'ÉCLAIR',
    js('text -> text', (text) => recased(text, (own) => own.toUpperCase())),
  ),
  LOWER: declare(
    "LOWER('ÉCLAIR')",
    'éclair',
    js('text -> text', (text) => recased(text, (own) => own.toLowerCase())),
  ),
  TRIM: declare("TRIM(' a ')", 'a', trimming('trim')),
  LTRIM: declare("LTRIM(' a ')", 'a ', trimming('ltrim')),
  RTRIM: declare("RTRIM(' a ')", ' a', trimming('rtrim')),
  'SUBSTRING, SUBSTR': declare("SUBSTRING('apple', 2, 3)", 'ppl', js('text, int, int? -> text', substring)),
  LEFT: declare(
    "LEFT('apple', 2)",
    'ap',
    js('text, int -> text', (text, count) => slice(text, 0, count)),
  ),
  RIGHT: declare(
    "RIGHT('apple', 2)",
    'le',
    js('text, int -> text', (text, count) => (count === 0 ? '' : slice(text, -count))),
  ),
  LPAD: declare(
    "LPAD('7', 3, '0')",
    '007',
    js('text, int, text? -> text', (text, length, fill = ' ') => padded(text, length, fill, 'left')),
  ),
  RPAD: declare(
    "RPAD('7', 3, '0')",
    '700',
    js('text, int, text? -> text', (text, length, fill = ' ') => padded(text, length, fill, 'right')),
  ),
  REPLACE: declare(
    "REPLACE('a-b', '-', '+')",
    'a+b',
    js('text, text, text -> text', (text, from, to) => (from ? text.replaceAll(from, () => to) : text)),
  ),
  REPEAT: declare("REPEAT('ab', 2)", 'abab', js('text, int -> text', repeated)),
  REVERSE: declare(
    "REVERSE('plum')",
    'mulp',
    js('text -> text', (text) => Array.from(text).reverse().join('')),
  ),
  ASCII: declare(
    "ASCII('A')",
    65,
    js('text -> int', (text) => text.codePointAt(0) ?? 0),
  ),
  CHR: declare(
    'CHR(65)',
    'A',
    js('int -> text', (code) => String.fromCodePoint(code)),
  ),
  MD5: declare("LEFT(MD5('a'), 8)", '0cc175b9', hexDigest(md5)),
}

/** LEFT and RIGHT where a negative count gives empty text. */
export const lenientEnds: Declarations = {
  LEFT: declare(
    "LEFT('apple', 2)",
    'ap',
    js('text, int -> text', (text, count) => slice(text, 0, Math.max(count, 0))),
  ),
  RIGHT: declare(
    "RIGHT('apple', 2)",
    'le',
    js('text, int -> text', (text, count) => (count > 0 ? slice(text, -count) : '')),
  ),
}
