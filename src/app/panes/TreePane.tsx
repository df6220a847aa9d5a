import { Pane } from '../controls/Pane.tsx'
import { Tree } from '../controls/Tree.tsx'
import { exploreBranch } from './explore-branch.tsx'
import { predicateBranch } from './predicate-branch.tsx'
import { NoQuery, useSelectedQuery } from './selected-query.tsx'

export function TreePane() {
  const { query, stale } = useSelectedQuery()
  const header = (
    <>
      <h2>Query tree</h2>
      <span className="hint">{query?.source}</span>
    </>
  )
  return (
    <Pane label="Query tree" header={header}>
      <div className={stale ? 'fill stale' : 'fill'} data-testid="query-tree">
        {query ? (
          <Tree root={query.tree.kind === 'explore' ? exploreBranch(query.tree) : predicateBranch(query.tree)} />
        ) : (
          <NoQuery shows="how it is parsed" />
        )}
        {query?.text?.trim() && (
          <div className="pane-footer" title={query.text}>
            <code>{query.text.slice(0, 500)}</code>
          </div>
        )}
      </div>
    </Pane>
  )
}
