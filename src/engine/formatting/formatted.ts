import type { Span } from '../base/span.ts'

/** Why some or all of a file is left as it is. */
export interface Reason {
  text: string
  span: Span
}

/** A formatter that can do nothing throws a fault instead. */
export interface Formatted {
  text: string
  /** Why only a part of the work was done. */
  partly?: Reason
}
