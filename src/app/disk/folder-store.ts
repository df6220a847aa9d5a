import { create } from 'zustand'

/** What the page says of the folder that it follows. */
export interface Followed {
  name: string
  /** The files that differ in the page, and those of them that have since changed on disk. */
  edited: string[]
  conflicts: string[]
  /** The latest change on disk. */
  change?: { paths: string[]; at: Date }
  leftOut: string[]
  problem?: string
  isGone?: boolean
  /** Takes the page's edits off the screen. They stay in their copy. */
  dropEdits(): void
}

/** Nothing is followed while other work is open. */
export const useFolder = create<{ followed?: Followed }>(() => ({}))
