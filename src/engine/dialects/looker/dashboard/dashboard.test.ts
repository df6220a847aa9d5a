import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { shopData, shopViews } from '../../../../testing/looker.ts'
import { now, problems } from '../../../../testing/render.ts'
import { runJob } from '../../../run.ts'
import { parseYaml } from './yaml.ts'

const entry = 'a.dashboard.lookml'

async function runBoard(yaml, { context = {}, files = {}, steps = undefined, warehouse = undefined } = {}) {
  const project = { 'data/shop.sql': shopData, 'shop.model.lkml': shopViews, 'context.json': JSON.stringify(context) }
  const workspace = {
    version: 1,
    dialect: 'looker',
    entry,
    settings: { now, warehouse },
    files: { ...project, [entry]: yaml, ...files },
  }
  return (await runJob(workspace, { steps })).result
}

const board = (tiles, more = '') =>
  `- dashboard: a\n  ${more}\n  elements:\n${tiles.map((tile) => `  - ${tile}\n`).join('')}`
const total = (more = '', name = 't') =>
  `{ name: ${name}, type: single_value, explore: sales, fields: [sales.total], ${more} }`
const values = ({ dashboard }) =>
  dashboard.tiles.map(({ table, error }) => error ?? table.rows.flat().map(({ value }) => value))
const town =
  "filters: [{ name: Town, default_value: Bath, explore: sales, field: shops.town }, { name: Also, default_value: '' }]"

describe('filters', () => {
  const tiles = [
    total('listen: { Town: shops.town }'),
    total(),
    total('filters: { shops.town: York }, listen: { Town: shops.town, Also: shops.town }'),
  ]

  test.each([
    [{}, [[75], [175], [75]]],
    [{ Town: 'York' }, [[100], [175], [100]]],
    [{ Town: '' }, [[175], [175], [175]]],
    [{ Also: 'York' }, [[75], [175], [175]]],
  ])('reach the tiles that listen: %j', async (chosen, expected) => {
    const result = await runBoard(board(tiles, town), { context: { dashboard_filters: chosen } })
    expect(values(result)).toEqual(expected)
    expect(result.diagnostics).toEqual([])
  })

  test('a default may read a user attribute, and text offers the values of its field', async () => {
    const filter = town.replace('Bath', `"{{ _user_attributes['home'] }}"`)
    const { dashboard } = await runBoard(board([], filter), { context: { user_attributes: { home: 'York' } } })
    expect(dashboard.filters[0]).toMatchObject({
      value: 'York',
      suggestionQuery: { view: 'sales', fields: ['shops.town'] },
    })
  })
})

describe('cross-filters', () => {
  const files = { 'other.model.lkml': 'explore: lines {}\nview: lines { measure: count { type: count } }' }
  const tiles = [
    total('', 'source'),
    total(),
    total('filters: { shops.town: York }', 'york'),
    total("filters: { shops.town: 'Bath,York' }, filter_expression: '${sales.amount} > 15 # large'", 'large'),
    '{ name: lines, model: other, explore: lines, fields: [lines.count] }',
  ]
  const runSelected = (selected, more = 'crossfilter_enabled: true') =>
    runBoard(board(tiles, more), { files, context: { cross_filters: { 'shops.town': selected } } })

  test("narrow the other tiles, within each tile's own filters", async () => {
    const result = await runSelected({ expression: 'Bath', tile: 'source' })
    expect(values(result)).toEqual([[175], [75], [0], [65], [6]])
    expect(
      result.dashboard.tiles.flatMap(({ name, unfilteredBy }) => (unfilteredBy ? [name, unfilteredBy] : [])),
    ).toEqual(['lines', ['shops.town']])
  })

  test('a value that a custom filter cannot hold is said to be left out', async () => {
    const { tiles: answers } = (await runSelected({ expression: 'a`) OR yes', tile: 'source' })).dashboard
    expect(answers.map(({ unfilteredBy }) => unfilteredBy?.length)).toEqual([undefined, undefined, 1, 1, 1])
  })

  test('do nothing unless the dashboard asks for them', async () => {
    const result = await runSelected({ expression: 'Bath' }, '')
    expect([result.dashboard.crossFilters, values(result)[1]]).toEqual([undefined, [175]])
  })

  test('must have their shape', async () =>
    expect(problems(await runSelected('Bath'))).toEqual([expect.stringContaining('"cross_filters" must be an object')]))
})

test("a map has its field's layer", async () => {
  const files = { 'shop.model.lkml': shopViews.replace('town {}', 'town { map_layer_name: countries }') }
  const tile = '{ name: m, type: looker_map, explore: sales, fields: [sales.total, shops.town] }'
  const { dashboard } = await runBoard(board([tile]), { files })
  expect(dashboard.tiles[0].mapLayer).toEqual({ field: 'shops.town', name: 'countries' })
})

