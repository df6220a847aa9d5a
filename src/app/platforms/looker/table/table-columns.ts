import type { ColumnHeader, ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'

/** One value of a dimension. */
export interface DimensionValue {
  field: string
  cell: ResultCell
}

export interface TableColumn {
  header: ColumnHeader
  /** The pivot values that it stands under, or "Total". */
  group?: string
  pivotValues?: DimensionValue[]
  cells: ResultCell[]
  total?: ResultCell | null
  isRowTotal?: boolean
  /** CSS declarations, which must be safe in an attribute. */
  styleOf?: (cell: ResultCell) => string
}

/** The table column by column, row totals included. */
export function columnsOf({ headers, rows, pivot, totals, rowTotals }: ResultTable): TableColumn[] {
  const own = headers.map((header, at) => ({
    header,
    group: pivot?.columns[header.pivotIndex ?? -1]?.map((cell) => cell.rendered).join(' · '),
    pivotValues: pivot?.columns[header.pivotIndex ?? -1]?.map((cell, own) => ({
      field: pivot.headers[own]!.name,
      cell,
    })),
    cells: rows.map((row) => row[at]!),
    total: totals?.[at],
  }))
  const added = (rowTotals?.headers ?? []).map((header, at) => ({
    header,
    group: 'Total',
    cells: rowTotals!.rows.map((row) => row[at]!),
    total: rowTotals!.totals?.[at],
    isRowTotal: true,
  }))
  return [...own, ...added]
}

export const titleOf = ({ header, group }: TableColumn): string =>
  group === undefined ? header.label : `${group}: ${header.label}`

/** The cell that an element of the table's HTML is in. */
export function cellOfElement(columns: TableColumn[], element: Element): ResultCell | null | undefined {
  const [row = NaN, at = NaN] = element.closest('[data-cell]')?.getAttribute('data-cell')?.split(' ').map(Number) ?? []
  return row < 0 ? columns[at]?.total : columns[at]?.cells[row]
}
