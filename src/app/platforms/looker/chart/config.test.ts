import { expect, test } from 'vitest'
import { resultTable } from '../../../../testing/result-table.ts'
import { axisConfig } from './config.ts'
import { referencesOf, trendsOf } from './guides.ts'
import { chartDataOf, smallCharts } from './series.ts'

const theme = { text: '#000000', line: '#eeeeee', surface: '#ffffff' }
const table = resultTable(
  ['month', 'sold', 'left'],
  [
    ['2026-02', 3, null],
    ['2026-01', 1, 3],
  ],
  'date_month',
)
const configOf = (options, kind = 'column') => axisConfig(chartDataOf(table, kind, options), kind, options, theme)

test.each([
  [
    {},
    'column',
    [
      [1, 3],
      [3, null],
    ],
  ],
  [
    { stacking: 'percent' },
    'column',
    [
      [25, 100],
      [75, null],
    ],
  ],
  [
    { stacking: 'percent', series_types: { left: 'line' } },
    'column',
    [
      [100, 100],
      [3, null],
    ],
  ],
  [
    { show_null_points: true },
    'line',
    [
      [1, 3],
      [3, 0],
    ],
  ],
  [
    { x_axis_reversed: true },
    'line',
    [
      [3, 1],
      [null, 3],
    ],
  ],
])('the values under %j in a %s chart', (options, kind, values) =>
  expect(configOf(options, kind).data.datasets.map(({ data }) => data)).toEqual(values),
)

test.each([
  [{ y_axes: [{}, { orientation: 'right', valueFormat: '$0.00', maxValue: '9', series: [{ id: 'left' }] }] }],
  [{ y_axis_combined: false, y_axis_max: ['', '9'], y_axis_value_format: ['', '$0.00'] }],
])('a second axis from %j', (options) => {
  const { data, options: drawn } = configOf(options)
  const { position, max, ticks } = drawn.scales[data.datasets[1].yAxisID]
  expect([position, max, ticks.callback(2)]).toEqual(['right', 9, '$2.00'])
})

test.each([
  [{}, 'Jan 2026'],
  [{ x_axis_datetime_label: '%y/%m' }, '26/01'],
])('a month under %j reads %s', (options, text) =>
  expect(configOf(options).options.scales.x.ticks.callback.call({ chart: { width: 300 } }, 0)).toBe(text),
)

test('a trellis has a chart for each row', () => {
  const parts = smallCharts(chartDataOf(table, 'column', {}), 'column', { trellis: 'row' })
  expect(parts.map(({ title, series }) => [title, series[0].cells[0].value])).toEqual([
    ['2026-01', 1],
    ['2026-02', 3],
  ])
})

test.each([
  [{ reference_type: 'line', line_value: 'median' }, [{ line: 4.5, label: 'Median: 4.5' }]],
  [{ line_value: '.5', label: 'Below {{ max }}' }, [{ line: 0.5, label: 'Below 9' }]],
  [
    { reference_type: 'range', range_start: 'min', range_end: '3', line_value: 'mean' },
    [{ line: undefined, range: [2, 3] }],
  ],
  [
    { reference_type: 'margins', margin_value: 'mean', margin_top: 'deviation', margin_bottom: '1' },
    [{ line: 5, range: [4, 7] }],
  ],
  [{ value: ['max', 'mean'] }, [{ range: [9, 5] }]],
  [{ line_value: 'most' }, []],
])('the reference line %j', (given, expected) =>
  expect(referencesOf([2, 4, 4, 4, 5, 5, 7, 9], { reference_lines: [given] }, String)).toMatchObject(expected),
)

test.each([
  [{ regression_type: 'linear' }, [2, null, 6, 8], [2, 4, 6, 8]],
  [{ regression_type: 'quadratic' }, [1, 4, null, 16], [1, 4, 9, 16]],
  [{ regression_type: 'exponential' }, [2, 4, 8, null], [2, 4, 8, 16]],
  [{ regression_type: 'average', period: '2' }, [2, 4, null, 8], [null, 3, 4, 8]],
])('the trend %j', (given, values, expected) => {
  const [trend] = trendsOf([values], undefined, { trend_lines: [given] })
  expect(trend.values.map((value) => value && Number(value.toFixed(6)))).toEqual(expected)
})

test.each([
  [{ show_null_points: true }, ['2025-12', '2026-01', '2026-02', '∅'], [1, null, 0, 5]],
  [{ x_axis_scale: 'ordinal' }, ['2025-12', '2026-02', '∅'], [1, null, 5]],
])('a month without a row, under %j', (options, labels, values) => {
  const sparse = resultTable(
    ['month', 'sold'],
    [
      [null, 5],
      ['2026-02', null],
      ['2025-12', 1],
    ],
    'date_month',
  )
  const { data } = axisConfig(chartDataOf(sparse, 'line', options), 'line', options, theme)
  expect([data.labels, data.datasets[0].data]).toEqual([labels, values])
})
