import { expect, test } from 'vitest'
import { problems } from '../../../../testing/render.ts'
import { run } from '../../../run.ts'
import { setUp } from './set-up.ts'

const data = {
  'data/orders.csv':
    'id,status,price,user_id,created_at\n1,paid,10,7,2026-03-04 10:00:00\n2,late,5,7,2026-03-09 10:00:00\n',
  'data/users.csv': 'id,name,city\n7,Ada,Leeds\n',
}

async function open(files) {
  const { workspace, entries, remarks } = await setUp({
    version: 1,
    dialect: 'looker',
    files: { ...files, ...data, 'query.json': '{}' },
  })
  const result = await run({ ...workspace, files: { ...workspace.files, 'query.json': entries[0] } })
  return { files: workspace.files, remarks, result, query: JSON.parse(entries[0]) }
}

test.each([
  ['a lone field', 'dimension: status { html: <b>{{ value }}</b> ;; }', ['<b>late</b>']],
  ['a lone parameter of a field', 'sql: ${TABLE}.status ;;\nhtml: [{{ value }}] ;;', ['[late]']],
  [
    'a measure of fields that are not there',
    'measure: mean { type: number sql: ${total_price} * 1.0 / ${count} ;; }',
    ['7.5'],
  ],
  ['a timeframe that is not there', "dimension: when { sql: 'in ' || ${created_month} ;; }", ['in 2026-03']],
  ['a field of another view', 'dimension: status { html: {{ users.city._value }} ;; }', ['Leeds']],
  [
    'a parameter that is not there',
    "dimension: a { sql: CASE WHEN {% parameter unit %} = 'Day' THEN 'daily' END ;; }",
    ['daily'],
  ],
  [
    'a parameter with its values',
    'parameter: p { allowed_value: { value: "x" } }\ndimension: a { sql: {% parameter p %} ;; }',
    ['x'],
  ],
  [
    'a lone join',
    'join: users { sql_on: ${orders.user_id} = ${users.id} ;; relationship: many_to_one }\nmeasure: n { type: count }',
    ['2'],
  ],
  ['a lone query', 'sql: SELECT status, sum(price) AS takings FROM orders GROUP BY 1 ;;', ['late']],
  ['curly quotes and a missing brace', 'view: orders {\n dimension: status { label: “State” }', ['late']],
  ['a column of another table in plain SQL', 'dimension: town { sql: users.city ;; }', ['Leeds']],
  ['a measure that aggregates in its SQL', 'measure: all { type: string sql: GROUP_CONCAT(${status}) ;; }', ['late']],
  ['a measure that compares rows', 'measure: share { type: percent_of_total sql: ${count} ;; }', ['late']],
  [
    'a lone query that asks about its own fields',
    'sql: SELECT status FROM orders {% if mine.status._is_filtered %} WHERE 0 {% endif %} ;;',
    ['late'],
  ],
  ['a refinement alone', 'view: +orders { dimension: status {} }', ['late']],
])('%s becomes a project that shows it', async (_, text, cells) => {
  const { result } = await open({ 'pasted.lkml': text })
  expect(problems(result).filter((problem) => problem.includes(' error '))).toEqual([])
  expect(result.table.rows.flat().map(({ html }) => html)).toEqual(expect.arrayContaining(cells))
})

test('a whole view is kept as it was written, and the additions are apart', async () => {
  const text = '# Mine\nview: orders {\n\tdimension: big { type: yesno sql: ${price} > 6 ;; }\n}'
  const { files, remarks } = await open({ 'orders.view.lkml': text })
  expect(files['orders.view.lkml']).toBe(text)
  expect(files['pipette.model.lkml']).toContain('view: +orders {\n  dimension: price {\n    type: number\n  }\n}')
  expect(remarks[0]).toBe('pipette.model.lkml was added, with the fields that it names and does not define.')
})

test('a project with a model gets only a first query, which shows its Liquid', async () => {
  const model = `explore: users { hidden: yes }
explore: orders {}
view: users { dimension: name {} }
view: orders { dimension: id { primary_key: yes } dimension: user_id {} dimension: status { html: {{ value }}! ;; } measure: count { type: count } }`
  const { files, query } = await open({ 'shop.model.lkml': model })
  expect(Object.keys(files).filter((path) => path.endsWith('.lkml'))).toEqual(['shop.model.lkml'])
  expect(query).toEqual({ model: 'shop', view: 'orders', fields: ['orders.status', 'orders.count'] })
})

test('the warehouse is guessed from the SQL, with the reason', async () => {
  const files = { 'a.lkml': 'dimension: share { sql: SAFE_DIVIDE(${TABLE}.a, 2) ;; }' }
  const { workspace, remarks } = await setUp({ version: 1, dialect: 'looker', files })
  expect(workspace.settings.warehouse).toBe('bigquery')
  expect(remarks.at(-1)).toMatch(/^Its warehouse was guessed: a.lkml uses SAFE_DIVIDE/)
})
