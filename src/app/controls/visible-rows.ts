import { useVirtualizer } from '@tanstack/react-virtual'
import { useState } from 'react'

/** The rows of a long table that are in view, and the heights that stand in for the others. */
export function useVisibleRows(count: number, rowHeight: number) {
  const [scroller, scrollerRef] = useState<HTMLElement | null>(null)
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller,
    estimateSize: () => rowHeight,
    overscan: 8,
  })
  const indexes = virtualizer.getVirtualItems().map((item) => item.index)
  return {
    scrollerRef,
    indexes,
    before: (indexes[0] ?? 0) * rowHeight,
    after: (count - 1 - (indexes.at(-1) ?? -1)) * rowHeight,
  }
}
