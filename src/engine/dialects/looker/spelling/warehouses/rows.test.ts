// The same queries give the same rows on every warehouse, and without one.
import { describe, expect, test } from 'vitest'
import { cells, runProject, runShop } from '../../../../../testing/looker.ts'
import { problems } from '../../../../../testing/render.ts'
import { warehouseNames } from '../../../../sql/contract/warehouse-names.ts'

const timeframes = {
  time: '2026-02-28 08:30:00',
  hour6: '2026-02-28 06:00:00',
  minute20: '2026-02-28 08:20:00',
  millisecond: '2026-02-28 08:30:00.000',
  date: '2026-02-28',
  week: '2026-02-22',
  day_of_week: 'Saturday',
  day_of_week_index: 6,
  day_of_year: 59,
  week_of_year: 9,
  month: '2026-02',
  month_name: 'February',
  quarter: '2026-01',
  quarter_of_year: 'Q1',
  year: 2026,
  fiscal_quarter: '2025-Q4',
  fiscal_year: 'FY2025',
}

const lookml = `week_start_day: sunday fiscal_month_offset: 3
view: +sales {
  dimension_group: sold { timeframes: [${Object.keys(timeframes)}] }
  dimension_group: open { type: duration sql_start: \${shops.opened} ;; sql_end: \${sold_raw} ;; }
  dimension: stamp { type: date_time datatype: epoch sql: 86400 + \${amount} ;; }
  dimension: digits { type: date_month datatype: yyyymmdd sql: 20260300 + \${id} ;; }
  dimension: size { type: tier tiers: [20, 50] style: integer sql: \${amount} ;; }
  measure: mean { type: average sql: \${amount} ;; }
  measure: paid { type: sum sql: \${amount} ;; filters: [state: "paid"] }
  measure: middle { type: median sql: \${amount} ;; }
  measure: high { type: percentile percentile: 75 sql: \${amount} ;; }
  measure: amounts { type: list list_field: amount }
}
view: +shops { dimension: opened {} }`

