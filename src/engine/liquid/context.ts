import { Context } from 'liquidjs'
import { LimitFault, toFault } from '../base/fault.ts'
import type { Job } from '../job/job.ts'
import { checkNesting } from '../base/limits.ts'
import { startOf, type Span } from '../base/span.ts'
import type { Hash, Value } from '../values/value.ts'
import { declared } from './declarations.ts'
import type { Dialect } from './dialect.ts'
import type { LoopDrop } from './loop-drop.ts'
import { fileSequence, type Node, type Render } from './nodes.ts'
import { Output } from './output.ts'
import type { Templates } from './templates.ts'

/** Thrown by a tag that ends the page early with no output, such as a redirect. */
export class Halt extends Error {}

/** The variables and the state of one rendering. A partial of `render` gets a context of its own. */
export class RenderContext extends Context {
  /** Outermost first. Nil is stored as null, so that `undefined` means "not here". */
  readonly frames: Hash[] = [new Map()]
  /** The variables of `increment` and `decrement`, which `assign` does not touch. */
  counters?: Hash
  loop?: LoopDrop
  /** The tag or output that began to render last. */
  token?: Span
  readonly dialect: Dialect
  private readonly wrapped: Hash
  private partialDepth: number

  constructor(
    readonly job: Job,
    readonly templates: Templates,
    readonly caller?: RenderContext,
  ) {
    super(undefined, undefined, { sync: true })
    this.dialect = templates.dialect
    this.wrapped = caller?.wrapped ?? new Map()
    this.partialDepth = caller?.partialDepth ?? 0
  }

  lookup(name: string): Value {
    const { frames } = this
    for (let index = frames.length - 1; index >= 0; index--) {
      const value = frames[index]!.get(name)
      if (value !== undefined) return value
    }
    const counted = this.counters?.get(name)
    if (counted !== undefined) return counted
    const global = declared(this.dialect.globals, name)
    return global ? global.read(this, this.given(name)) : this.given(name)
  }

  /** The value in context.json, if it is visible from here. */
  given(name: string): Value {
    if (this.caller && !this.dialect.contextIsGlobal) return undefined
    let value = this.wrapped.get(name)
    if (value === undefined && this.job.variables.has(name)) {
      this.wrapped.set(name, (value = this.dialect.wrap(this.job.variables.get(name), this.job, name)))
    }
    return value
  }

  assign(name: string, value: Value): void {
    this.frames[0]!.set(name, value ?? null)
  }

  inScope(frame: Hash, render: Render, out: Output): void {
    this.frames.push(frame)
    try {
      render(this, out)
    } finally {
      this.frames.pop()
    }
  }

  capture(render: Render): Output {
    const out = new Output()
    render(this, out)
    return out
  }

  /** A context that sees none of this one's variables. */
  isolated(): RenderContext {
    return new RenderContext(this.job, this.templates, this)
  }

  /** A context for another file of the same page, such as its layout. Unlike an isolated one, it can `include`. */
  afresh(): RenderContext {
    return new RenderContext(this.job, this.templates)
  }

  renderPartial(partial: Render, out: Output): void {
    this.job.checkTime()
    try {
      checkNesting(++this.partialDepth, 'partials')
      partial(this, out)
    } finally {
      this.partialDepth--
    }
  }

  /** Renders a page or a layout. Throws if the file cannot be parsed. */
  renderFile(path: string, out: Output): void {
    try {
      fileSequence(path, this.templates.nodes(path))(this, out)
    } finally {
      this.breakCalled = this.continueCalled = false
    }
  }

  /** Warns at the tag or output that is rendering. */
  warn(code: string, message: string): void {
    this.job.diagnostics.warn(code, message, this.token ?? startOf(this.job.entry))
  }

  /** Reports a node's failure and prints it the platform's way. Limits and halts go on up. */
  fail(error: unknown, { token, blank }: Node, out: Output): void {
    if (error instanceof Halt) throw error
    const fault = toFault(error)
    fault.span ??= token
    if (fault instanceof LimitFault) throw fault
    const { diagnostics } = this.job
    diagnostics.fail(fault, token)
    out.write(this.dialect.errorText(fault, { line: diagnostics.places.of(token).line, blank }), token)
  }
}
