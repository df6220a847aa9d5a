// Which templates have a tab, where there are too many for all to have one.
import { create } from 'zustand'
import { hasFile, showFile, useStore } from '../state/store.ts'

interface OpenTabs {
  /** From left to right. */
  paths: string[]
  /** The latest to be shown first. It holds closed files too. */
  recent: string[]
  /** A tab that the page opened by itself. The next such file takes its place. */
  temporary?: string
}

const startingAt = (path: string): OpenTabs => ({ paths: [path], recent: [path] })

export const useOpenTabs = create(() => startingAt(useStore.getState().templateFile))

useStore.subscribe(({ opening, templateFile, renamed, workspace }, before) => {
  if (opening !== before.opening) return useOpenTabs.setState(startingAt(templateFile), true)
  const { paths, recent, temporary } = useOpenTabs.getState()
  if (temporary && workspace.files[temporary] !== before.workspace.files[temporary]) keepTab(temporary)
  const isUnchanged = workspace === before.workspace || paths.every(hasFile)
  if (templateFile === before.templateFile && isUnchanged) return
  const moves = renamed === before.renamed ? undefined : (renamed?.all ?? new Map([[renamed!.from, renamed!.to]]))
  const kept = (list: string[]) => list.map((path) => moves?.get(path) ?? path).filter(hasFile)
  useOpenTabs.setState({
    paths: [...new Set([...kept(paths), templateFile])],
    recent: [...new Set([templateFile, ...kept(recent)])],
  })
})

/** For following a site's pages or a render's steps, which would otherwise leave a tab for every file on the way. */
export function showTemporarily(path: string): void {
  const { paths, temporary } = useOpenTabs.getState()
  if (!paths.includes(path))
    useOpenTabs.setState({ paths: [...paths.filter((own) => own !== temporary), path], temporary: path })
  useStore.setState({ templateFile: path })
}

export function keepTab(path: string): void {
  if (useOpenTabs.getState().temporary === path) useOpenTabs.setState({ temporary: undefined })
}

/** The pane always shows a file, so the last tab stays. */
export function closeTabs(closing: string[]): void {
  const { paths, recent, temporary } = useOpenTabs.getState()
  const left = paths.filter((path) => !closing.includes(path))
  if (left.length === 0) return
  useOpenTabs.setState({ paths: left, temporary: left.find((path) => path === temporary) })
  if (closing.includes(useStore.getState().templateFile))
    showFile(recent.find((path) => left.includes(path)) ?? left[0]!)
}
