import { messageOf } from '../../engine/fault.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { downloadWorkspace } from '../share/download.ts'
import { notify, useStore } from '../store.ts'
import { deleteDraft, listDrafts, newId, saveDraft, type Draft } from './drafts.ts'

const delayMs = 400
const rescuePrefix = 'pipette.unsaved.'

/** The draft that edits go to. A sample or a link has none until its first edit, so opening one overwrites nothing. */
interface Binding {
  id: string
  /** The revisions that this tab has read or written lately. */
  known: string[]
  unsaved?: Workspace
}

let binding: Binding | undefined
let timer: ReturnType<typeof setTimeout> | undefined
let saving = Promise.resolve()
let warned = false
/** Work that the browser refused to store. It stays within reach for as long as the page is open. */
const refused = new Map<string, Binding>()

export const currentDraftId = (): string | undefined => binding?.id

export function bindDraft(draft: Draft | undefined): void {
  binding = draft && (refused.get(draft.id) ?? { id: draft.id, known: [draft.revision] })
  warned = false
}

/** Points the history entry at the draft. A link or sample in the address no longer describes what is on screen. */
function rememberInHistory(id: string): void {
  const url = new URL(location.href)
  url.hash = ''
  url.searchParams.delete('sample')
  if (history.state?.draft !== id || url.href !== location.href) history.replaceState({ draft: id }, '', url)
}

const draftOf = ({ id }: Binding, workspace: Workspace): Draft => ({
  id,
  revision: newId(),
  savedAt: Date.now(),
  workspace,
})

async function save(own: Binding): Promise<void> {
  const workspace = own.unsaved
  if (!workspace) return
  const draft = draftOf(own, workspace)
  if (!refused.has(own.id)) own.known = own.known.slice(-20)
  own.known.push(draft.revision)
  try {
    const { id } = await saveDraft(draft, own.known)
    if (id !== own.id && own === binding) rememberInHistory(id)
    if (own.unsaved === workspace) own.unsaved = undefined
    if (!own.unsaved) forgetRescue(own.id)
    refused.delete(own.id)
    own.id = id
    warned = false
  } catch (error) {
    refused.set(own.id, own)
    const text = `Your work cannot be saved in this browser: ${error ? messageOf(error) : 'its storage refused it'}`
    if (!warned)
      notify({
        tone: 'error',
        text,
        action: { label: 'Download it', run: () => downloadWorkspace(own.unsaved ?? workspace) },
      })
    warned = true
  }
}

export function saveNow(): Promise<void> {
  clearTimeout(timer)
  timer = undefined
  const own = binding
  return (saving = saving.then(() => own && save(own)))
}

/** IndexedDB cannot finish a write while the page closes, so the last keystrokes wait in localStorage. */
function rescue(): boolean {
  try {
    for (const own of new Set([binding, ...refused.values()]))
      if (own?.unsaved)
        localStorage.setItem(
          rescuePrefix + own.id,
          JSON.stringify({ draft: draftOf(own, own.unsaved), known: own.known }),
        )
    return true
  } catch {
    return false
  }
}

function forgetRescue(id: string): void {
  try {
    localStorage.removeItem(rescuePrefix + id)
  } catch {
    // Storage is blocked, so nothing was rescued.
  }
}

/** What closing pages left in localStorage, moved on to IndexedDB, and what could not be stored. By the id that each had. */
export async function recoverRescued(): Promise<Map<string, Draft>> {
  const recovered = new Map<string, Draft>()
  try {
    for (const key of Object.keys(localStorage).filter((name) => name.startsWith(rescuePrefix))) {
      const { draft, known }: { draft: Draft; known: string[] } = JSON.parse(localStorage.getItem(key)!)
      recovered.set(draft.id, draft)
      recovered.set(draft.id, await saveDraft(draft, known))
      localStorage.removeItem(key)
    }
  } catch {
    // Without IndexedDB they stay where they are, and still open.
  }
  for (const own of refused.values()) if (own.unsaved) recovered.set(own.id, draftOf(own, own.unsaved))
  return recovered
}

/** Newest first. */
export async function allDrafts(): Promise<Draft[]> {
  await saveNow()
  const rescued = await recoverRescued()
  const stored = await listDrafts().catch(() => [])
  const byId = new Map([...stored, ...rescued.values()].map((draft) => [draft.id, draft]))
  return [...byId.values()].toSorted((a, b) => b.savedAt - a.savedAt)
}

export async function discardDraft(id: string): Promise<void> {
  refused.delete(id)
  forgetRescue(id)
  await deleteDraft(id).catch(() => {})
}

export function startAutosave(): void {
  useStore.subscribe(({ workspace, opening }, before) => {
    if (workspace === before.workspace || opening !== before.opening) return
    binding ??= { id: newId(), known: [] }
    binding.unsaved = workspace
    rememberInHistory(binding.id)
    timer ??= setTimeout(saveNow, delayMs)
  })
  addEventListener('beforeunload', (event) => {
    if (!rescue()) event.preventDefault()
  })
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) return
    rescue()
    void saveNow()
  })
}
