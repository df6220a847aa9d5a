import { zipWorkspace } from '../../engine/workspace/project.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { download, fileNameFor } from '../state/download.ts'
import { reportFailure } from '../state/store.ts'

export function downloadZip(workspace: Workspace): void {
  try {
    const bytes = zipWorkspace(workspace) as Uint8Array<ArrayBuffer>
    download(`${fileNameFor(workspace.title)}.zip`, new Blob([bytes], { type: 'application/zip' }))
  } catch (error) {
    reportFailure(error)
  }
}
