// What the editor must know of a language to close, indent, fold and comment while the user types.

export interface LiquidSyntax {
  /** The tags that have an end tag. */
  blocks: string[]
  /** The tags that divide a block. */
  branches: string[]
  /** `{# … #}` is a comment. */
  braceComments: boolean
  /** How one comment can hold another: as it is, under a label, or not at all. */
  commentNesting: 'plain' | 'labelled' | 'none'
}

export interface Range {
  from: number
  to: number
}

export interface Edit extends Range {
  text: string
}

/** A stretch of a file in which Liquid is read. A template is one; a project's file has one for each such value. */
export interface Part extends Range {
  kind: 'html' | 'sql' | 'text'
  /** The value with its name and its terminator. */
  whole?: Range
}

/** A file in a language that has Liquid in its values. */
export interface HostFile {
  parts: Part[]
  /** Its blocks and lists, from bracket to bracket. */
  groups: Range[]
  lineComment: string
}

export const wholeTemplate = (text: string): Part => ({ kind: 'html', from: 0, to: text.length })
