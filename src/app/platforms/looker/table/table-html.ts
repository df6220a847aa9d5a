// A cell's HTML is the project's own, so the table is drawn inside the sandboxed frame and not in the page.
import type { ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { escapeHtml } from '../../../../engine/values/encoding.ts'
import type { TableColumn } from './table-columns.ts'

export const mostRowsDrawn = 1000

// Chosen here and not by the frame, which in WebKit follows the system's theme and not the page's.
const colours = {
  light:
    '--page: #fff; --text: #1c2329; --link: #0b7a75; --line: #e0e4e8; --total: #f6f7f8; --dimension: #e8f0fb; --measure: #fcf0e2; --calculation: #e4f4e8; --button: #e9ecef',
  dark: '--page: #14181c; --text: #dde3e9; --link: #45c4b8; --line: #2a323a; --total: #1b2026; --dimension: #1a2738; --measure: #33271a; --calculation: #182c20; --button: #29313a',
}

/** Colours that a project chose were chosen for Looker's white page. */
export const hasOwnColours = (html: string): boolean => /<[^>]*(color|background)/i.test(html)

export const themeFor = ({ rows }: ResultTable, theme: keyof typeof colours): keyof typeof colours =>
  rows.some((row) => row.some(({ html }) => hasOwnColours(html))) ? 'light' : theme

export const themeStyle = (theme: keyof typeof colours): string => `html { color-scheme: ${theme}; ${colours[theme]} }`

const style = `
  html { font: 12.5px/1.4 Inter, system-ui, sans-serif; background: var(--page); color: var(--text) }
  body { margin: 0 } a { color: var(--link) }
  #result { min-width: 100%; border-spacing: 0; font: inherit }
  #result > * > tr > * { padding: 5px 10px; border-bottom: 1px solid var(--line); text-align: left }
  #result > * > tr > .number { text-align: right; font-variant-numeric: tabular-nums }
  [data-cell] { position: relative; height: 1.4em; white-space: nowrap }
  #result > thead { position: sticky; top: 0; z-index: 1 } #result > tfoot { position: sticky; bottom: 0; font-weight: 600 }
  #result > tfoot td { background: var(--total) }
  #result > thead th { background: var(--dimension); font-weight: 600; vertical-align: bottom }
  #result > thead .measure { background: var(--measure) } #result > thead .pivot { text-align: center } #result > thead .pivot[colspan="1"] { text-align: right }
  #result > thead .calculation { background: var(--calculation) } #result .subtotal > td { background: var(--total); font-weight: 600 }
  [data-sort], [data-menu] { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; cursor: pointer }
  [data-sort] small { display: block; font-weight: 400; opacity: .75 }
  [data-menu] { position: absolute; top: 5px; right: 2px; padding: 0 4px; border-radius: 4px; background: var(--button); opacity: 0 }
  .number > [data-menu] { right: auto; left: 2px } [data-cell]:hover > [data-menu], [data-menu]:focus { opacity: 1 }
  [data-cell]:has(> [data-menu]) { cursor: pointer; text-decoration: underline; text-decoration-style: dotted;
    text-decoration-color: #888; text-underline-offset: 3px }`

function headerHtml({ header }: TableColumn, at: number): string {
  const { label, shortLabel, kind, numeric, sorted, description = '' } = header
  const view = label.endsWith(shortLabel) ? label.slice(0, -shortLabel.length) : ''
  const text = `<small>${escapeHtml(view)}</small>${escapeHtml(view ? shortLabel : label)}${sorted ? (sorted === 'asc' ? '&nbsp;↑' : '&nbsp;↓') : ''}`
  const order = sorted ? ` aria-sort="${sorted}ending"` : ''
  return `<th class="${header.isCalculation ? 'calculation' : kind}${numeric ? ' number' : ''}" title="${escapeHtml(description)}"${order}><button data-sort="${at}">${text}</button></th>`
}

function pivotRowHtml(columns: TableColumn[]): string {
  const keyOf = (column?: TableColumn) => column && (column.isRowTotal ? 'total' : (column.header.pivotIndex ?? 'none'))
  const cells = columns.map((column, at) => {
    if (keyOf(column) === keyOf(columns[at - 1])) return ''
    const span = [...columns.slice(at), undefined].findIndex((other) => keyOf(other) !== keyOf(column))
    return `<th class="pivot" colspan="${span}">${escapeHtml(column.group ?? '')}</th>`
  })
  return `<tr>${cells.join('')}</tr>`
}

function cellHtml(cell: ResultCell | null | undefined, { header, styleOf }: TableColumn, id: string): string {
  if (!cell) return `<td>${id.endsWith(' 0') ? 'Total' : ''}</td>`
  const offers = cell.links.length > 0 || cell.actions?.length
  const menu = offers ? ` <button data-menu aria-label="Links of ${escapeHtml(cell.rendered)}">⋯</button>` : ''
  const own = styleOf ? ` style="${styleOf(cell)}"` : ''
  return `<td data-cell="${id}"${header.numeric ? ' class="number"' : ''}${own}><div>${cell.html}</div>${menu}</td>`
}

function subtotalsHtml({ subtotals = [] }: ResultTable, columns: TableColumn[], row: number): string {
  const rowHtml = (cells: (ResultCell | null)[]) =>
    `<tr class="subtotal">${columns.map(({ header }, at) => `<td${header.numeric ? ' class="number"' : ''}>${cells[at]?.html ?? ''}</td>`).join('')}</tr>`
  return subtotals.map(({ before, cells }) => (before === row ? rowHtml(cells) : '')).join('')
}

/** `data-cell` is "row column", where the row of the totals is -1. */
export function tableHtml(table: ResultTable, columns: TableColumn[], theme: keyof typeof colours): string {
  const rowHtml = (row: number) =>
    `<tr>${columns.map((column, at) => cellHtml(row < 0 ? column.total : column.cells[row], column, `${row} ${at}`)).join('')}</tr>`
  const body = table.rows
    .slice(0, mostRowsDrawn)
    .map((_, row) => subtotalsHtml(table, columns, row) + rowHtml(row))
    .join('')
  return `<style>${themeStyle(themeFor(table, theme))}${style}</style><table id="result"><thead>${table.pivot ? pivotRowHtml(columns) : ''}<tr>${columns.map(headerHtml).join('')}</tr></thead>
    <tbody>${body || `<tr><td colspan="${columns.length}">No results</td></tr>`}</tbody>${table.totals ? `<tfoot>${rowHtml(-1)}</tfoot>` : ''}</table>`
}
