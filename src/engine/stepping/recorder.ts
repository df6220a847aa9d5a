// Cuts a render into steps. It knows no engine: an adapter tells it what begins and ends.
//
// A step shows what its tag has done. A block's tag is done when its body begins, and takes another step for each
// further branch or pass. Its end tag is a step only if something happens there, as when a `capture` is stored.
import { excerpt } from '../base/diagnostics.ts'
import { LimitFault } from '../base/fault.ts'
import { Places, textOf, type Span } from '../base/span.ts'
import type { Hash } from '../values/value.ts'
import { LineCosts } from './line-costs.ts'
import type { Frame, RecordedOutput, Recording, Step } from './recording.ts'
import type { Scope, StepWatch } from './step-watch.ts'
import { WrittenText, type Sink } from './written-text.ts'

/** The variables of one rendering context. */
export interface Variables {
  /** How many scopes are open. */
  depth(): number
  /** Those scopes, outermost first. */
  own(): { holder: object; values: Hash }[]
  /** What else a name can mean, nearest first. */
  outer(): Scope[]
}

/** A tag or a text that has begun to render. */
export interface Running {
  /** Its first tag, and the one that it has got to. */
  head: Span
  tag: Span
  endTag?: Span
  isText?: boolean
  variables: Variables
  sink: Sink
}

interface Active extends Running {
  depth: number
  frame: number
  passes: number
  firstPass?: number
  hasBegunBody?: boolean
  keptTextAside?: boolean
  hasFailed?: boolean
}

const oneLine = (span: Span): string => excerpt(textOf(span).replace(/\s+/g, ' '), 80)

export class Recorder {
  /** What a template sees besides its own variables, where that is not context.json. */
  given?: () => Scope[]
  /** Where a run has many results and no page: the name of the one that comes next. */
  outputLabel?: string
  private readonly steps: Step[] = []
  private readonly frames: Frame[] = []
  private readonly tags = new Map<Span, number>()
  private readonly written = new WrittenText()
  private readonly costs = new LineCosts()
  private readonly active: Active[] = []
  private readonly firstFiles = new WeakMap<Variables, string>()
  private frame = -1
  /** The last step is not done yet. It belongs to the innermost of `active`. */
  private isOpen = false
  isCut = false
  private failure: unknown

  /** With a `watch`, the run is ended by a `LimitFault` once that step is done. */
  constructor(
    readonly isOwnFile: (path: string | undefined) => boolean,
    private readonly mostSteps: number,
    private readonly watch?: StepWatch,
  ) {}

  get current(): Readonly<Running> | undefined {
    return this.active.at(-1)
  }

  /** How many scopes were open when the current tag began. */
  get startingDepth(): number {
    return this.active.at(-1)?.depth ?? 0
  }

  enter(running: Running): void {
    this.closeStep()
    this.active.push({ ...running, depth: running.variables.depth(), frame: this.frame, passes: 0 })
    this.openStep()
    this.costs.switchTo(running.isText ? undefined : running.tag, true)
  }

  /** The current tag threw. The tags around it may throw the same again, and take no step for that. */
  fail(error: unknown, message: string | undefined): void {
    const watch = error === this.failure ? undefined : this.working()
    if (watch) watch.details.error = message
    this.failure = error
    this.active.at(-1)!.hasFailed = true
  }

  leave(): void {
    const own = this.active.at(-1)!
    const doesMore = own.keptTextAside || (this.isOpen && own.hasBegunBody)
    if (doesMore && !own.hasFailed) this.moveToEnd(own)
    this.closeStep()
    this.active.pop()
    this.costs.switchTo(this.current?.tag)
  }

  /** The current block goes on to another of its tags, such as an `elsif`. */
  moveTo(tag: Span): void {
    const own = this.active.at(-1)
    if (!own || own.tag === tag) return
    this.closeStep()
    Object.assign(own, { tag, hasBegunBody: false })
    this.openStep()
    this.costs.switchTo(tag, true)
  }

  /** The current tag works something out. Gives the watch, if this is its step. */
  working(): StepWatch | undefined {
    if (this.active.length > 0) this.openStep()
    return this.isOpen && this.watch?.step === this.steps.length - 1 ? this.watch : undefined
  }

