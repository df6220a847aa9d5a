import { lazy, Suspense, useMemo } from 'react'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import { Empty } from '../../../controls/Pane.tsx'
import { displayedPart } from './displayed-part.ts'
import { SingleValue } from './SingleValue.tsx'
import { formOf } from './tile-form.ts'
import { TileTable } from './TileTable.tsx'
import { WordCloud } from './WordCloud.tsx'

const Chart = lazy(() => import('../chart/Chart.tsx'))
const TileMap = lazy(() => import('../map/TileMap.tsx'))

export function TileResult({ tile, onSelect }: { tile: Tile; onSelect: () => void }) {
  const { type, options, mapLayer, unfilteredBy } = tile
  const table = useMemo(() => displayedPart(tile.table!, options), [tile.table, options])
  const form = useMemo(() => formOf({ type, options, mapLayer }, table), [type, options, mapLayer, table])
  const isEmpty = table.rows.length === 0
  const remark = [unfilteredBy && `Not filtered by ${unfilteredBy.join(', ')}.`, !isEmpty && form.remark]
    .filter(Boolean)
    .join(' ')

  function drawing() {
    if (form.as === 'value') return <SingleValue tile={tile} table={table} onSelect={onSelect} />
    if (isEmpty) return <Empty>No results</Empty>
    if (form.as === 'chart') return <Chart table={table} kind={form.kind} options={options} />
    if (form.as === 'words') return <WordCloud table={table} options={options} />
    const rows = <TileTable tile={tile} table={table} onSelect={onSelect} />
    return form.as === 'map' ? (
      <TileMap tile={tile} table={table} plan={form.plan}>
        {rows}
      </TileMap>
    ) : (
      rows
    )
  }

  return (
    <Suspense>
      {drawing()}
      {remark && (
        <p className="tile-remark" title={remark}>
          {remark}
        </p>
      )}
    </Suspense>
  )
}