test('a tile that fails costs only itself, and is placed in its file', async () => {
  const result = await runBoard(board(['{ name: bad, explore: sales, fields: [sales.totl] }', total()]))
  expect(values(result)).toEqual(['Unknown field "sales.totl". Did you mean "sales.total"?', [175]])
  expect(result).toMatchObject({ completed: true, diagnostics: [{ file: entry, line: 4, column: 43 }] })
})

test.each([
  ['sorts: [sales.old desc]', [175], 'Unknown field "sales.old", so the sort on it is ignored.'],
  ['sorts: [most desc]', [175], 'Unknown field "most", so the sort on it is ignored.'],
  ["filters: { gone.old: '' }", [175], 'Unknown field "gone.old", so the blank filter on it is ignored.'],
  ['filters: { gone.old: a }', 'Unknown field "gone.old" in filter.', 'Unknown field "gone.old" in filter.'],
])('a field that is gone is passed over where that changes no number: %s', async (part, answer, message) => {
  const result = await runBoard(board([total(part)]))
  expect([values(result), result.diagnostics[0].message]).toEqual([[answer], message])
})

test.each([
  ['{ Bath: { is_entire_pivot_hidden: true } }', [100, 1]],
  ['{ Bath: { is_entire_pivot_hidden: false }, York: { measure_names: [sales.total] } }', [75, 3, 1]],
])('hidden_pivots: %s', async (hidden, shown) => {
  const tile = `{ explore: sales, fields: [sales.total, sales.count], pivots: [shops.town], hidden_pivots: ${hidden} }`
  expect(values(await runBoard(board([tile])))).toEqual([shown])
})

test("a grid's series_value_format replaces the field's own, in the total too", async () => {
  const formats = "{ sales.total: '$0.0', sales.count: { format_string: '00' } }"
  const tile = `{ type: looker_grid, explore: sales, fields: [sales.total, sales.count], total: true, series_value_format: ${formats} }`
  const { rows, totals } = (await runBoard(board([tile]))).dashboard.tiles[0].table
  expect([...rows[0], ...totals].map(({ html }) => html)).toEqual(['$175.0', '04', '$175.0', '04'])
})

test('tiles that together pass the limit on output all keep their tables', async () => {
  const html =
    "{% assign s = 'x' %}{% for i in (1..20) %}{% assign s = s | append: s %}{% endfor %}{% for i in (1..11) %}{{ s }}{% endfor %}"
  const files = { 'shop.model.lkml': `${shopViews} view: +sales { measure: total { html: ${html} ;; } }` }
  const result = await runBoard(board([total(), total('', 'u')]), { files })
  expect([values(result), result.diagnostics.map(({ message }) => message)]).toEqual([
    [[175], [175]],
    ['The output\'s text lacks the tile "u", which passes its limit of 20 MB.'],
  ])
})

test('extends merges tiles by name, across files and with constants', async () => {
  const files = {
    'manifest.lkml': 'constant: state { value: "paid" }',
    'base.dashboard.lookml': board([total('filters: { sales.state: "@{state}" }')], 'extension: required').replace(
      ': a',
      ': base',
    ),
  }
  const result = await runBoard(
    board(['{ name: t, filters: { shops.town: Bath } }', total('', 'u')], 'extends: base'),
    { files },
  )
  expect(values(result)).toEqual([[30], [175]])
})

test.each([
  [
    `type: text, title_text: Hi, body_text: "**{{ _filters['Town'] }}** <script>x</script>"`,
    '<div class="title">Hi</div><p><strong>&lt;i&gt;</strong> </p>\n',
  ],
  [
    `type: text, body_text: '[{"type":"h1","children":[{"text":"A<","bold":true}]}]', rich_content_json: '{"format":"slate"}'`,
    '<h1><span><b>A&lt;</b></span></h1>',
  ],
  [
    `type: button, rich_content_json: '{"text":"Go","href":"javascript:x"}'`,
    expect.stringMatching(/<a class="button" style="[^"]*" title="">Go</),
  ],
])('%s', async (tile, html) => {
  const { dashboard } = await runBoard(board([`{ ${tile} }`], town), {
    context: { dashboard_filters: { Town: '<i>' } },
  })
  expect(dashboard.tiles[0].html).toEqual(html)
})

