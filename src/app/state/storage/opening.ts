// Decides which workspace is on screen. Each one opened is a history entry, so Back returns to the one before.
import { samples } from 'virtual:samples'
import { didYouMean, excerpt, sentences } from '../../../engine/base/diagnostics.ts'
import { messageOf } from '../../../engine/base/fault.ts'
import { firstSample } from '../../../engine/workspace/catalog.ts'
import { isCourse, isWorkspace, type Shared } from '../../../engine/workspace/course.ts'
import { isLesson } from '../../../engine/workspace/lesson.ts'
import { holdsWorkspace, longestAddress } from '../../../engine/workspace/link-forms.ts'
import { loadSampleFiles, readShared } from '../../../engine/workspace/sample-files.ts'
import type { Workspace } from '../../../engine/workspace/schema.ts'
import { addressOf, isEmbedded, linkOf, parameter, type Destination } from '../address.ts'
import { blankFiles } from '../starters.ts'
import { notify, openWorkspace, reportFailure, selectPane, useStore } from '../store.ts'
import type { Study } from '../study.ts'
import { allDrafts, bindDraft, readDraft, recoverRescued, saveNow, showSaveState, type Binding } from './autosave.ts'
import { loadDraft, type Draft } from './drafts.ts'
import { isLessonDraft } from './progress.ts'

export interface Opened {
  workspace: Workspace
  /** Where edits are saved, if that is settled. */
  binding?: Binding
  study?: Study
}

export type Rescued = Map<string, Draft>

const lessons = () => import('./open-lesson.ts')

async function loadSample(id: string): Promise<Opened> {
  const load = samples.get(id)
  if (load) return { workspace: await load() }
  throw new Error(sentences(`There is no sample named "${excerpt(id)}".`, didYouMean(id, samples.keys())))
}

function show({ workspace, binding, study }: Opened): void {
  void saveNow()
  bindDraft(binding)
  openWorkspace(workspace, study)
  showSaveState()
  if (study) history.replaceState(null, '', addressOf({ ...study.address, lesson: study.index + 1 }))
  else if (binding) history.replaceState({ draft: binding.id }, '')
}

const isToLearn = (shared: Shared): boolean => !isWorkspace(shared) || isLesson(shared)

async function readLink(hash: string): Promise<Shared> {
  const { unpackLink } = await import('../../../engine/workspace/permalink.ts')
  const value = await loadSampleFiles(unpackLink(hash))
  return readShared(isCourse(value) ? await (await lessons()).withBuiltInLessons(value) : value)
}

async function loadLink(hash: string, rescued: Rescued): Promise<Opened> {
  const shared = await readLink(hash)
  return isToLearn(shared) ? (await lessons()).openLinked(shared, hash, rescued) : { workspace: shared as Workspace }
}

async function addressed(rescued: Rescued): Promise<Opened | undefined> {
  const id: string | undefined = history.state?.draft
  const linked = holdsWorkspace(location.hash)
  const draft = id && (rescued.get(id) ?? (await (linked ? loadDraft(id).catch(() => undefined) : loadDraft(id))))
  if (draft) return readDraft(draft)
  if (linked) return loadLink(location.hash, rescued)
  const [course, sample] = [parameter('course'), parameter('sample') ?? history.state?.sample]
  if (course !== undefined) return (await lessons()).openNamed(course, rescued)
  return sample === undefined ? undefined : loadSample(sample)
}

/** An embed is part of someone else's page, so the user's own work never comes up in it. */
async function latestWork(rescued: Rescued): Promise<Opened> {
  const reopen = async (draft: Draft) =>
    isLessonDraft(draft.id) ? (await lessons()).resume(draft, rescued) : readDraft(draft)
  for (const draft of isEmbedded ? [] : await allDrafts()) {
    const opened = await reopen(draft).catch(() => undefined)
    if (opened) return opened
  }
  history.replaceState({ sample: firstSample }, '')
  return loadSample(firstSample)
}

let attempts = 0

/**
 * Opens what the address and its history entry name, or what `instead` makes of that. If that fails, the user's own
 * work stays or comes up.
 */
export async function openFromAddress(instead?: (named?: Opened) => Promise<Opened | undefined>): Promise<void> {
  const attempt = ++attempts
  await saveNow()
  const rescued: Rescued = isEmbedded ? new Map() : await recoverRescued()
  let failure: string | undefined
  let opened = await addressed(rescued)
    .then(instead)
    .catch((error: unknown) => void (failure = messageOf(error)))
  if (!opened && (!failure || useStore.getState().opening === 0)) opened = await latestWork(rescued)
  if (attempt !== attempts) return
  if (opened) show(opened)
  if (failure) notify({ tone: 'error', text: `${failure.replace(/[^.?]$/, '$&.')} Your own work is untouched.` })
}

export function openAddress(destination: Destination, state: unknown = null): void {
  history.pushState(state, '', addressOf(destination))
  void openFromAddress()
}

/** A link of any Pipette, or of the LiquidJS playground, opens here. */
export function openLink(link: string): void {
  const hash = link.slice(link.indexOf('#'))
  if (linkOf({ hash }).length <= longestAddress) openAddress({ hash })
  // Too long for the address, it opens as a file would.
  else readLink(hash).then(openShared).catch(reportFailure)
}

export const openDraft = (id: string): void => openAddress({}, { draft: id })

/** Opens a workspace that exists nowhere else, and saves it at once as a draft. */
export function openNew(workspace: Workspace): void {
  attempts++
  history.pushState(null, '', addressOf({}))
  show({ workspace })
  useStore.setState({ workspace: { ...workspace } })
}

/** What came in a file. A lesson or a course opens to be learnt from. Says whether it was a plain workspace. */
export async function openShared(shared: Shared): Promise<boolean> {
  if (isToLearn(shared)) openAddress({ course: await (await lessons()).keepCourse(shared) })
  else openNew(shared as Workspace)
  return !isToLearn(shared)
}

export async function openBlank(dialect: string): Promise<void> {
  openNew({ version: 1, dialect, files: await blankFiles(dialect) })
  selectPane('template')
}
