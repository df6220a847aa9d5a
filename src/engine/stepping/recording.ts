// What a recorded render is made of. All of it is plain data.
import type { Place } from '../base/span.ts'

/** Something that can be stepped through: a page, or in a project its SQL or one of its cells. */
export interface Subject {
  /** It stays the same from one edit to the next. */
  id: string
  /** Subjects of one group are chosen among by their labels, as the cells of a column are. */
  group: string
  label?: string
}

export interface Step {
  /** Indexes into the recording's lists. `frame` is the innermost. */
  tag: number
  frame: number
  output: number
}

/** A file, one pass of a loop, or a block whose text is kept aside. */
export interface Frame {
  kind: 'file' | 'loop' | 'capture'
  label: string
  /** The frame around it, or -1. */
  parent: number
  /** The step that began it. */
  start: number
  /** `first` is the step that began the loop's first pass. */
  pass?: { number: number; of: number; first: number }
}

/** Text from `offsets[i]` up to the next offset was written by step `steps[i]`. */
export interface RecordedOutput {
  label?: string
  /** It is no part of the result as it stands: a `capture`, say. */
  isAside: boolean
  text: string
  offsets: number[]
  steps: number[]
}

export interface LineCost {
  file: string
  line: number
  /** How often its most frequent tag ran. */
  count: number
  /** Without the time of the bodies and partials that its tags render. */
  ms: number
}

export interface Recording {
  subjects: Subject[]
  /** The id of the subject that was recorded. */
  subject?: string
  steps: Step[]
  tags: { place: Place; text: string }[]
  frames: Frame[]
  outputs: RecordedOutput[]
  /** For the whole run, even if its steps are cut. */
  lines: LineCost[]
  /** The run went on past the last step. */
  isCut: boolean
  /** Why the run did not reach its end. */
  stoppedBy?: string
}

export interface ShownValue {
  /** It names the same place from step to step, so that what is unfolded stays so. */
  key: string
  name: string
  text: string
  kind: 'text' | 'number' | 'word' | 'missing' | 'object'
  canUnfold?: boolean
  /** If it is unfolded: its members and how many of them are left out, or all of a long text. */
  members?: ShownValue[]
  omitted?: number
  wholeText?: string
  /** The step set it. `was` is absent if it is new. */
  change?: { was?: string }
}

export interface ShownCondition {
  /** A test as written, or `and`, `or` or `not`. */
  text: string
  /** Absent if the answer was known without it. */
  verdict?: boolean
  operands: ShownValue[]
  parts: ShownCondition[]
}

export interface ShownScope {
  label: string
  variables: ShownValue[]
  /** It comes from outside the template. */
  isGiven?: boolean
}

/** The state of the run once a step is done. */
export interface StepDetails {
  conditions: ShownCondition[]
  /** Whether the step's tag goes on to render its body. */
  entersBody: boolean
  /** Each has its input, and then the value after each filter. */
  chains: ShownValue[][]
  /** The other variables that the tag read. */
  reads: ShownValue[]
  error?: string
  /** Innermost first. */
  scopes: ShownScope[]
}
