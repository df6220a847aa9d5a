import { findDialect, runsQueries } from '../../engine/workspace/catalog.ts'
import { Empty } from '../controls/Pane.tsx'
import { usePlatform } from '../state/platform.ts'
import { useStore } from '../state/store.ts'
import './no-query.css'

export function NoQuery({ shows }: { shows: string }) {
  const dialect = useStore((state) => findDialect(state.workspace.dialect))
  const result = useStore((state) => state.result)
  const { queries } = usePlatform()
  if (!result || !dialect) return null
  if (!runsQueries(dialect.id)) return <Empty>{dialect.name} templates run no queries of their own.</Empty>
  if (result.diagnostics.some(({ severity }) => severity === 'error'))
    return <Empty>No query ran. Mend the error to see {shows}.</Empty>
  if (queries)
    return (
      <Empty>
        {queries.howToStart} to see {shows}.
      </Empty>
    )
  return (
    <div className="fill no-query">
      <Empty>
        <p>
          No query ran.<span className="invitation"> Add one to see {shows}:</span>
        </p>
        <code className="invitation">{dialect.queryExample}</code>
      </Empty>
    </div>
  )
}
