import { expect, test } from 'vitest'
import { cells, runProject } from '../../../../testing/looker.ts'

/** How many rows of the view `a` a query finds, with no data. */
async function countOf(view, query) {
  const lookml = `explore: a {} view: a { ${view} measure: count { type: count } }`
  const asked = { view: 'a', fields: ['a.count'], ...query }
  return cells(await runProject({ 'a.model.lkml': lookml }, asked, {}, { standIns: true, warehouse: 'bigquery' }))[0][0]
}

const derived = (where) => `derived_table: { sql: SELECT * FROM t WHERE ${where} ;; }`

test.each([
  ['a parameter', `${derived('host = {% parameter p %}')} parameter: p {}`, 'docs.fernway.test'],
  ['a condition on a parameter', `${derived('{% condition p %} host {% endcondition %}')} parameter: p {}`, 'x.test'],
  ['the pieces of a parameter', `${derived("CONCAT(y, '.', m) = {% parameter p %}")} parameter: p {}`, '2031.04'],
  ['a part of a concatenation', "dimension: p { sql: CONCAT(${TABLE}.code, ' - ', ${TABLE}.town) ;; }", '%0L%'],
])('a filter finds some rows through %s', async (_, view, expression) => {
  const count = await countOf(view, { filters: { 'a.p': expression } })
  expect([count > 0, count < 20]).toEqual([true, true])
})

test('so does a custom filter', async () => {
  const count = await countOf('dimension: town {}', { filter_expression: '${a.town} = "Tromsø"' })
  expect([count > 0, count < 20]).toEqual([true, true])
})

test('so does a filter on a dimension that is an expression', async () => {
  const count = await countOf('dimension: town {} dimension: p { expression: ${town} ;; }', {
    filters: { 'a.p': 'Oulu' },
  })
  expect([count > 0, count < 20]).toEqual([true, true])
})

test.each([
  ['dimension: p { type: number sql: DATE_DIFF(CURRENT_DATE(), ${TABLE}.seen, DAY) ;; }', '[900, 910]'],
  ['dimension: p { type: number sql: TIMESTAMP_DIFF(${TABLE}.seen, CURRENT_TIMESTAMP(), HOUR) / 24 ;; }', '>50'],
  ['dimension: p { type: duration_day sql_start: ${TABLE}.seen ;; sql_end: CURRENT_TIMESTAMP() ;; }', '>2000'],
  ['dimension: p { type: date datatype: date sql: EXTRACT(DATE FROM TIMESTAMP_SECONDS(${TABLE}.n)) ;; }', '2019'],
  ['dimension: p { type: number sql: ${TABLE}.n * 100 ;; }', '>900000'],
  ['dimension: p { type: date sql: CAST(SUBSTR(${TABLE}.slot, 1, 10) AS TIMESTAMP) ;; }', '2019'],
])('%s is worked back from %s', async (view, expression) => {
  const count = await countOf(view, { filters: { 'a.p': expression } })
  expect([count > 0, count < 20]).toEqual([true, true])
})

test('a join on a constant picks one row, and other joins meet it', async () => {
  const lookml = `explore: a {
    join: tongues { sql_on: \${tongues.locale} = 'en' ;; relationship: many_to_one }
    join: names { sql_on: \${a.id} = \${names.id} AND \${names.tongue} = \${tongues.code} ;; relationship: many_to_one }
  }
  view: a { dimension: id { primary_key: yes } measure: count { type: count } measure: rows { type: number sql: COUNT(*) ;; } }
  view: tongues { dimension: locale {} dimension: code {} }
  view: names { dimension: id {} dimension: tongue {} measure: met { type: number sql: COUNT(\${id}) ;; } }`
  const query = { view: 'a', fields: ['a.count', 'a.rows', 'names.met'] }
  const [[count, rows, met]] = cells(await runProject({ 'a.model.lkml': lookml }, query, {}, { standIns: true }))
  expect([rows, met > count / 2]).toEqual([count, true])
})

test("a join on a computed key leaves that key's other joins whole", async () => {
  const lookml = `explore: a {
    join: goods { sql_on: \${goods.id} = \${a.goods_id} ;; relationship: many_to_one }
    join: seen { from: goods sql_on: \${seen.id} = CAST(SPLIT(\${a.uri}, '/')[OFFSET(1)] AS INT64) ;; relationship: many_to_one }
  }
  view: a { dimension: goods_id { type: number } dimension: uri {} measure: rows { type: number sql: COUNT(*) ;; } }
  view: goods { dimension: id { primary_key: yes type: number } measure: met { type: number sql: COUNT(\${id}) ;; } }`
  const query = { view: 'a', fields: ['a.rows', 'goods.met'] }
  const [[rows, met]] = cells(
    await runProject({ 'a.model.lkml': lookml }, query, {}, { standIns: true, warehouse: 'bigquery' }),
  )
  expect(met).toBe(rows)

  const branded = `${lookml} view: +goods { dimension: brand {} }`
  const filtered = { view: 'a', fields: ['a.rows'], filters: { 'seen.brand': 'Nordlys' } }
  const found = await runProject({ 'a.model.lkml': branded }, filtered, {}, { standIns: true, warehouse: 'bigquery' })
  expect(cells(found)[0][0]).toBeGreaterThan(0)
})

test('a table that one join picks a row of is whole for its other joins', async () => {
  const lookml = `explore: a {
    join: me { from: users sql_on: \${me.email} = 'me@fernway.test' ;; relationship: many_to_one }
    join: users { sql_on: \${users.id} = \${a.user_id} ;; relationship: many_to_one }
  }
  view: a { dimension: user_id { type: number } }
  view: users { dimension: id { primary_key: yes type: number } dimension: email {} measure: count { type: count } }`
  const query = { view: 'a', fields: ['me.count', 'users.count'] }
  const [[me, users]] = cells(await runProject({ 'a.model.lkml': lookml }, query, {}, { standIns: true }))
  expect([me, users > 15]).toEqual([1, true])
})
