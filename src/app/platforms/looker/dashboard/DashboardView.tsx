import { RotateCcw } from 'lucide-react'
import { useState } from 'react'
import { IconButton } from '../../../controls/IconButton.tsx'
import { Empty } from '../../../controls/Pane.tsx'
import { Tabs } from '../../../controls/Tabs.tsx'
import { selectQuery, useStore } from '../../../state/store.ts'
import { setDashboardFilter } from '../entry.ts'
import { EntryPicker } from '../EntryPicker.tsx'
import { CrossFilterBar } from './CrossFilterBar.tsx'
import './dashboard.css'
import { FilterControl } from './FilterControl.tsx'
import { arranged } from './grid.ts'
import { TileCard } from './TileCard.tsx'
import { useDashboard } from './use-dashboard.ts'

export default function DashboardView({ stale }: { stale: boolean }) {
  const dashboard = useDashboard()
  const queryIndex = useStore((state) => state.queryIndex)
  const [chosenTab, setTab] = useState<string>()
  const { filters = [], tabs = [], tiles = [], crossFilters } = dashboard ?? {}
  const tab = (tabs.find(({ name }) => name === chosenTab) ?? tabs[0])?.name
  const tabOf = (name: string | undefined) => (tabs.some((own) => own.name === name) ? name : tabs[0]?.name)
  const changed = filters.filter(({ value, defaultValue }) => value !== defaultValue)
  return (
    <div className="fill dashboard" data-testid="dashboard">
      <div className="dashboard-bar" data-commands="Dashboard">
        <EntryPicker current={dashboard?.name} />
        <span className="hint" title={dashboard?.description}>
          {dashboard?.description}
        </span>
        {changed.length > 0 && (
          <IconButton
            label="Reset the filters"
            onClick={() => changed.forEach(({ name }) => setDashboardFilter(name, undefined))}
          >
            <RotateCcw />
          </IconButton>
        )}
      </div>
      <div key={dashboard?.name} className={stale ? 'dashboard-page stale' : 'dashboard-page'}>
        {filters.length > 0 && (
          <section className="dashboard-filters" aria-label="Filters">
            {filters.map((filter) => (
              <FilterControl key={filter.name} filter={filter} />
            ))}
          </section>
        )}
        {crossFilters && <CrossFilterBar filters={crossFilters} tiles={tiles} />}
        {tabs.length > 1 && (
          <Tabs
            label="Tabs of the dashboard"
            tabs={tabs.map(({ name, label }) => ({ id: name, label }))}
            selected={tab}
            onSelect={setTab}
          />
        )}
        {tiles.length === 0 && !stale && (
          <Empty>
            {dashboard ? 'This dashboard has no tiles yet. List them under "elements".' : 'Running the dashboard…'}
          </Empty>
        )}
        <div className="tiles">
          {arranged(tiles.filter((tile) => tabOf(tile.tab) === tab)).map(({ tile, key, style }) => (
            <TileCard
              key={key}
              tile={tile}
              style={style}
              crossFilters={crossFilters}
              isSelected={tile.queryIndex === queryIndex}
              onSelect={() => tile.queryIndex !== undefined && selectQuery(tile.queryIndex)}
            />
          ))}
        </div>
      </div>
    </div>
  )
}
