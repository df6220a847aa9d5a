// What the tabs, the tree and the palette do to files. A folder is a path that ends in a slash.
import { projectOf } from '../../engine/workspace/catalog.ts'
import {
  contextFile,
  editsFileOf,
  entryOf,
  extensionOf,
  isDataFile,
  settingsFile,
} from '../../engine/workspace/files.ts'
import { counted } from '../controls/wording.ts'
import { folderOf, listedPaths } from '../navigate/listed-files.ts'
import { closeTabs } from '../navigate/open-tabs.ts'
import { changeFiles } from '../state/file-changes.ts'
import { changeJsonFile } from '../state/json-file.ts'
import {
  changeWorkspace,
  currentWorkspace,
  deleteFile,
  hasFile,
  notify,
  offerUndo,
  paneOf,
  reportFailure,
  useStore,
} from '../state/store.ts'

export const isFolder = (path: string): boolean => path.endsWith('/')

export const filesAt = (path: string): string[] =>
  isFolder(path) ? listedPaths(useStore.getState()).filter((own) => own.startsWith(path)) : [path]

export const newFileName = (): string => projectOf(currentWorkspace().dialect)?.newFile ?? 'partial.liquid'

/** A name that was typed without an extension gets that of `usual`. */
export const withExtension = (typed: string, usual: string): string =>
  extensionOf(typed) || !extensionOf(usual) ? typed : `${typed}.${extensionOf(usual)}`

/** Why a file of this pane cannot have a path. Without a pane, any will do. */
export function refusalOf(path: string, pane?: string): string | undefined {
  if (/\p{Cc}|\\|(^|\/)\.*(\/|$)|(^|\/)\./u.test(path)) return 'Use a name such as card.liquid or snippets/card.liquid.'
  if (hasFile(path)) return `There is already a file named ${path}.`
  const paths = Object.keys(currentWorkspace().files)
  const rival = paths.find((own) => own.startsWith(`${path}/`) || path.startsWith(`${own}/`))
  if (rival) return `A file and a folder cannot share a name, and there is ${rival}.`
  const isReserved = (pane && paneOf(path) !== pane) || path === settingsFile
  return isReserved ? `The name ${path} is reserved for another purpose.` : undefined
}

const movesOf = (from: string, to: string): [string, string][] =>
  filesAt(from).map((path) => [path, to + path.slice(from.length)])

export function refusalToMove(from: string, to: string): string | undefined {
  if (from === contextFile) return `${contextFile} is only found by that name.`
  if (isFolder(from) && to.startsWith(from)) return 'A folder cannot go inside itself.'
  for (const [path, next] of movesOf(from, to)) {
    const refusal = refusalOf(next, paneOf(path))
    if (refusal) return refusal
  }
  return undefined
}

export async function move(from: string, to: string): Promise<void> {
  const refusal = refusalToMove(from, to)
  if (refusal) return notify({ tone: 'error', text: refusal })
  const isInPlace = folderOf(from.replace(/\/$/, '')) === folderOf(to.replace(/\/$/, ''))
  const done = `${isInPlace ? 'Renamed' : 'Moved'} ${from} to ${to}`
  await import('../navigate/refactoring.ts')
    .then(({ moveFiles }) => moveFiles(movesOf(from, to), done))
    .catch(reportFailure)
}

/** The output starts from the entry, which must stay. */
export const canDelete = (path: string): boolean => !filesAt(path).includes(entryOf(currentWorkspace()))

export function remove(path: string): void {
  const paths = filesAt(path)
  if (!canDelete(path))
    return notify({ tone: 'info', text: `The output starts from ${entryOf(currentWorkspace())}, so that stays.` })
  closeTabs(paths)
  if (!isFolder(path)) return deleteFile(path)
  const edits = paths.filter(isDataFile).map(editsFileOf).filter(hasFile)
  const undo = changeFiles(Object.fromEntries([...paths, ...edits].map((own) => [own, undefined])))
  offerUndo(`Deleted ${path} with ${counted(paths.length, 'file')}.`, undo)
}

export function canRender(path: string): boolean {
  const workspace = currentWorkspace()
  const isTemplate = paneOf(path) === 'template' && /\.(liquid|html)$/.test(path)
  return isTemplate && path !== entryOf(workspace) && !projectOf(workspace.dialect)
}

export function renderAsPage(path: string): void {
  const workspace = currentWorkspace()
  // On a site the address picks the template, so this holds until the next request.
  if (workspace.settings?.routes) return changeJsonFile(contextFile, { template: path }, 'request')
  changeWorkspace({ entry: path })
  offerUndo(`The output now starts from ${path}.`, () => changeWorkspace({ entry: entryOf(workspace) }))
}
