import { use, useState, type MouseEvent } from 'react'
import type { ResultCell } from '../../../../engine/result/explore-result.ts'
import { CellPopover, type OpenMenu } from './CellMenu.tsx'
import { TileSelection } from './selection.ts'
import type { DimensionValue } from './table-columns.ts'

/** A number in a drawing, with the values that it belongs to. */
export interface Point {
  cell: ResultCell
  values: DimensionValue[]
}

/** A click on a point cross-filters, where the dashboard does that. Otherwise it opens its links, as a right click does. */
export function usePointMenu() {
  const selection = use(TileSelection)
  const [open, setOpen] = useState<OpenMenu>()

  function activate(event: MouseEvent, { cell, values }: Point) {
    if (event.type === 'click' && selection?.toggle(values)) return
    const links = [...cell.links, ...(values[0]?.cell.links ?? [])]
    if (links.length === 0) return
    event.preventDefault()
    const { left, top } = event.currentTarget.closest('figure')!.getBoundingClientRect()
    setOpen({ cell: { ...cell, links }, left: event.clientX - left, top: event.clientY - top })
  }

  return {
    activate,
    selected: selection?.expressions,
    /** It belongs in the drawing's `figure`. */
    menu: open && <CellPopover {...open} onClose={() => setOpen(undefined)} />,
  }
}