describe.each([undefined, ...warehouseNames])('%s', (warehouse) => {
  const query = (asked) => runShop(lookml, asked, { settings: { warehouse } })
  const rows = async (asked) => cells(await query(asked))
  const first = { 'sales.id': '1' }

  test('a derived table may go on from the WITH that Looker starts', async () => {
    const model = `explore: a {} view: a { derived_table: { sql: , b AS (SELECT 7 AS x) SELECT x FROM b ;; } dimension: x {} }`
    expect(cells(await runShop(model, { view: 'a', fields: ['a.x'] }, { settings: { warehouse } }))).toEqual([[7]])
  })

  test("a native table's timeframe is a moment where its view reads one", async () => {
    const model = `explore: a {} view: a {
      derived_table: { explore_source: sales { column: label { field: sales.sold_month } column: sold_month {} column: total {} } }
      dimension: label {} dimension: sold_month { type: date_month } dimension: total { type: number } }`
    const asked = { view: 'a', fields: ['a.label', 'a.sold_month', 'a.total'], filters: { 'a.sold_month': '2026-05' } }
    expect(cells(await runShop(model, asked, { settings: { warehouse } }))).toEqual([['2026-05', '2026-05', 165]])
  })

  test.each([
    ['0', [[0, 0, 2]]],
    ['2', [[40.98, -45, 2]]],
    [
      '6',
      [
        [54.16, -2.81, 1],
        [50.74, -2.81, 1],
      ],
    ],
  ])("the bin level %s gathers a location's points", async (level, expected) => {
    const model =
      'view: +shops { dimension: spot { type: location sql_latitude: ${TABLE}.lat ;; sql_longitude: ${TABLE}.lng ;; } } explore: shops {}'
    const filters = { 'shops.spot_bin_level': level, 'shops.spot_latitude': '>0' }
    const asked = { view: 'shops', fields: ['shops.spot', 'shops.count'], filters, sorts: ['shops.spot desc'] }
    const found = cells(await runShop(model, asked, { settings: { warehouse } }))
    expect(
      found.map(([spot, count]) => [...spot.split(',').map((part) => Math.round(part * 100) / 100 + 0), count]),
    ).toEqual(expected)
  })

  // It is 10:30 on the 14th. The 13th has a sale at 09:00, the 14th one at 10:37, and February one on the 27th.
  test.each([
    ['date', 'date', 'previous', '2026-05-14', 100],
    ['date', 'date', 'difference', '2026-05-14', null],
    ['month', 'quarter', 'previous', '2026-05', null],
    ['month', 'quarter', 'previous', '2026-08', 120],
  ])('value_to_date by %s, a %s apart: %s of %s', async (timeframe, period, kind, date, value) => {
    const model = `view: +sales { measure: before { type: period_over_period based_on: total based_on_time: sold_date
      period: ${period} kind: ${kind} value_to_date: yes } }`
    const field = `sales.sold_${timeframe}`
    const asked = { fields: [field, 'sales.before'], filters: { [field]: date }, fill_fields: [field] }
    expect(cells(await runShop(`include: "shop.view" ${model}`, asked, { settings: { warehouse } }))).toEqual([
      [date, value],
    ])
  })

  test("timeframes are read in the query's zone", async () => {
    const fields = Object.keys(timeframes).map((timeframe) => `sales.sold_${timeframe}`)
    expect(await rows({ fields, filters: first, query_timezone: 'Asia/Tokyo' })).toEqual([Object.values(timeframes)])
  })

  test('a quarter shows, fills and drills as a quarter', async () => {
    const fields = ['sales.sold_quarter']
    const result = await query({ fields, fill_fields: fields, filters: { 'sales.sold_date': '3 quarters' } })
    expect(
      result.table.rows.map(([{ value, rendered, links }]) => [value, rendered, links[0].query.filters[fields[0]]]),
    ).toEqual([
      ['2026-04', '2026-Q2', '2026-Q2'],
      ['2026-01', '2026-Q1', '2026-Q1'],
      ['2025-10', '2025-Q4', '2025-Q4'],
    ])
  })

  test('a time may be stored as a number', async () => {
    const filters = { ...first, 'sales.stamp': '1970-01-02', 'sales.digits': '2026-03-01' }
    expect(await rows({ fields: ['sales.stamp', 'sales.digits'], filters })).toEqual([
      ['1970-01-02 00:00:10', '2026-03'],
    ])
  })

  test('a duration counts whole units', async () => {
    const fields = ['days', 'months', 'years'].map((unit) => `sales.${unit}_open`)
    expect(await rows({ fields, filters: first })).toEqual([[709, 23, 1]])
  })

  test.each([
    ['2026-02-28', 'Asia/Tokyo', [1]],
    ['2 days', 'UTC', [3, 4]],
    ['Wednesday', 'America/New_York', [4]],
    ['last fiscal year', 'Europe/London', [1]],
    ['before 2026-05-11 09:04', 'Europe/London', [1, 2]],
  ])('the dates %s in %s', async (expression, zone, ids) => {
    const asked = { fields: ['sales.id'], filters: { 'sales.sold_date': expression }, query_timezone: zone }
    expect((await rows(asked)).flat()).toEqual(ids)
  })

  test('tiers sort by their bounds, and percentiles and lists are whole', async () => {
    expect(await rows({ fields: ['sales.size', 'sales.middle', 'sales.amounts'], sorts: ['sales.size'] })).toEqual([
      ['Below 20', 10, '10'],
      ['20 to 49', 32.5, '20, 45'],
      ['50 or Above', 100, '100'],
    ])
    // Redshift's interpolates.
    expect(await rows({ fields: ['sales.high'] })).toEqual([[warehouse === 'redshift' ? 58.75 : 72.5]])
  })

  test('a fan-out changes no measure', async () => {
    const fields = ['sales.count', 'sales.total', 'sales.mean', 'sales.paid', 'lines.count']
    expect(await rows({ fields })).toEqual([[4, 175, 43.75, 130, 6]])
  })

  test('a fanned-out median is right, or refused where Looker refuses it', async () => {
    const result = await query({ fields: ['sales.middle', 'lines.count'] })
    const refusal = [expect.stringContaining('does not support distinct percentiles')]
    const wanted = /snowflake|redshift/.test(warehouse) ? refusal : [[32.5, 6]]
    expect(result.table ? cells(result) : problems(result)).toEqual(wanted)
  })

  test('a pivot is sorted by one column, and limited both ways', async () => {
    const fields = ['shops.town', 'lines.item', 'lines.count']
    const limits = { limit: 1, column_limit: 2, total: true }
    const { table } = await query({ fields, pivots: ['lines.item'], sorts: ['lines.count desc 1'], ...limits })
    const values = (row) => row.map((cell) => cell && cell.value)
    expect([table.pivot.columns.map(values), table.rows.map(values), values(table.totals), table.limitReached]).toEqual(
      [[['cup'], ['pot']], [['Bath', null, 1]], [null, 2, 1], true],
    )
  })

  test.each(["o'er", 'a\\', "\\' OR 1=1 -- x", 'say "hi"', '*/ 1 /*', 'two\nlines', '50%_'])(
    '%j stays text',
    async (text) => {
      const files = {
        'data/t.json': JSON.stringify([{ x: text }, { x: 'other' }]),
        'm.model.lkml': `explore: t {} view: t { parameter: p {} dimension: x {}
        dimension: mine { type: yesno sql: \${x} = '{{ _user_attributes['x'] }}' /* {{ _user_attributes['x'] | sql_quote }} */ ;; }
        dimension: chosen { type: yesno sql: \${x} = {% parameter p %} -- {% parameter p %} ;; } }`,
      }
      const escaped = text.replace(/[%_" ]/g, '^$&')
      const asked = {
        view: 't',
        fields: ['t.x', 't.mine', 't.chosen'],
        filters: { 't.x': `${escaped}%`, 't.p': escaped },
      }
      const result = await runProject(files, asked, { user_attributes: { x: text } }, { warehouse })
      expect(cells(result)).toEqual([[text, 'Yes', 'Yes']])
    },
  )
})

test.each([
  [['sales.id', 'shops.town'], false],
  [['sales.id', 'lines.item'], true],
  [['sales.id', 'sales.count'], true],
  [['shops.id'], true],
])('%j is grouped: %s', async (fields, isGrouped) => {
  expect((await runShop('', { fields })).queries[0].sql.includes('GROUP BY')).toBe(isGrouped)
})
