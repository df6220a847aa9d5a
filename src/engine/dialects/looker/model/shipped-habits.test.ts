// Habits of projects that run in Looker.
import { expect, test } from 'vitest'
import { cells, runProject, runShop } from '../../../../testing/looker.ts'
import { problems } from '../../../../testing/render.ts'

test("a filter's arguments may lack their colon", async () => {
  const lookml = `view: +sales { dimension: state { html: {{ value | replace 'p', 'l' }} ;; } }`
  const result = await runShop(`include: "shop.view"\n${lookml}`, { fields: ['sales.state'] })
  expect(cells(result, 'html')).toEqual([['olen'], ['laid']])
  expect(problems(result)).toEqual([
    'shop.model.lkml:2:52 warning syntax: A colon must follow "replace". Without it, Looker may not pass these arguments on.',
  ])
})

test('a link may read a view that this explore lacks, if it asks for it first', async () => {
  const url = '/a?{% if shops.town._in_query %}{{ shops.town._value }}{% endif %}'
  const lookml = `view: +lines { dimension: item { link: { label: "a" url: "${url}" } } } explore: lines {}`
  const result = await runShop(lookml, { view: 'lines', fields: ['lines.item'], limit: 1 })
  expect([problems(result), cells(result, 'links')[0][0][0].url]).toEqual([[], '/a?'])
})

test('a yesno filter may end in a comma', async () => {
  const lookml = 'view: +sales { dimension: big { type: yesno sql: ${amount} > 50 ;; } }'
  expect(cells(await runShop(lookml, { fields: ['sales.total'], filters: { 'sales.big': 'No,' } }))).toEqual([[75]])
})

test.each([
  [
    '-- Made-up rows.',
    [[null], [1]],
    'warning sql: BigQuery would fail here on a made-up row: division by zero. That value is left out.',
  ],
  ['-- My rows.', undefined, 'error sql: BigQuery would fail here: division by zero.'],
])('a row that fails in a table headed "%s"', async (head, rows, problem) => {
  const files = {
    'data/a.sql': `${head}\nCREATE TABLE a (n INTEGER); INSERT INTO a VALUES (0), (1);`,
    'a.model.lkml': 'explore: a {} view: a { dimension: x { sql: 1 / ${TABLE}.n ;; } }',
  }
  const result = await runProject(files, { view: 'a', fields: ['a.x'] }, {}, { warehouse: 'bigquery' })
  expect(result.table?.rows.map((row) => row.map(({ value }) => value))).toEqual(rows)
  expect(problems(result)).toContainEqual(expect.stringContaining(problem))
})

test.each([
  ['[h]:mm:ss', '37:30:00'],
  ['d \\"days\\" h:mm', '1 days 13:30'],
  ['0.0\\\\M\\\\', '1.6M'],
  ['0.0 h', '1.6 h'],
])('the format %s', async (format, text) => {
  const lookml = `view: +sales { measure: span { type: max sql: 1.5625 ;; value_format: "${format}" } }`
  expect(cells(await runShop(lookml, { fields: ['sales.span'] }), 'rendered')).toEqual([[text]])
})

test('asking for a field that is gone is an error, and the query runs as its answer is no', async () => {
  const sql = '{% if sales.old._is_filtered %}{% condition sales.old %} 1 {% endcondition %}{% else %} 1=1 {% endif %}'
  const result = await runShop(`explore: own { view_name: sales sql_always_where: ${sql} ;; }`, {
    view: 'own',
    fields: ['sales.total'],
  })
  expect(result.table.rows[0][0].value).toBe(175)
  expect(problems(result)[0]).toContain('1:57 error unknown-variable: Variable not found "sales.old._is_filtered".')
})

test.each([
  [
    false,
    'manifest.lkml:1:30 error sql: Syntax error: expected ")" but found "least". This constant may still have its placeholder',
  ],
  [
    true,
    'warning derived-table: The derived table "a" is not run, and the rows of stand_in_a take its place. A constant in it',
  ],
])('a constant with its placeholder, when stand-ins are %s', async (standIns, problem) => {
  const files = {
    'manifest.lkml': 'constant: low { value: "Your least x" }',
    'a.model.lkml':
      'explore: a {} view: a { derived_table: { sql: SELECT x FROM b WHERE x > @{low} ;; } dimension: x {} }',
  }
  const result = await runProject(files, { view: 'a', fields: ['a.x'] }, {}, { warehouse: 'bigquery', standIns })
  expect(problems(result)).toContainEqual(expect.stringContaining(problem))
})

