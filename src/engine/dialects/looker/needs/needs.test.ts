import { describe, expect, test } from 'vitest'
import { cells, runProject } from '../../../../testing/looker.ts'
import { problems } from '../../../../testing/render.ts'
import { exampleOf } from './patterns.ts'

const ask = (lookml, query, { files, context, ...settings } = {}) =>
  runProject({ 'a.model.lkml': lookml, ...files }, query, context, { standIns: true, ...settings })

/** The values of `a.x`, in a view with these parameters. */
async function valuesOf(view, warehouse = 'bigquery', query = {}) {
  return cells(
    await ask(`explore: a {} view: a { ${view} }`, { view: 'a', fields: ['a.x'], ...query }, { warehouse }),
  ).flat()
}

const shop = `
explore: orders {
  join: users { sql_on: \${orders.user_id} = \${users.id} ;; relationship: many_to_one }
  join: lines { sql_on: \${lines.order_id} = \${orders.id} AND \${lines.kind} = 'goods' ;; relationship: one_to_many }
}
view: orders {
  sql_table_name: shop.orders ;;
  dimension: id { primary_key: yes type: number }
  dimension: user_id { type: number }
  dimension: status {}
  dimension_group: created { type: time sql: \${TABLE}.created_at ;; }
  measure: count { type: count }
  measure: paid { type: count filters: [status: "Paid", users.country: "Peru", created_date: "7 days"] }
}
view: users {
  dimension: id { primary_key: yes type: number }
  dimension: country {}
  dimension: email {}
  measure: count { type: count }
}
view: lines {
  dimension: id { primary_key: yes type: number }
  dimension: order_id { type: number }
  dimension: kind {}
  measure: count { type: count }
  measure: total { type: sum sql: \${TABLE}.price ;; }
}`

const orders = (fields, more, options) => ask(shop, { view: 'orders', fields, ...more }, options)

describe.each([undefined, 'bigquery', 'postgres'])('a project without data, for %s', (warehouse) => {
  test('its joins meet, and a filter across them finds some rows', async () => {
    const fields = ['orders.count', 'users.count', 'lines.count', 'orders.paid', 'lines.total']
    const result = await orders(fields, {}, { warehouse })
    const [[all, users, lines, paid, total]] = cells(result)
    expect([users > 9, users < all, lines > 9, paid > 0, paid < all, total > 0]).not.toContain(false)
    expect(problems(result)).toEqual([expect.stringContaining('info stand-in')])

    const kept = await orders(fields, {}, { warehouse, standIns: false, files: result.standIns })
    expect([kept.output, kept.diagnostics]).toEqual([result.output, []])
  })
})

test("a query's own filters find rows", async () => {
  const filters = { 'users.email': '%@fernway.test', 'orders.status': 'Lost', 'orders.created_date': '2019-03' }
  const [[count]] = cells(await orders(['orders.count'], { filters }))
  expect([count > 0, count < 10]).toEqual([true, true])
})

test('a new field moves no value of the others', async () => {
  const query = { view: 'orders', fields: ['orders.id', 'orders.status', 'users.email'] }
  const edited = shop.replace('dimension: status {}', 'dimension: note {} dimension: status { label: "State" }')
  expect(cells(await ask(edited, query))).toEqual(cells(await ask(shop, query)))
})

test("the user's table gains nothing, and made-up rows point into it", async () => {
  const files = { 'data/users.csv': 'id,country\n907,Chile\n412,Fiji' }
  const result = await orders(['users.country', 'orders.count'], { filters: { 'users.id': 'NOT NULL' } }, { files })
  expect(result.madeUp.tables).toEqual(['orders', 'lines'])
  expect(
    cells(result)
      .map(([country]) => country)
      .toSorted(),
  ).toEqual(['Chile', 'Fiji'])
  expect(problems(await orders(['users.email'], {}, { files })).at(-1)).toContain('email')
})

test("a table spelled nearly like the user's is not made", async () => {
  const result = await orders(['orders.count'], {}, { files: { 'data/ordres.csv': 'id\n1' }, warehouse: 'postgres' })
  expect(problems(result).at(-1)).toContain('Did you mean "ordres"?')
})

test('without the setting, a missing table offers it', async () => {
  const { diagnostics } = await orders(['orders.count'], {}, { standIns: false })
  expect(diagnostics).toMatchObject([{ severity: 'error', fix: { standIns: true } }])
})

