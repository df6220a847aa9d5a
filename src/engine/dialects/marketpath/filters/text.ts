import { alias, pick, type FilterDeclaration, type Filters } from '../../../liquid/declarations.ts'
import { standardFilters } from '../../../liquid/filters/index.ts'
import { replaceAll, replaceAt } from '../../../liquid/filters/replace.ts'
import { urlDecode } from '../../../values/encoding.ts'
import { toText } from '../../../values/text.ts'
import { isNil, type Value } from '../../../values/value.ts'
import { toCmsText } from '../values.ts'

const decode: FilterDeclaration = {
  summary: 'Decodes text from a query string. A stray `%` stays.',
  example: ["{{ '50%+off%21' | urldecode }}", '50% off!'],
  apply: (input) => (isNil(input) ? null : urlDecode(toText(input))),
}

const asShopify = pick(
  standardFilters,
  'upcase prepend remove remove_first strip lstrip rstrip strip_html strip_newlines escape_once truncate truncatewords url_encode',
)

/** These work on text, so numbers, dates and lists reach them as Marketpath prints them. */
const onText: Filters = {
  ...Object.fromEntries(Object.entries(asShopify).map(([name, filter]) => [name, { ...filter, standing: 'assumed' }])),
  ...pick(standardFilters, 'append downcase escape h newline_to_br'),
  urlencode: { ...alias(standardFilters.url_encode!, 'url_encode', 'urlencode'), standing: 'assumed' },
  urldecode: decode,
  url_decode: alias(decode, 'urldecode', 'url_decode'),
  capitalize: {
    summary: 'Makes the first letter of each word a capital.',
    example: ["{{ 'the old mcDonald' | capitalize }}", 'The Old McDonald'],
    apply: (input) => toText(input).replace(/(?<=^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase()),
  },
  classname: {
    args: '[separator]',
    summary: 'Turns each run of characters other than letters, digits, `-` and `_` into a separator (`-`).',
    example: ["{{ 'Soups & Stews' | classname }}", 'Soups-Stews'],
    apply: (input, [separator = '-']) => toText(input).replace(/[^\p{L}\p{N}_-]+/gu, () => toText(separator)),
  },
  replace: {
    ...standardFilters.replace!,
    apply: (input, [target, replacement]) =>
      toText(target) === '' ? toText(input) : replaceAll(toText(input), toText(target), toText(replacement)),
  },
  replace_first: {
    ...standardFilters.replace_first!,
    standing: 'assumed',
    apply: (input, [target, replacement]) =>
      replaceAt(toText(input), toText(input).indexOf(toText(target)), toText(target), toText(replacement)),
  },
  split: {
    args: 'separator',
    summary: 'Cuts text into a list, keeping every empty piece.',
    example: ["{{ 'a,,b,' | split: ',' | size }}", '4'],
    apply(input, [separator]) {
      if (isNil(input)) return []
      return toText(separator) === '' ? Array.from(toText(input)) : toText(input).split(toText(separator))
    },
  },
}

const printed = (value: Value): Value => (isNil(value) ? null : toCmsText(value))

export const textFilters: Filters = Object.fromEntries(
  Object.entries(onText).map(([name, filter]): [string, FilterDeclaration] => [
    name,
    { ...filter, apply: (input, args, context) => filter.apply(printed(input), args.map(printed), context) },
  ]),
)
