import { ChartColumn, ChartLine, Download, PanelLeft, Table2 } from 'lucide-react'
import { lazy, Suspense, useState } from 'react'
import type { ExploreMenu } from '../../../../engine/result/explore-result.ts'
import { IconButton } from '../../../controls/IconButton.tsx'
import { Empty } from '../../../controls/Pane.tsx'
import { Tabs } from '../../../controls/Tabs.tsx'
import { counted } from '../../../controls/wording.ts'
import { isEmbedded } from '../../../state/address.ts'
import { download } from '../../../state/download.ts'
import { useStore } from '../../../state/store.ts'
import { EntryPicker } from '../EntryPicker.tsx'
import './explore.css'
import { FieldPicker } from './FieldPicker.tsx'
import { Filters } from './Filters.tsx'
import { chooseExplore, useQuery } from './query.ts'
import { QueryOptions } from './QueryOptions.tsx'
import { ResultGrid } from './ResultGrid.tsx'
import { tableToCsv } from './table-csv.ts'

const Chart = lazy(() => import('../chart/Chart.tsx'))

const views = [
  { id: 'table', label: <Table2 aria-label="Table" /> },
  { id: 'column', label: <ChartColumn aria-label="Bar chart" /> },
  { id: 'line', label: <ChartLine aria-label="Line chart" /> },
] as const

function ExplorePicker({ explores, current }: ExploreMenu) {
  const severalModels = new Set(explores.map(({ model }) => model)).size > 1
  const isCurrent = ({ model, name }: ExploreMenu['explores'][number]) =>
    model === current?.model && name === current.name
  const offered = explores.filter((explore) => !explore.hidden || isCurrent(explore))
  return (
    <select
      aria-label="Explore"
      value={offered.findIndex(isCurrent)}
      onChange={(event) => chooseExplore(offered[Number(event.target.value)]!, severalModels)}
    >
      {offered.map(({ model, label, description }, index) => (
        <option key={index} value={index} title={description}>
          {severalModels ? `${model}: ${label}` : label}
        </option>
      ))}
    </select>
  )
}

export default function ExploreView({ stale }: { stale: boolean }) {
  const menu = useStore(({ result, shown }) => result?.explore ?? shown?.explore)
  const table = useStore((state) => state.shown?.table)
  const query = useQuery()
  const [view, setView] = useState<(typeof views)[number]['id']>('table')
  const [picking, setPicking] = useState(() => innerWidth > (isEmbedded || useStore.getState().study ? 1400 : 820))
  const current = menu?.current
  if (!menu) return null
  if (!current)
    return (
      <Empty>
        The project has no explore yet. Write one, or open the datastore's tables and choose "Create view from table".
      </Empty>
    )
  return (
    <div className="fill">
      <div className="explore-bar" data-commands="Explore">
        <IconButton label="Fields" aria-expanded={picking} onClick={() => setPicking(!picking)}>
          <PanelLeft />
        </IconButton>
        <ExplorePicker {...menu} />
        <QueryOptions query={query} attributes={menu.userAttributes} />
        <span className="spacer" />
        <EntryPicker />
        <Tabs label="Show as" className="segmented" tabs={[...views]} selected={view} onSelect={setView} />
        <IconButton
          label="Download as CSV"
          disabled={!table}
          onClick={() => table && download(`${current.name}.csv`, new Blob([tableToCsv(table)], { type: 'text/csv' }))}
        >
          <Download />
        </IconButton>
      </div>
      <div className="explore">
        {picking && <FieldPicker key={current.name} explore={current} query={query} />}
        <div className="fill">
          <Filters explore={current} query={query} />
          <div className={stale ? 'fill stale' : 'fill'}>
            {!table && <Empty>Pick some fields to run a query.</Empty>}
            {table &&
              (view === 'table' ? (
                <ResultGrid table={table} />
              ) : (
                <Suspense>
                  <Chart table={table} kind={view} />
                </Suspense>
              ))}
          </div>
          {table?.limitReached && (
            <div className="pane-footer">
              The row limit was reached: there may be more than {counted(table.rows.length, 'row')}.
            </div>
          )}
        </div>
      </div>
    </div>
  )
}
