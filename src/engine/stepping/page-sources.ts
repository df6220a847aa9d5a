// A layout copies the page from one output to another, and each piece keeps its source. So the step that wrote a
// piece travels with that source.
import type { Span } from '../base/span.ts'
import type { Output } from '../liquid/output.ts'
import type { Recorder } from './recorder.ts'
import type { RecordedOutput } from './recording.ts'
import { addPiece, emptyOutput } from './written-text.ts'

export class PageSources {
  page?: Output
  private readonly heard = new WeakSet<Output>()
  private readonly steps = new WeakMap<Span, number>()

  constructor(
    private readonly recorder: Recorder,
    private readonly isCurrentTag: (source: Span | undefined) => boolean,
  ) {}

  listenTo(out: Output): void {
    if (this.heard.has(out)) return
    this.heard.add(out)
    const write = out.write.bind(out)
    out.write = (text, source) => {
      if (text === '') return
      const step = this.recorder.write(out, text, this.isCurrentTag(source))
      write(text, this.marked(source ?? this.recorder.current?.head, step))
    }
  }

  recordedPage(): RecordedOutput {
    const { page, recorder } = this
    const recorded = emptyOutput(false)
    if (!page) return recorded
    const { buffer } = page
    const starts = [0, ...page.sourceMap().offsets]
    starts.forEach((start, index) => {
      const source = index > 0 ? page.sourceAt(start)?.source : undefined
      const text = buffer.slice(start, starts[index + 1])
      if (text !== '') addPiece(recorded, text, (source && this.steps.get(source)) ?? recorder.lastStep)
    })
    return recorded
  }

  private marked(source: Span | undefined, step: number): Span | undefined {
    if (!source || this.recorder.isCut || this.steps.has(source)) return source
    const own: Span = Object.create(source)
    this.steps.set(own, step)
    return own
  }
}
