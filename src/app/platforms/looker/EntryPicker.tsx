import { useMemo } from 'react'
import { entryOf } from '../../../engine/workspace/files.ts'
import { showTemporarily } from '../../navigate/open-tabs.ts'
import { useStore } from '../../state/store.ts'
import { dashboardsOf } from './dashboard-list.ts'
import { showDashboard, showExplore } from './entry.ts'

/** Chooses between the Explore and the project's dashboards. `current` is the name of the one on show. */
export function EntryPicker({ current }: { current?: string }) {
  const files = useStore(({ workspace }) => workspace.files)
  const entry = useStore(({ workspace }) => entryOf(workspace))
  const dashboards = useMemo(() => dashboardsOf(files), [files])
  const inFile = dashboards.filter(({ path }) => path === entry)
  const shown = inFile.find(({ name }) => name === current) ?? inFile[0]
  const isExplore = entry.endsWith('.json')
  if (dashboards.length === 0 && isExplore) return null
  return (
    <select
      className="entry-picker"
      aria-label="Dashboard"
      value={shown ? dashboards.indexOf(shown) : ''}
      onChange={({ target }) => {
        const chosen = dashboards[Number(target.value)]
        if (!chosen) return showExplore()
        showDashboard(chosen)
        showTemporarily(chosen.path)
      }}
    >
      {shown ? null : <option value="">{isExplore ? 'Dashboards…' : entry}</option>}
      {dashboards.map(({ name, title }, index) => (
        <option key={index} value={index}>
          {dashboards.filter((other) => other.title === title).length > 1 ? `${title} (${name})` : title}
        </option>
      ))}
      {!isExplore && <option value="explore">← Back to the Explore</option>}
    </select>
  )
}
