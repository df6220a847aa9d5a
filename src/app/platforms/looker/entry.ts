// What the output shows is the workspace's entry: query.json for the Explore, or a dashboard's file.
import type { CellLink, ExploreQuery } from '../../../engine/result/explore-result.ts'
import { contextFile, entryOf } from '../../../engine/workspace/files.ts'
import { changeJsonFile, objectOr, readJsonFile } from '../../state/json-file.ts'
import { currentWorkspace, editFile, offerUndo, useStore } from '../../state/store.ts'
import { dashboardAt, dashboardsOf, showsDashboard, type ListedDashboard } from './dashboard-list.ts'

/** The last output belongs to another entry, so it goes. */
function showEntry(entry: string | undefined): void {
  const workspace = { ...currentWorkspace(), entry }
  if (entryOf(workspace) !== entryOf(currentWorkspace()))
    useStore.setState({ workspace, result: undefined, shown: undefined, early: undefined, queryIndex: 0 })
}

export const showExplore = (): void => showEntry(undefined)

/** Offers the way back to the entry, and to what one file holds now. */
function offerReturn(text: string, label: string, path: string, go: () => void): void {
  const { entry, files } = currentWorkspace()
  go()
  offerUndo(text, () => (editFile(path, files[path] ?? '{}\n'), showEntry(entry)), label)
}

export function showDashboard({ path, name }: ListedDashboard, filters: Record<string, string> = {}): void {
  const { files } = currentWorkspace()
  const isAlone = dashboardsOf({ [path]: files[path]! }).length === 1
  changeJsonFile(contextFile, {
    dashboard: isAlone ? undefined : name,
    dashboard_filters: filters,
    cross_filters: undefined,
  })
  showEntry(path)
}

/** Without an expression, the filter goes back to its default. */
export function setDashboardFilter(name: string, expression: string | undefined): void {
  const chosen = objectOr(readJsonFile(currentWorkspace().files[contextFile])?.dashboard_filters)
  const { [name]: _, ...others } = chosen
  changeJsonFile(contextFile, {
    dashboard_filters: expression === undefined ? others : { ...chosen, [name]: expression },
  })
}

/** Puts another query in the Explore, and offers the way back. */
export function openInExplore(query: ExploreQuery, text: string): void {
  const workspace = currentWorkspace()
  const leavesDashboard = showsDashboard(workspace)
  const path = entryOf(leavesDashboard ? { ...workspace, entry: undefined } : workspace)
  offerReturn(text, leavesDashboard ? 'Back to the dashboard' : 'Back to the query before', path, () => {
    editFile(path, `${JSON.stringify(query, null, 2)}\n`)
    if (leavesDashboard) showExplore()
  })
}

/** What following a link does, if it leads to somewhere in the project. */
export function actionOfLink({ url, query, label }: CellLink): (() => void) | undefined {
  if (query) return () => openInExplore(query, `Ran "${label}".`)
  const target = dashboardAt(url, currentWorkspace().files)
  return (
    target && (() => offerReturn(`Opened "${target[0].title}".`, 'Back', contextFile, () => showDashboard(...target)))
  )
}
