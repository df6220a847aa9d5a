import { describe, expect, test } from 'vitest'
import { cells, runShop } from '../../../../testing/looker.ts'

const values = (row) => row.map((cell) => cell?.value ?? null)
const calculated = `view: +sales {
  measure: share { type: percent_of_total sql: \${total} ;; }
  measure: change { type: percent_of_previous sql: \${total} ;; }
  measure: so_far { type: running_total sql: \${total} ;; }
  measure: down { type: running_total sql: \${total} ;; direction: column }
}`

test.each([
  ['measure', 'type: number', 1234567.125, '1,234,567.125'],
  ['dimension', 'type: number', 1234567, '1234567'],
  ['dimension', 'type: number value_format_name: usd', "'12.5'", '$12.50'],
  ['dimension', 'type: int', 1234.6, '1235'],
  ['dimension', 'type: number', '9007199254740993', '9007199254740993'],
  ['measure', 'type: number value_format_name: gbp', -1234.567, '-£1,234.57'],
  ['measure', 'type: number value_format_name: percent_1', 0.256, '25.6%'],
  ['measure', 'type: number value_format_name: id', 12345, '12345'],
  ['measure', 'type: number value_format_name: weight', 2, '2.0 kg'],
  ['measure', 'type: number value_format: "[>=1000]0.0,\\"k\\";0"', 1500, '1.5k'],
  ['measure', 'type: number value_format: "0.00;(0.00)"', -3, '(3.00)'],
  ['measure', 'type: number value_format: "0.0\\%"', 12.34, '12.3%'],
  ['measure', 'type: number value_format: "0 days"', 3, '3 days'],
  ['measure', 'type: number value_format_name: usd', null, '∅'],
])('a %s with %s shows %s', async (kind, parameters, value, shown) => {
  const lookml = `named_value_format: weight { value_format: "0.0 \\"kg\\"" } view: +sales { ${kind}: f { ${parameters} sql: ${value} ;; } }`
  expect(cells(await runShop(lookml, { fields: ['sales.f'] }), 'rendered')[0]).toEqual([shown])
})

test('calculations use the rows on show, in their order', async () => {
  const fields = ['sales.id', 'sales.share', 'sales.change', 'sales.so_far']
  const result = await runShop(calculated, {
    fields,
    filters: { 'sales.id': 'NOT 3' },
    sorts: ['sales.id desc'],
    limit: 2,
  })
  expect(cells(result)).toEqual([
    [4, 10000 / 120, null, 100],
    [2, 2000 / 120, -80, 120],
  ])
  expect(result.table.limitReached).toBe(true)
})

describe('pivots and totals', () => {
  const query = { fields: ['shops.town', 'sales.state', 'sales.total'], pivots: ['sales.state'] }

  test('each pivot value is a column, and each total a query', async () => {
    const result = await runShop('', { ...query, sorts: ['sales.total desc 1'], total: true, row_total: 'right' })
    const { table } = result
    expect(table.columns).toEqual(['shops.town', 'sales.total', 'sales.total'])
    expect(table.pivot.columns.map(values)).toEqual([['open'], ['paid']])
    expect(cells(result)).toEqual([
      ['York', null, 100],
      ['Bath', 45, 30],
    ])
    expect(values(table.totals)).toEqual([null, 45, 130])
    expect([...table.rowTotals.rows, table.rowTotals.totals].map(values)).toEqual([[100], [75], [175]])
    expect(result.queries.map(({ tree }) => tree.detail)).toEqual([
      undefined,
      'column totals',
      'row totals',
      'grand totals',
    ])
    expect(structuredClone(result)).toEqual(result)
  })

  test('a field that a pivoted one brings along does not split the rows', async () => {
    const lookml = 'view: +shops { dimension: town { html: {{ id._value }} ;; } }'
    const result = await runShop(lookml, {
      fields: ['sales.state', 'sales.total'],
      pivots: ['shops.town'],
      total: true,
    })
    expect([...cells(result), values(result.table.totals)]).toEqual([
      ['open', 45, null],
      ['paid', 30, 100],
      [null, 75, 100],
    ])
  })

  test('the limits count pivoted rows and columns', async () => {
    expect(cells(await runShop('', { ...query, limit: '1' }))).toEqual([['Bath', 45, 30]])
    expect(cells(await runShop('', { ...query, column_limit: '1' }))).toEqual([
      ['Bath', 45],
      ['York', null],
    ])
  })

  test('calculations run across a pivot, unless told to run down', async () => {
    const result = await runShop(calculated, {
      ...query,
      fields: ['shops.town', 'sales.so_far', 'sales.down'],
      sorts: ['shops.town'],
    })
    expect(cells(result)).toEqual([
      ['Bath', 45, 45, 75, 30],
      ['York', null, null, 100, 130],
    ])
  })

  test('a total ignores the limit, counts each row once, and is NULL if it fails HAVING', async () => {
    const fields = ['lines.item', 'sales.total']
    expect(values((await runShop('', { fields, limit: 1, total: true })).table.totals)).toEqual([null, 175])
    const having = await runShop('', { fields, filters: { 'sales.total': '<150' }, total: true })
    expect(values(having.table.totals)).toEqual([null, null])
  })
})

