import { messageOf } from '../../engine/fault.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { downloadWorkspace } from '../share/download.ts'
import { notify, useStore } from '../store.ts'
import { newId, saveDraft, type Draft } from './drafts.ts'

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

export const currentDraftId = (): string | undefined => binding?.id

export function bindDraft(draft: Draft | undefined): void {
  binding = draft && { id: draft.id, known: [draft.revision] }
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
  own.known = [...own.known.slice(-20), draft.revision]
  try {
    const { id } = await saveDraft(draft, own.known)
    if (id !== own.id && own === binding) rememberInHistory(id)
    if (own.unsaved === workspace) own.unsaved = undefined
    if (!own.unsaved) forgetRescue(own.id)
    own.id = id
    warned = false
  } catch (error) {
    const text = `Your work cannot be saved in this browser (${messageOf(error)}).`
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
  if (!binding?.unsaved) return true
  try {
    localStorage.setItem(
      rescuePrefix + binding.id,
      JSON.stringify({ draft: draftOf(binding, binding.unsaved), known: binding.known }),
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

/** What closing pages left in localStorage, moved on to IndexedDB. By the id that each had. */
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
  return recovered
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
