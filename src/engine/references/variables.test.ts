import { describe, expect, it } from 'vitest'
import { marked, referencesAt, renameAt } from '../../testing/rename.ts'
import { loadPlatform } from '../dialects/help-catalog.ts'

const filesOf = (given) => (typeof given === 'string' ? { 'template.liquid': given } : given)
const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]))

// `X` is a mention that must be renamed, `x` one that must stay, and `^` the caret.
describe('renames exactly the mentions of one variable, and the output stays', () => {
  it.each([
    ['liquid', '{% assign ^X = 1 %}x {{ X | plus: X }} {{ a.x }} {{ "x" }} {{ a | default: 1, x: X }} {{ a[X] }}'],
    ['liquid', "{% assign ^X = 2 %}{{ ['X'] }}{% for n in (1..X) limit: X %}{% cycle X: X, 1 %}{% endfor %}"],
    ['liquid', '{% assign ^X = 1 %}{% case X %}{% when 2, X %}a{% endcase %}{% if a and X contains X %}{% endif %}'],
    ['liquid', '{% assign ^X = 1 %}{% raw %}{{ x }}{% endraw %}{% comment %}{{ x }}{% endcomment %}{% # x %}{{ X }}'],
    ['liquid', '{% liquid\n assign ^X = 1\n comment\n echo x\n endcomment\n echo X\n%}'],
    ['liquid', '\ufeff{% capture X %}a{% endcapture %}\r\n{{ X^ }}'],
    ['liquid', '{% assign x = "a,b" %}{% for ^X in (1..2) %}{{ X }}{% else %}{{ x }}{% endfor %}{{ x }}'],
    ['liquid', '{% assign ^X = "a" | split: "" %}{% for x in X %}{{ x }}{% endfor %}{{ X }}'],
    ['liquid', '{% for ^X in (1..2) %}{{ X }}{% endfor %}{% tablerow x in (1..2) %}{{ x }}{% endtablerow %}'],
    [
      'liquid',
      '{% for ^X in (1..4) limit: 2 %}{{ X }}{% endfor %}{% for X in (1..4) offset: continue %}{{ X }}{% endfor %}',
    ],
    ['liquid', '{% increment ^X %}{% increment X %}{{ X }}'],
    ['liquid', { 'template.liquid': "{% assign ^X = 1 %}{% render 'a', x: X %}", 'a.liquid': '{{ x }}' }],
    [
      'liquid',
      {
        'template.liquid': "{% assign x = 1 %}{% render 'a', X: x %}{% render 'a' with x as X %}{% render 'b', x: 2 %}",
        'a.liquid': '{{ ^X }}',
        'b.liquid': '{{ x }}',
      },
    ],
    [
      'liquid',
      {
        'template.liquid': "{% assign ^X = 1 %}{% include 'a' %}",
        'a.liquid': "{% include 'b' %}",
        'b.liquid': '{{ X }}',
      },
    ],
    ['liquid', { 'template.liquid': "{% include 'a' %}{{ X }}", 'a.liquid': '{% assign ^X = 1 %}' }],
    ['liquid', { 'template.liquid': "{% for ^X in (1..2) %}{% include 'a' %}{% endfor %}", 'a.liquid': '{{ X }}' }],
    ['liquid', { 'template.liquid': "{% assign ^X = 1 %}{% include 'a', x: 2 %}{{ X }}", 'a.liquid': '{{ x }}' }],
    [
      'liquid',
      {
        'template.liquid': "{% assign ^X = 1 %}{% include 'a' %}",
        'a.liquid': "{% if false %}{% include 'a' %}{% endif %}",
      },
    ],
    [
      'liquid',
      {
        'context.json': '{ "^X": { "x": 1 } }',
        'template.liquid': "{{ X.x }}{% render 'a' %}{% include 'b' %}",
        'a.liquid': '{{ x }}',
        'b.liquid': '{{ X.x }}',
      },
    ],
    ['liquid', { 'context.json': '{ "X": 1 }', 'template.liquid': '{% if a %}{% assign ^X = 2 %}{% endif %}{{ X }}' }],
    [
      'liquid',
      {
        'context.json': '{ "x": 1 }',
        'template.liquid': '{% if a %}{% assign ^X = 2 %}{% else %}{% assign X = 3 %}{% endif %}{{ X }}',
      },
    ],
    ['liquidjs', `{% assign ^X = 2 %}{{ (1..3) | where_exp: "n", "n > X" | where_exp: 'x', 'x < 9' }}`],
    [
      'liquidjs',
      { 'template.liquid': "{% assign ^X = 1 %}{% layout 'a' %}", 'a.liquid': '{{ X }}{% block x %}{% endblock %}' },
    ],
    ['marketpath', '{% var x = 1 %}{% if true %}{% var ^X = x %}{% set X = 3 %}{{ X }}{% endif %}{{ x }}'],
    ['marketpath', '{% var ^X = 1 %}{% if true %}{% var X = 2 %}{% assign X = 3 %}{% endif %}{{ X }}'],
    ['marketpath', '{% map var y for ^X in [1, 2] %}{{ X }}{% endmap %}{{ y }}{% literal %}{{ x }}{% endliteral %}'],
    [
      'marketpath',
      {
        'template.liquid': '{% var ^X = 1 %}{% include "A" %}{{ X }}',
        'a.liquid': '{% set X = 2 %}{% var x = 3 %}{{ x }}',
      },
    ],
    [
      'storeconnect',
      {
        'template.liquid': `{% assign ^X = 1 %}{% render 'a', t: "{{ X }} x", u: [X] %}{% assign b = "{{ x }}" %}{{ b }}`,
        'snippets/a.liquid': '{{ t }}{{ u }}',
      },
    ],
    [
      'storeconnect',
      {
        'context.json': '{ "x": 1 }',
        'template.liquid': "{{ x }}{% render 'a', X: 2 %}",
        'snippets/a.liquid': '{% default ^X: 3 %}{{ X }}',
      },
    ],
    [
      'storeconnect',
      { 'context.json': '{ "X": 1 }', 'template.liquid': "{{ ^X }}{% render 'a' %}", 'snippets/a.liquid': '{{ X }}' },
    ],
    ['3scale', '{% assign ^X = 1 %}{% content_for x %}{{ X }}{% endcontent_for %}{{ content_of.x }}'],
  ])('%s: %j', async (dialect, given) => {
    const files = filesOf(given)
    const outcome = await renameAt(
      marked(
        dialect,
        mapTexts(files, (text) => text.replaceAll('X', 'x')),
      ),
      'fresh',
    )
    const changed = Object.fromEntries(Object.entries(files).filter(([, text]) => text.includes('X')))
    expect(outcome).toMatchObject({ doubts: [], isSame: true, before: { completed: true } })
    expect(outcome.files).toEqual(mapTexts(changed, (text) => text.replace('^', '').replaceAll('X', 'fresh')))
  })
})

