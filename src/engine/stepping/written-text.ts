// Which step wrote each piece of text.
import type { RecordedOutput, Step } from './recording.ts'

/** Something that templates write to: the page, or the text of a `capture`. */
export type Sink = object

export const emptyOutput = (isAside: boolean, label?: string): RecordedOutput => ({
  label,
  isAside,
  text: '',
  offsets: [],
  steps: [],
})

export function addPiece(output: RecordedOutput, text: string, step: number): void {
  if (output.steps.at(-1) !== step) {
    output.offsets.push(output.text.length)
    output.steps.push(step)
  }
  output.text += text
}

export class WrittenText {
  outputs: RecordedOutput[] = []
  private readonly indexes = new Map<Sink, number>()

  /** A sink takes its label from the first to ask. */
  indexOf(sink: Sink, label: () => string | undefined, isAside = true): number {
    if (!this.indexes.has(sink)) this.indexes.set(sink, this.outputs.push(emptyOutput(isAside, label())) - 1)
    return this.indexes.get(sink)!
  }

  add(sink: Sink, text: string, step: number): void {
    const output = this.outputs[this.indexes.get(sink) ?? -1]
    if (output) addPiece(output, text, step)
  }

  /**
   * A layout puts the page together from several sinks. Those that it took pieces of give way to the page, and so
   * do those that got nothing but whitespace.
   */
  mergeInto(page: RecordedOutput, steps: Step[]): void {
    const onPage = new Set(page.steps.map((step) => steps[step]?.output))
    const kept = [page]
    const moved = this.outputs.map((output, index) =>
      onPage.has(index) || output.text.trim() === '' ? 0 : kept.push({ ...output, isAside: true }) - 1,
    )
    for (const step of steps) step.output = moved[step.output]!
    this.outputs = kept
  }
}