test.each([
  ["dimension: x { sql: CASE ${TABLE}.c WHEN 'a' THEN 1 WHEN 'b' THEN 2 ELSE 3 END ;; }", [1, 2, 3]],
  [
    'dimension: x { type: tier tiers: [1000, 5000] style: integer sql: ${TABLE}.n ;; }',
    ['Below 1000', '1000 to 4999', '5000 or Above'],
  ],
  ["dimension: x { type: yesno sql: ${TABLE}.a > 900 AND ${TABLE}.b LIKE 'Q%' ;; }", ['No', 'Yes']],
  ["dimension: x { sql: REGEXP_EXTRACT(${TABLE}.url, r'ref=(mail|web)') ;; }", ['mail']],
  ["dimension: x { sql: EXTRACT(YEAR FROM PARSE_DATE('%d/%m/%Y', ${TABLE}.d)) ;; }", [2025, 2026]],
  ['dimension: x { sql: EXTRACT(YEAR FROM TIMESTAMP_MICROS(${TABLE}.t)) ;; }', [2025, 2026]],
  ["dimension: x { sql: CAST(SPLIT(${TABLE}.path, '/')[OFFSET(1)] AS INT64) > 0 ;; }", [1]],
  ['dimension: x { sql: DATE_DIFF(${TABLE}.stop, ${TABLE}.go, SECOND) IS NOT NULL ;; }', [1]],
  ['dimension: x { map_layer_name: us_states sql: ${TABLE}.area ;; }', ['Texas', 'Maine']],
  ['derived_table: { sql: SELECT `p.d.t`.city AS x FROM `p.d.t` ;; } dimension: x {}', ['Lyon']],
  [
    'derived_table: { sql: SELECT city AS x FROM `{{ a.set._sql }}.t` ;; } dimension: set { sql: shop ;; } dimension: x {}',
    ['Lyon'],
  ],
  [
    "derived_table: { sql: SELECT COUNT(*) > 9 AS x FROM p JOIN q ON p.path LIKE CONCAT('%', q.site, '%') ;; } dimension: x {}",
    [1],
  ],
  ['derived_table: { sql: SELECT n AS x FROM t WHERE n = LEAST(-4, m) ;; } dimension: x { type: number }', [-4]],
  ['dimension: x { sql: ${TABLE}.device.web.browser ;; }', ['Firefox', 'Safari']],
  ["dimension: x { sql: (SELECT value.text FROM UNNEST(params) WHERE key = 'city') ;; }", ['Lyon']],
  [
    "derived_table: { sql: SELECT t AS x FROM posts p, UNNEST(p.tags) t WHERE t IN ('a', 'b') ;; } dimension: x {}",
    ['a', 'b'],
  ],
  [
    "derived_table: { sql: SELECT * FROM `p.d.log_*` WHERE _TABLE_SUFFIX = '20200102' ;; } dimension: x { sql: 1 ;; }",
    [1],
  ],
  [
    'derived_table: { sql: WITH u AS (SELECT * FROM p UNION ALL SELECT * FROM q) SELECT browser AS x FROM u JOIN r USING (k) WHERE r.n < -5 OR r.z ;; } dimension: x { sql: ${TABLE}.x IS NOT NULL ;; }',
    [1],
  ],
])('%s', async (view, expected) => {
  expect(await valuesOf(view)).toEqual(expect.arrayContaining(expected))
})

test('every branch of the Liquid has its columns and tables', async () => {
  const view = `sql_table_name: {% parameter t %} ;;
    parameter: t { type: unquoted default_value: "days" allowed_value: { value: "days" } allowed_value: { value: "weeks" } }
    dimension: x { sql: {% if t._parameter_value == 'weeks' %} \${TABLE}.city {% else %} \${TABLE}.age {% endif %} ;; }`
  expect(await valuesOf(view, 'bigquery', { filters: { 'a.t': 'weeks' } })).toContain('Lyon')
})

test('a list of texts may be unnested under any alias', async () => {
  const lookml = `explore: a { join: b { sql: LEFT JOIN UNNEST(\${a.cities}) AS a_city ;; relationship: one_to_many } }
    view: a { dimension: cities {} } view: b { dimension: city { sql: a_city ;; } }`
  const result = await ask(lookml, { view: 'a', fields: ['b.city'] }, { warehouse: 'bigquery' })
  expect(cells(result).flat()).toContain('Lyon')
})

test('a templated filter finds rows', async () => {
  const view = `derived_table: { sql: SELECT zone AS x FROM sites WHERE {% condition f %} zone {% endcondition %} ;; }
    filter: f {} dimension: x {}`
  expect(await valuesOf(view, 'postgres', { filters: { 'a.f': 'Tundra' } })).toEqual(['Tundra'])
})

