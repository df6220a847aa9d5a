// Finding references and renaming, whatever the name stands for. The answers are plain data.
import { Fault } from '../base/fault.ts'
import type { Edit } from '../base/fixes.ts'
import { Places, type Place, type Span } from '../base/span.ts'
import type { RunResult } from '../result/result.ts'
import { Files } from '../workspace/files.ts'
import { baseFolder } from '../workspace/layers.ts'
import type { Workspace } from '../workspace/schema.ts'
import { editedFiles, shifted } from './edits.ts'
import { followMoves, partialAt, partialUsage } from './partials.ts'
import { readTemplates } from './templates.ts'
import { holds, type Change, type Doubt, type Moves, type ReferenceRules, type Sources, type Usage } from './usage.ts'
import { variableAt } from './variables.ts'

export interface Remark extends Place {
  message: string
}

export interface References {
  kind: string
  name: string
  places: (Place & { isDefinition: boolean })[]
  doubts: Remark[]
  /** Why it cannot be renamed. */
  refusal?: string
}

export interface Plan {
  /** The new text of each file that changes, under its old path. */
  files: Record<string, string>
  moves: [from: string, to: string][]
  editCount: number
  doubts: Remark[]
}

export interface Refusal {
  refusal: string
}

/** Without an offset, it is the file itself. */
function usageAt(sources: Sources, path: string, offset: number | undefined): Usage | undefined {
  const { project } = sources.rules
  if (project) return offset === undefined ? undefined : project.usageAt(sources, path, offset)
  const templates = readTemplates(sources)
  if (offset === undefined) return partialUsage(sources, templates, path)
  return partialAt(sources, templates, path, offset) ?? variableAt(sources, templates, path, offset)
}

/** Each place is told once, by the first doubt about it. */
function remarksOf(doubts: Doubt[]): Remark[] {
  const places = new Places()
  const firsts = new Map(doubts.toReversed().map((doubt) => [`${doubt.span.begin} ${doubt.span.file}`, doubt]))
  return [...firsts.values()].toReversed().map(({ message, span }) => ({ message, ...places.of(span) }))
}

export function findReferences(sources: Sources, path: string, offset?: number): References | undefined {
  const usage = usageAt(sources, path, offset)
  if (!usage) return undefined
  const { kind, name, references, doubts, refusal } = usage
  const places = new Places()
  const defining = new Set(references.flatMap(({ span, isDefinition }) => (isDefinition ? span.file : [])))
  const rank = ({ file }: Span) => (defining.has(file) ? 0 : 1)
  return {
    kind,
    name,
    places: references
      .toSorted(({ span: a }, { span: b }) => rank(a) - rank(b) || a.file!.localeCompare(b.file!) || a.begin - b.begin)
      .map(({ span, isDefinition }) => ({ ...places.of(span), isDefinition })),
    doubts: remarksOf(doubts),
    refusal,
  }
}

/** The platform keeps its own copy of a base theme. */
const baseDoubts = ({ settings }: Workspace, edits: Edit[]): Doubt[] =>
  edits
    .filter(({ span }) => settings?.routes && span.file!.startsWith(baseFolder))
    .slice(0, 1)
    .map(({ span }) => ({ message: 'This changes the base theme, which stays as it is on the platform.', span }))

const planOf = ({ workspace }: Sources, { edits, moves = new Map(), doubts }: Change): Plan => ({
  files: editedFiles(workspace, edits),
  moves: [...moves],
  editCount: edits.length,
  doubts: remarksOf([...baseDoubts(workspace, edits), ...doubts]),
})

function whereIs(span: Span): string {
  const { file, line } = new Places().of(span)
  return `${file}:${line}`
}

/**
 * Reads the workspace again with the edits made. The name must have the very references that it had: one more would
 * be a collision, and one fewer a use that something else has captured. Gives the doubts about the new name.
 */
function checkRenamed(sources: Sources, usage: Usage, { edits }: Change, name: string): Doubt[] {
  const files = { ...sources.workspace.files, ...editedFiles(sources.workspace, edits) }
  const renamed = { ...sources, workspace: { ...sources.workspace, files }, files: new Files(files) }
  const written = edits.flatMap(({ span, text }) => {
    const at = text.lastIndexOf(name)
    return at < 0 ? [] : { file: span.file!, at: shifted(edits, span.file, span.begin) + at, span }
  })
  const kept = usage.references.map(({ span }) => ({ file: span.file!, at: shifted(edits, span.file, span.begin) }))
  const after = usageAt(renamed, written[0]!.file, written[0]!.at)
  const found = (after?.references ?? []).map(({ span }) => span)
  const gained = found.find((span) => ![...written, ...kept].some(({ file, at }) => holds(span, file, at)))
  if (gained) throw new Fault(`"${name}" is already in use at ${whereIs(gained)}, and the two would become one.`)
  if (found.length === usage.references.length && !after!.refusal) return after!.doubts
  const lost = written.find(({ file, at }) => !found.some((span) => holds(span, file, at))) ?? written[0]!
  throw new Fault(`At ${whereIs(lost.span)}, "${name}" would mean something else.`)
}

export function planRename(sources: Sources, path: string, offset: number, name: string): Plan | Refusal {
  const usage = usageAt(sources, path, offset)
  if (!usage || usage.refusal) return { refusal: usage?.refusal ?? 'There is nothing to rename here.' }
  if (name === usage.name) return planOf(sources, { edits: [], doubts: [] })
  try {
    const change = usage.rename(name)
    if (change.moves) return planOf(sources, change)
    const plan = planOf(sources, change)
    const onNewLines = remarksOf(checkRenamed(sources, usage, change, name)).filter(
      (doubt) => !plan.doubts.some(({ file, line }) => file === doubt.file && line === doubt.line),
    )
    return { ...plan, doubts: [...plan.doubts, ...onNewLines] }
  } catch (error) {
    if (error instanceof Fault) return { refusal: error.message }
    throw error
  }
}

export const planMoves = (sources: Sources, moves: Moves): Plan =>
  planOf(sources, sources.rules.project?.follow(sources, moves) ?? followMoves(sources, readTemplates(sources), moves))

/** Whether two runs computed the same, though under other names. */
export function sameValues(rules: ReferenceRules, before: RunResult, after: RunResult): boolean {
  const valuesOf = (result: RunResult) =>
    JSON.stringify([
      result.completed,
      result.diagnostics.filter(({ severity }) => severity === 'error').length,
      rules.project ? rules.project.valuesOf(result) : [result.output, result.response],
    ])
  return valuesOf(before) === valuesOf(after)
}
