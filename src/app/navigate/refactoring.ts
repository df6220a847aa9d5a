// Finding references, renaming and moving, between the engine and the page.
import { releaseProxy, type Remote } from 'comlink'
import { lineStartsOf } from '../../engine/base/span.ts'
import type { Plan, Refusal, Remark } from '../../engine/references/rename.ts'
import { entryOf, fileText, isBinary, isDataFile } from '../../engine/workspace/files.ts'
import type { FileContent, Workspace } from '../../engine/workspace/schema.ts'
import type { references } from '../../worker/references.ts'
import { counted } from '../controls/wording.ts'
import { askEngine } from '../help/ask-engine.ts'
import { engine, inputOf, settled } from '../state/engine.ts'
import { currentWorkspace, hasFile, notify, useStore } from '../state/store.ts'
import { showSideView, useNavigation, type Subject } from './navigation.ts'
import { changed } from './project-change.ts'
import { changeProject } from './undo.ts'

/** A plan holds only for the files that it was made from. */
export type CheckedPlan = Plan & { from: Workspace['files'] }

/** A longer run is not repeated for a rename. */
const longestCheckedMs = 3000

/** The engine is sent only the paths of data and images. */
async function ask<Answer>(
  question: (remote: Remote<typeof references>, workspace: Workspace) => Promise<Answer>,
): Promise<Answer> {
  const workspace = currentWorkspace()
  const files = Object.entries(workspace.files).map(([path, own]) => [
    path,
    isDataFile(path) || isBinary(path) ? '' : own,
  ])
  const outcome = await askEngine(async (service) => {
    const remote = await service.references()
    const answer = question(remote, { ...workspace, files: Object.fromEntries(files) })
    return { answer: await answer.finally(() => remote[releaseProxy]()) }
  })
  if (!outcome) throw new Error('The files could not be searched for references, so nothing was changed.')
  return outcome.answer
}

const movesOnlyData = ({ moves }: Plan): boolean => moves.length > 0 && moves.every(([from]) => isDataFile(from))

const remarkOn = (file: string, message: string): Remark => ({
  message,
  file,
  line: 1,
  column: 1,
  endLine: 1,
  endColumn: 1,
})

/** Runs the workspace as the plan would leave it, on the same clock and the same made-up data. */
async function changesOutput(plan: Plan): Promise<boolean> {
  // A table is meant to take its file's new name.
  if (movesOnlyData(plan)) return false
  await settled()
  const { result, paused, ms } = useStore.getState()
  if (!result?.completed || paused || ms > longestCheckedMs) return false
  const input = inputOf(result)
  const { standIns = {}, madeUp } = result
  // Made-up files would hide an edit to them, and a partial that a move supplies.
  const isHidden = madeUp?.partials.length || Object.keys(standIns).some((path) => Object.hasOwn(plan.files, path))
  const fixed = { ...input, settings: { ...input.settings, standIns: false }, files: { ...input.files, ...standIns } }
  const after = (await engine.run(changed(isHidden ? input : fixed, plan)))?.result
  useStore.setState({ early: undefined })
  if (!after) return false
  const missing = ({ diagnostics, madeUp: own }: typeof after) =>
    diagnostics.filter(({ code }) => code === 'missing-partial').length + (own?.partials.length ?? 0)
  // A file may be given the very name that a tag is waiting for.
  if (missing(after) < missing(result)) return false
  return !(await ask((remote) => remote.sameValues(input.dialect, { ...result, sourceMap: undefined }, after)))
}

async function checked<Answer extends Plan | Refusal>(
  makePlan: () => Promise<Answer>,
): Promise<CheckedPlan | Extract<Answer, Refusal>> {
  const from = currentWorkspace().files
  const answer = await makePlan()
  if ('refusal' in answer) return answer as Extract<Answer, Refusal>
  const plan: Plan = answer
  const isDifferent = await changesOutput(plan)
  if (from !== currentWorkspace().files) return checked(makePlan)
  const file = useStore.getState().result?.template ?? entryOf(currentWorkspace())
  const doubt = remarkOn(file, 'The output on show would change.')
  return { ...plan, from, doubts: isDifferent ? [doubt, ...plan.doubts] : plan.doubts }
}

/** `done` is such as "Renamed a to b". */
export function carryOut(plan: CheckedPlan, done: string): void {
  if (plan.from !== currentWorkspace().files)
    return notify({ tone: 'error', text: 'A file changed meanwhile, so nothing was renamed. Try again.' })
  const edits = `${counted(plan.editCount, 'edit')} in ${counted(Object.keys(plan.files).length, 'file')}`
  changeProject(plan, plan.editCount > 0 ? `${done}, with ${edits}.` : `${done}.`)
  useNavigation.setState(({ view }) => ({ references: undefined, view: view === 'references' ? 'files' : view }))
}

export function subjectAt({ path, line, column }: { path: string; line: number; column: number }): Required<Subject> {
  const starts = lineStartsOf(fileText(path, currentWorkspace().files[path] ?? ''))
  return { path, offset: (starts[line - 1] ?? 0) + column - 1 }
}

async function referencesOf({ path, offset }: Subject) {
  const found = await ask((remote, workspace) => remote.find(workspace, path, offset))
  if (!found)
    notify({
      tone: 'info',
      text: 'There is no variable, partial, field, view or explore of this workspace at the caret.',
    })
  return found
}

export async function showReferences(subject: Subject): Promise<void> {
  const { files } = currentWorkspace()
  const found = await referencesOf(subject)
  if (!found) return
  useNavigation.setState({ references: { ...found, files } })
  showSideView('references')
}

export async function startRename(subject: Required<Subject>): Promise<void> {
  const found = await referencesOf(subject)
  if (found?.refusal) notify({ tone: 'info', text: found.refusal })
  else if (found) useNavigation.setState({ dialog: { kind: 'rename', subject, references: found } })
}

/** `content` is the file that the offset counts in. A served folder may change it while the name is typed. */
export const planRename = ({ path, offset }: Required<Subject>, content: FileContent | undefined, name: string) =>
  checked<Plan | Refusal>(async () =>
    currentWorkspace().files[path] === content
      ? ask<Plan | Refusal>((remote, workspace) => remote.planRename(workspace, path, offset, name))
      : { refusal: `${path} has changed meanwhile. Close this, and start again.` },
  )

/** Data files are named by no tag. If the engine does not answer, the user may still move the others. */
async function planMoves(moves: Plan['moves']): Promise<Plan> {
  const plain = { files: {}, moves, editCount: 0, doubts: [] }
  if (movesOnlyData(plain)) return plain
  const doubt = remarkOn(moves[0]![0], 'What names this file could not be looked for, and is not changed.')
  return ask((remote, workspace) => remote.planMoves(workspace, moves)).catch(() => ({ ...plain, doubts: [doubt] }))
}

/** Moves files and updates what names them. Where that may break something, it asks first. */
export async function moveFiles(moves: Plan['moves'], done: string): Promise<void> {
  const plan = await checked(() => planMoves(moves))
  const taken = moves.find(([, to]) => hasFile(to))?.[1]
  if (taken) return notify({ tone: 'error', text: `There is already a file named ${taken}.` })
  const proceed = () => carryOut(plan, done)
  if (plan.doubts.length === 0) proceed()
  else useNavigation.setState({ dialog: { kind: 'move', doubts: plan.doubts, proceed } })
}