it("names the value of `with`, which had the partial's name", async () => {
  const files = { 'template.liquid': "{% render 'card' with 'a b', n: 1 %}", 'card.liquid': '{{ ^card }}' }
  expect(await renameAt(marked('liquid', files), 'item')).toMatchObject({
    files: { 'template.liquid': "{% render 'card' with 'a b' as item, n: 1 %}", 'card.liquid': '{{ item }}' },
    isSame: true,
  })
})

const collision = (place) => `"y" is already in use at ${place}, and the two would become one.`

it.each([
  ['liquid', '{% assign ^x = 1 %}\n{% assign y = 2 %}{{ x }}', 'y', collision('template.liquid:2')],
  ['liquid', '{% for ^x in (1..2) %}\n{{ y }}{% endfor %}', 'y', collision('template.liquid:2')],
  [
    'liquid',
    '{% assign ^x = 1 %}{% for y in (1..2) %}\n{{ x }}{% endfor %}',
    'y',
    'At template.liquid:2, "y" would mean something else.',
  ],
  [
    'liquid',
    { 'template.liquid': "{% assign ^x = 1 %}{% include 'a' %}", 'a.liquid': '{{ y }}' },
    'y',
    collision('a.liquid:1'),
  ],
  [
    'liquid',
    { 'template.liquid': "{% render 'a', x: 1,\n y: 2 %}", 'a.liquid': '{{ ^x }}' },
    'y',
    collision('template.liquid:2'),
  ],
  [
    'liquid',
    { 'context.json': '{ "^x": 1,\n"y": 2 }', 'template.liquid': '{{ x }}' },
    'y',
    collision('context.json:2'),
  ],
  [
    'liquid',
    '{% assign ^x = 1 %}',
    'empty',
    `A variable cannot be named "empty". Use letters, digits and _, and none of Liquid's words.`,
  ],
  [
    'liquid',
    '{% for n in (1..2) %}{{ ^forloop.index }}{% endfor %}',
    'y',
    `"forloop" is the platform's own variable, so it cannot be renamed.`,
  ],
  [
    'storeconnect',
    '{{ ^current_store.name }}',
    'y',
    `"current_store" is the platform's own variable, so it cannot be renamed.`,
  ],
  ['storeconnect', '{% assign ^x = 1 %}', 'current_cart', `"current_cart" is the platform's own variable.`],
  ['liquid', '{{ a.^b }}', 'y', 'There is nothing to rename here.'],
])('refuses in %s: %j to %s', async (dialect, given, name, refusal) => {
  expect(await renameAt(marked(dialect, filesOf(given)), name)).toEqual({ refusal })
})