test('a block runs on its core when its config project is missing', async () => {
  const lookml = 'explore: a { extends: [a_config] } explore: a_core { extension: required view_name: sales }'
  const result = await runShop(lookml, { view: 'a', fields: ['sales.total'] })
  expect([cells(result), problems(result)]).toEqual([
    [[175]],
    ['shop.model.lkml:1:24 warning lookml: "a_config" is missing, so "a_core" is extended in its place.'],
  ])
})

test.each([
  ['', 'sql_table_name: `@{sales}`'],
  ['', 'sql_table_name: `shop.@{sales}`'],
  ['', 'sql_table_name: @{sales}.sales'],
  ['Your table name', 'sql_table_name: shop.@{sales}'],
  ['<your dataset>', 'sql_table_name: @{sales}.@{sales}.sales'],
  ['Your dataset', 'derived_table: { sql: SELECT * FROM @{sales}.sales'],
])('the placeholder "%s" in %s gives way to the name of its constant', async (value, table) => {
  const files = { 'manifest.lkml': `constant: sales { value: "${value}" }` }
  const lookml = `view: +sales { ${table} ;; ${table.startsWith('derived') ? '}' : ''} }`
  const result = await runShop(lookml, { fields: ['sales.total'] }, { files })
  expect([cells(result), problems(result)]).toEqual([
    [[175]],
    [expect.stringMatching(/^manifest.lkml:1:\d+ warning lookml: The constant "sales" is not filled in, so its own/)],
  ])
})

test.each([
  ['sales s', 'derived_table: { sql: SELECT s.* FROM @{it} ;; }', 175],
  ['', "measure: total { sql: LENGTH('`a` @{it}`') ;; }", 20],
  ['two words', "measure: total { sql: LENGTH('@{it}.') ;; }", 40],
])('the value "%s" is no placeholder in %s', async (value, lookml, total) => {
  const files = { 'manifest.lkml': `constant: it { value: "${value}" }` }
  const result = await runShop(`view: +sales { ${lookml} }`, { fields: ['sales.total'] }, { files })
  expect([cells(result), problems(result)]).toEqual([[[total]], []])
})

test('a tag may name its field as a reference', async () => {
  const lookml = 'view: +sales { parameter: n { type: number } measure: total { sql: {% parameter ${n} %} ;; } }'
  expect(cells(await runShop(lookml, { fields: ['sales.total'], filters: { 'sales.n': '2' } }))).toEqual([[8]])
})

test("a table's whole quoted path stands for it in BigQuery", async () => {
  const lookml = 'view: +sales { derived_table: { sql: SELECT `p.d.sales`.amount FROM `p.d.sales` ;; } }'
  const result = await runShop(lookml, { fields: ['sales.total'] }, { settings: { warehouse: 'bigquery' } })
  expect(cells(result)).toEqual([[175]])
})

test("a dimension may be written in Looker's expression language", async () => {
  const lookml = 'view: +sales { dimension: size { expression: if(${amount} > 40, "large", ${sales.state}) ;; } }'
  const result = await runShop(lookml, { fields: ['sales.size', 'sales.count'], sorts: ['sales.size'] })
  expect([cells(result), problems(result)]).toEqual([
    [
      ['large', 2],
      ['paid', 2],
    ],
    [],
  ])
})

test('a measure that refers to a comparison of periods is valid, and its query is refused', async () => {
  const lookml = `view: +sales {
    measure: before { type: period_over_period based_on: total based_on_time: sold_month period: month }
    measure: twice { type: number sql: 2 * \${before} ;; } }`
  expect(problems(await runShop(lookml, { fields: ['sales.total'] }))).toEqual([])
  expect(problems(await runShop(lookml, { fields: ['sales.sold_month', 'sales.twice'] }))).toEqual([
    expect.stringContaining('error lookml: Pipette cannot work out a field that refers to "sales.before"'),
  ])
})

test('a missing project is reported once', async () => {
  const result = await runShop('include: "//far/a.view"\ninclude: "//far/b.view"', { fields: ['sales.total'] })
  expect(problems(result)).toEqual([expect.stringContaining('"//far/a.view". Put that project')])
})

test('a project in the old YAML form is named as one', async () => {
  const result = await runProject({ 'a.view.lookml': '- view: a' }, { view: 'a', fields: ['a.x'] })
  expect(problems(result)).toContainEqual(
    expect.stringContaining('a.view.lookml:1:1 error lookml: This is the old YAML form'),
  )
})
