import { expect, test } from 'vitest'
import { withColumns } from '../../../../engine/dialects/looker/dynamic/columns.ts'
import { loadFormatLibrary } from '../../../../engine/dialects/looker/model/number-format.ts'
import { filterableValue, resultTable } from '../../../../testing/result-table.ts'
import { axisConfig } from './config.ts'
import { stageTexts } from './funnel.ts'
import { referencesOf, trendsOf } from './guides.ts'
import { chartDataOf, smallCharts } from './series.ts'
import { waterfallConfig } from './waterfall.ts'

await loadFormatLibrary()

const theme = { text: '#000000', line: '#eeeeee', surface: '#ffffff' }
const table = resultTable(
  ['month', 'sold', 'left'],
  [
    ['2026-02', 3, null],
    ['2026-01', 1, 3],
  ],
  'date_month',
)
const configOf = (options, kind = 'column') =>
  axisConfig({ data: chartDataOf(table, kind, options), kind, options, theme })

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
  const { data } = axisConfig({ data: chartDataOf(sparse, 'line', options), kind: 'line', options, theme })
  expect([data.labels, data.datasets[0].data]).toEqual([labels, values])
})

const stages = withColumns(resultTable(['', 'seen', 'tried', 'paid'], [['', 200, 50, 40]]), [1, 2, 3])

test.each([
  [{ show_dropoff: true }, ['', '↓ 75%', '↓ 20%']],
  [{ show_dropoff: true, show_value_labels: true }, ['200', '↓ 75%\n50', '↓ 20%\n40']],
])('the labels of stages under %j', (options, texts) => {
  const { datasets } = axisConfig({ data: chartDataOf(stages, 'column', options), kind: 'column', options, theme }).data
  expect(datasets.map(({ datalabels }) => datalabels.labels.value.formatter(0, { dataIndex: 0 }))).toEqual(texts)
})

test.each([
  [{}, ['200 (100%)', '50 (25%)', '40 (20%)']],
  [{ percentType: 'prior' }, ['200', '50 (25%)', '40 (80%)']],
  [{ percentPosition: 'hidden' }, ['200', '50', '40']],
])('a funnel under %j', (options, texts) =>
  expect(stageTexts(chartDataOf(stages, 'funnel', options).series, options)).toEqual(texts),
)

test('each bar of a waterfall starts where the last ended', () => {
  const options = { up_color: 'green', down_color: 'red', total_color: 'black' }
  const steps = resultTable(
    ['step', 'change'],
    [
      ['Sales', 10],
      ['Costs', -4],
    ],
  )
  const { data } = waterfallConfig({
    data: chartDataOf(steps, 'waterfall', options),
    kind: 'waterfall',
    options,
    theme,
  })
  expect([data.labels, data.datasets[0].data.map(String), data.datasets[0].backgroundColor]).toEqual([
    ['Sales', 'Costs', 'Total'],
    ['0,10', '10,6', '0,6'],
    ['#008000', '#ff0000', '#000000'],
  ])
})

test('a logarithmic axis starts below its least value, and has no zeros', () => {
  const { data, options } = configOf({ y_axes: [{ type: 'log' }], show_null_points: true }, 'line')
  expect([options.scales['value 0'].suggestedMin, data.datasets[1].data]).toEqual([0.1, [3, null]])
})

test.each([
  [{ x_axis_label_rotation: '-45' }, 'column', ['x', 45]],
  [{ x_axis_label_rotation: '270' }, 'column', ['x', 90]],
  [{ swap_axes: true }, 'scatter', ['y', 0]],
])('the category axis under %j', (given, kind, expected) => {
  const { indexAxis, scales } = configOf(given, kind).options
  expect([indexAxis, scales[indexAxis].ticks.minRotation]).toEqual(expected)
})

test('the bars that are not selected fade', () => {
  const categories = ['Bath', 'York'].map((town) => [filterableValue('shops.town', town)])
  const data = { ...chartDataOf(table, 'column', {}), categories }
  const config = axisConfig({ data, kind: 'column', options: {}, theme, selected: { 'shops.town': 'York' } })
  expect(config.data.datasets[0].backgroundColor).toEqual(['#1a73e840', '#1a73e8'])
})

test.each([
  [
    [0, 1e6, 2e6],
    ['0M', '1M', '2M'],
  ],
  [
    [0, 5e5, 1e6],
    ['0', '500K', '1M'],
  ],
])('ticks at %j each have a text of their own', (values, texts) => {
  const { callback } = configOf({ y_axes: [{ valueFormat: '0,,"M"' }] }).options.scales['value 0'].ticks
  expect(
    values.map((value, at) =>
      callback(
        value,
        at,
        values.map((own) => ({ value: own })),
      ),
    ),
  ).toEqual(texts)
})

test('a label that repeats the one before is left out', () => {
  const { callback } = configOf({ x_axis_datetime_label: '%Y' }).options.scales.x.ticks
  expect([0, 1].map((at) => callback(at))).toEqual(['2026', null])
})

test('a transparent area stays so', () =>
  expect(configOf({ series_colors: { sold: 'transparent' } }, 'area').data.datasets[0].backgroundColor).toBe(
    '#00000000',
  ))
