// Which mentions of one name are the same variable. Where that depends on the data, they count as the same.
import { parseTree } from 'jsonc-parser'
import { within, type Span } from '../base/span.ts'
import { contextFile, entryOf } from '../workspace/files.ts'
import { Groups } from './groups.ts'
import type { Call } from './markup-reader.ts'
import type { Mention, Scope, Template, Templates } from './templates.ts'
import type { Reference, Sources } from './usage.ts'

export interface Site extends Reference {
  /** It stands for a name that is not written: that of a partial, for what follows `with`. */
  isImplied?: boolean
  /** The platform chose the name. */
  isFixed?: boolean
  call?: Call
}

/** What a template, with those that it includes, does with the variable that none of its blocks has of its own. */
interface Effect {
  touches: boolean
  /** It may read a value from before it began. */
  mayInherit: boolean
  /** Where it reads the variable before anything has set it. */
  firstRead?: Span
  sets: boolean
}

/** A template stands for its own top-level variable, and the text `outside` for the one that a page is given. */
export type Member = Site | Template | 'outside'

export const lastSegment = (name: string): string => name.slice(name.lastIndexOf('/') + 1)

function contextKeys({ files }: Sources, name: string): Span[] {
  const source = files.source(contextFile)
  const root = parseTree(source.input, [], { allowTrailingComma: true })
  return (root?.type === 'object' ? root.children! : []).flatMap(({ children: [key] = [] }) =>
    key?.value === name ? within(source, key.offset + 1, key.offset + key.length - 1) : [],
  )
}

export function isPlatformName({ dialect, rules }: Sources, name: string): boolean {
  const listed = ['forloop', 'tablerowloop', ...dialect.pageVariables, ...(rules.platformNames ?? [])]
  return (
    listed.includes(name) || [dialect.globals, dialect.drops?.variables ?? {}].some((all) => Object.hasOwn(all, name))
  )
}

function* outwards(scope: Scope | undefined): Generator<Scope> {
  for (; scope; scope = scope.parent) yield scope
}

export class Bindings {
  readonly groups = new Groups<Member>()
  readonly effects = new Map<Template, Effect>()
  /** What the name means at each call. */
  readonly visibleAt = new Map<Call, Member>()
  /** The reads in templates that nothing here gives the variable to. */
  readonly ungiven: [Template, Span][] = []
  private readonly sitesByOrigin = new Map<object, Site>()
  private isGiven: boolean

  constructor(
    private readonly sources: Sources,
    private readonly templates: Templates,
    private readonly name: string,
  ) {
    const keys = contextKeys(sources, name)
    for (const span of keys) this.groups.join(this.site(span, { span, isDefinition: true }), 'outside')
    this.isGiven = keys.length > 0 || isPlatformName(sources, name)
    // What an `include` does depends on its partial, so this goes round until nothing more is learnt.
    for (let isSettled = false; !isSettled;) {
      isSettled = true
      for (const template of templates.byPath.values()) if (this.walk(template)) isSettled = false
    }
    this.joinOutside()
  }

  get sites(): Site[] {
    return [...this.sitesByOrigin.values()]
  }

  calleeOf(call: Call): Template | undefined {
    return this.templates.byPath.get(this.templates.targets.get(call) ?? '')
  }

  /** The arguments by which a call passes the variable. */
  argumentsOf(call: Call): Site[] {
    const { passed, subjectEnd, hasAlias, name } = call
    const written = passed.filter(({ text }) => text === this.name)
    const isImplied = subjectEnd && !hasAlias && name && lastSegment(name.text) === this.name
    return [
      ...written.map((word) => this.site(word, { span: word.span, isDefinition: true, call })),
      ...(isImplied ? [this.site(call, { span: subjectEnd, isDefinition: true, isImplied, call })] : []),
    ]
  }

  private site(origin: object, site: Site): Site {
    if (!this.sitesByOrigin.has(origin)) this.sitesByOrigin.set(origin, site)
    return this.sitesByOrigin.get(origin)!
  }