test("the user's attributes are made up, and an access filter lets rows through", async () => {
  const lookml = 'explore: a { access_filter: { field: a.x user_attribute: region } } view: a { dimension: x {} }'
  const result = await ask(lookml, { view: 'a', fields: ['a.x'] })
  expect(cells(result)).toEqual([[JSON.parse(result.standIns['context.json']).user_attributes.region]])
})

test('an access filter on a computed field lets all rows through', async () => {
  const lookml = `explore: a { access_filter: { field: a.x user_attribute: unit } }
    view: a { dimension: x { sql: LENGTH(\${TABLE}.city) || 'x' ;; } measure: count { type: count } }`
  expect(cells(await ask(lookml, { view: 'a', fields: ['a.count'] }))).toEqual([[60]])
})

describe('a derived table that cannot run', () => {
  const model = (sql) => `explore: a {} view: a { derived_table: { sql: ${sql} ;; } dimension: x { type: number } }`
  const query = { view: 'a', fields: ['a.x'] }

  test.each([
    ['SELECT x FROM ML.PREDICT(MODEL m, TABLE t)', 'It calls ML.PREDICT, which needs a model in BigQuery.'],
    ['SELECT our_udf(n) AS x FROM t', 'OUR_UDF'],
    ['SELECT n AS x FROM t WHERE n > n', 'It finds no rows in the made-up tables that it reads.'],
  ])('%s gets rows of its own, also once they are kept', async (sql, cause) => {
    const result = await ask(model(sql), query, { warehouse: 'bigquery' })
    const kept = await ask(model(sql), query, { warehouse: 'bigquery', standIns: false, files: result.standIns })
    expect(cells(kept).length).toBeGreaterThan(9)
    expect([kept.output, kept.queries[0].warehouseSql]).toEqual([result.output, expect.stringContaining(sql)])
    expect(kept.diagnostics).toMatchObject([{ code: 'derived-table', message: expect.stringContaining(cause) }])
  })

  test("so does a subquery that is a table's name", async () => {
    expect(
      (await valuesOf('sql_table_name: (SELECT our_udf(n) AS x FROM t) ;; dimension: x {}')).length,
    ).toBeGreaterThan(5)
  })

  test('a mistake in it stays an error', async () => {
    const result = await ask(model('SELECT x FROM t WHERE'), query, { warehouse: 'bigquery' })
    expect([result.table, result.stoppedBy.message]).toEqual([undefined, expect.stringContaining('Syntax error')])
  })
})

test.each([String.raw`^/shop/(\d{3})-[a-z]+$`, String.raw`(?:a|b)c?\.x*y+`, '(cp|ppc).*'])(
  'an example of %s',
  (pattern) => {
    expect(exampleOf(pattern)).toMatch(new RegExp(pattern))
  },
)

test("a tenant's column is not the part of a key that tells rows apart", async () => {
  const lookml = `
explore: a {
  sql_always_where: \${a.client} = '7' ;;
  join: rates { sql_on: \${a.client} = \${rates.client} AND \${a.currency} = \${rates.currency} ;; relationship: one_to_many }
}
view: a { dimension: client {} dimension: currency {} measure: count { type: count } }
view: rates {
  dimension: key { primary_key: yes sql: CONCAT(\${client}, \${currency}) ;; }
  dimension: client {}
  dimension: currency {}
  measure: count { type: count }
}`
  const [[met]] = cells(await ask(lookml, { view: 'a', fields: ['rates.count'] }, { warehouse: 'bigquery' }))
  expect(met).toBeGreaterThan(10)
})

test.each([
  ["('0' || SUBSTRING(REGEXP_SUBSTR(${TABLE}.line, 'rows=[0-9]+'), 6))::int"],
  ['${TABLE}.waited::int / 1000000'],
])('%s comes to more than 0', async (sql) =>
  expect(Math.max(...(await valuesOf(`dimension: x { type: number sql: ${sql} ;; }`, 'redshift')))).toBeGreaterThan(0),
)

test('an id that is tested for being positive is never negative', async () => {
  const view = 'dimension: x { type: number sql: ${TABLE}.order_id ;; } dimension: y { type: yesno sql: ${x} > 0 ;; }'
  expect(Math.min(...(await valuesOf(view)))).toBeGreaterThan(0)
})

test('PostgreSQL can round a made-up price', async () => {
  expect(await valuesOf('dimension: x { sql: ROUND(${TABLE}.price / 7, 1) > 0 ;; }', 'postgres')).toContain(1)
})

