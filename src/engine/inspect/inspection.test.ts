import { describe, expect, test } from 'vitest'
import { enableCoverage } from '../liquid/coverage.ts'
import { runJob } from '../run.ts'
import { Inspection } from './inspection.ts'

enableCoverage()

const teas = 'name,price,organic\nSencha,4,true\nAssam,3,false\nOolong,6,\nÉté,3,true'

async function inspect(dialect, template, more = {}) {
  const files = { 'template.liquid': template, 'data/teas.csv': teas, ...more }
  const { result, job } = await runJob({ version: 1, dialect, files })
  return { result, inspection: new Inspection(job) }
}

const querying = (query, rest = '') =>
  inspect('marketpath', `{% datastore_items found = datastore:"teas" query:'${query}' ${rest} %}`)

const clausesOf = ({ result, inspection }) =>
  Object.fromEntries(
    Object.entries(inspection.links(0).clauses).map(([path, ranges]) => [
      path,
      ranges.map((range) => result.queries[0].sql.slice(...range).replace(/\s+/g, ' ')),
    ]),
  )

describe('coverage', () => {
  test('a variable has the values of each pass, once each', async () => {
    const template = '{% for n in list %}{{ n }}{% endfor %}'
    const { inspection } = await inspect('liquid', template, {
      'context.json': '{ "list": [1, "a", 1, { "b": [2.0] }] }',
    })
    expect(inspection.coverage('template.liquid').readings).toMatchObject([
      { place: { column: 13 }, count: 1, values: ['[1, "a", 1, {b: [… 1]}]'] },
      { place: { column: 23, endColumn: 24 }, count: 4, values: ['1', '"a"', '{b: [2.0]}'], more: false },
    ])
  })

  test('a branch counts as run if any pass took it, in partials too', async () => {
    const partial = '{% if n == 1 %}a{% elsif n == 9 %}b{% else %}c{% endif %}'
    const { inspection } = await inspect('liquid', "{% render 'p' for (1..2) as n %}", { 'p.liquid': partial })
    expect(inspection.coverage('p.liquid').branches.map(({ ran, body }) => [partial[body.column - 1], ran])).toEqual([
      ['a', true],
      ['b', false],
      ['c', true],
    ])
  })

  test('Liquid inside LookML is placed in its file', async () => {
    const model = `explore: teas {} view: teas { dimension: name {\nsql: {% if name._is_selected %}\${TABLE}.name{% else %}1{% endif %} ;; } }`
    const files = { 'a.model.lkml': model, 'query.json': '{ "view": "teas", "fields": ["teas.name"] }' }
    expect((await inspect('looker', '', files)).inspection.coverage('a.model.lkml')).toMatchObject({
      readings: [{ place: { line: 2, column: 12 }, values: ['true'] }],
      branches: [{ ran: true }, { ran: false, body: { line: 2, column: 55, endColumn: 56 } }],
    })
  })

  test('watching a list fetches nothing', async () => {
    const { result } = await inspect('storeconnect', "{% query 'teas' as found %}{% assign same = found %}")
    expect(result.queries).toMatchObject([{ unread: true }])
  })
})