test.each([
  ['layout: newspaper', 'row: 2, col: 20, width: 8, height: 3', { row: 2, column: 16, width: 8, height: 3 }],
  ['layout: tile\n  tile_size: 100', 'width: 6, height: 2', { width: 12, height: 4 }],
  [
    'layout: static\n  tile_size: 50',
    'top: 1, left: 2, width: 6, height: 2',
    { row: 1, column: 2, width: 6, height: 2 },
  ],
  [
    'layout: grid\n  rows: [{ elements: [x], height: 100 }, { elements: [y, t] }]',
    '',
    { row: 2, column: 12, width: 12, height: 6 },
  ],
])('%s', async (layout, place, box) =>
  expect((await runBoard(board([total(place)], layout))).dashboard.tiles[0].box).toEqual(box),
)

test.each([
  [
    board([total('listen: { Twon: shops.town }')], town),
    '4:85 warning dashboard: The dashboard has no filter named "Twon"',
  ],
  [
    board([total('filter: { shops.town: York }')]),
    '4:75 warning dashboard: Unknown key "filter" in a tile. Did you mean "filters"?',
  ],
  [
    board(['{ explore: sales, fields: [sales.cont] }']),
    '4:32 warning dashboard: Unknown field "sales.cont" in explore "sales".',
  ],
  [board(['{ type: text, body_text: "{{ town }}" }']), '4:34 error unknown-variable: Variable not found "town".'],
  [board([], 'extends: b'), '2:12 error lookml: Circular extends: b → b.'],
  [board([], 'title: a: b'), '2:10 error syntax: Invalid dashboard YAML'],
])('a dashboard that is not the entry is checked too: %#', async (yaml, problem) => {
  const result = await runBoard(board([]), { files: { 'b.dashboard.lookml': yaml.replace(': a\n', ': b\n') } })
  expect(problems(result)).toEqual([expect.stringContaining(`b.dashboard.lookml:${problem}`)])
})

test('an edit runs only the statements that it changes, and one that overran fails at once', async () => {
  const taken = []
  const steps = { overlong: [], announce: (step) => taken.push(step) }
  const tiles = (least) => board([total('filters: { sales.id: ">-1" }'), total(`filters: { sales.id: ">${least}" }`)])
  await runBoard(tiles(1), { steps })
  expect(taken.map(({ finished }) => finished.dashboard.tiles.map(({ pending }) => pending))).toEqual([
    [true, true],
    [undefined, true],
  ])
  expect(values(await runBoard(tiles(2), { steps }))).toEqual([[175], [145]])
  expect(taken).toHaveLength(3)

  const files = { 'data/more.csv': 'a\n1' }
  const again = await runBoard(tiles(2), { files, steps: { ...steps, overlong: [taken[0].key] } })
  expect(values(again)).toEqual(['This query passed the time limit of 5 s and was stopped.', [145]])
})

test('a statement that calls functions is stopped at the time limit with no thread of its own', async () => {
  const numbers = 'UNNEST(GENERATE_ARRAY(1, 3000))'
  const endless = `SELECT FARM_FINGERPRINT(CONCAT(a, b, c)) AS amount FROM ${numbers} a, ${numbers} b, ${numbers} c`
  const files = { 'shop.model.lkml': `${shopViews} view: +sales { derived_table: { sql: ${endless} ;; } }` }
  let clock = 0
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => (clock += 100))
  onTestFinished(() => spy.mockRestore())
  const result = await runBoard(board([total('')]), { files, warehouse: 'bigquery' })
  expect(values(result)).toEqual(['This query passed the time limit of 5 s and was stopped.'])
  expect(result.queries[0].error).toContain('time limit')
})

test('a dashboard with braces is told how to start', async () => {
  const result = await runBoard('dashboard: a {\n  title: "A"\n}')
  expect(result.stoppedBy.message).toContain('a dashboard has no braces. Start it with "- dashboard: name".')
})

describe('YAML', () => {
  const parse = (input) => parseYaml({ file: entry, input, begin: 0, end: input.length })

  test('quotes and brackets may run on at any indentation, and places stay right', () => {
    const input = `- a: "one\\\n  \\ two"\n  b: [x,\n  y]\n  c: |\n    d: "open\n  e: it's\n  f: 'No'\n`
    const [a, b, c, e, f] = parse(input).items[0].entries.map(([, value]) => value)
    expect([a, b.items[1], c, e, f].map(({ value }) => value.text)).toEqual([
      'one two',
      'y',
      'd: "open\n',
      "it's",
      'No',
    ])
    expect(f.value.span.begin).toBe(input.indexOf('No'))
  })

  test('aliases cannot make endless data', () => {
    const lines = Array.from({ length: 9 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at},`.repeat(9)}]`)
    expect(() => parse(['k0: &k0 x', ...lines].join('\n'))).toThrow('limit of 1,000,000 values')
  })
})
