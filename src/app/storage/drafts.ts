// Saved workspaces, in IndexedDB. docs/formats.md describes the records: they must open in every later release.
import { createStore, del, get, promisifyRequest, values, type UseStore } from 'idb-keyval'
import { readWorkspace, type Workspace } from '../../engine/workspace/schema.ts'

export interface Draft {
  id: string
  /** Changes with every save, which is how a tab notices that another has saved the same draft. */
  revision: string
  savedAt: number
  workspace: Workspace
}

let opened: UseStore | undefined
const store = (): UseStore => (opened ??= createStore('pipette', 'drafts'))

/** `crypto.randomUUID` is missing on plain HTTP. */
export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36)

export async function loadDraft(id: string): Promise<Draft | undefined> {
  const draft = await get<Draft>(id, store())
  return draft && { ...draft, workspace: readWorkspace(draft.workspace) }
}

export const listDrafts = async (): Promise<Draft[]> => values<Draft>(store())

export const deleteDraft = async (id: string): Promise<void> => del(id, store())

/** Saves over one of the `known` revisions. Over any other, which is another tab's work, it saves a copy instead. */
export function saveDraft(draft: Draft, known: string[]): Promise<Draft> {
  return store()('readwrite', (drafts) => {
    let saved = draft
    const reading = drafts.get(draft.id)
    reading.addEventListener('success', () => {
      const stored: Draft | undefined = reading.result
      if (stored && stored.revision !== draft.revision && !known.includes(stored.revision))
        saved = { ...draft, id: newId() }
      drafts.put(saved, saved.id)
    })
    return promisifyRequest(drafts.transaction).then(() => saved)
  })
}
