// What finding references works on and answers with, and what a dialect can add to it.
import type { Edit } from '../base/fixes.ts'
import type { Span } from '../base/span.ts'
import type { Dialect } from '../liquid/dialect.ts'
import type { RunResult } from '../result/result.ts'
import type { Files } from '../workspace/files.ts'
import type { Workspace } from '../workspace/schema.ts'
import type { Word } from './words.ts'

export interface Sources {
  workspace: Workspace
  files: Files
  dialect: Dialect
  rules: ReferenceRules
}

export interface Reference {
  span: Span
  isDefinition: boolean
}

/** A place where a rename may miss a use, or change what the output is. */
export interface Doubt {
  message: string
  span: Span
}

/** Old path → new path. */
export type Moves = Map<string, string>

export interface Change {
  /** Placed in the files as they were before any move. */
  edits: Edit[]
  moves?: Moves
  doubts: Doubt[]
}

/** All that is known of one name. */
export interface Usage {
  /** As the user would call it, such as `variable`. */
  kind: string
  name: string
  references: Reference[]
  doubts: Doubt[]
  /** Why it cannot have any other name. */
  refusal?: string
  /** Throws a `Fault` for a name that it cannot have. */
  rename(name: string): Change
}

/** A tag that names another template. */
export interface PartialTag {
  /** Where it looks first. */
  folder?: string
  /** The partial sees and sets the caller's variables. */
  shares?: boolean
  /** It takes `with`, `for` and `as`. */
  hasSubject?: boolean
  /** Even without `with`, it passes the variable that has the partial's name. */
  passesNamesake?: boolean
  /** A name without quotes is a name, and not a variable. */
  isBare?: boolean
  /** The one name that it stands for. */
  fixedName?: string
}

/**
 * How a tag sets a variable: `assign` for the whole template, `declare` for the rest of the block, `update` wherever
 * it already is, `default` unless it was given, `count` from what it was or from 0, and `publish` for every template.
 */
export type Setting = 'assign' | 'declare' | 'update' | 'default' | 'count' | 'publish'

export interface ReferenceRules {
  partialTags: Record<string, PartialTag>
  /** The variables that the platform sets or reads, besides those that the dialect declares. */
  platformNames?: string[]
  /** The templates that the platform renders by their paths, whether or not a tag names them too. */
  platformTemplates?: RegExp
  /** The variables that each block gives its body. */
  blockVariables?: Record<string, string[]>
  /** The tags whose markup holds no variable, and the blocks whose body is not Liquid. */
  plainTags?: string[]
  verbatimTags?: string[]
  /** The variables that a tag sets, if it is not one of Ruby's. */
  settingsOf?(tag: string, words: Word[], dialect: Dialect): [Word, Setting][] | undefined
  isKeyword?(tag: string, word: string, next: string): boolean
  /** `[a]` is a list here, and not the variable whose name `a` holds. */
  hasLists?(tag: string): boolean
  /** The symbols that make a variable's text the name of another. */
  indirectionMarks?: string[]
  /** `{{ }}` works inside its quotes. */
  fillsStrings?(tag: string): boolean
  /** For a platform whose work is a project in a language of its own. It takes the place of all the above. */
  project?: {
    usageAt(sources: Sources, path: string, offset: number): Usage | undefined
    follow(sources: Sources, moves: Moves): Change
    /** What a run computed, without the names that it is shown under. */
    valuesOf(result: RunResult): unknown
    filesUsed(result: RunResult): string[]
  }
}

export const holds = ({ file, begin, end }: Span, path: string, offset: number): boolean =>
  file === path && begin <= offset && offset <= end
