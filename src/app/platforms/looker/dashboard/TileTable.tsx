import { useMemo } from 'react'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { useStore, type State } from '../../../state/store.ts'
import { surfaces } from '../options/colours.ts'
import type { Options } from '../options/read.ts'
import { CellFrame } from '../table/CellFrame.tsx'
import { cellOfElement, columnsOf } from '../table/table-columns.ts'
import { tableHtml, themeFor } from '../table/table-html.ts'
import { cellStyles } from './cell-styles.ts'
import { inColumnOrder, transposed } from './displayed-part.ts'
import { tablePage } from './tile-pages.ts'

function drawnTable(
  table: ResultTable,
  { type, options: given }: Pick<Tile, 'type' | 'options'>,
  theme: State['theme'],
) {
  // A tile keeps the options of the types that it once had.
  const gridOnly = { series_cell_visualizations: null, column_order: null, transpose: null }
  const options: Options = type === 'looker_grid' ? given : type === 'table' ? { ...given, ...gridOnly } : {}
  const ordered = inColumnOrder(table, options)
  const tableTheme = themeFor(table, theme)
  const styles = cellStyles(columnsOf(ordered), options, surfaces[tableTheme])
  const styleOf = (cell: ResultCell) => styles.get(cell) ?? ''
  const shown = options.transpose === true ? transposed(ordered) : ordered
  const columns = columnsOf(shown).map((column) => ({ ...column, styleOf }))
  return { columns, html: tablePage(tableHtml(shown, columns, theme), options, tableTheme !== theme) }
}

export function TileTable({ tile, table, onSelect }: { tile: Tile; table: ResultTable; onSelect: () => void }) {
  const theme = useStore((state) => state.theme)
  const { type, title, options } = tile
  const { columns, html } = useMemo(() => drawnTable(table, { type, options }, theme), [table, type, options, theme])
  return <CellFrame title={title} html={html} cellAt={(element) => (onSelect(), cellOfElement(columns, element))} />
}
