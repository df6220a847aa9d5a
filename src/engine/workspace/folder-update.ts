// What `pipette serve FOLDER` tells its page. The two always come from one build, so this is no stored format.
import type { FileContent, Workspace } from './schema.ts'

/** Beside the page. With `?since=VERSION`, the answer waits for a later version. */
export const updateResource = 'workspace'

export interface FolderUpdate {
  /** Tells one folder from another that is later served at the same address. */
  id: string
  name: string
  version: string
  /** It has no pipette.json, so the page sets it up as it does any new work. */
  isNewWork: boolean
  /** A file that has not changed since the version asked about is null. */
  workspace: Omit<Workspace, 'files'> & { files: [path: string, content: FileContent | null][] }
  /** Links that were not followed. */
  leftOut: string[]
  /** Why the folder cannot be read now. The workspace is then the last that could. */
  problem?: string
}