describe('a query', () => {
  test('each node is counted on its own', async () => {
    const { inspection } = await querying('price < 5 AND NOT (organic OR name = "assam")')
    expect(inspection.explainer(0).counts()).toEqual({
      total: 4,
      matches: { 0: 0, '0.0': 3, 0.1: 1, '0.1.0': 3, '0.1.0.0': 2, '0.1.0.1': 1 },
    })
  })

  test('a row is returned, on another page or left out', async () => {
    const { inspection } = await querying('price < 5', 'sort_by:"name" limit:1')
    const choices = (text) =>
      inspection
        .explainer(0)
        .choices(text)
        .map(({ label, outcome }) => `${label} ${outcome}`)
    expect(choices('')).toEqual(['Sencha paged', 'Assam returned', 'Oolong excluded', 'Été paged'])
    expect(choices('éTÉ')).toEqual(['Été paged'])
    expect(choices("6' --")).toEqual([])
  })

  test("a verdict has each condition's truth and the row's value", async () => {
    const { inspection } = await querying('price > 5 AND (organic OR colour = "red")')
    expect(inspection.explainer(0).verdict({ table: 0, row: 3 })).toMatchObject({
      label: 'Oolong',
      outcome: 'excluded',
      nodes: {
        0: { holds: false },
        '0.0': { holds: true, value: '6' },
        '0.1.0': { holds: false, value: 'empty' },
        '0.1.1': { holds: false, value: 'no such field' },
      },
    })
  })

  test('the rows of a view can be explained', async () => {
    const view = { 'data/view.sql': "CREATE VIEW few AS SELECT 'x' AS name UNION ALL SELECT 'y';" }
    const { inspection } = await inspect('storeconnect', "{% query 'few' as found, name: 'y' %}", view)
    expect(inspection.explainer(0).verdict({ table: 0, row: 2 })).toMatchObject({ label: 'y', outcome: 'returned' })
  })

  test('like conditions each find their own clause', async () => {
    const run = await querying('price = 3 OR NOT price = 4')
    const { clauses } = run.inspection.links(0)
    expect(clausesOf(run)).toMatchObject({ '0.0': ['"price" = ?'], 0.1: ['("price" = ?) IS NOT TRUE'] })
    expect(clauses['0.1.0'][0][0]).toBeGreaterThan(clauses['0.0'][0][1])
  })

  test.each([
    ['marketpath', '{% capture q %}\nprice = 3\nOR organic{% endcapture %}{% datastore_items t = query:q %}', [3, 4]],
    ['storeconnect', "{% query 'teas' as found, price: 3,\n name: 'Assam' %}", [2, 2]],
  ])('a node leads to where it is written: %s', async (dialect, template, [line, column]) => {
    const { inspection } = await inspect(dialect, template)
    expect(inspection.links(0).origins['0.1']).toMatchObject({ line, column })
  })

  test("the plan is SQLite's", async () => {
    const { inspection } = await querying('price < 5', 'sort_by:"name"')
    expect(inspection.queryPlan(0).map(({ text }) => text)).toEqual(['SCAN teas', 'USE TEMP B-TREE FOR ORDER BY'])
  })

  test("each of an Explore's filters finds its own condition", async () => {
    const run = await inspect('looker', '', {
      'a.model.lkml': `explore: teas {
          sql_always_where: \${name} ILIKE '%a AND (%' ;;
          join: twin { from: teas sql_on: 1 = 1 ;; sql_where: twin.price BETWEEN 1 and 9 OR twin.organic ;; }
          join: other { from: teas sql_on: 1 = 1 ;; sql_where: other.price::int > 0 ;; }
        }
        view: teas {
          dimension: name { primary_key: yes } dimension: price { type: number } filter: idle {} measure: count { type: count }
        }`,
      'query.json': JSON.stringify({
        view: 'teas',
        fields: ['twin.name', 'other.name'],
        filters: { 'teas.count': '>0', 'teas.price': '>1 AND <9', 'teas.idle': 'a', 'twin.price': '4' },
      }),
    })
    const clauses = clausesOf(run)
    const filters = run.result.queries[0].tree.children[1].children
    expect(filters.map(({ label }, index) => [label, ...clauses[`0.1.${index}`]])).toEqual([
      ['teas.count', '((COUNT(*)) > 0)'],
      ['teas.price', '((teas.price > 1 AND teas.price < 9))'],
      ['teas.idle'],
      ['twin.price', '(twin.price = 4)'],
      ['sql_always_where', "(casefold(teas.name) LIKE casefold('%a AND (%'))"],
      ['sql_where', 'twin.price BETWEEN 1 and 9 OR twin.organic'],
      ['sql_where', 'CAST(other.price AS INTEGER) > 0'],
    ])
  })

  test("an Explore's fields, joins and sorts find their clauses", async () => {
    const run = await inspect('looker', '', {
      'a.model.lkml': `explore: teas { join: twin { from: teas sql_on: \${teas.name} = \${twin.name} ;; relationship: one_to_one } }
        view: teas { dimension: name { primary_key: yes sql: coalesce(\${TABLE}.name, 'a, b') ;; } measure: count { type: count } }`,
      'query.json': '{ "view": "teas", "fields": ["twin.name", "teas.count"], "sorts": ["twin.name"] }',
    })
    expect(clausesOf(run)).toMatchObject({
      '0.0.0': [expect.stringMatching(/^\(?coalesce\(twin.name, 'a, b'\)\)? AS "twin.name"$/)],
      '0.1.0': ['FROM teas AS teas'],
      '0.1.1': [expect.stringMatching(/^LEFT JOIN teas AS twin ON .*\)$/)],
      '0.2.0': ['ORDER BY 1'],
    })
  })
})
