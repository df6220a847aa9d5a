// What editor help works on and answers with, and what a dialect can add to it.
import type { Span } from '../base/span.ts'
import type { Table } from '../datastore/table.ts'
import type { Declaration, Example } from '../liquid/declarations.ts'
import type { Dialect } from '../liquid/dialect.ts'
import type { ListDrop, Value } from '../values/value.ts'
import type { Files } from '../workspace/files.ts'
import type { Piece } from './scan.ts'
import type { Shape } from './shape.ts'

/** What a hover or the reference says of a name. */
export interface About {
  signature: string
  /** Our own words, in which backticks mark code. */
  summary?: string
  /** The user's words, which are only ever plain text. */
  note?: string
  example?: Example
  standing?: Declaration['standing']
}

export interface Suggestion {
  label: string
  kind: 'tag' | 'filter' | 'keyword' | 'variable' | 'member' | 'table' | 'column' | 'file' | 'parameter'
  detail?: string
  /** What to write instead of the label. `$1` and `$0` are where the cursor stops. */
  snippet?: string
  about?: About
  definition?: { file: string; offset: number }
}

/** What could stand between two offsets, best first. */
export interface Suggestions {
  from: number
  to: number
  items: Suggestion[]
  /** So little else can follow that the list may open before a letter is typed. */
  eager?: boolean
}

export interface Mark {
  from: number
  to: number
  kind: 'keyword' | 'variable' | 'number' | 'string' | 'plain'
}

export interface Vocabulary {
  tags: Record<string, Declaration & { markup: string; block?: boolean }>
  filters: Record<string, Declaration & { args?: string }>
  globals: Record<string, Declaration>
}

/** A dialect with its help. */
export interface Platform extends Vocabulary {
  id: string
  dialect: Dialect
  help: DialectHelp
}

/** The file being edited, and all that surrounds it. */
export interface Document extends Platform {
  path: string
  text: string
  pieces: Piece[]
  files: Files
  tables: Table[]
  /** The variables that no tag made. */
  given(): Map<string, Shape>
}

export interface DialectHelp {
  /** For a dialect whose engine is not made of declarations. */
  vocabulary?: Vocabulary
  /** The descriptions of its own operators. */
  operators?: Record<string, string>
  /** The tags besides `include` and `render` that name a file, and the folder in which each tag looks first. */
  partialFolders?: Record<string, string>
  /** Its blocks that print their body where they stand, so that it can be formatted. Any other's is left as it is. */
  wrappingBlocks?: string[]
  /** Markup that renders partials without naming them, and their names. A folder's ends in a slash. */
  impliedPartials?: [markup: RegExp, names: string[]][]
  /** Formats a source file of its projects. `unit` is one level of indentation. Throws to decline. */
  format?(source: Span, unit: string): { text: string }
  /** Further sections of the reference. */
  topics?: Record<string, Record<string, About>>
  /** The variable that one of its tags makes. */
  bind?(tag: Piece, document: Document): [name: string, shape: Shape] | undefined
  /** The variables that one of its blocks gives its body. */
  blockVariables?(tag: Piece): [name: string, shape: Shape][]
  /** Where the items of a list are, if it holds none until a tag loads them. */
  itemsOf?(list: Value): Pick<ListDrop, 'slice'> | undefined
  /** Variables that depend on the place in the file. */
  variables?(document: Document, offset: number): Map<string, Shape>
  /** Asked first. Without an answer, the place is read as ordinary Liquid. */
  suggest?(document: Document, offset: number): Suggestions | undefined
  marks?(document: Document): Mark[]
  /** The files that run an example, where a template alone does not. Nothing if it cannot run on the platform. */
  exampleFiles?(example: Example, name: string): Record<string, string> | undefined
}
