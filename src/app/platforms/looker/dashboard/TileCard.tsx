import { CircleAlert, Code, Compass, Info } from 'lucide-react'
import { lazy, Suspense, useMemo, type CSSProperties } from 'react'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import { Flyout } from '../../../controls/Flyout.tsx'
import { IconButton } from '../../../controls/IconButton.tsx'
import { Empty, Fence } from '../../../controls/Pane.tsx'
import { goTo, useStore } from '../../../state/store.ts'
import type { ChartKind } from '../chart/series.ts'
import { openInExplore } from '../entry.ts'
import { CellFrame } from '../table/CellFrame.tsx'
import { displayedPart } from './displayed-part.ts'
import { SingleValue } from './SingleValue.tsx'
import { textPage } from './tile-pages.ts'
import { TileTable } from './TileTable.tsx'

const Chart = lazy(() => import('../chart/Chart.tsx'))

interface BodyProps {
  tile: Tile
  onSelect: () => void
}

function TileResult({ tile, onSelect }: BodyProps) {
  const { type, options } = tile
  const table = useMemo(() => displayedPart(tile.table!, options), [tile.table, options])
  if (type === 'single_value') return <SingleValue tile={tile} table={table} onSelect={onSelect} />
  if (table.rows.length === 0) return <Empty>No results</Empty>
  const kind = /^looker_(column|bar|line|area|scatter|pie)$/.exec(type)?.[1] as ChartKind | undefined
  if (kind && table.headers.some((header) => header.kind === 'measure' && header.numeric))
    return (
      <Suspense>
        <Chart table={table} kind={kind} options={options} />
      </Suspense>
    )
  const remark = kind ? 'There is no number to chart' : `Pipette does not draw ${type.replace(/.*::/, '')}`
  return (
    <>
      <TileTable tile={tile} table={table} onSelect={onSelect} />
      {!/^(table|looker_grid)$/.test(type) && <p className="tile-remark">{remark}, so this is the tile's table.</p>}
    </>
  )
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
  onSelect,
}: BodyProps & { style: CSSProperties; isSelected: boolean }) {
  const { name, title, type, note, query, options, error, pending, place } = tile
  const shape = /^(text|button)$/.test(type) && !error ? 'text' : type === 'single_value' ? 'single' : 'full'
  const noteText = note?.replace(/<[^>]*>/g, ' ')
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
        <IconButton label="Go to its LookML" onClick={() => (onSelect(), goTo(place))}>
          <Code />
        </IconButton>
        {query && (
          <IconButton label="Open in the Explore" onClick={() => openInExplore(query, `Exploring "${title}".`)}>
            <Compass />
          </IconButton>
        )}
      </div>
      <Fence>
        <TileBody tile={tile} onSelect={onSelect} />
      </Fence>
    </section>
  )
}
