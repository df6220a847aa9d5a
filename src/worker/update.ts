// A workspace as it differs from that of a thread's last run, so that a keystroke copies only the file that it changed.
import type { FileContent, Workspace } from '../engine/workspace/schema.ts'

export type Update = { rest: Omit<Workspace, 'files'>; paths: string[]; changed: Map<string, FileContent> }

export function updateTo({ files, ...rest }: Workspace, known: Workspace['files']): Update {
  const paths = Object.keys(files)
  const changed = paths.filter((path) => files[path] !== known[path])
  return { rest, paths, changed: new Map(changed.map((path) => [path, files[path]!])) }
}

/** On the thread's side. */
let lastRun: Workspace['files'] = {}

/** Call it as the message arrives, before any `await`: the next run changes what an update is relative to. */
export const workspaceOf = ({ rest, paths, changed }: Update): Workspace => ({
  ...rest,
  files: Object.fromEntries(paths.map((path) => [path, changed.get(path) ?? lastRun[path]!])),
})

export const rememberFiles = ({ files }: Workspace): void => void (lastRun = files)
