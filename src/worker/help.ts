import { Datastore } from '../engine/datastore/datastore.ts'
import { loadPlatform } from '../engine/dialects/help-catalog.ts'
import { syntaxOf } from '../engine/editing/dialect-syntax.ts'
import type { FormatRequest } from '../engine/formatting/format.ts'
import { openDocument, type HelpRequest } from '../engine/help/document.ts'
import { marksOf } from '../engine/help/marks.ts'
import { referenceOf } from '../engine/help/reference.ts'
import { meaningAt, suggestAt } from '../engine/help/suggest.ts'
import { isDataFile } from '../engine/workspace/files.ts'
import type { Workspace } from '../engine/workspace/schema.ts'
import { loaded } from './data-service.ts'

/** A platform's built-in data shows what its variables hold. The user's own may be too large to read at each key. */
const builtInData = (): Datastore =>
  Object.keys(loaded.workspace?.files ?? {}).some(isDataFile) ? Datastore.empty : loaded.datastore

const open = async (request: HelpRequest) =>
  openDocument(await loadPlatform(request.workspace.dialect), request, builtInData())

export const suggest = async (request: HelpRequest, offset: number) => suggestAt(await open(request), offset)
export const meaning = async (request: HelpRequest, offset: number) => meaningAt(await open(request), offset)
export const marks = async (request: HelpRequest) => marksOf(await open(request))
export const syntax = async (workspace: Workspace) => syntaxOf(await loadPlatform(workspace.dialect, workspace))
export const reference = async (dialect: string) => referenceOf(await loadPlatform(dialect))

export async function format(request: FormatRequest) {
  const { formatFile } = await import('../engine/formatting/format.ts')
  return formatFile(request, await loadPlatform(request.workspace.dialect, request.workspace))
}
