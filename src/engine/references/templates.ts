// Every template of a workspace as what it does with names, in the order that it would run.
import { Fault } from '../base/fault.ts'
import { textOf, within, type Span } from '../base/span.ts'
import { declared } from '../liquid/declarations.ts'
import { LineTokenizer, MarkupToken, TemplateTokenizer, type TokenSource } from '../liquid/tokenizer.ts'
import { entryOf, extensionOf } from '../workspace/files.ts'
import { readMarkup, type Call, type Reading } from './markup-reader.ts'
import type { Doubt, Setting, Sources } from './usage.ts'
import { textPaths, type Word } from './words.ts'

/** The file, or one branch of a block. */
export interface Scope {
  parent?: Scope
  /** All the branches of its block, if one of them is sure to run. */
  alternatives?: Scope[]
}

export interface Mention {
  /** A loop or a filter does `bind` for its own body, and `provide` is the same for a name that the platform chose. */
  action: Setting | 'read' | 'bind' | 'provide'
  word: Word
  scope: Scope
  loop?: Reading['loop']
}

export type Step = Mention | { action: 'call'; call: Call; scope: Scope }

export interface Template {
  source: Span
  steps: Step[]
  calls: Call[]
  indirect: Span[]
  /** What follows a tag or an output that is never closed. */
  unread?: Span
}

interface Block {
  name: string
  branches: Scope[]
  /** A `capture` sets its variable only after its body. */
  settings: Reading['settings']
}

const loopVariables: Record<string, string[]> = { for: ['forloop'], tablerow: ['tablerowloop'] }

class TemplateReader {
  readonly template: Template
  private readonly open: Block[] = []
  private scope: Scope = {}
  /** A tag that the dialect does not declare as a block is one if the file ends it. */
  private readonly ended: Set<string>

  constructor(
    source: Span,
    private readonly sources: Sources,
  ) {
    this.template = { source, steps: [], calls: [], indirect: [] }
    this.ended = new Set(source.input.match(/(?<=(?:\{%-?|^)[ \t]*end)\w+/gm))
    const tokens = new TemplateTokenizer(source, sources.dialect.braceComments)
    try {
      this.readAll(tokens)
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      this.template.unread = within(source, tokens.p, source.end)
    }
    while (this.open.length > 0) this.close()
  }

  private readAll(tokens: TokenSource): void {
    const verbatim = ['raw', 'doc', ...(this.sources.rules.verbatimTags ?? [])]
    for (let comments = 0, token; (token = tokens.next());) {
      if (!(token instanceof MarkupToken)) continue
      const { name } = token
      if (verbatim.includes(name) && tokens.verbatimUntil(`end${name}`)) continue
      if (name === 'comment') comments++
      else if (comments > 0) comments -= name === 'endcomment' ? 1 : 0
      else if (name === 'liquid' && tokens instanceof TemplateTokenizer) this.readAll(new LineTokenizer(token.markup))
      else this.read(token)
    }
  }

  private read(tag: MarkupToken): void {
    const { dialect, rules } = this.sources
    const { name } = tag
    const closed = this.open.findLastIndex((block) => `end${block.name}` === name)
    while (closed >= 0 && this.open.length > closed) this.close()
    if (['else', 'elsif', 'when', ...dialect.elsifNames].includes(name)) this.branch(name)

    const { reads, lambdas, indirect, settings, loop, call } = readMarkup(tag, this.sources)
    this.template.indirect.push(...indirect)
    this.note('read', reads)
    for (const lambda of lambdas) {
      const scope = { parent: this.scope }
      this.note('bind', [lambda.variable], scope)
      this.note('read', lambda.reads, scope)
    }
    if (call) {
      this.template.calls.push(call)
      this.template.steps.push({ action: 'call', call, scope: this.scope })
    }
    if (!(declared(dialect.tags, name)?.block ?? this.ended.has(name))) return this.set(settings)
    this.scope = { parent: this.scope }
    this.open.push({ name, branches: [this.scope], settings })
    if (loop) this.template.steps.push({ action: 'bind', word: loop.variable, scope: this.scope, loop })
    for (const text of declared({ ...loopVariables, ...rules.blockVariables }, name) ?? [])
      this.note('provide', [{ kind: 'name', text, span: tag }])
  }

  private branch(name: string): void {
    const block = this.open.at(-1)
    if (!block) return
    block.branches.push((this.scope = { parent: this.scope.parent }))
    // Nothing between `case` and its first `when` runs.
    const alternatives = block.branches.slice(block.name === 'case' ? 1 : 0)
    if (name === 'else') this.scope.alternatives = alternatives
  }

  private close(): void {
    this.scope = this.scope.parent!
    this.set(this.open.pop()!.settings)
  }

  private set(settings: Reading['settings']): void {
    for (const [word, action] of settings) this.note(action, [word])
  }

  private note(action: Mention['action'], words: Word[], scope = this.scope): void {
    for (const word of words) this.template.steps.push({ action, word, scope })
  }
}

/** For each template that has one of the names in the part that could not be read. */
export const unreadDoubts = (templates: Template[], names: string[]): Doubt[] =>
  templates.flatMap(({ unread: span }) =>
    span && names.some((name) => textOf(span).includes(name))
      ? { message: 'This is never closed, so what follows was not read.', span }
      : [],
  )

/** The file that a tag means by a name, among some paths. */
export function partialPath({ dialect }: Sources, { kind }: Call, name: string, paths: ReadonlySet<string>) {
  const keys = kind.folder ? [kind.folder + name.replace(/^\//, ''), name] : [name]
  return keys.flatMap((key) => dialect.partialPaths(key, () => [...paths])).find((path) => paths.has(path))
}

export interface Templates {
  byPath: Map<string, Template>
  /** The file that each call names. A call whose name is worked out, or whose partial is missing, has none. */
  targets: Map<Call, string>
}

/** Those of the last question, as a rename reads the workspace twice and changes few of its files. */
let last: { sources: Sources; byPath: Map<string, Template> } | undefined

export function readTemplates(sources: Sources): Templates {
  const { files, workspace, dialect } = sources
  const earlier = last?.sources.dialect === dialect ? last.byPath : undefined
  const paths = new Set(files.paths)
  const wanted = new Set(
    textPaths(files).filter((path) => path === entryOf(workspace) || /^(liquid|html?)$/.test(extensionOf(path))),
  )
  const templates: Templates = { byPath: new Map(), targets: new Map() }
  for (const path of wanted) {
    const [source, known] = [files.source(path), earlier?.get(path)]
    const template = known?.source.input === source.input ? known : new TemplateReader(source, sources).template
    templates.byPath.set(path, template)
    for (const call of template.calls) {
      const target = call.name && partialPath(sources, call, call.name.text, paths)
      if (target === undefined) continue
      templates.targets.set(call, target)
      wanted.add(target)
    }
  }
  last = { sources, byPath: templates.byPath }
  return templates
}