  /** Says whether the template's effect has grown. */
  private walk(template: Template): boolean {
    const { groups } = this
    const effect: Effect = { touches: false, mayInherit: false, sets: false }
    const locals = new Map<Scope, Site>()
    const surelySet = new Set<Scope>()
    const loops: [Site, NonNullable<Mention['loop']>][] = []
    const localsAt = (scope: Scope) => [...outwards(scope)].flatMap((own) => locals.get(own) ?? [])

    function read(member: Member, scope: Scope, firstRead: Span | undefined, mayInherit = true): void {
      const [local] = localsAt(scope)
      groups.join(member, local ?? template)
      if (local) return
      if (!effect.touches) effect.firstRead = firstRead
      effect.touches = true
      effect.mayInherit ||= mayInherit && ![...outwards(scope)].some((own) => surelySet.has(own))
    }

    function assign(member: Member, scope: Scope): void {
      for (const other of [template, ...localsAt(scope)]) groups.join(member, other)
      effect.touches = effect.sets = true
    }

    function markSet(scope: Scope): void {
      surelySet.add(scope)
      if (scope.alternatives?.every((branch) => surelySet.has(branch))) markSet(scope.parent!)
    }

    for (const step of template.steps) {
      const { scope } = step
      if (step.action === 'call') {
        const { call } = step
        const [callee, passed] = [this.calleeOf(call), this.argumentsOf(call)]
        this.visibleAt.set(call, localsAt(scope)[0] ?? template)
        for (const argument of passed) groups.join(argument, callee ?? passed[0]!)
        const inner = call.kind.shares && callee && this.effects.get(callee)
        if (inner && inner.touches && passed.length === 0) read(callee, scope, inner.firstRead, inner.mayInherit)
        if (inner && inner.sets) assign(callee, scope)
        continue
      }
      const { action, word, loop } = step
      if (word.text !== this.name) continue
      const site = this.site(word, { span: word.span, isDefinition: action !== 'read', isFixed: action === 'provide' })
      if (loop) loops.push([site, loop])
      if (action === 'publish') {
        groups.join(site, 'outside')
        this.isGiven = true
      } else if (action === 'bind' || action === 'provide' || action === 'declare') {
        groups.join(site, locals.get(scope) ?? site)
        locals.set(scope, site)
      } else {
        if (action !== 'assign') read(site, scope, action === 'read' || action === 'default' ? word.span : undefined)
        if (action === 'read' || (action === 'update' && localsAt(scope).length > 0)) continue
        assign(site, scope)
        markSet(scope)
      }
    }
    // `offset: continue` finds the earlier loop by its variable's name.
    for (const [site, { collection }] of loops.filter(([, loop]) => loop.resumes))
      for (const [other, loop] of loops) if (loop.collection === collection) groups.join(site, other)

    const before = this.effects.get(template)
    this.effects.set(template, effect)
    return (['touches', 'mayInherit', 'sets'] as const).some((key) => effect[key] && !before?.[key])
  }

  private joinOutside(): void {
    const { dialect, rules, workspace } = this.sources
    const called = new Set<Template>()
    for (const call of this.templates.targets.keys()) {
      const callee = this.calleeOf(call)!
      if (callee.source.file !== call.tag.file) called.add(callee)
      const seesOutside = dialect.contextIsGlobal || Object.hasOwn(dialect.globals, this.name)
      const inherits = !call.kind.shares && seesOutside && this.argumentsOf(call).length === 0
      if (this.isGiven && inherits && this.effects.get(callee)!.mayInherit) this.groups.join(callee, 'outside')
    }
    for (const [path, template] of this.templates.byPath) {
      if (called.has(template) && path !== entryOf(workspace) && !rules.platformTemplates?.test(path)) continue
      const { mayInherit, firstRead } = this.effects.get(template)!
      if (this.isGiven ? mayInherit : firstRead) this.groups.join(template, 'outside')
      if (!this.isGiven && firstRead) this.ungiven.push([template, firstRead])
    }
  }
}
