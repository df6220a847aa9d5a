// Tells a recorder what the library does. It listens on the run's own engine and templates, and changes no answer.
import {
  CaseTag,
  IfTag,
  TypeGuards,
  UnlessTag,
  Value as Chain,
  toValueSync,
  type Context,
  type Emitter,
  type Liquid,
  type Template,
  type Token,
} from 'liquidjs'
import { messageOf } from '../../../base/fault.ts'
import type { Span } from '../../../base/span.ts'
import { ContextScopes } from '../../../stepping/context-scopes.ts'
import type { StopListening } from '../../../stepping/liquid-adapter.ts'
import type { Recorder } from '../../../stepping/recorder.ts'
import { ownPartOf, trimmed, type BlockTags } from '../../../stepping/spans.ts'
import { addPiece, emptyOutput } from '../../../stepping/written-text.ts'
import { contextFile } from '../../../workspace/files.ts'
import { listener } from '../renderer.ts'
import { isLoop, membersOf } from '../values.ts'
import { blocksOf } from './blocks.ts'
import { followChain, noteChoice, noteRead } from './values.ts'

type Rendering = Generator<unknown, unknown>

const nameOf = (token: Token): string => (TypeGuards.isTagToken(token) ? token.name : '')

/** The library makes an emitter where it is given none, and does not export the class. */
function newEmitter({ renderer }: Liquid, context: Context): Emitter {
  let made: Emitter | undefined
  const catcher = { render: (_: Context, emitter: Emitter) => void (made = emitter) }
  toValueSync(Object.getPrototypeOf(renderer).renderTemplates([catcher], context))
  return made!
}

interface Entered {
  template: Template
  context: Context
  /** Of a `case`: the value that its choices are compared with. */
  subject?: unknown
}

class LibraryListener {
  readonly page = emptyOutput(false)
  private pageEmitter?: Emitter
  /** Whitespace and comments are here too, as `undefined`. */
  private readonly entered: (Entered | undefined)[] = []
  private readonly heard = new WeakSet<object>()
  private readonly scopes = new ContextScopes<Context, Record<string, unknown>>({
    holdersOf: (context) => Reflect.get(context, 'scopes'),
    valuesOf: membersOf,
    get: (scope, name) => scope[name],
    isLoop,
    // The library keeps counters among the variables that it was given.
    outerScopes: ({ environments: holder }) => [
      { holder, label: contextFile, values: membersOf(holder), isGiven: true },
    ],
  })
  private readonly blocks = new Map<string | undefined, Map<number, BlockTags>>()

  constructor(
    private readonly recorder: Recorder,
    private readonly engine: Liquid,
  ) {
    const { renderer } = engine
    const stock = renderer.renderTemplates.bind(renderer)
    renderer.renderTemplates = (templates, context, emitter = newEmitter(engine, context)) => {
      this.listenTo(emitter)
      for (const template of templates) this.follow(template)
      return this.renderList(templates, context, emitter, stock(templates, context, emitter))
    }
  }

  private isNew(thing: object): boolean {
    return !this.heard.has(thing) && Boolean(this.heard.add(thing))
  }

  private blockAt(token: Token): BlockTags | undefined {
    if (!this.blocks.has(token.file)) this.blocks.set(token.file, blocksOf(token, this.engine))
    return this.blocks.get(token.file)!.get(token.begin)
  }

  /** Moves the block that is rendering on to the last of its tags before `span`. */
  private moveTo(block: Token, span: Span | undefined): void {
    const tag =
      span && span.file === block.file && this.blockAt(block)?.tags.findLast(({ begin }) => begin <= span.begin)
    if (tag) this.recorder.moveTo(tag)
  }

  private listenTo(emitter: Emitter): void {
    if (!this.isNew(emitter)) return
    this.pageEmitter ??= emitter
    const write = emitter.write.bind(emitter)
    // Reading the end of a long buffer would join all its pieces, so each piece is written alone first.
    emitter.write = (value) => {
      const before = emitter.buffer
      emitter.buffer = ''
      write(value)
      const text = emitter.buffer
      emitter.buffer = before + text
      if (text === '') return
      const step = this.recorder.write(emitter, text, this.entered.at(-1) !== undefined)
      if (emitter === this.pageEmitter) addPiece(this.page, text, step)
    }
  }

