import type { ResultCell, ResultTable } from './explore-result.ts'
import type { RunResult } from './result.ts'

export interface ListedCell {
  /** Its place in the result, the same in every run that gives the same layout. */
  id: string
  cell: ResultCell
  /** What heads its column, and its row. */
  column: string
  row: string
}

function cellsOfTable({ headers, rows, pivot, totals, rowTotals, subtotals = [] }: ResultTable): ListedCell[] {
  const joined = (cells: (ResultCell | null)[]) => cells.flatMap((cell) => cell?.rendered || []).join(', ')
  const labels = headers.map(({ label, pivotIndex }) =>
    pivotIndex === undefined ? label : `${label}, ${joined(pivot!.columns[pivotIndex]!)}`,
  )
  const totalLabels = rowTotals?.headers.map(({ label }) => `${label}, total`) ?? []
  const dimensionsOf = (cells: (ResultCell | null)[]) =>
    joined(cells.filter((_, at) => headers[at]?.kind === 'dimension'))
  const line = (key: string, row: string, cells: (ResultCell | null)[], columns = [...labels, ...totalLabels]) =>
    cells.flatMap((cell, at) => (cell ? { id: `${key} ${at}`, cell, column: columns[at]!, row } : []))
  return [
    ...rows.flatMap((cells, at) =>
      line(`row ${at}`, [`Row ${at + 1}`, dimensionsOf(cells)].filter(Boolean).join(': '), [
        ...cells,
        ...(rowTotals?.rows[at] ?? []),
      ]),
    ),
    ...subtotals.flatMap(({ cells }, at) => line(`subtotal ${at}`, `Subtotal: ${dimensionsOf(cells)}`, cells)),
    ...line('total', 'Total', [...(totals ?? []), ...(rowTotals?.totals ?? [])]),
    ...(pivot?.columns ?? []).flatMap((cells, at) =>
      line(
        `pivot ${at}`,
        joined(cells),
        cells,
        pivot!.headers.map(({ label }) => label),
      ),
    ),
  ]
}

/** The cells of a result's table, or of all its tiles. */
export const cellsOf = ({ table, dashboard }: RunResult): ListedCell[] => [
  ...(table ? cellsOfTable(table) : []),
  ...(dashboard?.tiles ?? []).flatMap((tile, index) =>
    (tile.table ? cellsOfTable(tile.table) : []).map((listed) => ({
      ...listed,
      id: `tile ${index} ${listed.id}`,
      column: `${tile.title || tile.name}: ${listed.column}`,
    })),
  ),
]
