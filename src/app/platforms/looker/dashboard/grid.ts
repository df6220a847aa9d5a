// Where each tile goes on the page's grid.
import type { CSSProperties } from 'react'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'

/** In reading order. As in Looker, a tile moves up to the one above it, so none overlaps another or leaves a gap. */
export function arranged(tiles: Tile[]): { tile: Tile; key: string; style: CSSProperties }[] {
  const last = Number.MAX_SAFE_INTEGER
  const ordered = tiles.toSorted(
    ({ box: a }, { box: b }) => (a.row ?? last) - (b.row ?? last) || (a.column ?? 0) - (b.column ?? 0),
  )
  const depths = Array.from({ length: 24 }, () => 0)
  const counts = new Map<string, number>()
  const depthAt = (column: number, width: number) => Math.max(...depths.slice(column, column + width))
  /** For a tile without a position: the first of the highest places that it fits. */
  const freeColumn = (width: number) =>
    [...depths.slice(width - 1).keys()].reduce((best, own) => (depthAt(own, width) < depthAt(best, width) ? own : best))
  return ordered.map((tile) => {
    const { width, height, column = freeColumn(width) } = tile.box
    const row = depthAt(column, width)
    depths.fill(row + height, column, column + width)
    counts.set(tile.name, (counts.get(tile.name) ?? 0) + 1)
    const style = { '--row': row + 1, '--column': column + 1, '--width': width, '--height': height } as CSSProperties
    return { tile, key: `${counts.get(tile.name)} ${tile.name}`, style }
  })
}
