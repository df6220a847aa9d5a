// A reload brings back the tabs that were open, and the file that was on show.
import { hasFile, paneOf, useStore } from '../state/store.ts'
import { useOpenTabs } from './open-tabs.ts'

const key = 'pipette.tabs'

export function tabsAsText(): string {
  const { paths, temporary } = useOpenTabs.getState()
  return JSON.stringify({ paths, temporary, shown: useStore.getState().templateFile })
}

/** A file may be gone by now, as when another browser tab has deleted it. */
export function restoreTabs(text: string): void {
  const { paths, temporary, shown }: { paths: string[]; temporary?: string; shown: string } = JSON.parse(text)
  const left = paths.filter((path) => hasFile(path) && paneOf(path) === 'template')
  if (!left.includes(shown)) return
  useStore.setState({ templateFile: shown })
  useOpenTabs.setState({ paths: left, recent: [...new Set([shown, ...left])], temporary })
}

export function keepTabsThroughReload(): void {
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  // Someone who is typing already stays in that file.
  const restores = arrival?.type === 'reload' && !(document.activeElement instanceof HTMLTextAreaElement)
  try {
    const storage = sessionStorage
    addEventListener('pagehide', () => storage.setItem(key, tabsAsText()))
    const text = storage.getItem(key)
    if (restores && text) restoreTabs(text)
  } catch {
    // Where storage is blocked, the workspace opens at its first file.
  }
}
