// Listens to the library as it renders, for unknown names and for the probes. Every answer is the library's own.
import { Context, type Drop, type Liquid, type Template } from 'liquidjs'
import type { Job } from '../../job/job.ts'
import { curlyQuotes } from '../../liquid/curly-quotes.ts'
import { noteReading, coverageOf, coverageIsEnabled } from '../../liquid/coverage.ts'
import { warnOfField, warnOfVariable } from '../../liquid/unknown-names.ts'
import { branchKey } from './branches.ts'
import { Mentions, type Mention } from './mentions.ts'
import type { RenderObserver } from './renderer.ts'
import { fieldsOf, previewOf } from './values.ts'

/** `block.super` answers with a generator, which the library has yet to run. */
const isPending = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Generator]'

class WatchedContext extends Context {
  /** Of the present lookup: how many steps found something, and what the last step was asked of. */
  private found = 0
  private holder: unknown

  constructor(
    private readonly job: Job,
    private readonly mentions: Mentions,
    ...given: ConstructorParameters<typeof Context>
  ) {
    super(...given)
  }

  override spawn(scope = {}): Context {
    const { sync, globals, strictVariables, ownPropertyOnly, memoryLimit, renderLimit, liquid } = this
    const options = { sync, globals, strictVariables, ownPropertyOnly }
    return new WatchedContext(this.job, this.mentions, scope, this.opts, options, { memoryLimit, renderLimit, liquid })
  }

  override readProperty(holder: object, key: string | number | Drop): unknown {
    const value: unknown = super.readProperty(holder, key)
    if (holder !== undefined) this.holder = holder
    if (value !== undefined) this.found++
    return value
  }

  override _get(path: Parameters<Context['_get']>[0]): unknown {
    const mention = this.mentions.reading(path)
    this.found = 0
    const value = super._get(path)
    if (value === undefined && mention?.needed) this.missed(mention, path[this.found])
    if (mention && coverageIsEnabled() && !isPending(value)) noteReading(this.job, mention.span, () => previewOf(value))
    return value
  }

  private missed({ span, dotted }: Mention, name: unknown): void {
    // A name with a curly quote has a warning of its own.
    if (typeof name !== 'string' || !dotted[this.found] || curlyQuotes.test(name)) return
    if (this.found > 0) warnOfField(this.job, name, span, () => fieldsOf(this.holder))
    else warnOfVariable(this.job, name, span, () => ({ inScope: Object.keys(this.getAll()), platform: [] }))
  }
}

/** With the context to render in. */
export function watch(job: Job, engine: Liquid, variables: object): RenderObserver & { context: Context } {
  const mentions = new Mentions()
  const seen = new WeakSet<Template>()
  return {
    context: new WatchedContext(job, mentions, variables, engine.options, { sync: true }, { liquid: engine }),
    onList(templates) {
      const [first] = templates
      if (!first || seen.has(first)) return
      seen.add(first)
      for (const template of templates) mentions.add(template)
      if (coverageIsEnabled()) coverageOf(job).entered.add(branchKey(first.token))
    },
  }
}
