import { useState } from 'react'
import { runsQueries } from '../../engine/workspace/catalog.ts'
import { Pane } from '../controls/Pane.tsx'
import { Tabs } from '../controls/Tabs.tsx'
import { QueryTree } from '../queries/QueryTree.tsx'
import { useStore } from '../state/store.ts'
import { TemplateTree } from './TemplateTree.tsx'

const tabs = [
  { id: 'query', label: 'Query tree' },
  { id: 'template', label: 'Template tree' },
]

export function TreePane() {
  const queries = useStore((state) => runsQueries(state.workspace.dialect))
  const [chosen, setChosen] = useState('query')
  const header = queries ? (
    <Tabs label="Tree view" tabs={tabs} selected={chosen} onSelect={setChosen} />
  ) : (
    <h2>Template tree</h2>
  )
  return (
    <Pane label="Tree" header={header}>
      <div className="fill" data-testid="query-tree">
        {queries && chosen === 'query' ? <QueryTree /> : <TemplateTree />}
      </div>
    </Pane>
  )
}