describe('values that teach', () => {
  test.each([
    ['warehouse_name', (values) => values.length <= 8],
    ['CompanyText_BUTXT', (values) => values.every((value) => value.length < 30)],
    ['item_description', (values) => values.every((value) => value.length < 30)],
    ['f1_score', (values) => values.every((value) => value === null || (value > 0 && value < 1))],
  ])('%s', async (column, holds) => {
    const type = column === 'f1_score' ? 'number' : 'string'
    expect(await valuesOf(`dimension: x { type: ${type} sql: \${TABLE}.${column} ;; }`)).toSatisfy(holds)
  })

  const rowsOf = async (lookml, fields, more, warehouse = 'bigquery') =>
    cells(await ask(lookml, { view: 'a', fields, ...more }, { warehouse }))

  test.each([
    ["CONCAT('u-', ${TABLE}.n)", '${TABLE}.code'],
    ["CONCAT(${TABLE}.p, '/', ${TABLE}.q)", "CONCAT(${TABLE}.r, '/', ${TABLE}.s)"],
    ["CAST(SPLIT(${TABLE}.url, '/')[OFFSET(2)] AS INT64)", '${TABLE}.id'],
    ["REGEXP_EXTRACT(${TABLE}.line, r'item=([a-z]+)')", '${TABLE}.slug'],
    ["IF(${TABLE}.z, 'n:' || REGEXP_EXTRACT(${TABLE}.line, r'n=([0-9]+)'), NULL)", "'n:' || ${TABLE}.ref"],
  ])('%s meets %s', async (left, right) => {
    const lookml = `explore: a { join: b { type: inner sql_on: \${a.k} = \${b.k} ;; } }
      view: a { dimension: k { sql: ${left} ;; } } view: b { dimension: k { sql: ${right} ;; } }`
    expect((await rowsOf(lookml, ['b.k'])).length).toBeGreaterThan(3)
  })

  test("a derived table's joins do not repeat its primary key", async () => {
    const lookml = `explore: a {} view: a {
      derived_table: { sql: SELECT r.run, d.note FROM runs r LEFT JOIN details d ON d.run = r.run JOIN pools p ON p.pool = r.pool ;; }
      dimension: run { primary_key: yes } measure: rows { type: count } measure: runs { type: count_distinct sql: \${run} ;; } }`
    const [[all, distinct]] = await rowsOf(lookml, ['a.rows', 'a.runs'])
    expect([all, all > 9]).toEqual([distinct, true])
  })

  test('the key of an unnested view is unique across its parents, and a distinct key decides its value', async () => {
    const lookml = `explore: a { join: b { sql: LEFT JOIN UNNEST(a.parts) AS b ;; relationship: one_to_many } }
      view: a { measure: fees { type: sum_distinct sql: \${TABLE}.fee ;; sql_distinct_key: \${TABLE}.batch ;; } }
      view: b { dimension: kind { primary_key: yes } measure: all { type: number sql: COUNT(\${kind}) ;; }
        measure: kinds { type: count_distinct sql: \${kind} ;; } }`
    const [[fees, all, kinds]] = await rowsOf(lookml, ['a.fees', 'b.all', 'b.kinds'])
    expect([fees > 0, all]).toEqual([true, kinds])
  })

  test.each([
    ["dimension: x { html: {% if value == 'Complete' %}✓{% endif %} ;; }", ['Complete']],
    ["dimension: x { html: {% case value %}{% when 'a', 'b' %}✓{% endcase %} ;; }", ['a', 'b']],
    ['dimension: x { sql: ${TABLE}.currency_key ;; primary_key: yes }', ['USD', 'EUR', 'JPY']],
    ['dimension: x { sql: EXTRACT(HOUR FROM TIMESTAMP_MICROS(${TABLE}.t)) ;; }', [9, 15]],
    ["dimension: x { sql: SUBSTR(${TABLE}.s, 1, STRPOS(${TABLE}.s, '.') - 1) != '' ;; }", [1]],
    ["dimension: x { sql: EXTRACT(YEAR FROM CAST(CONCAT(${TABLE}.d, ' ', ${TABLE}.t) AS TIMESTAMP)) ;; }", [2026]],
    [
      'dimension: x { sql: EXTRACT(MONTH FROM DATE(CAST(LEFT(${TABLE}.p, 4) AS INT64), CAST(RIGHT(${TABLE}.p, 2) AS INT64), 1)) ;; }',
      [1, 2, 3, 4, 5],
    ],
  ])('%s', async (view, expected) => expect(await valuesOf(view)).toEqual(expect.arrayContaining(expected)))

  test.each([
    ['bigquery', 'TIMESTAMP_SECONDS(CAST(${TABLE}.n / 1000000 AS INT64))'],
    ['bigquery', 'TIMESTAMP_MILLIS(DIV(${TABLE}.n, 1000))'],
    ['postgres', 'TO_TIMESTAMP(${TABLE}.n / 1000)'],
    ['redshift', "TIMESTAMP 'epoch' + ${TABLE}.n / 1000 * INTERVAL '1 second'"],
  ])('in %s, %s lies near the clock', async (warehouse, sql) =>
    expect(await valuesOf(`dimension: x { sql: EXTRACT(YEAR FROM ${sql}) ;; }`, warehouse)).toContain(2026),
  )

  test('every month of the last year has rows', async () => {
    const months = await orders(['orders.created_month'], { filters: { 'orders.created_date': '12 months' } })
    expect(cells(months)).toHaveLength(12)
  })

  test('the position in an unnested list is no column', async () => {
    const lookml = `explore: a { join: b { sql: , UNNEST(a.parts) AS b WITH OFFSET AS place ;; relationship: one_to_many } }
      view: a {} view: b { dimension: at { type: number sql: place ;; } }`
    expect((await rowsOf(lookml, ['b.at'])).flat()).toEqual([0, 1, 2])
  })

  test('a join can unnest a bare column of the first view, even one of its own name', async () => {
    const lookml = `explore: a { join: buyer { sql: LEFT JOIN UNNEST([buyer]) AS one ;; relationship: one_to_one } }
      view: a {} view: buyer { dimension: town { sql: town ;; } }`
    expect((await rowsOf(lookml, ['buyer.town'])).length).toBeGreaterThan(3)
  })

  test('the table of each branch that a joined view chooses is made up', async () => {
    const lookml = `explore: a { join: b { sql_on: \${a.id} = \${b.id} ;; } join: c { sql_on: \${a.id} = \${c.id} ;; } }
      view: a { sql_table_name: {% if b._in_query %}by_b{% elsif c._in_query %}by_c{% else %}whole{% endif %} ;; dimension: id {} }
      view: b { dimension: id {} } view: c { dimension: id {} }`
    expect((await rowsOf(lookml, ['a.id', 'c.id'])).length).toBeGreaterThan(3)
  })

  test('a line has all that is extracted from it', async () => {
    const factors = ['a', 'b', 'c', 'd'].map(
      (name) => `CAST(REGEXP_EXTRACT(\${TABLE}.line, r'${name}=([0-9]+)') AS INT64)`,
    )
    expect((await valuesOf(`dimension: x { sql: ${factors.join(' * ')} ;; }`)).length).toBeGreaterThan(20)
  })

  test('a time that is joined by its day keeps its spread', async () => {
    const lookml = `explore: a { join: b { sql_on: \${a.sold_date} = \${b.day} ;; } }
      view: a { dimension_group: sold { type: time } } view: b { dimension: day { type: date } }`
    expect((await rowsOf(lookml, ['a.sold_month'])).length).toBeGreaterThan(18)
  })

  test('a log has long visits', async () => {
    const view = `derived_table: { sql: SELECT ROW_NUMBER() OVER (PARTITION BY visit ORDER BY sent_at) AS x,
      DATE(sent_at) AS d FROM page_views ;; } dimension: x { type: number }`
    expect(Math.max(...(await valuesOf(view)))).toBeGreaterThan(15)
  })

  test('filters on CASEs over a list find a row together, among many competing literals', async () => {
    const whens = (count, when) => Array.from({ length: count }, (_, at) => when(at)).join(' ')
    const lookml = `explore: a {} view: a {
      dimension: family { sql: CASE ${whens(40, (at) => `WHEN \${TABLE}.service = 's${at}' THEN 'Family ${at}'`)} END ;; }
      dimension: unit { sql: CASE ${whens(9, (at) => `WHEN ARRAY_TO_STRING(\${TABLE}.path, '>') LIKE '%u${at}%' THEN 'Unit ${at}'`)} END ;; }
      dimension: top { sql: \${TABLE}.path[OFFSET(1)] ;; }
      measure: spot { type: count filters: [top: "Spot"] } }`
    const filters = { 'a.family': 'Family 37', 'a.unit': '%t 7' }
    expect((await rowsOf(lookml, ['a.spot'], { filters }))[0][0]).toBeGreaterThan(0)
  })
})
