// What the user has chosen in the Steps tab. It outlives the tab, and the page can set it before the tab has loaded.
import { create } from 'zustand'
import { showOutputView } from '../state/output-view.ts'
import { useStore } from '../state/store.ts'

export type Breakpoints = Record<string, number[] | undefined>

export interface Choices {
  /** Which of the recording's subjects. */
  subject?: string
  step: number
  /** Counts the user's moves. The editor follows these, and not a new recording of the same step. */
  moves: number
  /** Lines, by file. */
  breakpoints: Breakpoints
  /** The keys of the values whose members show. */
  unfolded: string[]
}

const atStart: Choices = { step: 0, moves: 0, breakpoints: {}, unfolded: [] }

export const useChoices = create<Choices>(() => atStart)

const { getState: get, setState: set } = useChoices

useStore.subscribe(({ opening, renamed }, before) => {
  if (opening !== before.opening) set(atStart, true)
  else if (renamed && renamed !== before.renamed) {
    const { [renamed.from]: lines, ...others } = get().breakpoints
    set({ breakpoints: { ...others, [renamed.to]: lines } })
  }
})

export const goToStep = (step: number): void => set({ step, moves: get().moves + 1 })

export const chooseSubject = (subject: string): void => set({ subject, step: 0, moves: get().moves + 1 })

export function openSteps(subject?: string): void {
  if (subject) chooseSubject(subject)
  showOutputView('steps')
}

const toggled = <Item>(items: Item[], item: Item): Item[] =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item]

export const breakpointsIn = (breakpoints: Breakpoints, file: string): number[] =>
  (Object.hasOwn(breakpoints, file) && breakpoints[file]) || []

export const setBreakpoints = (file: string, lines: number[]): void =>
  set({ breakpoints: { ...get().breakpoints, [file]: lines } })

export const toggleBreakpoint = (file: string, line: number): void =>
  setBreakpoints(file, toggled(breakpointsIn(get().breakpoints, file), line))

export const clearBreakpoints = (): void => set({ breakpoints: {} })

export const toggleUnfolded = (key: string): void => set({ unfolded: toggled(get().unfolded, key) })
