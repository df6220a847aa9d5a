// A run that is made of independent parts, such as a dashboard's tiles, gives each the whole time limit.
import type { RunResult } from '../result/result.ts'

/** A statement that is about to run. If it calls no function, only the thread's owner can end it. */
export interface Step {
  /** The same statement has the same key in every run. */
  key: string
  /** What has been finished since the last step, for showing early. */
  finished?: Partial<RunResult>
}

export interface Steps {
  /** The keys of the steps that passed the time limit in an earlier try. They fail at once. */
  overlong: readonly string[]
  announce(step: Step): void
}
