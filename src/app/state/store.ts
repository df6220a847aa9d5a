import { create } from 'zustand'
import type { Diagnostic } from '../../engine/base/diagnostics.ts'
import { messageOf } from '../../engine/base/fault.ts'
import type { Place } from '../../engine/base/span.ts'
import { mergeOptions, type TableOptions } from '../../engine/base/table-options.ts'
import type { LoadProgress } from '../../engine/datastore/load.ts'
import type { Table } from '../../engine/datastore/table.ts'
import type { RunResult } from '../../engine/result/result.ts'
import { projectOf } from '../../engine/workspace/catalog.ts'
import {
  contextFile,
  defaultEntry,
  editsFileOf,
  entryOf,
  extensionOf,
  isDataFile,
  sizeOf,
} from '../../engine/workspace/files.ts'
import { isLessonFile } from '../../engine/workspace/lesson.ts'
import type { FileContent, Settings, Workspace } from '../../engine/workspace/schema.ts'
import type { PaneId } from './pane-ids.ts'
import type { Study } from './study.ts'

type Dialog =
  | { kind: 'gallery'; only?: 'samples' | 'courses' | 'own' }
  | { kind: 'course'; id?: string; adding?: string }
  | { kind: 'start' }
  | { kind: 'qr'; link: string }

/** What the viewer has let the preview do. It is never stored, so a link cannot grant it. */
export interface Trust {
  remote: boolean
  scripts: boolean
}

export interface Notice {
  tone: 'error' | 'info'
  text: string
  action?: { label: string; run(): void }
  /** For an offer to undo: the offer that it covered, which comes back once this one is taken. */
  undoes?: { earlier?: Notice }
}

export interface State {
  workspace: Workspace
  /** Counts the workspaces opened. What belongs to one workspace, such as undo history, is keyed by it. */
  opening: number
  /** For a lesson that is being learnt from: its course. */
  study?: Study
  /** How many of its checks pass. */
  passing?: number
  templateFile: string
  dataFile?: string
  dataView: 'source' | 'tables'
  /** The last file to get a new path, which keeps its editor. If several did, `all` has each one's. */
  renamed?: { from: string; to: string; all?: ReadonlyMap<string, string> }
  /** How the last save went. A sample or a link has none until its first edit. */
  saving?: 'saved' | 'refused'
  /** The latest run. */
  result?: RunResult
  /** What the output panes show: the latest run that rendered to its end. */
  shown?: RunResult
  /** What is wrong in the page's stylesheets, which are compiled apart from the run. */
  assetProblems?: Diagnostic[]
  /** What the run that is going on has finished so far, in the order that it came. */
  early?: Partial<RunResult>[]
  /** Counts the visitor's requests. Each gives a new page, where an edit only changes the one on show. */
  requests: number
  ms: number
  /** A run has been going on for long enough to notice. */
  busy: boolean
  /** The engine has all its code, and has begun a run. */
  started?: boolean
  loading?: LoadProgress
  /** While files that were just added are loading: takes them out again. */
  cancelImport?: () => void
  /** Why edits are not being run. */
  paused?: 'hung' | 'cancelled'
  tables: Table[]
  queryIndex: number
  /** A place that an editor is asked to go to, and perhaps to select. */
  target?: Place & { selects?: boolean }
  /** The one pane that a phone shows. */
  pane: PaneId
  trust: Trust
  theme: 'light' | 'dark'
  presenting?: boolean
  notice?: Notice
  dialog?: Dialog
}

export const useStore = create<State>(() => ({
  workspace: { version: 1, dialect: 'liquid', files: {} },
  opening: 0,
  templateFile: defaultEntry,
  dataView: 'source',
  requests: 0,
  ms: 0,
  busy: false,
  tables: [],
  queryIndex: 0,
  pane: 'output',
  trust: { remote: false, scripts: false },
  theme: 'light',
}))

const { getState: get, setState: set } = useStore

export const paneOf = (path: string): PaneId =>
  path === contextFile ? 'context' : isDataFile(path) ? 'data' : 'template'

export const currentWorkspace = (): Workspace => get().workspace

export const hasFile = (path: string): boolean => Object.hasOwn(get().workspace.files, path)

/** A project's entry is its query, which the output pane already shows, so one of its source files comes up instead. */
export function firstFile(workspace: Workspace): string {
  const project = projectOf(workspace.dialect)
  if (!project || extensionOf(entryOf(workspace)) === project.dashboardExtension) return entryOf(workspace)
  const sources = Object.keys(workspace.files).filter(
    (path) => extensionOf(path) === project.extension && !isLessonFile(path),
  )
  return sources.find((path) => path.endsWith(project.firstFile)) ?? sources[0] ?? entryOf(workspace)
}

const largestShownAsText = 200_000

