// Edits made in the page go into a copy of the whole workspace, which is a draft like any other.
import type { Workspace } from '../../engine/workspace/schema.ts'
import { currentDraftId, scheduleSave } from '../state/storage/autosave.ts'
import { fingerprintOf } from '../state/storage/hangs.ts'
import type { Base } from './base.ts'

/** In the history entry, beside the draft's id, so that the page follows the folder again after a reload. */
export interface CopyMark {
  folderId: string
  edited: string[]
  conflicts: string[]
  /** Of the other files. If the copy has been worked on by itself since, the folder's must not replace them. */
  fingerprint: string
}

function fingerprintWithout({ version, files }: Workspace, edited: string[]): string {
  const isEdited = new Set(edited)
  const others = Object.entries(files).filter(([path]) => !isEdited.has(path))
  return fingerprintOf({ version, dialect: '', files: Object.fromEntries(others) })
}

export function saveCopy(page: Workspace, { folder, workspace }: Base, edited: string[], conflicts: string[]): void {
  scheduleSave({ ...page, title: copyTitle(page, workspace) })
  const mark: CopyMark = { folderId: folder.id, edited, conflicts, fingerprint: fingerprintWithout(page, edited) }
  const state = { draft: currentDraftId(), copy: mark }
  // Safari throws if this is called at every keystroke.
  if (JSON.stringify(history.state) !== JSON.stringify(state)) history.replaceState(state, '')
}

export const copyTitle = ({ title }: Workspace, base: Workspace): string =>
  title && title !== base.title ? title : `${base.title} (copy)`

export const copyMark = (): CopyMark | undefined => history.state?.copy

export const isAsMarked = (copy: Workspace, { edited, fingerprint }: CopyMark): boolean =>
  fingerprintWithout(copy, edited) === fingerprint
