// What the user has chosen in the Steps tab. It outlives the tab, and the page can set it before the tab has loaded.
import { create } from 'zustand'
import type { Recording } from '../../engine/stepping/recording.ts'
import { toggled } from '../controls/toggled.ts'
import { showOutputView } from '../state/output-view.ts'
import { useStore } from '../state/store.ts'
import { followLines, followStep } from './following.ts'

export type Breakpoints = Record<string, number[] | undefined>

export interface Choices {
  /** Which of the recording's subjects. */
  subject?: string
  step: number
  /** The last recording that had steps. `step` is one of them. */
  anchor?: Recording
  /** Counts the user's moves. The editor follows these, and not a new recording of the same step. */
  moves: number
  /** The tab was opened by a command, so its keys should work at once. */
  wantsFocus?: boolean
  /** Lines, by file. */
  breakpoints: Breakpoints
  /** The keys of the values whose members show. */
  unfolded: string[]
}

const atStart: Choices = { step: 0, moves: 0, breakpoints: {}, unfolded: [] }

export const useChoices = create<Choices>(() => atStart)

const { getState: get, setState: set } = useChoices

useStore.subscribe(({ opening, renamed, workspace }, before) => {
  if (opening !== before.opening) set(atStart, true)
  else if (renamed && renamed !== before.renamed) {
    const { [renamed.from]: lines, ...others } = get().breakpoints
    set({ breakpoints: { ...others, [renamed.to]: lines } })
  }
  for (const [file, lines] of Object.entries(get().breakpoints)) {
    const [old, now] = [before.workspace.files[file], workspace.files[file]]
    if (lines?.length && old !== now && typeof old === 'string' && typeof now === 'string')
      setBreakpoints(file, followLines(lines, old, now))
  }
})

export const goToStep = (step: number): void => set({ step, moves: get().moves + 1 })

/** Keeps the user's place in a new recording. */
export function followInto(recording: Recording): void {
  const { anchor, step } = get()
  if (recording.steps.length > 0) set({ anchor: recording, step: anchor ? followStep(anchor, step, recording) : 0 })
}

export const chooseSubject = (subject: string): void =>
  set({ subject, step: 0, anchor: undefined, moves: get().moves + 1 })

export function openSteps(subject?: string): void {
  if (subject) chooseSubject(subject)
  set({ wantsFocus: true })
  showOutputView('steps')
}

export const breakpointsIn = (breakpoints: Breakpoints, file: string): number[] =>
  (Object.hasOwn(breakpoints, file) && breakpoints[file]) || []

const setBreakpoints = (file: string, lines: number[]): void =>
  set({ breakpoints: { ...get().breakpoints, [file]: lines } })

export const toggleBreakpoint = (file: string, line: number): void =>
  setBreakpoints(file, toggled(breakpointsIn(get().breakpoints, file), line))

export const clearBreakpoints = (): void => set({ breakpoints: {} })

export const toggleUnfolded = (key: string): void => set({ unfolded: toggled(get().unfolded, key) })
