import { lastAtOrBefore } from '../../engine/base/span.ts'
import type { RecordedOutput } from '../../engine/stepping/recording.ts'

/** A stretch of an output that was written before a step, by it, or after it. */
export interface Stretch {
  when: 'past' | 'now' | 'future'
  from: number
  to: number
}

export function stretchesOf({ text, offsets, steps }: RecordedOutput, step: number): Stretch[] {
  const stretches: Stretch[] = []
  steps.forEach((writer, index) => {
    const when = writer < step ? 'past' : writer === step ? 'now' : 'future'
    const to = offsets[index + 1] ?? text.length
    const last = stretches.at(-1)
    if (last?.when === when) last.to = to
    else stretches.push({ when, from: offsets[index]!, to })
  })
  return stretches
}

/** The end of what was written last. */
export function writingPoint({ text, offsets, steps }: RecordedOutput, step: number): number {
  let latest = -1
  steps.forEach((writer, index) => {
    if (writer <= step && writer >= (steps[latest] ?? -1)) latest = index
  })
  return latest < 0 ? 0 : (offsets[latest + 1] ?? text.length)
}

/** An offset into the stretches laid end to end, as one into their output. */
export function offsetIn(stretches: Stretch[], offset: number): number | undefined {
  for (const { from, to } of stretches) {
    if (offset < to - from) return from + offset
    offset -= to - from
  }
  return undefined
}

/** Shorter texts may be alike by chance. */
const shortestTraced = 40

/** The step that wrote the character at `offset`. Text that was kept aside and then printed whole is traced back. */
export function writerOf(outputs: RecordedOutput[], { text, offsets, steps }: RecordedOutput, offset: number): number {
  const index = lastAtOrBefore(offsets, offset)
  const [step, from] = [steps[index] ?? 0, offsets[index] ?? 0]
  const piece = text.slice(from, offsets[index + 1])
  const printed = piece.trim()
  const isOrigin = (aside: RecordedOutput) =>
    aside.isAside && aside.steps.at(-1)! < step && aside.text.trim() === printed
  const origin = printed.length < shortestTraced ? undefined : outputs.findLast(isOrigin)
  if (!origin) return step
  return writerOf(outputs, origin, Math.max(0, offset - from - piece.indexOf(printed) + origin.text.indexOf(printed)))
}
