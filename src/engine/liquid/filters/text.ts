import { toCount } from '../../values/number.ts'
import { characters, sliceText, strip, stripLeft, stripRight, toText } from '../../values/text.ts'
import { asArray, isNil, isTruthy, type Value } from '../../values/value.ts'
import type { Filters } from '../declarations.ts'

const spaces = /[ \t-\r]+/

/** Ruby has no rule for a final sigma. */
const lower = (text: string): string => (text.includes('Σ') ? text.replaceAll('Σ', 'σ') : text).toLowerCase()

function split(text: string, separator: string): string[] {
  if (separator === '') return Array.from(text)
  const pieces = separator === ' ' ? stripLeft(text).split(spaces) : text.split(separator)
  while (pieces.at(-1) === '') pieces.pop()
  return pieces
}

/** Removes everything from each opener to its closer. A regular expression would be quadratic on unclosed ones. */
function removeBetween(text: string, closers: Record<string, string>): string {
  const opener = new RegExp(Object.keys(closers).join('|'), 'g')
  const unclosed = new Set<string>()
  let [kept, from] = ['', 0]
  for (let match; (match = opener.exec(text));) {
    const closer = closers[match[0]]!
    const end = unclosed.has(closer) ? -1 : text.indexOf(closer, opener.lastIndex)
    if (end < 0) unclosed.add(closer)
    else {
      kept += text.slice(from, match.index)
      from = opener.lastIndex = end + closer.length
    }
  }
  return kept + text.slice(from)
}

/** An argument's default applies only when it is left out: a nil argument is nil. */
const argument = (args: Value[], index: number, fallback: Value): Value =>
  index < args.length ? args[index] : fallback

export const textFilters: Filters = {
  append: {
    args: 'text',
    summary: 'Adds text at the end.',
    example: ["{{ 'tea' | append: 'pot' }}", 'teapot'],
    apply: (input, args) => toText(input) + toText(args[0]),
  },
  prepend: {
    args: 'text',
    summary: 'Adds text at the start.',
    example: ["{{ 'pot' | prepend: 'tea' }}", 'teapot'],
    apply: (input, args) => toText(args[0]) + toText(input),
  },
  upcase: {
    summary: 'Makes every letter a capital.',
    example: ["{{ 'Öl' | upcase }}", 'ÖL'],
    apply: (input) => toText(input).toUpperCase(),
  },
  downcase: {
    summary: 'Makes every letter small.',
    example: ["{{ 'ÖL' | downcase }}", 'öl'],
    apply: (input) => lower(toText(input)),
  },
  capitalize: {
    summary: 'Makes the first letter a capital and the rest small.',
    example: ["{{ 'green TEA' | capitalize }}", 'Green tea'],
    apply(input) {
      const text = toText(input)
      const width = (text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1
      // A capital can be two letters, as that of ß is. Only the first stays one.
      const capital = text.slice(0, width).toUpperCase()
      return capital.slice(0, width) + lower(capital.slice(width) + text.slice(width))
    },
  },
  strip: {
    summary: 'Removes whitespace from both ends.',
    example: ["[{{ ' a ' | strip }}]", '[a]'],
    apply: (input) => strip(toText(input)),
  },
  lstrip: {
    summary: 'Removes whitespace from the start.',
    example: ["[{{ ' a ' | lstrip }}]", '[a ]'],
    apply: (input) => stripLeft(toText(input)),
  },
  rstrip: {
    summary: 'Removes whitespace from the end.',
    example: ["[{{ ' a ' | rstrip }}]", '[ a]'],
    apply: (input) => stripRight(toText(input)),
  },
  strip_newlines: {
    summary: 'Removes line breaks.',
    example: ["{{ 'a\nb' | strip_newlines }}", 'ab'],
    apply: (input) => toText(input).replace(/\r?\n/g, ''),
  },
  newline_to_br: {
    summary: 'Puts `<br />` before each line break.',
    example: ["{{ 'a\nb' | newline_to_br }}", 'a<br />\nb'],
    apply: (input) => toText(input).replace(/\r?\n/g, '<br />\n'),
  },
  strip_html: {
    summary: 'Removes tags, and scripts, styles and comments with their content.',
    example: ["{{ '<b>hot</b><script>x</script>' | strip_html }}", 'hot'],
    apply(input) {
      const text = removeBetween(toText(input), { '<script': '</script>', '<!--': '-->', '<style': '</style>' })
      return removeBetween(text, { '<': '>' })
    },
  },
  split: {
    args: 'separator',
    summary: 'Cuts text into a list, dropping empty pieces at the end.',
    example: ["{{ 'a,b,,' | split: ',' | size }}", '2'],
    apply: (input, args) => split(toText(input), toText(args[0])),
  },
  slice: {
    args: 'offset, [length]',
    summary: 'Part of a text or list; one character or item unless a length is given.',
    example: ["{{ 'pipette' | slice: -4, 3 }}", 'ett'],
    apply(input, [offset, length]) {
      const start = toCount(offset)
      const count = isTruthy(length) ? toCount(length) : 1
      const whole = asArray(input) ?? toText(input)
      const from = start < 0 ? start + (typeof whole === 'string' ? characters(whole) : whole).length : start
      const [begin, end] = from < 0 || count < 0 ? [0, 0] : [from, from + count]
      return typeof whole === 'string' ? sliceText(whole, begin, end) : whole.slice(begin, end)
    },
  },
  truncate: {
    args: '[length], [ending]',
    summary: 'Shortens text to a length (50), its ending (`...`) included.',
    example: ["{{ 'Lemon drizzle' | truncate: 8 }}", 'Lemon...'],
    apply(input, args) {
      if (isNil(input)) return null
      const [text, length, ending] = [toText(input), toCount(argument(args, 0, 50)), toText(argument(args, 1, '...'))]
      if (characters(text).length <= length) return text
      return sliceText(text, 0, Math.max(0, length - characters(ending).length)) + ending
    },
  },
  truncatewords: {
    args: '[count], [ending]',
    summary: 'Shortens text to a number of words (15), then adds the ending (`...`).',
    example: ["{{ 'one two three' | truncatewords: 2 }}", 'one two...'],
    apply(input, args) {
      if (isNil(input)) return null
      const [text, count] = [toText(input), Math.max(1, toCount(argument(args, 0, 15)))]
      const words = stripLeft(text).split(spaces, Math.min(count + 1, 2 ** 31))
      return words.length <= count ? text : words.slice(0, count).join(' ') + toText(argument(args, 1, '...'))
    },
  },
}
