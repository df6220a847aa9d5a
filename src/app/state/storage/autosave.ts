import { messageOf } from '../../../engine/base/fault.ts'
import type { Workspace } from '../../../engine/workspace/schema.ts'
import { addressOf } from '../address.ts'
import { downloadWorkspace } from '../download.ts'
import { writeLocal } from '../local.ts'
import { changeWorkspace, notify, useStore } from '../store.ts'
import {
  deleteDraft,
  joinWorkspace,
  listDrafts,
  loadParts,
  newId,
  saveDraft,
  splitWorkspace,
  type Draft,
  type Parts,
} from './drafts.ts'
import { askToPersist } from './persistence.ts'
import { isLessonDraft } from './progress.ts'

const delayMs = 400
/** Typing that never pauses holds a save back no longer than this. */
const longestDelayMs = 10_000
const rescuePrefix = 'pipette.unsaved.'

/** The draft that edits go to. A sample or a link has none until its first edit, so opening one overwrites nothing. */
export interface Binding {
  id: string
  /** The revisions that this tab has read or written lately. */
  known: string[]
  /** The large files that are stored already. */
  parts: Parts
  unsaved?: Workspace
}

let binding: Binding | undefined
let timer: ReturnType<typeof setTimeout> | undefined
let unsavedSince: number | undefined
let saving = Promise.resolve()
let warned = false
let isPaused = false
/** Work that the browser refused to store. It stays within reach for as long as the page is open. */
const refused = new Map<string, Binding>()

export const currentDraftId = (): string | undefined => binding?.id

export interface OpenedDraft {
  workspace: Workspace
  binding: Binding
}

/** With its large files back in place. */
export async function readDraft(draft: Draft): Promise<OpenedDraft> {
  const own = refused.get(draft.id) ?? { id: draft.id, known: [draft.revision], parts: await loadParts(draft) }
  return { workspace: own.unsaved ?? joinWorkspace(draft, own.parts), binding: own }
}

export function bindDraft(own: Binding | undefined): void {
  binding = own
  warned = false
}

/** A lesson has its binding before anything is saved to it. */
export function showSaveState(): void {
  const isSaved = binding && binding.known.length > 0
  useStore.setState({ saving: isSaved ? (refused.has(binding!.id) ? 'refused' : 'saved') : undefined })
}

/** Points the history entry at the draft. A link or sample in the address no longer describes what is on screen. */
function rememberInHistory(id: string): void {
  // A lesson's address leads to its draft already.
  if (isLessonDraft(id)) return
  const url = addressOf({})
  if (history.state?.draft !== id || url.href !== location.href) history.replaceState({ draft: id }, '', url)
}

const draftOf = ({ id }: Binding, content: Pick<Draft, 'workspace' | 'apart'>): Draft => ({
  id,
  revision: newId(),
  savedAt: Date.now(),
  ...content,
})

function warnUnsaved(error: unknown, own: Binding, workspace: Workspace): void {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError'
  const cause = isFull ? 'its storage is full.' : error ? messageOf(error) : 'its storage refused it.'
  const action = { label: 'Download it', run: () => downloadWorkspace(own.unsaved ?? workspace) }
  notify({ tone: 'error', text: `Your work cannot be saved in this browser: ${cause}`, action })
}

async function save(own: Binding): Promise<void> {
  const workspace = own.unsaved
  if (!workspace) return
  const { parts, ...content } = splitWorkspace(workspace, own.parts)
  const draft = draftOf(own, content)
  if (!refused.has(own.id)) own.known = own.known.slice(-20)
  own.known.push(draft.revision)
  try {
    const { id } = await saveDraft(draft, own.known, parts)
    if (own.unsaved === workspace) own.unsaved = undefined
    if (!own.unsaved || id !== own.id) writeLocal(rescuePrefix + own.id, undefined)
    refused.delete(own.id)
    if (id !== own.id && own === binding) {
      own.id = id
      changeWorkspace({ title: `${workspace.title || 'Untitled'} (copy)` })
      notify({ tone: 'info', text: 'Another tab has changed this workspace, so your edits here are saved as a copy.' })
    }
    Object.assign(own, { id, parts })
    warned = false
    askToPersist()
  } catch (error) {
    refused.set(own.id, own)
    if (!warned) warnUnsaved(error, own, workspace)
    warned = true
  }
  if (own === binding) showSaveState()
}

export function saveNow(): Promise<void> {
  clearTimeout(timer)
  timer = unsavedSince = undefined
  const own = binding
  return (saving = saving.then(() => own && save(own)))
}

/** IndexedDB cannot finish a write while the page closes, so the last keystrokes wait in localStorage. */
function rescue(own: Binding | undefined): boolean {
  if (!own?.unsaved) return true
  const { parts, ...content } = splitWorkspace(own.unsaved, own.parts)
  const isStored = [...parts.keys()].every((key) => own.parts.has(key))
  const draft = draftOf(own, isStored ? content : { workspace: own.unsaved })
  return writeLocal(rescuePrefix + own.id, JSON.stringify({ draft, known: own.known }))
}

const rescueAll = (): boolean => [...new Set([binding, ...refused.values()])].map(rescue).every(Boolean)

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
  for (const own of refused.values()) if (own.unsaved) recovered.set(own.id, draftOf(own, { workspace: own.unsaved }))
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

/** Gives the way to bring it back. */
export async function discardDraft(draft: Draft): Promise<() => Promise<unknown>> {
  const parts = await loadParts(draft).catch(() => undefined)
  refused.delete(draft.id)
  writeLocal(rescuePrefix + draft.id, undefined)
  await deleteDraft(draft.id).catch(() => {})
  return () => saveDraft(draft, [], parts)
}

/** For a draft that is not the open one. */
export async function renameDraft(draft: Draft, title: string): Promise<void> {
  const own = refused.get(draft.id)
  if (own?.unsaved) own.unsaved = { ...own.unsaved, title }
  else await saveDraft({ ...draft, revision: newId(), workspace: { ...draft.workspace, title } }, [draft.revision])
}

export function scheduleSave(workspace: Workspace): void {
  binding ??= { id: newId(), known: [], parts: new Map() }
  binding.unsaved = workspace
  rememberInHistory(binding.id)
  // A save copies every file, so a large theme is saved less often, and in a pause, where it holds up no key.
  const restMs = Math.min(5 * Object.keys(workspace.files).length, 3000)
  const waitedMs = performance.now() - (unsavedSince ??= performance.now())
  if (timer && (restMs <= delayMs || waitedMs > longestDelayMs)) return
  clearTimeout(timer)
  timer = setTimeout(saveNow, Math.max(delayMs, restMs - waitedMs))
}

/** For work that has a home elsewhere. Whoever pauses decides what to save. */
export const pauseAutosave = (pauses: boolean): void => void (isPaused = pauses)

export function startAutosave(): void {
  useStore.subscribe(({ workspace, opening }, before) => {
    if (workspace !== before.workspace && opening === before.opening && !isPaused) scheduleSave(workspace)
  })
  addEventListener('beforeunload', (event) => {
    if (!rescueAll()) event.preventDefault()
  })
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) return
    rescueAll()
    void saveNow()
  })
}
