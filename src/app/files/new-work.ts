// Opens what a user brings as a workspace that shows something at once.
import { sentences } from '../../engine/base/diagnostics.ts'
import type { SetUp } from '../../engine/liquid/dialect.ts'
import type { RunResult } from '../../engine/result/result.ts'
import { findDialect, projectDialectOfText, projectOf } from '../../engine/workspace/catalog.ts'
import { defaultEntry, entryOf } from '../../engine/workspace/files.ts'
import { formatVersion, type Workspace } from '../../engine/workspace/schema.ts'
import { engine } from '../state/engine.ts'
import { openNew } from '../state/storage/opening.ts'
import { firstFile, notify, showFile, useStore } from '../state/store.ts'

const longestSearchMs = 8000

const showsValue = ({ table }: RunResult): boolean =>
  Boolean(table?.rows.some((row) => row.every(({ value }) => value !== null)))

/** With the first of the entries that shows a value, or else the first that runs at all. */
export async function withBestEntry(workspace: Workspace, entries: string[]): Promise<Workspace> {
  const candidates = entries.map((text) => ({
    ...workspace,
    files: { ...workspace.files, [entryOf(workspace)]: text },
  }))
  const deadline = performance.now() + longestSearchMs
  let running: Workspace | undefined
  for (const candidate of candidates) {
    const result = performance.now() < deadline ? (await engine.run(candidate))?.result : undefined
    if (result && showsValue(result)) return candidate
    if (result?.completed) running ??= candidate
  }
  return running ?? candidates[0] ?? workspace
}

/** What it lacks is made up, unless it is a site, whose platform gives its pages their data. */
export function setUpNewWork(given: Workspace): Promise<SetUp> {
  const settings = { ...(!given.settings?.routes && { standIns: true }), ...given.settings }
  return engine.connect().remote.setUp({ ...given, settings })
}

export async function openNewWork(given: Workspace, describe: (opened: Workspace) => string): Promise<void> {
  notify({ tone: 'info', text: `Opening ${given.title ?? 'it'}…` })
  const { workspace, remarks, entries } = await setUpNewWork(given)
  const opened = await withBestEntry(workspace, entries)
  openNew(opened)
  // The user's own text comes up, and not a file that was added for it.
  if (projectOf(given.dialect)) showFile(firstFile(given))
  useStore.setState({ pane: 'output' })
  notify({ tone: 'info', text: sentences(describe(opened), ...remarks) })
}

/** A template, or a piece of a project. Without a `dialect`, it is the one that the text shows signs of. */
export async function openText(text: string, { title = 'Pasted', dialect = '' } = {}): Promise<void> {
  const base = { version: formatVersion, title } as const
  const back = 'Back returns to what was open.'
  const platform = dialect ? findDialect(dialect) : projectDialectOfText(text)
  if (platform?.project) {
    const { entry, extension } = platform.project
    const files = { [`pasted.${extension}`]: text, [entry]: '{}\n' }
    return openNewWork({ ...base, dialect: platform.id, files }, () => `Opened as a ${platform.name} project. ${back}`)
  }
  const { workspace, opening, saving } = useStore.getState()
  // The platform of the sample that a visit starts with says nothing of the visitor's own.
  const isChosen = opening > 1 || saving !== undefined
  const present = isChosen && !projectOf(workspace.dialect) ? workspace.dialect : 'liquid'
  const found = dialect ? undefined : await engine.connect().remote.recognise(text, 'liquid')
  const chosen = dialect || (found?.dialect ?? present)
  const settings = found?.guest && { writtenFor: found.guest.id }
  await openNewWork(
    { ...base, dialect: chosen, settings, files: { [defaultEntry]: text } },
    () => `Opened as a ${found?.guest?.name ?? findDialect(chosen)?.name} template. ${back}`,
  )
}
