// What is on show for finding one's way: the side bar's view, and a dialog.
import { create } from 'zustand'
import type { Plan, References } from '../../engine/references/rename.ts'
import { uncover } from '../controls/maximised.ts'
import { isEmbedded } from '../state/address.ts'
import { goTo, paneOf, showFile, useStore, type State } from '../state/store.ts'
import { hasManyFiles } from './listed-files.ts'

export type SideView = 'files' | 'search' | 'references'

/** A name in a file, or without an offset the file itself. */
export interface Subject {
  path: string
  offset?: number
}

type Dialog =
  | { kind: 'open' }
  | { kind: 'rename'; subject: Required<Subject>; references: References }
  | { kind: 'move'; doubts: Plan['doubts']; proceed(): void }

interface Navigation {
  view: SideView
  /** Until the user says, it is open where there are many files and room for it. */
  isOpen?: boolean
  /** It lies over the panes, on a narrow screen. */
  isDrawer?: boolean
  /** The view is to take the focus. */
  wantsFocus?: boolean
  /** With the files as they were, which its places count in. */
  references?: References & { files: State['workspace']['files'] }
  dialog?: Dialog
}

export const useNavigation = create<Navigation>(() => ({ view: 'files' }))

useStore.subscribe(({ opening }, before) => {
  if (opening !== before.opening)
    useNavigation.setState({ view: 'files', isOpen: undefined, references: undefined, dialog: undefined })
})

export const showSideView = (view: SideView): void => useNavigation.setState({ view, isOpen: true, wantsFocus: true })
export const closeSideBar = (): void => useNavigation.setState({ isOpen: false })
export const closeNavigationDialog = (): void => useNavigation.setState({ dialog: undefined })

export const focusEditor = (path: string): void =>
  void requestAnimationFrame(() =>
    document.querySelector<HTMLElement>(`[data-pane=${paneOf(path)}] textarea:not([aria-hidden=true])`)?.focus(),
  )

function makeRoomFor(path: string): void {
  uncover(paneOf(path))
  if (useNavigation.getState().isDrawer) closeSideBar()
}

export function openFile(path: string, takesFocus = false): void {
  makeRoomFor(path)
  showFile(path)
  if (takesFocus) focusEditor(path)
}

export function openPlace(place: NonNullable<State['target']>): void {
  makeRoomFor(place.file)
  goTo({ ...place, selects: true })
}

export function useIsSideBarOpen(): boolean {
  const hasMany = useStore(hasManyFiles)
  return useNavigation(({ isOpen, isDrawer }) => isOpen ?? (hasMany && !isDrawer && !isEmbedded))
}
