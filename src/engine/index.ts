export { run } from './run.ts'
export { decodePermalink, encodePermalink } from './workspace/permalink.ts'
export type { FileContent, ParseMode, Settings, Workspace } from './workspace/schema.ts'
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
