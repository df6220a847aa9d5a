import { CircleAlert, Code, Compass, Info, Table2 } from 'lucide-react'
import { useMemo, useState, type CSSProperties } from 'react'
import type { CrossFilter, Tile } from '../../../../engine/result/dashboard-result.ts'
import { Flyout } from '../../../controls/Flyout.tsx'
import { IconButton } from '../../../controls/IconButton.tsx'
import { Fence } from '../../../controls/Pane.tsx'
import { goTo, useStore } from '../../../state/store.ts'
import { openInExplore } from '../entry.ts'
import { CellFrame } from '../table/CellFrame.tsx'
import { TileSelection } from '../table/selection.ts'
import { selectionOf } from './cross-filters.ts'
import { textPage } from './tile-pages.ts'
import { TileResult } from './TileResult.tsx'

interface BodyProps {
  tile: Tile
  onSelect: () => void
}

function TileBody({ tile, onSelect }: BodyProps) {
  const theme = useStore((state) => state.theme)
  const remote = useStore((state) => state.trust.remote)
  const { html, error, table, title } = tile
  if (error)
    return (
      <p className="tile-error" title={error}>
        <CircleAlert className="error" /> {error}
      </p>
    )
  if (html !== undefined)
    return <CellFrame title={title || 'Text'} html={textPage(html, theme, remote)} cellAt={() => undefined} />
  return table ? <TileResult tile={tile} onSelect={onSelect} /> : <div className="tile-waiting" />
}

export function TileCard({
  tile,
  style,
  isSelected,
  crossFilters,
  onSelect,
}: BodyProps & { style: CSSProperties; isSelected: boolean; crossFilters?: CrossFilter[] }) {
  const [showsTable, setShowsTable] = useState(false)
  const { name, title, type, note, query, options, error, pending, place } = tile
  const shape = /^(text|button)$/.test(type) && !error ? 'text' : type === 'single_value' ? 'single' : 'full'
  const selection = useMemo(() => crossFilters && selectionOf(name, crossFilters), [name, crossFilters])
  const isDrawn = tile.table !== undefined && /^looker_(?!grid|single_record)/.test(type)
  const noteText = note?.replace(/<[^>]*>/g, ' ').trim()
  const noteAt = (side: string) =>
    noteText &&
    options.note_display === side && (
      <p className="tile-note" title={noteText}>
        {noteText}
      </p>
    )
  const hasHeading = error || (shape === 'full' && options.title_hidden !== true)
  return (
    <section
      className={`tile ${shape}`}
      style={style}
      aria-label={title || name}
      aria-busy={pending}
      aria-current={isSelected}
      onPointerDown={onSelect}
    >
      {hasHeading && (
        <h3 title={title}>
          <button onClick={onSelect}>{title}</button>
        </h3>
      )}
      <div className="tile-actions">
        {noteText && (
          <Flyout
            label="Note"
            trigger={
              <IconButton label={noteText}>
                <Info />
              </IconButton>
            }
          >
            {noteText}
          </Flyout>
        )}
        {isDrawn && (
          <IconButton label="Show its table" aria-pressed={showsTable} onClick={() => setShowsTable(!showsTable)}>
            <Table2 />
          </IconButton>
        )}
        <IconButton label="Go to its LookML" onClick={() => (onSelect(), goTo(place))}>
          <Code />
        </IconButton>
        {query && (
          <IconButton label="Open in the Explore" onClick={() => openInExplore(query, `Exploring "${title}".`)}>
            <Compass />
          </IconButton>
        )}
      </div>
      {noteAt('above')}
      <Fence>
        <TileSelection value={selection}>
          <TileBody tile={isDrawn && showsTable ? { ...tile, type: 'table' } : tile} onSelect={onSelect} />
        </TileSelection>
      </Fence>
      {noteAt('below')}
    </section>
  )
}
