// New texts and new paths for several files, as one change of the workspace with one undo.
import { entryOf, fileText, isDataFile, stemOf } from '../../engine/workspace/files.ts'
import type { FileContent, Workspace } from '../../engine/workspace/schema.ts'

export interface ProjectChange {
  /** By the paths that the files have before it. */
  files: Record<string, FileContent>
  moves: [from: string, to: string][]
}

/** A data file names its table, so the choices made for that table follow it. */
function settingsAfter({ settings }: Workspace, moves: ProjectChange['moves']): Partial<Workspace> {
  const tables = new Map(moves.filter(([from]) => isDataFile(from)).map(([from, to]) => [stemOf(from), stemOf(to)]))
  if (!settings?.tables || tables.size === 0) return {}
  const entries = Object.entries(settings.tables).map(([name, chosen]) => [tables.get(name) ?? name, chosen])
  return { settings: { ...settings, tables: Object.fromEntries(entries) } }
}

export function changed(workspace: Workspace, { files, moves }: ProjectChange): Workspace {
  const paths = new Map(moves)
  const entry = paths.get(entryOf(workspace))
  const entries = Object.entries({ ...workspace.files, ...files }).map(([path, own]) => [paths.get(path) ?? path, own])
  return {
    ...workspace,
    files: Object.fromEntries(entries),
    ...(entry && { entry }),
    ...settingsAfter(workspace, moves),
  }
}

/** The change that takes one back. `workspace` is what it is made to. */
export function inverseOf(workspace: Workspace, { files, moves }: ProjectChange): ProjectChange {
  const paths = new Map(moves)
  return {
    files: Object.fromEntries(Object.keys(files).map((path) => [paths.get(path) ?? path, workspace.files[path]!])),
    moves: moves.map(([from, to]) => [to, from]),
  }
}

const plainText = (content: FileContent): string => fileText('', content).replace(/\r\n?/g, '\n')

/** An editor drops a byte order mark and evens out line ends, so its undo gives no more than the same text. */
export const sameText = (a: FileContent | undefined, b: FileContent | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && plainText(a) === plainText(b))

/** A file that keeps a change from being made to a workspace. `inverse` has the texts that the change expects. */
export function obstacleTo(workspace: Workspace, change: ProjectChange, inverse: ProjectChange): string | undefined {
  const paths = new Map(change.moves)
  const has = (path: string) => Object.hasOwn(workspace.files, path)
  const isEdited = (path: string) =>
    ![change.files[path], inverse.files[paths.get(path) ?? path]].some((content) =>
      sameText(content, workspace.files[path]),
    )
  const blocked = change.moves.flatMap(([from, to]) => (has(from) ? (has(to) && !paths.has(to) ? to : []) : from))
  return Object.keys(change.files).find(isEdited) ?? blocked[0]
}
