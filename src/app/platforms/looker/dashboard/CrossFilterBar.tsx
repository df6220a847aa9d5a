import { X } from 'lucide-react'
import type { CrossFilter, Tile } from '../../../../engine/result/dashboard-result.ts'
import { setCrossFilters } from './cross-filters.ts'

function labelOf({ field, expression }: CrossFilter, tiles: Tile[]): string {
  const headers = tiles.flatMap(({ table }) => [...(table?.headers ?? []), ...(table?.pivot?.headers ?? [])])
  return `${headers.find(({ name }) => name === field)?.shortLabel ?? field}: ${expression.replace(/\^(.)/g, '$1')}`
}

/** It is there before anything is selected, so that the tiles do not move under the pointer. */
export const CrossFilterBar = ({ filters, tiles }: { filters: CrossFilter[]; tiles: Tile[] }) => (
  <section className="cross-filters" aria-label="Cross-filters">
    {filters.length === 0 && <span className="hint">Click a value in a tile to filter the others.</span>}
    {filters.map((filter) => (
      <button
        key={filter.field}
        className="button small"
        title="Remove this cross-filter"
        onClick={() => setCrossFilters(filters.filter((own) => own !== filter))}
      >
        {labelOf(filter, tiles)} <X />
      </button>
    ))}
  </section>
)
