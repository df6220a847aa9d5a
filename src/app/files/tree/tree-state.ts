import { create } from 'zustand'
import { folderOf } from '../../navigate/listed-files.ts'
import { openFile } from '../../navigate/navigation.ts'
import { addFile, useStore } from '../../state/store.ts'
import { filesAt, isFolder, move, newFileName, refusalOf, refusalToMove, remove, withExtension } from '../file-verbs.ts'
import { foldersAbove } from './rows.ts'

/** A name that is being typed: a new one for `from`, or that of a new file or folder. */
export interface Naming {
  folder: string
  from?: string
  isFolder: boolean
}

interface TreeState {
  /** The folders that the user has opened or closed. */
  folds: ReadonlyMap<string, boolean>
  /** A workspace holds only files, so a new folder is here until it gets one. */
  emptyFolders: string[]
  activeId?: string
  showsOnlyUsed: boolean
  naming?: Naming
  /** What a folder is being picked for. */
  moving?: string
}

const initial: TreeState = { folds: new Map(), emptyFolders: [], showsOnlyUsed: false }

export const useTree = create(() => initial)

const { getState: get, setState: set } = useTree

useStore.subscribe(({ opening }, before) => opening !== before.opening && set(initial, true))

export const fold = (ids: string[], isOpen: boolean): void =>
  set({ folds: new Map([...get().folds, ...ids.map((id) => [id, isOpen] as const)]) })

export function reveal(id: string): void {
  fold(foldersAbove(id), true)
  set({ activeId: id })
}

export const parentOf = (id: string): string => folderOf(id.replace(/\/$/, ''))

/** Beside a file, or in a folder. */
export function startAdding(near: string, makesFolder: boolean): void {
  const folder = folderOf(near)
  fold(foldersAbove(`${folder}.`), true)
  set({ naming: { folder, isFolder: makesFolder }, showsOnlyUsed: false })
}

export const startRenaming = (id: string): void =>
  set({ activeId: id, naming: { folder: parentOf(id), from: id, isFolder: isFolder(id) } })

export const suggestionFor = ({ folder }: Naming): string => (folder.startsWith('data/') ? 'items.csv' : newFileName())

const pathOf = (naming: Naming, typed: string): string =>
  naming.folder +
  (naming.isFolder ? typed.replace(/\/*$/, '/') : withExtension(typed, naming.from ?? suggestionFor(naming)))

export function refusalOfName(naming: Naming, typed: string): string | undefined {
  const path = pathOf(naming, typed)
  if (path === naming.from) return undefined
  const { from } = naming
  if (from && filesAt(from).length > 0) return refusalToMove(from, path)
  return refusalOf(naming.isFolder ? path.slice(0, -1) : path)
}

function changeEmptyFolders(from: string, to?: string): void {
  const moved = (own: string) => (to === undefined ? [] : to + own.slice(from.length))
  set({
    emptyFolders: get().emptyFolders.flatMap((own) => (isFolder(from) && own.startsWith(from) ? moved(own) : own)),
  })
}

async function moveEntry(from: string, to: string): Promise<void> {
  if (to === from) return
  if (filesAt(from).length > 0) await move(from, to)
  if (filesAt(from).some((path) => Object.hasOwn(useStore.getState().workspace.files, path))) return
  changeEmptyFolders(from, to)
  if (get().folds.get(from)) fold([to], true)
  reveal(to)
}

export const moveInto = (id: string, folder: string): Promise<void> =>
  moveEntry(id, folder + id.slice(parentOf(id).length))

export function finishNaming(naming: Naming, typed: string | undefined): void {
  set({ naming: undefined })
  if (typed === undefined) return
  const path = pathOf(naming, typed)
  if (naming.from) return void moveEntry(naming.from, path)
  reveal(path)
  if (naming.isFolder) return set({ emptyFolders: [...get().emptyFolders, path] })
  addFile(path, '')
  openFile(path, true)
}

export function removeEntry(id: string): void {
  if (filesAt(id).length > 0) remove(id)
  changeEmptyFolders(id)
}
