import { expect, test } from 'vitest'
import { pivotedTable, resultTable } from '../../../../testing/result-table.ts'
import { legendItems, legendSide } from './legend.ts'
import { chartDataOf, smallCharts } from './series.ts'

const rows = [
  ['Bath', 1, 6],
  ['York', 3, 2],
]
const [table, pivoted] = [resultTable, pivotedTable].map((make) => make(['town', 'tea', 'jam'], rows))
const textOf = ({ series }) =>
  series.map(({ label, isHidden, cells }) => `${isHidden ? '-' : ''}${label} ${cells.map(({ value }) => value)}`)

test.each([
  ['column', { ordering: 'desc' }, table, ['jam 6,2', 'tea 1,3']],
  ['column', { ordering: 'asc' }, table, ['tea 1,3', 'jam 6,2']],
  ['line', { ordering: 'desc' }, table, ['tea 1,3', 'jam 6,2']],
  ['column', { hidden_series: ['tea'] }, table, ['-tea 1,3', 'jam 6,2']],
  ['column', { hidden_series: ['tea', 'jam'] }, table, ['tea 1,3', 'jam 6,2']],
  ['column', { hidden_series: ['count', 'jam - count'] }, pivoted, ['tea 1,3', '-jam 6,2']],
  ['pie', { series_labels: { York: 'North' } }, table, ['Bath 1', 'North 3']],
  ['funnel', {}, table, ['Bath 1', 'York 3']],
])('the series of a %s chart under %j', (kind, options, given, expected) =>
  expect(textOf(chartDataOf(given, kind, options))).toEqual(expected),
)

test("a measure's colour is not that of all its pivot values", () =>
  expect(chartDataOf(pivoted, 'area', { series_colors: { count: 'red', jam: 'blue' } }).series).toMatchObject([
    { colour: '#1a73e8' },
    { colour: '#0000ff' },
  ]))

test('without a measure, the last number is drawn over the other dimensions', () => {
  const headers = table.headers.map((header) => ({ ...header, kind: 'dimension' }))
  const data = chartDataOf({ ...table, headers }, 'bar', {})
  expect([data.labels, textOf(data)]).toEqual([['Bath · 1', 'York · 3'], ['jam 6,2']])
})

test('each row is a donut, of its pivot values', () =>
  expect(
    smallCharts(chartDataOf(pivoted, 'donut_multiples', {}), 'donut_multiples', {}).map((own) => [
      own.title,
      ...textOf(own),
    ]),
  ).toEqual([
    ['Bath', 'tea 1', 'jam 6'],
    ['York', 'tea 3', 'jam 2'],
  ]))

const lone = (make) =>
  make(
    ['town', 'tea'],
    [
      ['Bath', 1],
      ['York', 3],
    ],
  )

test.each([
  ['column', { series_types: { jam: 'line' } }, table, ['dot tea', 'line jam']],
  ['column', { hide_legend: true }, table, []],
  ['column', {}, lone(resultTable), []],
  ['column', {}, lone(pivotedTable), ['dot tea']],
  ['line', { trend_lines: [{}] }, lone(resultTable), ['line tea', 'dashes Trend']],
  ['pie', { hide_legend: true }, table, ['dot Bath 25.0%', 'dot York 75.0%']],
  ['pie', { value_labels: 'labels', label_type: 'labVal' }, table, ['dot Bath 1', 'dot York 3']],
  ['pie', { value_labels: 'none' }, table, []],
  ['funnel', {}, table, []],
])('the legend of a %s chart under %j', (kind, options, given, expected) => {
  const items = legendItems(chartDataOf(given, kind, options), kind, options)
  expect(items.map(({ shape, label, figure = '' }) => `${shape} ${label} ${figure}`.trim())).toEqual(expected)
})

test.each([
  ['line', 'left', 'left'],
  ['line', 'center', undefined],
  ['pie', 'left', undefined],
])('the legend of a %s chart at %s', (kind, position, side) =>
  expect(legendSide(kind, { legend_position: position })).toBe(side),
)
