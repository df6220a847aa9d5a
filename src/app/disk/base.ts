// The folder as a workspace that shows something at once, as any new work is made to.
import type { SetUp } from '../../engine/liquid/dialect.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { setUpNewWork } from '../files/new-work.ts'
import { reusing, type Folder } from './connection.ts'
import { changedPaths } from './merge.ts'

const patienceMs = 6000

export interface Base extends SetUp {
  folder: Folder
}

const outlineOf = ({ isNewWork, workspace }: Folder): string =>
  JSON.stringify([isNewWork, { ...workspace, files: Object.keys(workspace.files) }])

/** A thread that is replaced for running too long never answers, so it is asked again. */
async function setUp(workspace: Workspace, waitMs = patienceMs): Promise<SetUp> {
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, waitMs))
  return (await Promise.race([setUpNewWork(workspace), silence])) ?? setUp(workspace, waitMs * 2)
}

export async function baseOf(folder: Folder, earlier?: Base): Promise<Base> {
  const { files } = folder.workspace
  if (!folder.isNewWork) return { folder, workspace: folder.workspace, remarks: [], entries: [] }
  // A plain save need not wait for the set-up, unless that wrote files of its own.
  const isPlainSave =
    earlier &&
    outlineOf(earlier.folder) === outlineOf(folder) &&
    changedPaths(earlier.folder.workspace, earlier.workspace).length === 0
  if (isPlainSave) return { ...earlier, folder, workspace: { ...earlier.workspace, files } }
  const { workspace, ...rest } = await setUp(folder.workspace)
  return { ...rest, folder, workspace: { ...workspace, files: reusing(Object.entries(workspace.files), files) } }
}
