// Decides what dropped, picked and pasted things are, and where they go. Nothing is overwritten without a way back.
import { limits } from '../../engine/limits.ts'
import { dataPath, extensionFor } from '../../engine/workspace/data-name.ts'
import {
  contentOf,
  contextFile,
  dataFormatOf,
  entryOf,
  extensionOf,
  fileText,
  isDataFile,
  sizeOf,
} from '../../engine/workspace/files.ts'
import { namingFile, readPlainJson } from '../../engine/workspace/plain-json.ts'
import {
  courseOfFolder,
  isCourseFolder,
  isProjectFile,
  isTemplateProject,
  unzipProject,
  workspaceOf,
  type FileList,
} from '../../engine/workspace/project.ts'
import { loadSampleFiles, readShared } from '../../engine/workspace/sample-files.ts'
import type { FileContent } from '../../engine/workspace/schema.ts'
import type { PaneId } from '../pane-ids.ts'
import { runsQueries } from '../panes/selected-query.tsx'
import { openShared } from '../storage/opening.ts'
import { changeWorkspace, deleteFile, editFile, hasFile, notify, offerUndo, showFile, useStore } from '../store.ts'
import { counted } from '../wording.ts'
import type { Incoming } from './incoming.ts'

const current = () => useStore.getState().workspace
const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1)
const bytesOf = async (file: File) => new Uint8Array(await file.arrayBuffer())

