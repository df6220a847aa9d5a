import { expect, test } from 'vitest'
import { withColumns } from '../../../../engine/dialects/looker/dynamic/columns.ts'
import { resultTable } from '../../../../testing/result-table.ts'
import { asRecord } from './displayed-part.ts'
import { formOf } from './tile-form.ts'

const table = resultTable(
  ['town', 'sold'],
  [
    ['Bath', 1],
    ['York', 2],
  ],
)
const advanced = (config) => ({ advanced_vis_config: config })

test.each([
  ['looker_grid', {}, 'table', undefined],
  ['looker_funnel', {}, 'chart', undefined],
  ['looker_wordcloud', {}, 'words', undefined],
  ['looker_bar', advanced("{ chart: {}, series: [{ name: 'Sold' }] }"), 'chart', undefined],
  ['looker_bar', advanced('{ "yAxis": { "max": 5 } }'), 'chart', 'Drawn without its advanced_vis_config.'],
  ['looker_map', {}, 'table', "Pipette maps only locations, countries and US states, so this is the tile's table."],
  ['shop::sankey', {}, 'table', "Pipette does not draw sankey, so this is the tile's table."],
])('%s under %j is a %s', (type, options, as, remark) => {
  const form = formOf({ type, options }, table)
  expect([form.as, form.remark]).toEqual([as, remark])
})

test('a chart needs a number', () =>
  expect(formOf({ type: 'looker_pie', options: {} }, withColumns(table, [0])).remark).toMatch(/^There is no number/))

test('a single record is the first row, with a line for each field', () =>
  expect(asRecord(table).rows.map((row) => row.map(({ value }) => value))).toEqual([
    ['town', 'Bath'],
    ['sold', 1],
  ]))
