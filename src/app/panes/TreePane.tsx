import { useState } from 'react'
import { findDialect } from '../../engine/dialects/catalog.ts'
import { Pane } from '../controls/Pane.tsx'
import { Tabs } from '../controls/Tabs.tsx'
import { Tree } from '../controls/Tree.tsx'
import { useStore } from '../store.ts'
import { exploreBranch } from './explore-branch.tsx'
import { predicateBranch } from './predicate-branch.tsx'
import { NoQuery, useSelectedQuery } from './selected-query.tsx'
import { TemplateTree } from './TemplateTree.tsx'

const tabs = [
  { id: 'query', label: 'Query tree' },
  { id: 'template', label: 'Template tree' },
]

function QueryTree() {
  const { query, stale } = useSelectedQuery()
  if (!query) return <NoQuery shows="how it is parsed" />
  return (
    <div className={stale ? 'fill stale' : 'fill'}>
      <Tree root={query.tree.kind === 'explore' ? exploreBranch(query.tree) : predicateBranch(query.tree)} />
      <div className="pane-footer" title={query.text}>
        <strong>{query.source}</strong>
        {query.text?.trim() && <code>{query.text.slice(0, 500)}</code>}
      </div>
    </div>
  )
}

export function TreePane() {
  const dialect = useStore((state) => findDialect(state.workspace.dialect))
  const queries = Boolean(dialect?.queryExample ?? dialect?.entry)
  const [chosen, setChosen] = useState<{ queries: boolean; view: string }>()
  const view = chosen?.queries === queries ? chosen.view : queries ? 'query' : 'template'
  const header = (
    <Tabs label="Tree view" tabs={tabs} selected={view} onSelect={(id) => setChosen({ queries, view: id })} />
  )
  return (
    <Pane label="Tree" header={header}>
      <div className="fill" data-testid="query-tree">
        {view === 'query' ? <QueryTree /> : <TemplateTree />}
        {view === 'template' && dialect && !queries && (
          <div className="pane-footer">
            <span>{dialect.name} templates run no queries of their own.</span>
          </div>
        )}
      </div>
    </Pane>
  )
}