  /** The current block begins a body. `passes` is the length of its loop, if it is one. */
  enterBody(sink: Sink, passes?: number): void {
    const own = this.active.at(-1)!
    const watch = this.working()
    if (watch) watch.details.entersBody = true
    own.hasBegunBody = true
    own.keptTextAside ||= sink !== own.sink
    if (this.isCut) return
    const start = this.steps.length - 1
    if (sink !== own.sink) this.written.indexOf(sink, () => oneLine(own.head))
    if (passes !== undefined) {
      const pass = { number: ++own.passes, of: passes, first: (own.firstPass ??= start) }
      this.steps[start]!.frame = this.pushFrame({ kind: 'loop', label: oneLine(own.head), start, pass })
    } else if (sink !== own.sink) this.pushFrame({ kind: 'capture', label: oneLine(own.head), start })
  }

  leaveBody(): void {
    this.closeStep()
    this.frame = this.active.at(-1)!.frame
  }

  /** Begins a file, or what stands in the place of one. Gives the function that ends it. */
  enterFile(label: string, variables?: Variables): () => void {
    this.closeStep()
    const outer = this.frame
    if (variables && !this.firstFiles.has(variables)) this.firstFiles.set(variables, label)
    if (!this.isCut) this.pushFrame({ kind: 'file', label, start: this.steps.length })
    return () => void (this.frame = outer)
  }

  /** Gives the step that the text is put down to. Whitespace between tags goes to the step before. */
  write(sink: Sink, text: string, isOfCurrentTag: boolean): number {
    if (isOfCurrentTag) this.working()
    if (!this.watch && !this.isCut) this.written.add(sink, text, this.lastStep)
    return this.lastStep
  }

  /** Once the recording is cut, it is one past the last, so that later text is never shown as written. */
  get lastStep(): number {
    return this.isCut ? this.steps.length : Math.max(0, this.steps.length - 1)
  }

  finish(page?: RecordedOutput): Omit<Recording, 'subjects'> {
    const { steps, frames, isCut, written } = this
    if (page) written.mergeInto(page, steps)
    const places = new Places()
    const tags = [...this.tags.keys()].map((span) => ({ place: places.of(span), text: excerpt(textOf(span), 400) }))
    return { steps, tags, frames, outputs: written.outputs, lines: this.costs.list(places), isCut }
  }

  private pushFrame(frame: Omit<Frame, 'parent'>): number {
    return (this.frame = this.frames.push({ ...frame, parent: this.frame }) - 1)
  }

  private indexOf(tag: Span): number {
    if (!this.tags.has(tag)) this.tags.set(tag, this.tags.size)
    return this.tags.get(tag)!
  }

  private openStep(): void {
    this.isCut ||= !this.isOpen && this.steps.length === this.mostSteps
    if (this.isOpen || this.isCut) return
    const { tag, sink } = this.active.at(-1)!
    const outer = this.active.at(-2)
    const output = this.written.indexOf(
      sink,
      () => (outer ? oneLine(outer.head) : this.outputLabel),
      outer !== undefined,
    )
    this.steps.push({ tag: this.indexOf(tag), frame: this.frame, output })
    this.isOpen = true
  }

  private moveToEnd(own: Active): void {
    own.tag = own.endTag ?? own.tag
    this.openStep()
    if (this.isOpen) this.steps.at(-1)!.tag = this.indexOf(own.tag)
  }

  private closeStep(): void {
    if (!this.isOpen) return
    this.isOpen = false
    const { watch, active, steps } = this
    // The callers' variables too, since the next step may be back among them.
    if (watch?.step === steps.length) watch.remember(active.flatMap(({ variables }) => this.scopesOf(variables)))
    if (watch?.step !== steps.length - 1) return
    watch.finish(this.scopesOf(active.at(-1)!.variables))
    this.isCut = true
    throw new LimitFault('The run has reached the step that was asked for.')
  }

  /** A scope is named after the tag that opened it, and the outermost after its file. */
  private scopesOf(variables: Variables): Scope[] {
    const own = variables.own().map((scope, index): Scope => {
      const opener = this.active.findLast((one) => one.variables === variables && one.depth <= index)
      return { ...scope, label: opener ? oneLine(opener.head) : (this.firstFiles.get(variables) ?? 'Assigned') }
    })
    return [...own.toReversed(), ...variables.outer()]
  }
}