  private *renderList(templates: Template[], context: Context, emitter: Emitter, render: unknown): Rendering {
    const { recorder, scopes } = this
    const caller = this.entered.at(-1)
    const own: object = caller?.template ?? {}
    const isOwnBody = 'templates' in own && own.templates === templates
    const isFile = !caller || (/^(render|include|layout)$/.test(nameOf(caller.template.token)) && !isOwnBody)
    const first = templates[0]?.token
    const passes = caller && scopes.loopIn(context, caller.context === context ? recorder.startingDepth : 0)?.length
    const isBranch = own instanceof IfTag || own instanceof UnlessTag || own instanceof CaseTag
    const isEmptyBody = isOwnBody || (isBranch && own.branches.some((branch) => branch.templates === templates))
    const isBody = isFile ? passes !== undefined : first !== undefined || isEmptyBody
    if (isBody && !isFile) this.moveTo(caller.template.token, first)
    if (isBody) recorder.enterBody(emitter, passes)
    const leaveFile = isFile && first?.file && recorder.enterFile(first.file, scopes.variablesOf(context))
    try {
      return yield render
    } finally {
      if (leaveFile) leaveFile()
      if (isBody) recorder.leaveBody()
    }
  }

  private follow(template: Template): void {
    if (!this.isNew(template)) return
    const { recorder, entered, scopes } = this
    const { token } = template
    const isText = TypeGuards.isHTMLToken(token)
    const block = this.blockAt(token)
    const isSilent = /^(comment|#)$/.test(nameOf(token)) || !recorder.isOwnFile(token.file)
    const head = isSilent ? undefined : isText ? trimmed(token) : (block?.tags[0] ?? ownPartOf(token))
    const given = template instanceof CaseTag ? [template.value] : [...(template.arguments?.() ?? [])]
    if (head) for (const chain of given) if (chain instanceof Chain) this.followValues(template, chain)
    if (head && template instanceof CaseTag) this.followChoices(template)
    const render = template.render.bind(template)
    template.render = function* (context, emitter): Generator<unknown, void> {
      if (head)
        recorder.enter({
          head,
          tag: head,
          endTag: block?.endTag,
          isText,
          variables: scopes.variablesOf(context),
          sink: emitter,
        })
      entered.push(head && { template, context })
      try {
        const watch = head && recorder.working()
        if (watch) for (const argument of given) noteRead(argument, context, watch)
        const text: unknown = yield render(context, emitter)
        if (text) emitter.write(text)
      } catch (error) {
        const cause: unknown = error instanceof Error && 'originalError' in error ? error.originalError : error
        if (head) recorder.fail(cause, messageOf(cause))
        throw error
      } finally {
        entered.pop()
        if (head) recorder.leave()
      }
    }
  }

  /** The library calls nothing for a `when` that fails, so it is heard as it goes through each one's choices. */
  private followChoices(template: CaseTag): void {
    const { recorder, entered } = this
    const { value: chain, branches, token } = template
    const value = chain.value.bind(chain)
    chain.value = function* (context, lenient): Rendering {
      const subject: unknown = yield value(context, lenient)
      return (entered.at(-1)!.subject = subject)
    }
    for (const [at, { values }] of branches.entries()) {
      const tag = this.blockAt(token)?.tags[at + 1]
      values[Symbol.iterator] = function* () {
        if (tag) recorder.moveTo(tag)
        for (const choice of values.values()) {
          const { context, subject } = entered.at(-1)!
          const watch = recorder.working()
          if (watch) noteChoice(chain, subject, choice, context, watch)
          yield choice
        }
        return undefined
      }
    }
  }

  private followValues(template: Template, chain: Chain): void {
    const value = chain.value.bind(chain)
    const isCondition = template instanceof IfTag || template instanceof UnlessTag
    const tag =
      isCondition && this.blockAt(template.token)?.tags[template.branches.findIndex((own) => own.value === chain)]
    chain.value = (context, lenient) => {
      if (tag) this.recorder.moveTo(tag)
      const watch = this.recorder.working()
      return watch && chain.initial.valid() ? followChain(chain, context, watch, isCondition) : value(context, lenient)
    }
  }
}

export function listenToLibrary(recorder: Recorder): StopListening {
  let own: LibraryListener | undefined
  listener.onEngine = (engine) => void (own = new LibraryListener(recorder, engine))
  return () => {
    listener.onEngine = undefined
    return own?.page ?? emptyOutput(false)
  }
}
