// Stock liquidjs has no declarations. It borrows Ruby's for the names that both have, and describes the rest here.
import { Liquid } from 'liquidjs'
import type { DialectHelp, Vocabulary } from '../../help/dialect-help.ts'
import { declared, type Declaration, type Example } from '../../liquid/declarations.ts'
import { standardFilters } from '../../liquid/filters/index.ts'
import { standardTags } from '../../liquid/tags/index.ts'
import { contextFile } from '../../workspace/files.ts'

const teas = { [contextFile]: '{ "teas": [{ "name": "Assam", "price": 3 }, { "name": "Oolong", "price": 6 }] }' }
const frame = { 'frame.liquid': '<main>{% block body %}Empty{% endblock %}</main>' }
const framed: Example = ["{% layout 'frame' %}{% block body %}Tea{% endblock %}", '', frame]

const ownTags: Vocabulary['tags'] = {
  layout: { markup: "'name' [, key: value …]", summary: 'Renders the template inside another.', example: framed },
  block: { markup: '[name]', block: true, summary: 'A part of a layout that a template can fill.', example: framed },
}

const filter = (summary: string, output: string, args?: string): Vocabulary['filters'][string] => ({
  summary,
  args,
  example: [`{{ ${output} }}`, '', output.startsWith('teas') ? teas : undefined],
})
const letters = '"a,b" | split: ","'
const test = 'name, expression'
const costly = '"tea", "tea.price > 4"'

const ownFilters: Vocabulary['filters'] = {
  divided_by: filter('Divides. The result is rounded down only if asked.', '7 | divided_by: 2', 'divisor, [floor]'),
  json: filter('Writes a value as JSON.', 'teas | json', '[indent]'),
  jsonify: filter('The same as `json`.', 'teas | jsonify', '[indent]'),
  inspect: filter('Like `json`, and safe for circular values.', 'teas | inspect', '[indent]'),
  raw: filter('Exempts a value from automatic escaping.', '"<b>" | raw'),
  to_integer: filter('Converts to an integer.', '"12" | to_integer | plus: 1'),
  xml_escape: filter('Escapes text for XML.', '"a < b" | xml_escape'),
  cgi_escape: filter('Encodes text for a query string.', '"tea & pot" | cgi_escape'),
  uri_escape: filter('Encodes what cannot stand in a URL.', '"/a b?c=d" | uri_escape'),
  slugify: filter('Makes text fit for a URL path.', '"Green Tea!" | slugify', '[mode], [cased]'),
  normalize_whitespace: filter('Makes each run of whitespace one space.', '"a   b" | normalize_whitespace'),
  squish: filter('Trims text, and makes each run of whitespace one space.', '" a   b " | squish'),
  number_of_words: filter('Counts the words.', '"green tea" | number_of_words', '[mode]'),
  array_to_sentence_string: filter(
    'Joins items as a sentence does.',
    `${letters} | array_to_sentence_string`,
    '[word]',
  ),
  push: filter('A copy with an item added at the end.', `${letters} | push: "c" | join`, 'item'),
  unshift: filter('A copy with an item added at the start.', `${letters} | unshift: "c" | join`, 'item'),
  pop: filter('A copy without the last item.', `${letters} | pop | join`),
  shift: filter('A copy without the first item.', `${letters} | shift | join`),
  sample: filter('Picks items at random.', '"a,a" | split: "," | sample', '[count]'),
  group_by: filter('Groups items by a property.', 'teas | group_by: "price" | map: "name" | join', 'property'),
  group_by_exp: filter('Groups items by an expression.', `teas | group_by_exp: ${costly} | map: "name" | join`, test),
  where_exp: filter('The items that meet a condition.', `teas | where_exp: ${costly} | json`, test),
  reject_exp: filter('The items that fail a condition.', `teas | reject_exp: ${costly} | json`, test),
  find_exp: filter('The first item that meets a condition.', `teas | find_exp: ${costly} | json`, test),
  find_index_exp: filter(
    'The index of the first item that meets a condition.',
    `teas | find_index_exp: ${costly}`,
    test,
  ),
  has_exp: filter('Whether any item meets a condition.', `teas | has_exp: ${costly}`, test),
  date_to_xmlschema: filter('Writes a date in ISO 8601.', '"2026-05-14" | date_to_xmlschema'),
  date_to_rfc822: filter('Writes a date as RSS does.', '"2026-05-14" | date_to_rfc822'),
  date_to_string: filter('Writes a date with a short month.', '"2026-05-14" | date_to_string', '[type], [style]'),
  date_to_long_string: filter(
    'Writes a date with the whole month.',
    '"2026-05-14" | date_to_long_string',
    '[type], [style]',
  ),
  sha256: filter('The SHA-256 digest, in hexadecimal.', '"tea" | sha256'),
  hmac_sha256: filter('The HMAC-SHA-256 under a key, in hexadecimal.', '"tea" | hmac_sha256: "key"', 'key'),
}

/** The two libraries often differ, so an example gives whatever this one makes of it. */
function rerun([template, , files = {}]: Example): Example {
  const templates = Object.fromEntries(Object.entries(files).map(([path, text]) => [path.replace('.liquid', ''), text]))
  const engine = new Liquid({ templates, relativeReference: false, timezoneOffset: 0 })
  return [template, String(engine.parseAndRenderSync(template, JSON.parse(files[contextFile] ?? '{}'))), files]
}

function described<Entry extends Declaration>(names: object, known: Record<string, Entry>): Record<string, Entry> {
  return Object.fromEntries(
    Object.keys(names).flatMap((name) => {
      const entry = declared(known, name)
      return entry ? [[name, { ...entry, example: rerun(entry.example) }]] : []
    }),
  )
}

const stock = new Liquid()

export const help: DialectHelp = {
  vocabulary: {
    tags: described(stock.tags, { ...standardTags, ...ownTags }),
    filters: described(stock.filters, { ...standardFilters, ...ownFilters }),
    globals: {},
  },
  wrappingBlocks: ['block'],
  partialFolders: { layout: '' },
}
