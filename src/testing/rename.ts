import { loadSources } from '../engine/dialects/reference-rules.ts'
import { run } from '../engine/index.ts'
import { findReferences, planMoves, planRename, sameValues } from '../engine/references/rename.ts'
import { now } from './render.ts'

/** A workspace, and the place in its files that `^` marks. */
export function marked(dialect, given, more = {}) {
  const path = Object.keys(given).find((own) => given[own].includes('^'))
  const files = Object.fromEntries(Object.entries(given).map(([own, text]) => [own, text.replace('^', '')]))
  const workspace = { version: 1, dialect, files, ...more, settings: { now, ...more.settings } }
  return { workspace, path, offset: given[path]?.replace('\ufeff', '').indexOf('^') }
}

/** What a plan changes, its doubts, and whether a run still gives the same values. */
async function outcomeOf(sources, plan) {
  if (plan.refusal) return plan
  const { workspace, rules } = sources
  const moves = new Map(plan.moves)
  const moved = Object.entries({ ...workspace.files, ...plan.files }).map(([path, text]) => [
    moves.get(path) ?? path,
    text,
  ])
  const before = await run(workspace)
  const after = await run({ ...workspace, files: Object.fromEntries(moved) })
  const doubts = plan.doubts.map(({ file, line, message }) => `${file}:${line} ${message}`)
  return { files: plan.files, moves: plan.moves, doubts, before, isSame: sameValues(rules, before, after) }
}

export async function renameAt({ workspace, path, offset }, name) {
  const sources = await loadSources(workspace)
  return outcomeOf(sources, planRename(sources, path, offset, name))
}

export async function move({ workspace }, moves) {
  const sources = await loadSources(workspace)
  return outcomeOf(sources, planMoves(sources, new Map(Object.entries(moves))))
}

export const referencesAt = async ({ workspace, path, offset }) =>
  findReferences(await loadSources(workspace), path, offset)
