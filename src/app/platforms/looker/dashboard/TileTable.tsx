import { use, useMemo } from 'react'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { useStore, type State } from '../../../state/store.ts'
import { surfaces } from '../options/colours.ts'
import type { Options } from '../options/read.ts'
import { CellFrame } from '../table/CellFrame.tsx'
import { isLeftOut, TileSelection, type Selection } from '../table/selection.ts'
import { cellOfElement, columnsOf } from '../table/table-columns.ts'
import { tableHtml, themeFor } from '../table/table-html.ts'
import { cellStyles } from './cell-styles.ts'
import { asRecord, inColumnOrder, transposed } from './displayed-part.ts'
import { tablePage } from './tile-pages.ts'

/** A tile keeps the options of the types that it once had. */
function tableOptions({ type, options }: Pick<Tile, 'type' | 'options'>): Options {
  const gridOnly = {
    series_cell_visualizations: null,
    column_order: null,
    transpose: null,
    header_text_alignment: null,
  }
  return type === 'looker_grid' ? options : type === 'table' ? { ...options, ...gridOnly } : {}
}

function drawnTable(
  table: ResultTable,
  tile: Pick<Tile, 'type' | 'options'>,
  theme: State['theme'],
  { selected, loadsRemote }: { selected?: Selection['expressions']; loadsRemote: boolean },
) {
  const options = tableOptions(tile)
  const isRecord = tile.type === 'looker_single_record'
  const ordered = inColumnOrder(table, options)
  const tableTheme = themeFor(table, theme)
  const styles = cellStyles(columnsOf(ordered), options, surfaces[tableTheme])
  const shown = isRecord ? asRecord(ordered) : options.transpose === true ? transposed(ordered) : ordered
  const columns = columnsOf(shown).map((column) => ({
    ...column,
    styleOf: (cell: ResultCell) =>
      (styles.get(cell) ?? '') + (isLeftOut([{ field: column.header.name, cell }], selected) ? ';opacity:.45' : ''),
  }))
  const page = { columns, options, isRecord, isDarkened: tableTheme !== theme, loadsRemote }
  return { columns, html: tablePage(tableHtml(shown, columns, theme), page) }
}

export function TileTable({ tile, table, onSelect }: { tile: Tile; table: ResultTable; onSelect: () => void }) {
  const theme = useStore((state) => state.theme)
  const { type, title, options } = tile
  const loadsRemote = useStore((state) => state.trust.remote)
  const selection = use(TileSelection)
  const { columns, html } = useMemo(
    () => drawnTable(table, { type, options }, theme, { selected: selection?.expressions, loadsRemote }),
    [table, type, options, theme, selection, loadsRemote],
  )

  /** A click on a dimension's value cross-filters, unless it is on a link or on the menu's button. */
  function cellAt(element: Element) {
    onSelect()
    const cell = cellOfElement(columns, element)
    const header = cell && columns.find(({ cells }) => cells.includes(cell))?.header
    const selects = header?.kind === 'dimension' && !element.closest('a, [data-menu]')
    return selects && selection?.toggle([{ field: header.name, cell: cell! }]) ? undefined : cell
  }

  return <CellFrame title={title} html={html} cellAt={cellAt} />
}