export function openWorkspace(workspace: Workspace, study?: Study): void {
  const dataFile = Object.keys(workspace.files).find(isDataFile)
  set({
    workspace,
    study,
    passing: undefined,
    ...(study && { pane: 'lesson' }),
    opening: get().opening + 1,
    templateFile: firstFile(workspace),
    dataFile,
    dataView: dataFile && sizeOf(workspace.files[dataFile]!) > largestShownAsText ? 'tables' : 'source',
    paused: undefined,
    saving: undefined,
    cancelImport: undefined,
    result: undefined,
    early: undefined,
    shown: undefined,
    assetProblems: undefined,
    queryIndex: 0,
    target: undefined,
    trust: { remote: false, scripts: false },
    notice: undefined,
  })
}

/** An edit to all of the open workspace at once. */
export function replaceWorkspace(workspace: Workspace): void {
  const { templateFile, dataFile = '' } = get()
  set({
    workspace,
    templateFile: Object.hasOwn(workspace.files, templateFile) ? templateFile : firstFile(workspace),
    dataFile: Object.hasOwn(workspace.files, dataFile) ? dataFile : Object.keys(workspace.files).find(isDataFile),
  })
}

export const changeWorkspace = (changes: Partial<Workspace>): void =>
  set({ workspace: { ...get().workspace, ...changes } })

/** A template cannot be a project's entry, nor the reverse. If the usual name is missing, it was likely renamed. */
function entryUnder(workspace: Workspace): string | undefined {
  const usual = entryOf({ ...workspace, entry: undefined })
  if (Object.hasOwn(workspace.files, usual)) return undefined
  return Object.keys(workspace.files).find(
    (path) => paneOf(path) === 'template' && !isLessonFile(path) && extensionOf(path) === extensionOf(usual),
  )
}

/** The last good output was another platform's, so it goes. */
export function setDialect(dialect: string): void {
  const workspace = { ...get().workspace, dialect }
  const moves = projectOf(dialect) !== projectOf(get().workspace.dialect)
  if (moves) workspace.entry = entryUnder(workspace)
  set({ workspace, shown: undefined, ...(moves && { templateFile: firstFile(workspace) }) })
}

export const changeSettings = (changes: Settings): void =>
  changeWorkspace({ settings: { ...get().workspace.settings, ...changes } })

/** An option that is `undefined` is detected again. */
export function chooseFor(table: string, options: TableOptions): void {
  const tables = get().workspace.settings?.tables
  changeSettings({ tables: { ...tables, [table]: mergeOptions(tables?.[table], options) } })
}

export function editFile(path: string, content: FileContent): void {
  const { files } = get().workspace
  if (files[path] !== content) changeWorkspace({ files: { ...files, [path]: content } })
}

export function showFile(path: string): void {
  const pane = paneOf(path)
  set({ pane, ...(pane === 'template' && { templateFile: path }), ...(pane === 'data' && { dataFile: path }) })
}

export function addFile(path: string, content: FileContent): void {
  editFile(path, content)
  showFile(path)
  if (isDataFile(path)) set({ dataView: 'source' })
}

/** A data file takes the grid's edits to it along. */
export function deleteFile(path: string): void {
  const { workspace, templateFile, dataFile } = get()
  const edits = isDataFile(path) ? editsFileOf(path) : path
  const { [path]: content = '', [edits]: statements, ...files } = workspace.files
  function restore() {
    if (edits !== path && statements !== undefined && !hasFile(path)) editFile(edits, statements)
    addFile(hasFile(path) ? path.replace(/(\.\w+)?$/, '-restored$&') : path, content)
  }
  set({
    workspace: { ...workspace, files },
    templateFile: templateFile === path ? entryOf(workspace) : templateFile,
    dataFile: dataFile === path ? Object.keys(files).find(isDataFile) : dataFile,
  })
  offerUndo(`Deleted ${path}.`, restore)
}

export function goTo(place: NonNullable<State['target']>): void {
  if (!hasFile(place.file)) return
  showFile(place.file)
  set({ target: { ...place }, ...(isDataFile(place.file) && { dataView: 'source' }) })
}

export function receiveResult(result: RunResult, ms: number): void {
  const { shown } = get()
  set({ result, ms, early: undefined, shown: result.completed || !shown?.completed ? result : shown })
}

/** Offers made one after another stack up, so that each step can be taken back in turn. */
export function offerUndo(text: string, run: () => void, label = 'Undo'): void {
  const { notice } = get()
  notify({ tone: 'info', text, action: { label, run }, undoes: { earlier: notice?.undoes && notice } })
}

export const notify = (notice: Notice | undefined): void => set({ notice })
export const reportFailure = (error: unknown): void => notify({ tone: 'error', text: messageOf(error) })
export const openDialog = (dialog: Dialog): void => set({ dialog })
export const closeDialog = (): void => set({ dialog: undefined })
export const selectQuery = (queryIndex: number): void => set({ queryIndex })
export const selectPane = (pane: PaneId): void => set({ pane })
export const changeTrust = (changes: Partial<Trust>): void => set({ trust: { ...get().trust, ...changes } })
