// Decides which workspace is on screen. Each one opened is a history entry, so Back returns to the one before.
import { samples } from 'virtual:samples'
import { didYouMean, excerpt, sentences } from '../../engine/diagnostics.ts'
import { messageOf } from '../../engine/fault.ts'
import { holdsWorkspace } from '../../engine/workspace/link-forms.ts'
import { loadSampleFiles } from '../../engine/workspace/sample-files.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { blankFiles } from '../starters.ts'
import { notify, openWorkspace, selectPane, useStore } from '../store.ts'
import { allDrafts, bindDraft, readDraft, recoverRescued, saveNow, type Binding } from './autosave.ts'
import { loadDraft, type Draft } from './drafts.ts'

const firstSample = 'marketpath-recipes'

function loadSample(id: string): Promise<Workspace> {
  const load = samples.get(id)
  if (load) return load()
  throw new Error(sentences(`There is no sample named "${excerpt(id)}".`, didYouMean(id, samples.keys())))
}

interface Opened {
  workspace: Workspace
  /** For a draft. */
  binding?: Binding
}

function show({ workspace, binding }: Opened): void {
  void saveNow()
  bindDraft(binding)
  openWorkspace(workspace)
  if (binding) history.replaceState({ draft: binding.id }, '')
}

async function loadLink(link: string): Promise<Workspace> {
  const { unpackLink } = await import('../../engine/workspace/permalink.ts')
  return (await loadSampleFiles(unpackLink(link))) as Workspace
}

async function addressed(rescued: Map<string, Draft>): Promise<Opened | undefined> {
  const id: string | undefined = history.state?.draft
  const linked = holdsWorkspace(location.hash)
  const draft = id && (rescued.get(id) ?? (await (linked ? loadDraft(id).catch(() => undefined) : loadDraft(id))))
  if (draft) return readDraft(draft)
  if (linked) return { workspace: await loadLink(location.hash) }
  const sample: string | null = new URLSearchParams(location.search).get('sample') ?? history.state?.sample ?? null
  return sample === null ? undefined : { workspace: await loadSample(sample) }
}

async function latestWork(): Promise<Opened> {
  const [latest] = await allDrafts()
  const opened = latest && (await readDraft(latest).catch(() => undefined))
  if (opened) return opened
  history.replaceState({ sample: firstSample }, '')
  return { workspace: await loadSample(firstSample) }
}

let attempts = 0

/** Opens what the address and its history entry name. If that fails, the user's own work stays or comes up. */
export async function openFromAddress(): Promise<void> {
  const attempt = ++attempts
  await saveNow()
  const rescued = await recoverRescued()
  let failure: string | undefined
  let opened = await addressed(rescued).catch((error: unknown) => void (failure = messageOf(error)))
  if (!opened && (!failure || useStore.getState().opening === 0)) opened = await latestWork()
  if (attempt !== attempts) return
  if (opened) show(opened)
  if (failure) notify({ tone: 'error', text: `${failure.replace(/[^.?]$/, '$&.')} Your own work is untouched.` })
}

function visit(state: unknown, sample?: string, hash = ''): void {
  const url = new URL(location.href)
  url.hash = hash
  if (sample) url.searchParams.set('sample', sample)
  else url.searchParams.delete('sample')
  history.pushState(state, '', url)
}

export function openSample(id: string): void {
  visit(null, id)
  void openFromAddress()
}

/** A link of any Pipette, or of the LiquidJS playground, opens here. */
export function openLink(link: string): void {
  visit(null, undefined, link.slice(link.indexOf('#')))
  void openFromAddress()
}

export function openDraft(id: string): void {
  visit({ draft: id })
  void openFromAddress()
}

/** Opens a workspace that exists nowhere else, and saves it at once as a draft. */
export function openNew(workspace: Workspace): void {
  attempts++
  visit(null)
  show({ workspace })
  useStore.setState({ workspace: { ...workspace } })
}

export async function openBlank(dialect: string): Promise<void> {
  openNew({ version: 1, dialect, files: await blankFiles(dialect) })
  selectPane('template')
}
