// The search's state, and the thread that runs it.
import { wrap, type Remote } from 'comlink'
import { create } from 'zustand'
import { messageOf } from '../../../engine/base/fault.ts'
import { limits } from '../../../engine/base/limits.ts'
import { editedFiles } from '../../../engine/references/edits.ts'
import { fileText, isBinary, sizeOf } from '../../../engine/workspace/files.ts'
import type { Workspace } from '../../../engine/workspace/schema.ts'
import { counted } from '../../controls/wording.ts'
import { currentWorkspace, notify, useStore } from '../../state/store.ts'
import { listedPaths } from '../listed-files.ts'
import { changeProject } from '../undo.ts'
import { pathFilter, type findIn, type Found, type Search, type TextMatch } from './find.ts'

export interface SearchForm extends Search {
  replacement: string
  isReplacing: boolean
  paths: string
}

/** `skipped` counts the files that are too large to search. */
type Outcome = Found & { form: SearchForm; files: Workspace['files']; skipped: number; failure?: string }

const longestMs = 2000

export const useSearch = create<{ form: SearchForm; outcome?: Outcome }>(() => ({
  form: {
    text: '',
    replacement: '',
    paths: '',
    matchesCase: false,
    isWholeWord: false,
    isRegex: false,
    isReplacing: false,
  },
}))

useStore.subscribe(({ opening }, before) => opening !== before.opening && useSearch.setState({ outcome: undefined }))

export const changeSearch = (changes: Partial<SearchForm>): void =>
  useSearch.setState(({ form }) => ({ form: { ...form, ...changes } }))

let thread: { worker: Worker; remote: Remote<{ findIn: typeof findIn; start(): void }>; isBusy?: boolean } | undefined

export function stopThread(): void {
  thread?.worker.terminate()
  thread = undefined
}

/** A regular expression that is still at work is ended with its thread, and never settles. */
async function findOnThread(...asked: Parameters<typeof findIn>): Promise<Found> {
  if (thread?.isBusy) stopThread()
  if (!thread) {
    const worker = new Worker(new URL('./search-thread.ts', import.meta.url), { type: 'module' })
    thread = { worker, remote: wrap(worker) }
  }
  const own = Object.assign(thread, { isBusy: asked[1].isRegex })
  return new Promise<Found>((resolve, reject) => {
    own.worker.addEventListener('error', () => (stopThread(), reject(new Error('The search could not be loaded.'))))
    void own.remote.start().then(() => {
      const timer = setTimeout(() => {
        if (thread !== own) return
        stopThread()
        reject(new Error('The search was stopped after 2 s. Look for a repetition inside another, as in (a+)+.'))
      }, longestMs)
      void own.remote
        .findIn(...asked)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer))
    })
  }).finally(() => (own.isBusy = false))
}

export async function runSearch(): Promise<void> {
  const [{ form }, state] = [useSearch.getState(), useStore.getState()]
  const { files } = state.workspace
  if (form.text === '') return useSearch.setState({ outcome: undefined })
  const wanted = listedPaths(state)
    .filter(pathFilter(form.paths))
    .filter((path) => !isBinary(path))
  const paths = wanted.filter((path) => sizeOf(files[path]!) <= limits.templateSize).toSorted()
  const search = { ...form, replacement: form.isReplacing ? form.replacement : undefined }
  const found = await Promise.resolve()
    .then(() =>
      findOnThread(
        paths.map((path) => [path, fileText(path, files[path]!)]),
        search,
      ),
    )
    .catch((error: unknown) => ({ matches: [], isCut: false, failure: messageOf(error) }))
  if (form === useSearch.getState().form && state.opening === useStore.getState().opening)
    useSearch.setState({ outcome: { ...found, form, files, skipped: wanted.length - paths.length } })
}

export function dismiss(matches: TextMatch[]): void {
  const gone = new Set(matches)
  useSearch.setState(({ outcome }) => ({
    outcome: outcome && { ...outcome, matches: outcome.matches.filter((match) => !gone.has(match)) },
  }))
}

/** Makes the replacements that the list shows, and no others. */
export function replace(matches: TextMatch[]): void {
  const [{ form, outcome }, workspace] = [useSearch.getState(), currentWorkspace()]
  const paths = [...new Set(matches.map(({ file }) => file))]
  if (outcome?.form !== form || paths.some((path) => outcome.files[path] !== workspace.files[path]))
    return notify({ tone: 'info', text: 'The list was out of date, so nothing was replaced. Try again.' })
  const texts = new Map(paths.map((path) => [path, fileText(path, workspace.files[path]!)]))
  const edits = matches.map(({ file, begin, end, replacement = '' }) => ({
    span: { file, input: texts.get(file)!, begin, end },
    text: replacement,
  }))
  const done = `Replaced ${counted(matches.length, 'match', 'matches')} in ${counted(paths.length, 'file')}.`
  changeProject({ files: editedFiles(workspace, edits), moves: [] }, done)
}
