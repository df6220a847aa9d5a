// Keeps the open workspace in step with the folder, until another is opened.
import { sentences } from '../../engine/base/diagnostics.ts'
import { messageOf } from '../../engine/base/fault.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { addressOf, isEmbedded } from '../state/address.ts'
import { resume } from '../state/engine.ts'
import { bindDraft, currentDraftId, pauseAutosave, saveNow, showSaveState } from '../state/storage/autosave.ts'
import { currentWorkspace, notify, replaceWorkspace, useStore } from '../state/store.ts'
import { baseOf, type Base } from './base.ts'
import { choicesBetween, withChoices } from './choices.ts'
import { versionsAfter, type Folder } from './connection.ts'
import { copyTitle, saveCopy } from './copy.ts'
import { useFolder, type Followed } from './folder-store.ts'
import { changedPaths, editedPaths, merge, renamedTo } from './merge.ts'
import { storeChoices } from './stored-choices.ts'

/** The editor stays on its file, under a new name too. */
function show(workspace: Workspace): void {
  const { templateFile: from, paused } = useStore.getState()
  const to = renamedTo(from, currentWorkspace(), workspace)
  if (to) useStore.setState({ workspace, templateFile: to, renamed: { from, to } })
  replaceWorkspace(workspace)
  // The save may have mended what did not end.
  if (paused) resume()
}

export class Follower {
  private readonly ending = new AbortController()
  private followed: Followed

  /** The open workspace must be `base`, with any choices and edits. `conflicts` are those known from before a reload. */
  constructor(
    private base: Base,
    conflicts: string[],
  ) {
    const { name, leftOut, problem } = base.folder
    this.followed = { name, leftOut, problem, edited: [], conflicts, dropEdits: () => this.dropEdits() }
  }

  /** Until other work is opened, or the server has another folder in place of this one. */
  async follow(onOtherFolder: () => void): Promise<void> {
    const { signal } = this.ending
    const unsubscribe = useStore.subscribe(({ opening, workspace }, before) => {
      if (opening !== before.opening) this.ending.abort()
      else if (workspace !== before.workspace) this.keepPageChanges()
    })
    signal.addEventListener('abort', () => {
      unsubscribe()
      pauseAutosave(false)
      useFolder.setState({ followed: undefined })
    })
    pauseAutosave(true)
    this.keepPageChanges()
    for await (const folder of versionsAfter(this.base.folder, signal)) {
      if (!folder) this.report({ isGone: true })
      else if (folder.id !== this.base.folder.id) return onOtherFolder()
      else
        await this.receive(folder).catch((error: unknown) => this.report({ isGone: false, problem: messageOf(error) }))
    }
  }

  private report(changes: Partial<Followed>): void {
    this.followed = { ...this.followed, ...changes }
    if (!this.ending.signal.aborted) useFolder.setState({ followed: this.followed })
  }

  private keepPageChanges(): void {
    const [{ base }, page] = [this, currentWorkspace()]
    const edited = editedPaths(base.workspace, page)
    const conflicts = this.followed.conflicts.filter((path) => edited.includes(path))
    this.report({ edited, conflicts })
    if (isEmbedded) return
    storeChoices(base.folder.id, choicesBetween(base.workspace, page))
    if (edited.length > 0 || currentDraftId()) saveCopy(page, base, edited, conflicts)
  }

  private async receive(folder: Folder): Promise<void> {
    const [before, next] = [this.base, await baseOf(folder, this.base)]
    if (this.ending.signal.aborted) return
    const { workspace, conflicts } = merge(before.workspace, currentWorkspace(), next.workspace)
    const paths = changedPaths(before.folder.workspace, folder.workspace)
    this.base = next
    this.report({
      isGone: false,
      problem: folder.problem,
      leftOut: folder.leftOut,
      conflicts: [...new Set([...this.followed.conflicts, ...conflicts])],
      ...(paths.length > 0 && { change: { paths, at: new Date() } }),
    })
    show(workspace)
    const remarks = next.remarks.filter((remark) => !before.remarks.includes(remark))
    if (remarks.length > 0) notify({ tone: 'info', text: sentences(...remarks) })
  }

  /** The copy keeps the history entry, so Back returns to it. */
  private dropEdits(): void {
    const [base, page] = [this.base.workspace, currentWorkspace()]
    const hasCopy = currentDraftId() !== undefined
    void saveNow()
    bindDraft(undefined)
    showSaveState()
    if (hasCopy) history.pushState(null, '', addressOf({}))
    show(withChoices(base, choicesBetween(base, page)))
    const text = `Your edits stay under "Your work", as "${copyTitle(page, base)}".`
    if (hasCopy) notify({ tone: 'info', text, action: { label: 'Undo', run: () => history.back() } })
  }
}