function isWorkspaceFile([path, content]: FileList[number]): boolean {
  if (extensionOf(path) !== 'json') return false
  const text = fileText(path, content)
  return (
    /\.pipette( \(\d+\))?\.json$/.test(path) ||
    (/^\s*\{/.test(text) && ['dialect', 'files'].every((key) => text.includes(`"${key}"`)))
  )
}

function placeOf([path, content]: FileList[number], pane: PaneId | undefined): string {
  const name = baseName(path)
  if (extensionOf(name) === 'json' && pane !== 'data') {
    if (name === entryOf(current())) return name
    const isTable =
      /^\s*(\[|\{\s*"[^"]*"\s*:\s*\[\s*\{)/.test(fileText(name, content)) && runsQueries(current().dialect)
    if (pane === 'context' || name === contextFile || !isTable) return contextFile
  }
  return dataFormatOf(name) || (extensionOf(name) === 'txt' && pane !== 'template') ? dataPath(name, content) : name
}

function freeName(path: string, taken: Map<string, FileContent>): string {
  let free = path
  for (let copy = 2; hasFile(free) || taken.has(free); copy++) free = path.replace(/(\.\w+)?$/, `_${copy}$&`)
  return free
}

function addLoose(files: FileList, pane: PaneId | undefined, remark: string): void {
  const before = current().files
  const added = new Map<string, FileContent>()
  const copies = new Map<string, string>()
  for (const file of files) {
    const wanted = placeOf(file, pane)
    const isSingular = wanted === contextFile || (wanted === entryOf(current()) && extensionOf(wanted) === 'json')
    const path = isSingular && !added.has(wanted) ? wanted : freeName(wanted, added)
    if (path !== wanted && hasFile(wanted)) copies.set(path, wanted)
    added.set(path, file[1])
  }
  const data = Object.entries({ ...before, ...Object.fromEntries(added) }).filter(([path]) => isDataFile(path))
  if (data.reduce((sum, [, content]) => sum + sizeOf(content), 0) > limits.dataSize)
    throw new Error('The data files together would pass the limit of 100 MB, so nothing was added.')

  const paths = [...added.keys()]
  function takeBack() {
    for (const path of paths.filter(hasFile)) {
      if (Object.hasOwn(before, path)) editFile(path, before[path]!)
      else deleteFile(path, { quietly: true })
    }
  }
  changeWorkspace({ files: { ...before, ...Object.fromEntries(added) } })
  useStore.setState({ cancelImport: takeBack, dataView: 'tables' })
  showFile(paths[0]!)
  const listed = paths.length > 3 ? counted(paths.length, 'file') : new Intl.ListFormat('en').format(paths)
  const text = `${paths.every((path) => Object.hasOwn(before, path)) ? 'Replaced' : 'Added'} ${listed}.${remark}`
  if (copies.size === 0) return offerUndo(text, takeBack)
  const label = `Replace ${copies.size === 1 ? [...copies.values()][0] : 'the files of the same names'} instead`
  notify({ tone: 'info', text, action: { label, run: () => replaceWith(copies) } })
}

function replaceWith(copies: Map<string, string>): void {
  const before = current().files
  const moves = [...copies].filter(([copy]) => hasFile(copy))
  for (const [copy, original] of moves) {
    editFile(original, before[copy]!)
    deleteFile(copy, { quietly: true })
    showFile(original)
  }
  offerUndo(`Replaced ${moves.map(([, original]) => original).join(', ')}.`, () => {
    for (const path of moves.flat()) editFile(path, before[path] ?? '')
  })
}

async function readAll(incoming: Incoming[]): Promise<FileList> {
  const files: FileList = []
  let size = 0
  for (const { path, file } of incoming) {
    if ((size += file.size) > limits.fileSize) throw new Error(`${path} passes the limit of 100 MB for data.`)
    const bytes = await bytesOf(file)
    if (extensionOf(path) === 'zip') files.push(...unzipProject(path, bytes))
    else files.push([path, contentOf(path, bytes)])
  }
  return files
}

const kinds =
  'Pipette reads templates, LookML, CSV, TSV, JSON, JSON Lines, .xlsx, SQL and SQLite files, and folders and zips of them.'

/** A workspace's file, a folder or a zip opens as a workspace of its own. Other files join the open one. */
export async function receiveFiles(incoming: Incoming[], pane?: PaneId): Promise<void> {
  const [first] = incoming
  if (!first) return
  const isPacked = (path: string) => extensionOf(path) === 'zip' && !path.includes('/')
  const wanted = incoming.filter(({ path }) => isProjectFile(path) || isPacked(path))
  const isBundle = incoming.some(({ path }) => path.includes('/') || isPacked(path))
  const name = first.path.split('/')[0]!
  const files = await readAll(wanted)
  if (files.length === 0) {
    const advice = /^(xls|xlsm|ods|numbers)$/.test(extensionOf(name)) ? 'Save it as .xlsx or .csv.' : kinds
    throw new Error(`${name} ${isBundle ? 'holds nothing that can be read' : 'cannot be read'}. ${advice}`)
  }
  const skipped = incoming.length - wanted.length
  const remark =
    skipped > 0 ? ` ${counted(skipped, 'file')} of other kinds ${skipped === 1 ? 'was' : 'were'} left out.` : ''
  const isForeign = files.some(([path]) => extensionOf(path) === 'lkml') && extensionOf(entryOf(current())) !== 'json'

  if (files.length === 1 && isWorkspaceFile(files[0]!)) {
    const value = await loadSampleFiles(readPlainJson(name, fileText(...files[0]!), (plain) => plain))
    await openShared(namingFile(name, () => readShared(value)))
  } else if (isBundle && isCourseFolder(files)) {
    await openShared(courseOfFolder(name, files))
  } else if ((isBundle || isForeign) && isTemplateProject(files)) {
    const workspace = workspaceOf(name, files, current().dialect)
    if (!(await openShared(workspace))) return
    const count = counted(Object.keys(workspace.files).length, 'file')
    notify({
      tone: 'info',
      text: `Opened ${name} as a new workspace of ${count}, from ${entryOf(workspace)}.${remark}`,
    })
  } else addLoose(files, pane, remark)
}

/** Cells from a spreadsheet, or CSV, JSON or SQL as text. */
export async function receiveText(text: string, table = 'pasted', pane?: PaneId): Promise<void> {
  const name = `${table.replace(/[^\p{L}\p{N}_ -]+/gu, '_').trim() || 'pasted'}.${extensionFor(text)}`
  await receiveFiles([{ path: name, file: new File([text], name) }], pane)
}
