import { expect, test } from 'vitest'
import { withColumns } from '../../../../engine/dialects/looker/dynamic/columns.ts'
import { resultTable } from '../../../../testing/result-table.ts'
import { columnsOf } from '../table/table-columns.ts'
import { cellStyles } from './cell-styles.ts'
import { displayedPart, formattedText, inColumnOrder, transposed } from './displayed-part.ts'

const table = resultTable(
  ['town', 'sold', 'left'],
  [
    ['Bath', 0, 1],
    ['York', 5, 2],
    ['Hull', 10, null],
  ],
)

function stylesOf(options, surface = '#ffffff') {
  const columns = columnsOf(table)
  const styles = cellStyles(columns, options, surface)
  return columns[1].cells.map((cell) => styles.get(cell))
}

const backgrounds = (rules, surface = undefined) =>
  stylesOf({ enable_conditional_formatting: true, conditional_formatting: rules }, surface).map(
    (style) => /background-color:(#\w+)/.exec(style)?.[1],
  )
const red = { background_color: 'red' }
const [hit, black, white] = ['#ff0000', '#000000', '#ffffff']
const scale = (options) => ({
  type: 'along a scale...',
  color_application: { custom: { stops: ['black', 'red', 'white'].map((color) => ({ color })) }, options },
})

test.each([
  [[{ ...red, type: 'greater than', value: '5' }], [undefined, undefined, hit]],
  [[{ ...red, type: 'between', value: ['0', '5'] }], [hit, hit, undefined]],
  [[{ ...red, type: 'equal to', value: null }], [undefined, undefined, undefined]],
  [[{ ...red, type: 'not null', fields: ['left'] }], [undefined, undefined, undefined]],
  [
    [
      { ...red, type: 'less than', value: '5' },
      { type: 'not null', background_color: 'black' },
    ],
    [hit, black, black],
  ],
  [[{ type: 'not null', background_color: 'red;"><script>' }], [undefined, undefined, undefined]],
  [[scale({})], [black, hit, white]],
  [[scale({ reverse: true })], [white, hit, black]],
  [[scale({ constraints: { max: { type: 'number', value: '5' } } })], [black, white, white]],
  [[scale({ mirror: true, constraints: { mid: { type: 'number', value: '0' } } })], [hit, expect.any(String), white]],
])('conditional formatting %j', (rules, expected) => expect(backgrounds(rules)).toEqual(expected))

test('on a dark page, white gives way to the page', () =>
  expect(backgrounds([scale({})], '#14181c')).toEqual([black, hit, '#14181c']))

test('text that would vanish on its background is darkened', () =>
  expect(stylesOf({ series_text_format: { sold: { fg_color: '#FFF' } } })[0]).toMatch(/^color:#[0-9]/))

test("a bar is as long as its share of the field's largest number", () => {
  const styles = stylesOf({ series_cell_visualizations: { sold: { is_active: true } } })
  expect(styles.map((style) => /size:calc\((\S+)/.exec(style)?.[1])).toEqual([undefined, '0.500', '1.000'])
})

test('columns are ordered, and then turned into rows', () => {
  const { columns, rows } = transposed(inColumnOrder(table, { column_order: ['town', 'left'] }))
  expect([columns, ...rows.map((row) => row.map(({ value }) => value))]).toEqual([
    ['town', 'Bath', 'York', 'Hull'],
    ['left', 1, 2, null],
    ['sold', 0, 5, 10],
  ])
})

test('a calculation stays after the measures, whatever it reads', () => {
  const headers = table.headers.with(2, { ...table.headers[2], kind: 'dimension', isCalculation: true })
  expect(displayedPart({ ...table, headers }, {}).columns).toEqual(['town', 'sold', 'left'])
})

test('dimensions stand before measures, so that a single value is compared with a measure', () =>
  expect(displayedPart(withColumns(table, [1, 0, 2]), {}).columns).toEqual(['town', 'sold', 'left']))

test.each([
  [{}, '0.0'],
  [{ limit_displayed_rows: true, limit_displayed_rows_values: { first_last: 'last', num_rows: '1' } }, undefined],
])("a single value's own format is that of its cell, under %j", (options, text) => {
  const tile = { table: withColumns(table, [1, 0]), formatted: ['0.0', 'Bath'] }
  expect(formattedText(tile, displayedPart(tile.table, options).rows[0][1])).toBe(text)
})
