import type { TableEdit } from '../../engine/datastore/edit.ts'
import { mergeOptions, type TableOptions } from '../../engine/datastore/table-options.ts'
import { engine, settled } from '../engine.ts'
import { download, fileNameFor } from '../share/download.ts'
import { addFile, changeSettings, deleteFile, editFile, notify, offerUndo, reportFailure, useStore } from '../store.ts'

const current = () => useStore.getState().workspace

/** An option that is `undefined` is detected again. */
export function chooseFor(table: string, options: TableOptions): void {
  const tables = current().settings?.tables
  changeSettings({ tables: { ...tables, [table]: mergeOptions(tables?.[table], options) } })
}

let editing = Promise.resolve()

/** The engine edits the text that it has loaded, so each edit waits until it has loaded the one before. */
export function editRow(table: string, edit: TableEdit): void {
  async function apply() {
    await settled()
    const [path, text] = await engine.connect().remote.editTable(table, edit)
    const before = current().files[path]
    editFile(path, text)
    const undo = () => (before === undefined ? deleteFile(path, { quietly: true }) : editFile(path, before))
    if ('remove' in edit) offerUndo('Deleted a row.', undo)
    else if (before === undefined) offerUndo(`Edits to this table are kept as statements in ${path}.`, undo)
  }
  editing = editing.then(apply).catch(reportFailure)
}

export async function createView(table: string): Promise<void> {
  const [view, ...others] = await engine.connect().remote.filesForTable(table)
  if (!view) return
  for (const [path, text] of others) editFile(path, text)
  addFile(...view)
  notify({ tone: 'info', text: `Wrote ${view[0]}. Its explore is in the explore picker.` })
}

export const exportTable = (table: string): Promise<void> =>
  engine
    .connect()
    .remote.exportTable(table)
    .then((blob) => download(`${fileNameFor(table)}.csv`, blob), reportFailure)

export const exportDatastore = (): Promise<void> =>
  engine
    .connect()
    .remote.exportDatastore()
    .then((blob) => download(`${fileNameFor(current().title)}.sqlite`, blob), reportFailure)
