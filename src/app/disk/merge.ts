// The page shows the folder (`base`) with the user's choices and edits over it. This carries both over to a new version.
import { contextFile, entryOf, sameContent } from '../../engine/workspace/files.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { choicesBetween, differsByChoices, withChoices } from './choices.ts'

/** Changed, added or deleted. */
export const changedPaths = ({ files: before }: Workspace, { files: after }: Workspace): string[] =>
  Object.keys({ ...after, ...before }).filter((path) => !sameContent(before[path], after[path]))

export const editedPaths = (base: Workspace, page: Workspace): string[] =>
  changedPaths(base, page).filter((path) => !differsByChoices(path, base, page))

/** With these files as `page` has them, or lacks them. A lesson's author may have put its starter aside there. */
export function withFilesOf(workspace: Workspace, { files, starter }: Workspace, paths: string[]): Workspace {
  const all = new Map(Object.entries(workspace.files))
  for (const path of paths) {
    if (Object.hasOwn(files, path)) all.set(path, files[path]!)
    else all.delete(path)
  }
  return { ...workspace, ...(starter && { starter }), files: Object.fromEntries(all) }
}

/** Where a file went that is gone: the new file with the same content, and of several the one with the same name. */
export function renamedTo(path: string, { files: before }: Workspace, { files: after }: Workspace): string | undefined {
  if (Object.hasOwn(after, path) || !Object.hasOwn(before, path)) return undefined
  const equal = Object.keys(after).filter((own) => !Object.hasOwn(before, own) && sameContent(after[own], before[path]))
  return equal.find((own) => own.split('/').at(-1) === path.split('/').at(-1)) ?? equal[0]
}

export interface Merged {
  workspace: Workspace
  /** The files that were edited in the page and have now changed on disk too. The page keeps its own. */
  conflicts: string[]
}

export function merge(base: Workspace, page: Workspace, next: Workspace): Merged {
  const [edited, changed] = [editedPaths(base, page), new Set(changedPaths(base, next))]
  // Written anew, the same choices might be laid out otherwise.
  const kept = changed.has(contextFile) ? edited : [...edited, contextFile]
  const workspace = withFilesOf(withChoices(next, choicesBetween(base, page)), page, kept)
  return {
    workspace: { ...workspace, entry: renamedTo(entryOf(page), page, workspace) ?? workspace.entry },
    conflicts: edited.filter((path) => changed.has(path) && !sameContent(next.files[path], page.files[path])),
  }
}