test('fill_fields adds the missing months and tiers', async () => {
  const months = await runShop('', { fields: ['sales.sold_month', 'sales.count'], fill_fields: ['sales.sold_month'] })
  expect(cells(months)).toEqual([
    ['2026-05', 3],
    ['2026-04', null],
    ['2026-03', null],
    ['2026-02', 1],
  ])
  const lookml = 'view: +sales { dimension: size { type: tier tiers: [5, 50] style: integer sql: ${amount} ;; } }'
  const tiers = await runShop(lookml, {
    fields: ['sales.size', 'sales.count'],
    fill_fields: ['sales.size'],
    sorts: ['sales.size'],
  })
  expect(cells(tiers)).toEqual([
    ['Below 5', null],
    ['5 to 49', 3],
    ['50 or Above', 1],
  ])
})

describe('drills', () => {
  const lookml = `view: +sales {
    measure: paid { type: count filters: [state: "paid"] drill_fields: [detail*] }
    set: detail { fields: [id, shops.town] }
  }`

  test("a measure's drill finds the rows that it counted", async () => {
    const { table } = await runShop(lookml, {
      fields: ['sales.sold_week', 'sales.paid'],
      filters: { 'sales.amount': '>5' },
    })
    const [drill] = table.rows[0][1].links
    expect(drill).toMatchObject({
      label: 'Show All 2',
      url: '/explore/shop/sales?fields=sales.id,shops.town&f[sales.amount]=%3E5&f[sales.state]=paid&f[sales.sold_week]=2026-05-11+for+7+days&query_timezone=UTC&limit=500',
    })
    expect(cells(await runShop(lookml, drill.query))).toEqual([
      [2, 'Bath'],
      [4, 'York'],
    ])
  })

  test('a timeframe offers a filter and the finer timeframes', async () => {
    const { table } = await runShop('', { fields: ['sales.sold_month', 'sales.count'] })
    const { links } = table.rows[0][0]
    expect(links.map(({ label }) => label)).toEqual([
      'Filter on 2026-05',
      'by Sold Week',
      'by Sold Date',
      'by Sold Hour',
      'by Sold Minute',
      'by Sold Time',
    ])
    expect(cells(await runShop('', links[1].query))).toEqual([['2026-05-11', 3]])
  })

  test('a link built on {{ link }} is a query too', async () => {
    const sorted = `${lookml} view: +sales { measure: paid { link: { label: "Newest" url: "{{ link }}&sorts=sales.id+desc&limit=1" } } }`
    const { table } = await runShop(sorted, { fields: ['sales.paid'] })
    expect(cells(await runShop(sorted, table.rows[0][0].links[0].query))).toEqual([[4, 'York']])
  })
})

test('the output is an HTML table in which values are text', async () => {
  const result = await runShop('view: +sales { dimension: d { label: "<i>" sql: \'<b>\' ;; } }', {
    fields: ['sales.d', 'sales.count'],
    total: true,
  })
  expect(result.output.replaceAll('\n', '')).toBe(
    '<table><thead><tr><th>Sales &lt;i&gt;</th><th>Sales Count</th></tr></thead><tbody><tr><td>&lt;b&gt;</td><td>4</td></tr></tbody>' +
      '<tfoot><tr><th>Total</th><td>4</td></tr></tfoot></table>',
  )
})

test('a drill field that the explore lacks gets a warning', async () => {
  const result = await runShop('view: +sales { measure: count { drill_fields: [id, staff.name] } }', {
    fields: ['sales.count'],
  })
  expect(result.table.rows[0][0].links[0].query.fields).toEqual(['sales.id'])
  expect(result.diagnostics).toMatchObject([
    { severity: 'warning', message: 'Unknown field "staff.name" in explore "sales". It is left out of this list.' },
  ])
})

test('very small and very large numbers are written out', async () => {
  const lookml = 'view: +sales { measure: small { type: max sql: 1e-7 ;; } measure: large { type: max sql: 1e21 ;; } }'
  expect(cells(await runShop(lookml, { fields: ['sales.small', 'sales.large'] }), 'rendered')).toEqual([
    ['0.0000001', '1,000,000,000,000,000,000,000'],
  ])
})
