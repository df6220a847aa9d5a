import { plainCell, withColumns } from '../../../../engine/dialects/looker/dynamic/columns.ts'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ColumnHeader, ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { objectOr } from '../../../state/json-file.ts'
import { listOr } from '../options/read.ts'
import { columnsOf, titleOf } from '../table/table-columns.ts'

/** The rows that `limit_displayed_rows` leaves, from one index up to another. */
function displayedRows(count: number, options: Tile['options']): [from: number, to: number] {
  const { show_hide: action, first_last: end, num_rows: written } = objectOr(options.limit_displayed_rows_values)
  const some = Math.min(count, Number(written))
  if (options.limit_displayed_rows !== true || !(some > 0)) return [0, count]
  if (action === 'hide') return end === 'last' ? [0, count - some] : [some, count]
  return end === 'last' ? [count - some, count] : [0, some]
}

const sortedColumns = (table: ResultTable, rankOf: (at: number) => number): ResultTable =>
  withColumns(
    table,
    [...table.columns.keys()].toSorted((a, b) => rankOf(a) - rankOf(b)),
  )

/** A tile's table with its dimensions before its measures and calculations, the tile's own labels, and only the rows that it shows. */
export function displayedPart(table: ResultTable, options: Tile['options']): ResultTable {
  const [from, to] = displayedRows(table.rows.length, options)
  const labelled = (header: ColumnHeader): ColumnHeader => {
    const own = objectOr(options.series_labels)[header.name]
    const label =
      typeof own === 'string' && own ? own : options.show_view_names === true ? undefined : header.shortLabel
    return label ? { ...header, label, shortLabel: label } : header
  }
  const ordered = sortedColumns(table, (at) =>
    Number(table.headers[at]!.kind === 'measure' || table.headers[at]!.isCalculation === true),
  )
  const { headers, rows, rowTotals, subtotals, totals } = ordered
  return {
    ...ordered,
    headers: headers.map(labelled),
    rows: rows.slice(from, to),
    subtotals: subtotals?.map((own) => ({ ...own, before: own.before - from })),
    totals:
      options.hide_totals === true || options.show_totals === false || !totals?.some(Boolean) ? undefined : totals,
    rowTotals:
      options.hide_row_totals === true || options.show_row_totals === false
        ? undefined
        : rowTotals && {
            ...rowTotals,
            headers: rowTotals.headers.map(labelled),
            rows: rowTotals.rows.slice(from, to),
          },
  }
}

/** A cell in the tile's own `value_format`. Those texts are in the query's order, which need not be the order shown. */
export const formattedText = (
  { table, formatted }: Pick<Tile, 'table' | 'formatted'>,
  cell: ResultCell,
): string | undefined => formatted?.[table?.rows[0]?.indexOf(cell) ?? -1]

/** `column_order` lists the fields as they were dragged. Under a pivot they keep their order. */
export function inColumnOrder(table: ResultTable, options: Tile['options']): ResultTable {
  const order = table.pivot ? [] : listOr(options.column_order)
  const rankOf = (at: number) => (order.includes(table.columns[at]) ? order.indexOf(table.columns[at]) : order.length)
  return sortedColumns(table, rankOf)
}

const headerOf = (label: string, numeric: boolean): ColumnHeader => ({
  name: label,
  label,
  shortLabel: label,
  kind: numeric ? 'measure' : 'dimension',
  type: '',
  numeric,
})

/** A row for each measure, and a column for each row, which its dimensions head. */
export function transposed(table: ResultTable): ResultTable {
  const columns = columnsOf(table)
  const [dimensions, measures] = ['dimension', 'measure'].map((kind) =>
    columns.filter(({ header }) => header.kind === kind),
  )
  const headers = [
    headerOf(dimensions!.map(({ header }) => header.label).join(' · '), false),
    ...table.rows.map((_, row) => headerOf(dimensions!.map(({ cells }) => cells[row]!.rendered).join(' · '), true)),
    ...(table.totals ? [headerOf('Total', true)] : []),
  ]
  const rows = measures!.map((column) => [
    plainCell(titleOf(column)),
    ...column.cells,
    ...(table.totals ? [column.total ?? plainCell(null)] : []),
  ])
  return rows.length > 0
    ? { columns: headers.map(({ name }) => name), headers, rows, limitReached: table.limitReached }
    : table
}

/** The first row, with a line for each field. */
export function asRecord(table: ResultTable): ResultTable {
  const headers = [headerOf('Field', false), headerOf('Value', false)]
  const rows = columnsOf(table).map((column) => [plainCell(titleOf(column)), column.cells[0]!])
  return { columns: headers.map(({ name }) => name), headers, rows, limitReached: false }
}
