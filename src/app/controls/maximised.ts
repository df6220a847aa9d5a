import { createContext } from 'react'
import { create } from 'zustand'
import type { PaneId } from '../state/pane-ids.ts'

/** The pane that has all the room. */
export const useMaximised = create<{ pane?: PaneId }>(() => ({}))

/** The id of the pane around. The side bar has none. */
export const MaximisableAs = createContext<PaneId | undefined>(undefined)

export const maximise = (pane: PaneId | undefined): void => useMaximised.setState({ pane })

export const toggleMaximised = (pane: PaneId): void =>
  maximise(useMaximised.getState().pane === pane ? undefined : pane)

/** Brings the other panes back if this one is among them. */
export function uncover(pane: PaneId): void {
  if (useMaximised.getState().pane !== pane) maximise(undefined)
}
