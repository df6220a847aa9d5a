// Tells a recorder what Pipette's own Liquid does.
import { messageOf } from '../base/fault.ts'
import { textOf, type Span } from '../base/span.ts'
import type { Apply, Evaluate, Test } from '../liquid/compile.ts'
import { Halt, type RenderContext } from '../liquid/context.ts'
import { LoopDrop } from '../liquid/loop-drop.ts'
import { TextNode, nothing, type Node, type Render } from '../liquid/nodes.ts'
import type { Section } from '../liquid/parser.ts'
import { probe, type Matches } from '../liquid/probe.ts'
import { showExpression, showFilter, type Condition, type Expression, type FilterChain } from '../liquid/syntax.ts'
import type { Hash } from '../values/value.ts'
import { contextFile } from '../workspace/files.ts'
import { ConditionTrace } from './conditions.ts'
import { ContextScopes } from './context-scopes.ts'
import { PageSources } from './page-sources.ts'
import type { Recorder } from './recorder.ts'
import type { RecordedOutput, ShownValue } from './recording.ts'
import { contains, ownPartOf, tagAt, trimmed, type BlockTags } from './spans.ts'
import type { Scope, StepWatch } from './step-watch.ts'

/** By the token of the block's first tag. */
const blocks = new WeakMap<Span, BlockTags>()

/** A node that is rendering. One of a platform's own templates has no `place`, and takes no step. */
interface Entered {
  token: Span
  place?: Span
  context: RenderContext
}

function outerScopes({ counters, caller, dialect, job }: RenderContext): Scope[] {
  // A route adds the page's own variables to those of the file.
  const label = job.settings.routes ? 'Given to the page' : contextFile
  const given = { holder: job.variables, label, values: job.variables, isGiven: true }
  return [
    ...(counters ? [{ holder: counters, label: 'Counters', values: counters }] : []),
    ...(!caller || dialect.contextIsGlobal ? [given] : []),
  ]
}

class Listener {
  readonly entered: Entered[] = []
  readonly conditions = new ConditionTrace()
  readonly chains = new Map<FilterChain, ShownValue[]>()
  readonly sources: PageSources
  readonly partialNames = new Set<string>()
  readonly scopes = new ContextScopes<RenderContext, Hash>({
    holdersOf: ({ frames }) => frames,
    valuesOf: (frame) => this.withoutBlanks(frame),
    get: (frame, name) => frame.get(name),
    isLoop: (value) => value instanceof LoopDrop,
    outerScopes: (context) => this.recorder.given?.() ?? outerScopes(context),
  })

  constructor(readonly recorder: Recorder) {
    this.sources = new PageSources(recorder, (source) => source === this.stepping?.token && source !== undefined)
  }

  /** The innermost node, if it takes steps. */
  get stepping(): Entered | undefined {
    const last = this.entered.at(-1)
    return last?.place && last
  }

  /** `include` sets a variable of the partial's name, even to nil. That would only puzzle. */
  private withoutBlanks(values: Hash): Hash {
    return new Map([...values].filter(([name, value]) => value !== null || !this.partialNames.has(name)))
  }

  /** Markup at `span` is being worked out. That of an `elsif` or a `when` moves the block on to it. */
  workingAt(span: Span): StepWatch | undefined {
    const { stepping, recorder } = this
    // What a filter parses for itself, such as the condition of `where_exp`, is in no file.
    if (!stepping || span.file !== stepping.place!.file) return undefined
    const divider = blocks.get(stepping.token)?.tags.findLast((tag, index) => index > 0 && contains(tag, span))
    if (divider) recorder.moveTo(divider)
    return recorder.working()
  }
}

let listener: Listener | undefined

function node(inner: Node): Node {
  const { token } = inner
  const isText = inner instanceof TextNode
  const written = isText ? trimmed(token) : token
  if (!written || inner.render === nothing.render) return inner
  const block = blocks.get(token)
  const place = block?.tags[0] ?? probe.locate(ownPartOf(written))
  const render: Render = (context, out) => {
    if (!listener) return inner.render(context, out)
    const { recorder, entered, sources } = listener
    const takesStep = recorder.isOwnFile(place.file)
    if (takesStep) {
      sources.listenTo(out)
      const variables = listener.scopes.variablesOf(context)
      recorder.enter({ head: place, tag: place, endTag: block?.endTag, isText, variables, sink: out })
    }
    entered.push({ token, place: takesStep ? place : undefined, context })
    try {
      inner.render(context, out)
    } catch (error) {
      if (takesStep) recorder.fail(error, error instanceof Halt ? undefined : messageOf(error))
      throw error
    } finally {
      entered.pop()
      if (takesStep) recorder.leave()
    }
  }
  return { token, blank: inner.blank, render }
}

