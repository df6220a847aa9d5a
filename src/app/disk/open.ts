// On the page of `pipette serve FOLDER`, an address that names nothing else opens the folder.
import { sentences } from '../../engine/base/diagnostics.ts'
import { entryOf } from '../../engine/workspace/files.ts'
import { withBestEntry } from '../files/new-work.ts'
import { addressOf } from '../state/address.ts'
import { openFromAddress, type Opened } from '../state/storage/opening.ts'
import { currentWorkspace, notify } from '../state/store.ts'
import { baseOf, type Base } from './base.ts'
import { withChoices } from './choices.ts'
import { fetchFolder } from './connection.ts'
import { copyMark, isAsMarked } from './copy.ts'
import { Follower } from './follow.ts'
import { withFilesOf } from './merge.ts'
import { readChoices } from './stored-choices.ts'

interface OpenedFolder extends Opened {
  base: Base
  conflicts?: string[]
  remarks?: string[]
}

async function loadFolder(): Promise<OpenedFolder> {
  const base = await baseOf(await fetchFolder())
  const choices = readChoices(base.folder.id)
  const chosen = withChoices(base.workspace, choices)
  const entry = entryOf(base.workspace)
  const needsQuery = entryOf(chosen) === entry && chosen.files[entry] === base.workspace.files[entry]
  const workspace = needsQuery ? await withBestEntry(chosen, base.entries) : chosen
  return { base, workspace, remarks: choices.length > 0 ? [] : base.remarks }
}

/** The copy's edits over the folder as it is now. Nothing if the copy has to stand by itself. */
async function resumeCopy({ workspace: copy, binding }: Opened): Promise<OpenedFolder | undefined> {
  const mark = copyMark()
  const folder = mark && isAsMarked(copy, mark) ? await fetchFolder().catch(() => undefined) : undefined
  if (!mark || folder?.id !== mark.folderId) return undefined
  const base = await baseOf(folder)
  const chosen = withChoices(base.workspace, readChoices(folder.id))
  return { base, binding, conflicts: mark.conflicts, workspace: withFilesOf(chosen, copy, mark.edited) }
}

export async function openAddressOrFolder(): Promise<void> {
  let opened: OpenedFolder | undefined
  await openFromAddress(async (named) => (opened = await (named ? resumeCopy(named) : loadFolder())) ?? named)
  if (opened?.workspace !== currentWorkspace()) return
  const { base, conflicts = [], remarks = [] } = opened
  if (remarks.length > 0) notify({ tone: 'info', text: sentences(...remarks) })
  void new Follower(base, conflicts).follow(openFolder)
}

export function openFolder(): Promise<void> {
  history.pushState(null, '', addressOf({}))
  return openAddressOrFolder()
}
