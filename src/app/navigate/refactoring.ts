// Finding references, renaming and moving, between the engine and the page.
import { releaseProxy, type Remote } from 'comlink'
import { lineStartsOf } from '../../engine/base/span.ts'
import type { Plan, Refusal } from '../../engine/references/rename.ts'
import { entryOf, fileText, isBinary, isDataFile } from '../../engine/workspace/files.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import type { references } from '../../worker/references.ts'
import { counted } from '../controls/wording.ts'
import { askEngine } from '../help/ask-engine.ts'
import { engine, inputOf, settled } from '../state/engine.ts'
import { currentWorkspace, notify, useStore } from '../state/store.ts'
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

/** Runs the workspace as the plan would leave it, on the same clock and the same made-up data. */
async function changesOutput(plan: Plan): Promise<boolean> {
  await settled()
  const { result, paused, ms } = useStore.getState()
  if (!result?.completed || paused || ms > longestCheckedMs || plan.moves.some(([from]) => isDataFile(from)))
    return false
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
  const doubt = { message: 'The output on show would change.', file, line: 1, column: 1, endLine: 1, endColumn: 1 }
  return { ...plan, from, doubts: isDifferent ? [doubt, ...plan.doubts] : plan.doubts }
}

/** `done` is such as "Renamed a to b". */
export function carryOut(plan: CheckedPlan, done: string): void {
  if (plan.from !== currentWorkspace().files)
    return notify({ tone: 'error', text: 'A file changed meanwhile, so nothing was renamed. Try again.' })
  const places = `${counted(plan.editCount, 'place')} in ${counted(Object.keys(plan.files).length, 'file')}`
  changeProject(plan, plan.editCount > 0 ? `${done}, and changed ${places}.` : `${done}.`)
  useNavigation.setState(({ view }) => ({ references: undefined, view: view === 'references' ? 'files' : view }))
}

export function subjectAt({ path, line, column }: { path: string; line: number; column: number }): Required<Subject> {
  const starts = lineStartsOf(fileText(path, currentWorkspace().files[path] ?? ''))
  return { path, offset: (starts[line - 1] ?? 0) + column - 1 }
}

async function referencesOf({ path, offset }: Subject) {
  const found = await ask((remote, workspace) => remote.find(workspace, path, offset))
  if (!found) notify({ tone: 'info', text: 'There is no variable, partial or field of this workspace at the caret.' })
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

export const planRename = ({ path, offset }: Required<Subject>, name: string): Promise<CheckedPlan | Refusal> =>
  checked(() => ask<Plan | Refusal>((remote, workspace) => remote.planRename(workspace, path, offset, name)))

/** Moves files and updates what names them. Where that may break something, it asks first. */
export async function moveFiles(moves: Plan['moves'], done: string): Promise<void> {
  const plan = await checked(() => ask((remote, workspace) => remote.planMoves(workspace, moves)))
  const proceed = () => carryOut(plan, done)
  if (plan.doubts.length === 0) proceed()
  else useNavigation.setState({ dialog: { kind: 'move', doubts: plan.doubts, proceed } })
}
