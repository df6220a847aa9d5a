import { didYouMean, excerpt, findingOf, type Finding } from '../base/diagnostics.ts'
import { Fault, toFault } from '../base/fault.ts'
import { startOf } from '../base/span.ts'
import type { Job } from '../job/job.ts'
import { sameContent } from '../workspace/files.ts'
import type { FileContent, ParseMode } from '../workspace/schema.ts'
import type { Dialect } from './dialect.ts'
import { fileSequence, type Node, type Render } from './nodes.ts'
import { TemplateParser } from './parser.ts'
import { probe } from './probe.ts'
import { templatePaths, templateSource } from './template-files.ts'

interface Parsed {
  content: FileContent | undefined
  mode: ParseMode
  findings: Finding[]
  result: Node[] | Fault
}

/** Each dialect's files as of its last run, so that an edit parses only the file that changed. */
const lastRun = new WeakMap<Dialect, Map<string, Parsed>>()

/** A run's templates, parsed and checked. */
export class Templates {
  private readonly earlier: Map<string, Parsed> | undefined
  private readonly parsed = new Map<string, Parsed>()
  private readonly partials = new Map<string, Render | undefined>()

  constructor(
    private readonly job: Job,
    readonly dialect: Dialect,
  ) {
    this.earlier = lastRun.get(dialect)
    lastRun.set(dialect, this.parsed)
    for (const path of templatePaths(job)) this.load(path)
  }

  /** Throws the file's fault if it cannot be parsed. */
  nodes(path: string): Node[] {
    probe.asked?.(this.job, path)
    const { result } = this.load(path)
    if (result instanceof Fault) throw result
    return result
  }

  findPartial(name: string): Render | undefined {
    if (!this.partials.has(name)) {
      const { files } = this.job
      const path = this.dialect.partialPaths(name, () => files.paths).find((candidate) => files.has(candidate))
      this.partials.set(name, path === undefined ? undefined : fileSequence(path, this.nodes(path)))
    }
    return this.partials.get(name)
  }

  partial(name: string): Render {
    const partial = this.findPartial(name)
    if (partial) return partial
    throw new Fault(`No such template '${excerpt(name)}'`, { code: 'missing-partial', hint: this.hintFor(name) })
  }

  /** What to try when there is no partial of this name. */
  hintFor(name: string): string {
    const names = this.job.files.paths.map((path) => path.replace(/\.liquid$/, ''))
    return didYouMean(name, names) || `Add a file named ${excerpt(name)}.liquid.`
  }

  private load(path: string): Parsed {
    let parsed = this.parsed.get(path)
    if (parsed) return parsed
    const content = this.job.files.contents.get(path)
    const mode = this.job.settings.parseMode ?? 'lax'
    parsed = this.earlier?.get(path)
    this.earlier?.delete(path)
    if (parsed?.mode !== mode || !sameContent(parsed.content, content))
      parsed = { content, mode, ...this.parse(path, mode) }
    this.parsed.set(path, parsed)
    parsed.findings.forEach((finding) => this.job.diagnostics.add(finding))
    return parsed
  }

  private parse(path: string, mode: ParseMode): Pick<Parsed, 'findings' | 'result'> {
    const parser = new TemplateParser(this.dialect, mode)
    try {
      const source = templateSource(this.job.files, path)
      const result = parser.parse(source.input, path)
      return { result, findings: [...parser.warnings, ...this.dialect.lint(source)] }
    } catch (error) {
      const fault = toFault(error)
      fault.span ??= startOf(path)
      return { result: fault, findings: [...parser.warnings, findingOf(fault, fault.span)] }
    }
  }
}
