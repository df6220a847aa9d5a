// The keys and the palette's entries for panes, and for finding one's way among files.
import { useEffect } from 'react'
import { useCommands, type Command } from '../commands/registry.ts'
import { maximise, toggleMaximised, uncover, useMaximised } from '../controls/maximised.ts'
import { hasManyFiles } from '../navigate/listed-files.ts'
import { closeSideBar, showSideView, useIsSideBarOpen, useNavigation } from '../navigate/navigation.ts'
import { closeTabs, useOpenTabs } from '../navigate/open-tabs.ts'
import { paneNames, type PaneId } from '../state/pane-ids.ts'
import { paneOf, selectPane, useStore } from '../state/store.ts'

const focusedPane = () =>
  document.activeElement?.closest<HTMLElement>('[data-slot]')?.dataset.slot as PaneId | undefined
const isMaximised = (): boolean => useMaximised.getState().pane !== undefined
const hasTree = (): boolean => hasManyFiles(useStore.getState())
const hasNoDialog = (): boolean => !document.querySelector('.modal, .picker')

function focusPane(id: PaneId): void {
  uncover(id)
  selectPane(id)
  requestAnimationFrame(() => {
    const first = (selector: string) => document.querySelector<HTMLElement>(`[data-slot=${id}] ${selector}`)
    ;(first('.editor textarea:not([aria-hidden=true])') ?? first(':is([tabindex="0"], button:enabled)'))?.focus()
  })
}

async function searchAllFiles(): Promise<void> {
  const field = document.activeElement
  const isInEditor = field instanceof HTMLTextAreaElement && field.closest('.editor')
  const text = isInEditor ? field.value.slice(field.selectionStart, field.selectionEnd) : ''
  if (/^.+$/.test(text)) (await import('../navigate/search/searching.ts')).changeSearch({ text })
  showSideView('search')
}

const quickOpen = () => useNavigation.setState({ dialog: { kind: 'open' } })

function fileCommands(isSideBarOpen: boolean): Command[] {
  const { templateFile } = useStore.getState()
  const others = useOpenTabs.getState().paths.filter((path) => path !== templateFile)
  const hasOtherTabs = () => hasTree() && others.length > 0
  return [
    {
      id: 'files.open',
      title: 'Go: Go to a file',
      key: ['Mod+P', 'Mod+E'],
      // Left to the browser under a dialog, the key would print the editors.
      run: () => hasNoDialog() && quickOpen(),
    },
    {
      id: 'files.search',
      title: 'Files: Search and replace in all files',
      key: 'Mod+Shift+F',
      when: hasNoDialog,
      run: searchAllFiles,
    },
    {
      id: 'files.tree',
      title: 'Files: Go to the file tree',
      key: 'Mod+Shift+E',
      when: hasNoDialog,
      run: () => showSideView('files'),
    },
    {
      id: 'files.sideBar',
      title: 'View: Show the side bar',
      key: 'Mod+B',
      isOn: () => isSideBarOpen,
      run: () => (isSideBarOpen ? closeSideBar() : useNavigation.setState({ isOpen: true })),
    },
    {
      id: 'files.close',
      title: 'Files: Close the tab',
      key: 'Shift+Alt+W',
      when: hasOtherTabs,
      run: () => closeTabs([templateFile]),
    },
    { id: 'files.closeOthers', title: 'Files: Close the other tabs', when: hasOtherTabs, run: () => closeTabs(others) },
  ]
}

function paneCommands(panes: PaneId[], canMaximise: boolean): Command[] {
  const going = panes.map((id) => ({
    id: `pane.focus.${id}`,
    title: `Go: ${paneNames[id]} pane`,
    run: () => focusPane(id),
  }))
  if (!canMaximise) return going
  return [
    ...going,
    ...panes.map((id) => ({
      id: `pane.maximise.${id}`,
      title: `Pane: Maximise ${paneNames[id]}`,
      isOn: () => useMaximised.getState().pane === id,
      run: () => (selectPane(id), toggleMaximised(id)),
    })),
    {
      id: 'pane.toggle',
      title: 'Pane: Maximise or restore this pane',
      key: 'Shift+Alt+M',
      run: () => maximise(isMaximised() ? undefined : focusedPane()),
    },
    // Keys in the preview's frame do not reach the page's own listener.
    {
      id: 'pane.restore',
      title: 'Pane: Restore the panes',
      key: 'Escape',
      when: () => isMaximised() && document.activeElement instanceof HTMLIFrameElement,
      run: () => maximise(undefined),
    },
  ]
}

/** It hears Escape last, so that a list of suggestions, a menu or a field comes first. */
function escape({ key, defaultPrevented, target }: KeyboardEvent): void {
  if (key !== 'Escape' || defaultPrevented) return
  const { isDrawer, isOpen } = useNavigation.getState()
  if (isDrawer && isOpen) closeSideBar()
  else if (!(target instanceof HTMLInputElement)) maximise(undefined)
}

export function usePaneCommands(panes: PaneId[], canMaximise: boolean): void {
  const isSideBarOpen = useIsSideBarOpen()
  useCommands(() => [...fileCommands(isSideBarOpen), ...paneCommands(panes, canMaximise)])
  useEffect(() => {
    addEventListener('keydown', escape)
    const stop = useStore.subscribe(({ target, opening }, before) => {
      if (opening !== before.opening) maximise(undefined)
      else if (target && target !== before.target) uncover(paneOf(target.file))
    })
    return () => (removeEventListener('keydown', escape), stop())
  }, [])
}
