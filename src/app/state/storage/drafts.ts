// Saved workspaces, in IndexedDB. docs/formats.md describes the records: they must open in every later release.
import { promisifyRequest } from 'idb-keyval'
import { sizeOf } from '../../../engine/workspace/files.ts'
import { readWorkspace, type FileContent, type Workspace } from '../../../engine/workspace/schema.ts'
import { storeNamed } from './database.ts'

export interface Draft {
  id: string
  /** Changes with every save, which is how a tab notices that another has saved the same draft. */
  revision: string
  savedAt: number
  workspace: Workspace
  /** Large files are records of their own, so that a keystroke does not write them again. These are their keys, by path. */
  apart?: Record<string, string>
}

/** Large files by their keys. */
export type Parts = Map<string, FileContent>

const largestInside = 200_000

const store = storeNamed('pipette', 'drafts')

/** A draft's key is a string and a file's is an array, which sorts after every string. */
const draftKeys = () => IDBKeyRange.upperBound([], true)

/** `crypto.randomUUID` is missing on plain HTTP. */
export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36)

/** Takes the large files out. One that is in `earlier` keeps its key. */
export function splitWorkspace(
  workspace: Workspace,
  earlier: Parts,
): Pick<Draft, 'workspace' | 'apart'> & { parts: Parts } {
  const parts: Parts = new Map()
  const large = Object.entries(workspace.files).filter(([, content]) => sizeOf(content) > largestInside)
  if (large.length === 0) return { workspace, parts }
  const apart = large.map(([path, content]) => {
    const key = [...earlier].find(([, known]) => known === content)?.[0] ?? newId()
    parts.set(key, content)
    return [path, key]
  })
  const files = { ...workspace.files, ...Object.fromEntries(large.map(([path]) => [path, ''])) }
  return { workspace: { ...workspace, files }, apart: Object.fromEntries(apart), parts }
}

export async function loadParts({ apart = {} }: Draft): Promise<Parts> {
  const read = async ([path, key]: [string, string]): Promise<[string, FileContent]> => {
    const content = await store('readonly', (drafts) => promisifyRequest<FileContent | undefined>(drafts.get([key])))
    if (content === undefined) throw new Error(`The browser no longer has ${path} of this workspace.`)
    return [key, content]
  }
  return new Map(await Promise.all(Object.entries(apart).map(read)))
}

export function joinWorkspace({ workspace, apart = {} }: Draft, parts: Parts): Workspace {
  const large = Object.entries(apart).map(([path, key]) => [path, parts.get(key)])
  return readWorkspace({ ...workspace, files: { ...workspace.files, ...Object.fromEntries(large) } })
}

export const loadDraft = async (id: string): Promise<Draft | undefined> =>
  store('readonly', (drafts) => promisifyRequest(drafts.get(id)))

export const listDrafts = async (): Promise<Draft[]> =>
  store('readonly', (drafts) => promisifyRequest(drafts.getAll(draftKeys())))

const then = <Result>(request: IDBRequest<Result>, next: (result: Result) => void): void =>
  request.addEventListener('success', () => next(request.result))

/** Deletes those of a former record's files that no draft has any more. */
function dropOrphans(drafts: IDBObjectStore, former: Draft | undefined, kept: Draft['apart'] = {}): void {
  const suspects = Object.values(former?.apart ?? {}).filter((key) => !Object.values(kept).includes(key))
  if (suspects.length === 0) return
  then(drafts.getAll(draftKeys()), (all: Draft[]) => {
    const used = new Set(all.flatMap(({ apart = {} }) => Object.values(apart)))
    for (const key of suspects) if (!used.has(key)) drafts.delete([key])
  })
}

export const deleteDraft = async (id: string): Promise<void> =>
  store('readwrite', (drafts) => {
    then(drafts.get(id), (former: Draft | undefined) => {
      drafts.delete(id)
      dropOrphans(drafts, former)
    })
    return promisifyRequest(drafts.transaction)
  })

/** Saves over one of the `known` revisions. Over any other, which is another tab's work, it saves a copy instead. */
export function saveDraft(draft: Draft, known: string[], parts: Parts = new Map()): Promise<Draft> {
  return store('readwrite', (drafts) => {
    let saved = draft
    for (const [key, content] of parts) then(drafts.getKey([key]), (found) => found ?? drafts.put(content, [key]))
    then(drafts.get(draft.id), (stored: Draft | undefined) => {
      if (stored && stored.revision !== draft.revision && !known.includes(stored.revision))
        saved = { ...draft, id: newId() }
      // Reading a large theme and writing it are each a long task, so a request comes between them.
      then(drafts.getKey(saved.id), () => {
        drafts.put(saved, saved.id)
        if (saved === draft) dropOrphans(drafts, stored, draft.apart)
      })
    })
    return promisifyRequest(drafts.transaction).then(() => saved)
  })
}
