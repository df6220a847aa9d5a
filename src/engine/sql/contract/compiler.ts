import type { Problem, Range } from '../problem.ts'
import type { Syntax } from '../syntax/cursor.ts'
import type { Catalog, CatalogTable } from './catalog.ts'
import type { SqlExtension } from './extension.ts'
import type { SqlType } from './types.ts'

export interface Surroundings {
  catalog: Catalog
  /** The clock, in milliseconds since 1970. */
  now: number
  /** In a statement that reads only such tables, a row that fails gives NULL and a warning. */
  isMadeUp?(table: CatalogTable): boolean
}

export interface Compiled {
  /** For SQLite. After an error it is the text that was given. */
  sql: string
  /** Known only for a named warehouse. */
  columns: { name: string; type: SqlType }[]
  /** Warnings, to which a run may add, and at most one error. With an error, `sql` must not be run. */
  problems: Problem[]
  /** Must be in force while `sql` runs. */
  extension: SqlExtension
  /** The cause and place of a failed run, from its message. Gives nothing for SQLite's own complaints. */
  locate(message: string): Problem | undefined
  /** Where `sql` holds whole items, sources, conditions or sorts of the text that was given. */
  rangeOf(range: Range): Range | undefined
  /** Warnings that need the database. Call it after a good run, with the extension still in force. */
  review(): Problem[]
}

export interface Compiler {
  /** The warehouse's name, as people write it. */
  title: string
  syntax: Syntax
  /** Bad SQL gives a problem, and is not thrown. */
  compile(sql: string, surroundings: Surroundings): Compiled
}