function bodies(sections: Section[], inner: Render[]): Render[] {
  const [{ tag: head }, { end }] = [sections[0]!, sections.at(-1)!]
  const tags = sections.map(({ tag }) => probe.locate(tag))
  blocks.set(head, { tags, endTag: end === undefined ? undefined : probe.locate(tagAt(head, end)) })
  return inner.map((body, index) => (context, out) => {
    if (listener?.stepping?.token !== head) return body(context, out)
    const { recorder, sources, scopes } = listener
    sources.listenTo(out)
    recorder.moveTo(tags[index]!)
    recorder.enterBody(out, scopes.loopIn(context, recorder.startingDepth)?.length)
    try {
      body(context, out)
    } finally {
      recorder.leaveBody()
    }
  })
}

function file(path: string, inner: Render): Render {
  const name = path.replace(/.*\/_?|^_|\..*/g, '')
  return (context, out) => {
    if (!listener?.recorder.isOwnFile(path)) return inner(context, out)
    const { recorder, stepping: caller } = listener
    listener.sources.listenTo(out)
    if (caller?.context === context) listener.partialNames.add(name)
    // `render … for` gives each pass a context of its own, with a loop that is not the caller's.
    const loop = caller && caller.context !== context ? listener.scopes.loopIn(context) : undefined
    const isPass = loop !== undefined && loop !== caller!.context.lookup('forloop')
    if (isPass) recorder.enterBody(out, loop.length)
    const leaveFile = recorder.enterFile(path, listener.scopes.variablesOf(context))
    try {
      inner(context, out)
    } finally {
      leaveFile()
      if (isPass) recorder.leaveBody()
    }
  }
}

function variable(written: Span, inner: Evaluate): Evaluate {
  const span = probe.locate(written)
  return (context) => {
    const watch = listener?.workingAt(span)
    const value = inner(context)
    watch?.read(textOf(written), value)
    return value
  }
}

function filter(chain: FilterChain, index: number, inner: Apply): Apply {
  const call = chain.filters[index]!
  const span = probe.locate(call.span)
  return (input, context) => {
    const watch = listener?.workingAt(span)
    if (!watch) return inner(input, context)
    const { chains } = listener!
    const { value } = chain
    if (index === 0)
      chains.set(chain, watch.startChain(value.kind === 'path' ? textOf(value.span) : showExpression(value), input))
    const result = inner(input, context)
    watch.extendChain(chains.get(chain) ?? [], showFilter(call), result)
    return result
  }
}

const spanOf = (condition: Condition): Span =>
  condition.kind === 'test' ? (condition.right ?? condition.left).span : spanOf(condition.operands[0]!)

function condition(parsed: Condition, inner: Test): Test {
  const span = probe.locate(spanOf(parsed))
  return (context) => {
    const watch = listener?.workingAt(span)
    return watch ? listener!.conditions.follow(parsed, watch, () => inner(context)) : inner(context)
  }
}

function choice(left: Expression, right: Expression, inner: Matches): Matches {
  const span = probe.locate(right.span)
  const parsed: Condition = { kind: 'test', left, operator: '==', right }
  return (subject, context) => {
    const watch = listener?.workingAt(span)
    if (!watch) return inner(subject, context)
    if (left.kind === 'path') watch.read(textOf(left.span), subject)
    return listener!.conditions.follow(parsed, watch, () => inner(subject, context))
  }
}

/** It holds for the whole thread. Call it before anything is parsed. */
export function enableStepping(): void {
  Object.assign(probe, { node, bodies, file, variable, filter, condition, choice })
  probe.page = (out) => listener && (listener.sources.page = out)
}

/** What an engine gives once a recorded render is over: its page, if it made one. */
export type StopListening = () => RecordedOutput

export function listenToLiquid(recorder: Recorder): StopListening {
  const own = (listener = new Listener(recorder))
  return () => {
    listener = undefined
    return own.sources.recordedPage()
  }
}
