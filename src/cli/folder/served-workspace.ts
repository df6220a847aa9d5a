// A folder as the page would open it if it were dropped there, with the command's options applied.
import { statSync } from 'node:fs'
import { basename } from 'node:path'
import { findDialect } from '../../engine/workspace/catalog.ts'
import { courseFile } from '../../engine/workspace/course.ts'
import { entryOf, settingsFile } from '../../engine/workspace/files.ts'
import { isCourseFolder, workspaceOf } from '../../engine/workspace/project.ts'
import { readWorkspace, type Workspace } from '../../engine/workspace/schema.ts'
import { layOver } from '../../engine/workspace/site-folder.ts'
import type { Disk } from '../disk.ts'
import { readFolder, readPath, withOptions, type LoadOptions } from '../load.ts'

export interface Served {
  workspace: Workspace
  isNewWork: boolean
}

function asDropped(folder: string, disk: Disk, dialect: string | undefined, usual = 'liquid'): Served {
  const [name, paths] = [basename(folder), disk.list(folder)]
  const workspace = readFolder(
    folder,
    !paths.includes(settingsFile) || Boolean(dialect && findDialect(dialect)?.site),
    disk,
  )
  if (paths.includes(settingsFile)) return { workspace: { title: name, ...workspace }, isNewWork: false }
  const files = Object.entries(workspace.files)
  if (isCourseFolder(files))
    throw new Error(`${name} is a course, by its ${courseFile}. Serve the folder of one lesson.`)
  return {
    workspace: workspaceOf(name, files, usual, { routes: true, dialect }),
    isNewWork: !paths.some((path) => basename(path) === settingsFile),
  }
}

function baseOf({ over, dialect }: LoadOptions, disk: Disk): Workspace | undefined {
  if (over === undefined) return undefined
  return statSync(over).isDirectory()
    ? asDropped(over, disk, dialect).workspace
    : readWorkspace(readPath(over, dialect))
}

/** A new file must not take the place of the template that the user is looking at. */
function withEarlierEntry(workspace: Workspace, earlier: Workspace | undefined): Workspace {
  const stays = earlier?.dialect === workspace.dialect && Object.hasOwn(workspace.files, entryOf(earlier))
  return stays && !workspace.settings?.routes ? { ...workspace, entry: earlier.entry } : workspace
}

/** `folder` and `over` are real paths. What was recognised in the `earlier` workspace holds until the files say otherwise. */
export function servedWorkspace(folder: string, options: LoadOptions, disk: Disk, earlier?: Workspace): Served {
  const base = baseOf(options, disk)
  const { workspace: own, isNewWork } = asDropped(folder, disk, options.dialect ?? base?.dialect, earlier?.dialect)
  const steady = isNewWork ? withEarlierEntry(own, earlier) : own
  const whole = base ? layOver({ ...steady, settings: { routes: true, ...steady.settings } }, base) : steady
  return { workspace: withOptions(whole, options, disk), isNewWork }
}