it.each([
  ['liquid', '{{ ^x }}', 'Nothing here gives "x" to template.liquid. Whatever does must use the same name.'],
  ['liquid', '{% assign ^x = 1 %}{{ [key] }}', 'This picks a variable by a name that may be "x".'],
  [
    'liquid',
    { 'a.liquid': "{% assign ^x = 1 %}{% include 'template' %}", 'template.liquid': '{{ [key] }}' },
    'This picks a variable by a name that may be "x".',
  ],
  ['marketpath', '{% var ^x = 1 %}{{ &key }}', 'This picks a variable by a name that may be "x".'],
  ['liquid', '{% assign ^x = 1 %}{% if x', 'This is never closed, so what follows was not read.'],
  ['liquid', "{% render 'gone', ^x: 1 %}", 'The partial "gone" is not here, and may read "x".'],
  [
    'liquid',
    { 'template.liquid': '{% assign ^x = 1 %}{% include which %}', 'a.liquid': '{{ x }}' },
    'Which partial this names is not known. It may read "x".',
  ],
  [
    'storeconnect',
    { 'template.liquid': "{% render 'a', x: 1 %}{% render which, x: 2 %}", 'snippets/a.liquid': '{{ ^x }}' },
    'Which partial this names is not known. It may be given its "x" here.',
  ],
  [
    'liquid',
    { 'template.liquid': "{% assign ^x = 'a,b' | split: ',' %}{% include 'x' %}", 'x.liquid': '-' },
    'This passes "x" only because its partial has the same name.',
  ],
])('says what it may miss in %s: %j', async (dialect, given, message) => {
  expect((await renameAt(marked(dialect, filesOf(given)), 'y')).doubts).toEqual([`template.liquid:1 ${message}`])
})

it('lists first the files that set the variable', async () => {
  const files = { 'template.liquid': "{% assign dish = 1 %}\n{% include 'a' %}", 'a.liquid': '{{ di^sh }}' }
  expect((await referencesAt(marked('liquid', files))).places).toEqual([
    { file: 'template.liquid', line: 1, column: 11, endLine: 1, endColumn: 15, isDefinition: true },
    { file: 'a.liquid', line: 1, column: 4, endLine: 1, endColumn: 8, isDefinition: false },
  ])
})

// Each tag has an example, so a new tag with markup of its own is tried here too.
it.each(['liquid', 'liquidjs', 'marketpath', 'storeconnect', '3scale', 'infopark'])(
  "no rename in the examples of %s's tags changes the output unsaid",
  async (dialect) => {
    const silent = []
    let renamed = 0
    for (const { example } of Object.values((await loadPlatform(dialect)).tags)) {
      const [template, , files] = example
      const { workspace } = marked(dialect, { ...files, 'template.liquid': template })
      const firsts = new Map(
        [...template.matchAll(/[a-z_]\w*/gi)].toReversed().map(({ 0: word, index }) => [word, index]),
      )
      for (const [word, offset] of firsts) {
        const { refusal, doubts, isSame } = await renameAt({ workspace, path: 'template.liquid', offset }, 'fresh')
        if (refusal || doubts.length > 0) continue
        renamed++
        if (!isSame) silent.push(`${word} in ${template}`)
      }
    }
    expect(silent).toEqual([])
    expect(renamed).toBeGreaterThan(0)
  },
)
