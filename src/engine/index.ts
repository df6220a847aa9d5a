import type { RunResult } from './result.ts'
import { run as runWithOptions } from './run.ts'
import type { Workspace } from './workspace/schema.ts'

/** Renders a workspace. Bad input never throws: it becomes a diagnostic. */
export const run = (workspace: Workspace): Promise<RunResult> => runWithOptions(workspace)

export { decodePermalink, encodePermalink } from './workspace/links.ts'
export type { FileContent, ParseMode, Settings, Workspace } from './workspace/schema.ts'
export type { Reading, TableChoice, TableOptions } from './datastore/table-options.ts'
export type { Course } from './lessons/course.ts'
export type * from './explore-result.ts'
export type { Predicate } from './query/predicate.ts'
export type {
  Diagnostic,
  EditorFormat,
  HttpResponse,
  Permission,
  Place,
  QueryTrace,
  RunResult,
  Severity,
  SourceMap,
  SqlParam,
} from './result.ts'
