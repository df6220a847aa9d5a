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
