import { parse as parsePlainJson } from 'jsonc-parser'
import { Liquid, LiquidError, RenderError, type Template } from 'liquidjs'
import { Fault, LimitFault, messageOf, toFault } from '../../base/fault.ts'
import { limits, timeLimitMessage } from '../../base/limits.ts'
import { startOf, within } from '../../base/span.ts'
import type { Job } from '../../job/job.ts'
import { curlyQuoteHint, straightenQuotes } from '../../liquid/curly-quotes.ts'
import { checkOutputSize } from '../../liquid/output.ts'
import { coverageOf, coverageIsEnabled } from '../../liquid/coverage.ts'
import { defineBareDialect } from '../../liquid/defaults.ts'
import { templatePaths, templateSource } from '../../liquid/template-files.ts'
import { adviseOnTag } from '../../liquid/unknown-tag.ts'
import type { RunResult } from '../../result/result.ts'
import { contextFile } from '../../workspace/files.ts'
import { branchesOf } from './branches.ts'
import { warnOfCurlyQuotes, warnOfUnknownFilters } from './lint.ts'
import { limitNesting } from './nesting.ts'
import { outline } from './outline.ts'
import { listener, observeRendering } from './renderer.ts'
import { followSources } from './source-map.ts'
import { watch } from './watch.ts'

/** Stock liquidjs, told only where the files are, the time zone and the limits. */
function createEngine({ files, now }: Job): Liquid {
  const read = (path: string) => templateSource(files, path).input
  return new Liquid({
    root: [''],
    extname: '.liquid',
    relativeReference: false,
    cache: true,
    timezoneOffset: typeof now.zone === 'string' ? now.zone : -now.zone,
    renderLimit: limits.runMs,
    // liquidjs counts all that a run allocates, not the size of one value.
    memoryLimit: limits.valueLength * 2,
    fs: {
      resolve(_root, file, extension) {
        const path = file.replace(/^\.?\//, '')
        return files.has(path) ? path : path + extension
      },
      existsSync: (path) => files.has(path),
      exists: async (path) => files.has(path),
      readFileSync: read,
      readFile: async (path) => read(path),
    },
  })
}

function faultOf(error: unknown, engine: Liquid): Fault {
  if (!LiquidError.is(error)) return toFault(error)
  const span = within(error.token, error.token.begin, error.token.end)
  const message = messageOf(error.originalError ?? error).replace(/, (file:.*, )?line:\d+, col:\d+$/s, '')
  if (message === 'template render limit exceeded') return new LimitFault(timeLimitMessage, span)
  if (message === 'memory alloc limit exceeded') {
    return new LimitFault('The strings and lists of this run passed the limit of 40 million characters or items.', span)
  }
  const cause = toFault(error.originalError)
  if (cause instanceof LimitFault) return new LimitFault(cause.message, span)
  const tag = /^tag "(.*)" not found/.exec(message)?.[1]
  if (tag !== undefined) {
    const advice = tag.startsWith('end') ? {} : adviseOnTag(tag, span, Object.keys(engine.tags))
    return new Fault(message, { code: 'unknown-tag', span, ...advice })
  }
  if (error instanceof RenderError) return new Fault(message, { span })
  // The library may be well past the opening quote by the time it gives up.
  const begin = Math.max(0, ...['{{', '{%', '\n'].map((start) => span.input.lastIndexOf(start, span.begin)))
  const fix = straightenQuotes(within(span, begin, span.end))
  return new Fault(message, { code: 'syntax', span, fix, hint: fix && curlyQuoteHint })
}

function parse(job: Job, engine: Liquid, path: string): Template[] {
  const source = templateSource(job.files, path)
  const templates = engine.parse(source.input, path)
  warnOfUnknownFilters(templates, engine, job.diagnostics)
  warnOfCurlyQuotes(source, engine, job.diagnostics)
  if (coverageIsEnabled()) coverageOf(job).branches.set(path, branchesOf(source, engine))
  return templates
}

/** Parses and checks every template, the entry first. */
export function parseAll(job: Job, engine = createEngine(job)): (Template[] | undefined)[] {
  return templatePaths(job).map((path) => {
    try {
      return parse(job, engine, path)
    } catch (error) {
      job.diagnostics[path === job.entry ? 'stop' : 'fail'](faultOf(error, engine), startOf(path))
      return undefined
    }
  })
}

function render(job: Job): Partial<RunResult> {
  const engine = createEngine(job)
  const [entry] = parseAll(job, engine)
  if (!entry) return {}
  try {
    const variables: object = parsePlainJson(job.files.source(contextFile).input) ?? {}
    const [sources, watcher] = [followSources(), watch(job, engine, variables)]
    observeRendering(engine, [sources, limitNesting(), watcher])
    listener.onEngine?.(engine)
    const output = String(engine.renderSync(entry, watcher.context))
    checkOutputSize(output.length)
    return { output, completed: true, sourceMap: sources.sourceMapOf(output) }
  } catch (error) {
    job.diagnostics.stop(faultOf(error, engine), startOf(job.entry))
    return {}
  }
}

export const dialect = defineBareDialect({
  partialPaths: (name) => [name, `${name}.liquid`].map((path) => path.replace(/^\.?\//, '')),
  render,
  outline,
  needs: () => import('./needs.ts'),
})
