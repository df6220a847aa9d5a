import Papa from 'papaparse'
import type { ResultTable } from '../../engine/explore-result.ts'
import { columnsOf, titleOf } from './table-columns.ts'

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Numbers stay numbers. */
export function tableToCsv(table: ResultTable): string {
  const columns = columnsOf(table)
  const rows = table.rows.map((_, row) => columns.map(({ cells }) => cells[row]!.value))
  const totals = table.totals ? [columns.map(({ total }, at) => total?.value ?? (at === 0 ? 'Total' : null))] : []
  // The mark tells Excel that the file is UTF-8.
  return `\ufeff${Papa.unparse([columns.map(titleOf), ...rows, ...totals], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`
}
