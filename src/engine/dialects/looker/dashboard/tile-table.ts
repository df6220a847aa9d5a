// The options of a tile that decide which numbers it shows, and how they read.
import type { ResultCell, ResultTable } from '../../../result/explore-result.ts'
import { escapeHtml } from '../../../values/encoding.ts'
import { withColumns } from '../dynamic/columns.ts'
import { formatNumber } from '../model/number-format.ts'
import { readFormat } from '../model/value-format.ts'
import type { Data } from '../query/query-value.ts'
import { asText, entriesOf, flagAt, textAt, textsAt, valueAt, wordAt } from './data.ts'

/** `hidden_pivots` names a pivot column by its values, and hides all of it or some of its measures. */
export function withoutHiddenPivots(table: ResultTable, tile: Data): ResultTable {
  const { pivot, headers } = table
  const hidden = valueAt(tile, 'hidden_pivots')
  if (!pivot || !hidden) return table
  const keys = pivot.columns.map((cells) =>
    cells.map(({ value }, at) => value ?? `${pivot.headers[at]!.name}___null`).join('|FIELD|'),
  )
  // A tier's key has its sort key too.
  const settings = keys.map(
    (key) =>
      entriesOf(hidden).find(([{ text }]) => text === key || text.replace(/\|FIELD\|\d+(?=\||$)/g, '') === key)?.[1],
  )
  const shown = headers.flatMap(({ name, pivotIndex = -1 }, at) => {
    const own = settings[pivotIndex]
    return flagAt(own, 'is_entire_pivot_hidden') || textsAt(own, 'measure_names').some(({ text }) => text === name)
      ? []
      : at
  })
  return withColumns(table, shown)
}

/** `series_value_format` takes the place of a field's format in a grid. The cells change in place. */
export function applySeriesFormats(
  { columns, rows, totals = [], subtotals = [], rowTotals }: ResultTable,
  tile: Data,
): void {
  if (wordAt(tile, 'type') !== 'looker_grid') return
  for (const [field, given] of entriesOf(valueAt(tile, 'series_value_format'))) {
    const written = asText(given) ?? textAt(given, 'format_string')
    if (!written?.text) continue
    const format = readFormat(written.text, written.span)
    const cellsIn = (names: string[], lines: (ResultCell | null)[][]) =>
      lines.flatMap((line) => line.filter((_, at) => names[at] === field.text))
    const cells = [
      ...cellsIn(columns, [...rows, totals, ...subtotals.map((own) => own.cells)]),
      ...(rowTotals
        ? cellsIn(
            rowTotals.headers.map(({ name }) => name),
            [...rowTotals.rows, rowTotals.totals ?? []],
          )
        : []),
    ]
    for (const cell of cells) {
      if (typeof cell?.value !== 'number') continue
      const rendered = formatNumber(format, cell.value)
      Object.assign(cell, { rendered }, cell.html === escapeHtml(cell.rendered) && { html: escapeHtml(rendered) })
    }
  }
}

/** A single value's first row, in the tile's own `value_format`. */
export function formattedRow(tile: Data, { rows: [row = []] }: ResultTable): string[] | undefined {
  const written = wordAt(tile, 'type') === 'single_value' ? textAt(tile, 'value_format') : undefined
  if (!written?.text) return undefined
  const format = readFormat(written.text, written.span)
  return row.map(({ value, rendered }) => (typeof value === 'number' ? formatNumber(format, value) : rendered))
}
