// Where each way of moving through a recording leads. Each works in both directions.
import type { Frame, Recording } from '../../engine/stepping/recording.ts'

type Run = Pick<Recording, 'steps' | 'frames' | 'tags'>
export type Direction = 1 | -1
export type HasBreakpoint = (file: string, line: number) => boolean

/** Gives nothing if there is nowhere to go. */
export type Move = (run: Run, from: number, direction: Direction, hasBreakpoint: HasBreakpoint) => number | undefined

/** The frames that a step is in, innermost first. */
export function stackOf({ steps, frames }: Run, step: number): Frame[] {
  const stack: Frame[] = []
  for (let frame = frames[steps[step]?.frame ?? -1]; frame; frame = frames[frame.parent]) stack.push(frame)
  return stack
}

const filesOf = (run: Run, step: number): Frame[] => stackOf(run, step).filter(({ kind }) => kind === 'file')

function find({ steps }: Run, from: number, direction: Direction, isWanted: (step: number) => boolean) {
  for (let step = from + direction; steps[step]; step += direction) if (isWanted(step)) return step
  return undefined
}

/** What runs to the end of the recording still leads there. */
const orEnd = (found: number | undefined, { steps }: Run, from: number, direction: Direction) =>
  found ?? (steps[from + direction] && (direction > 0 ? steps.length - 1 : 0))

const into: Move = (run, from, direction) => find(run, from, direction, () => true)

const over: Move = (run, from, direction) => {
  const depth = filesOf(run, from).length
  const found = find(run, from, direction, (step) => filesOf(run, step).length <= depth)
  return orEnd(found, run, from, direction)
}

const isInLoop = (run: Run, step: number, { pass }: Frame): boolean =>
  stackOf(run, step).some((frame) => frame.pass?.first === pass!.first)

/** Out of the partial, and in a page's own file out of the loop. */
const out: Move = (run, from, direction) => {
  const [file, caller] = filesOf(run, from)
  const loop = caller ? undefined : stackOf(run, from).find(({ pass }) => pass)
  const isOutside = (step: number) => (loop ? !isInLoop(run, step, loop) : !stackOf(run, step).includes(file!))
  const found = find(run, from, direction, isOutside)
  return caller || loop ? orEnd(found, run, from, direction) : found
}

/** To the start of a pass of the innermost loop, and after its last pass to what follows the loop. */
const pass: Move = (run, from, direction) => {
  const loop = stackOf(run, from).find((frame) => frame.pass)
  const startsPass = (step: number) =>
    stackOf(run, step).some(
      (frame) => frame.pass && frame.start === step && (!loop || frame.pass.first === loop.pass!.first),
    )
  return find(run, from, direction, (step) => startsPass(step) || (loop !== undefined && !isInLoop(run, step, loop)))
}

/** A line with several tags is one stop each time that the run comes to it. */
function arrivesAt(run: Run, step: number, line: number): boolean {
  const { steps, tags } = run
  const [file] = filesOf(run, step)
  const before = find(run, step, -1, (other) => other < (file?.start ?? 0) || filesOf(run, other)[0] === file)
  if (before === undefined || before < (file?.start ?? 0)) return true
  const [own, last] = [tags[steps[step]!.tag]!.place, tags[steps[before]!.tag]!.place]
  return last.line > line || last.endLine < line || (own.line - last.line || own.column - last.column) <= 0
}

const breakpoint: Move = (run, from, direction, hasBreakpoint) => {
  const marked = run.tags.map(({ place: { file, line, endLine } }) =>
    Array.from({ length: endLine - line + 1 }, (_, index) => line + index).filter((own) => hasBreakpoint(file, own)),
  )
  return find(run, from, direction, (step) => marked[run.steps[step]!.tag]!.some((line) => arrivesAt(run, step, line)))
}

export const moves = { into, over, out, pass, breakpoint }

export type MoveName = keyof typeof moves
