// Renders the Liquid in one LookML value.
import { toFault } from '../../../base/fault.ts'
import type { Job } from '../../../job/job.ts'
import { RenderContext } from '../../../liquid/context.ts'
import type { Node } from '../../../liquid/nodes.ts'
import type { Output } from '../../../liquid/output.ts'
import type { Templates } from '../../../liquid/templates.ts'
import type { Value } from '../../../values/value.ts'
import { locate, type Text } from '../lookml/syntax.ts'
import { fieldIn } from '../model/explore.ts'
import { resolveNames } from '../model/template-names.ts'
import type { RenderFilter } from '../query/filters.ts'
import { language } from '../template/language.ts'
import { hasLiquid, templateOf, type Template } from '../template/template.ts'
import { LookmlDrop } from './drops.ts'
import { SiteAnswers } from './site-answers.ts'
import type { Site } from './site.ts'
import { listener } from './listener.ts'

/** Looker has no partials, so a context needs nothing of its templates but their dialect. */
const noPartials = { dialect: language } as Templates

class LookerContext extends RenderContext {
  readonly answers: SiteAnswers

  constructor(
    job: Job,
    private readonly site: Site,
    private readonly text: Text,
  ) {
    super(job, noPartials)
    this.answers = new SiteAnswers(job, site)
  }

  /** A name that is no variable is a view or a field. context.json is not in scope. */
  override given(name: string): Value {
    const { source, query } = this.site
    const view = name === source.alias ? source : query.explore.source(name)
    const field = fieldIn(source, name)
    return view || field ? new LookmlDrop(this.site, field, view) : undefined
  }

  /** An error is never printed into SQL or a cell: it fails the whole value. */
  override fail(error: unknown, { token }: Node): never {
    const fault = toFault(error)
    const span = fault.span ?? token
    if (span.file === undefined) fault.span = locate(this.text, span.begin, span.end)
    throw fault
  }
}

/** The site that each template's names were last checked for, so that a column is checked once and not per row. */
const checked = new WeakMap<Template, Pick<Site, 'query' | 'source'>>()

/** Nothing if the value has no Liquid. */
function outputOf(job: Job, text: Text, template: Template, site: Site): Output | undefined {
  if (!template.render && !template.fault) return undefined
  const { query, source } = site
  const last = checked.get(template)
  if (last?.query !== query || last.source !== source) {
    resolveNames(template, query.explore, source, site.use)
    checked.set(template, { query, source })
  }
  const render = () => new LookerContext(job, site, text).capture(template.render!)
  listener.onRender?.(text, render, site)
  return render()
}

export const renderLiquid = (job: Job, text: Text, site: Site): string =>
  hasLiquid(text.text) ? outputOf(job, text, templateOf(text), site)!.buffer : text.text

/** Part of what was rendered, and the stretch of the value that wrote it. */
export interface Piece {
  text: string
  begin: number
  end: number
  /** It is that stretch, letter for letter. */
  verbatim: boolean
}

/** Its references are marked, and not yet filled in. */
export function renderSql(job: Job, value: Text, site: Site): Piece[] {
  const template = templateOf(value, true)
  const output = outputOf(job, value, template, site)
  if (!output) return [{ text: template.text, begin: 0, end: template.text.length, verbatim: true }]
  const { buffer } = output
  const { spans, offsets, spanIndexes } = output.sourceMap()
  const pieces = offsets.map((offset, index): Piece => {
    const [text, { begin, end }] = [buffer.slice(offset, offsets[index + 1]), spans[spanIndexes[index]!]!]
    const at = template.text.slice(begin, end).indexOf(text)
    return at < 0
      ? { text, begin, end, verbatim: false }
      : { text, begin: begin + at, end: begin + at + text.length, verbatim: true }
  })
  // A tag need not say that it wrote a piece.
  return [{ text: buffer.slice(0, offsets[0]), begin: 0, end: template.text.length, verbatim: false }, ...pieces]
}

export const renderFilter: RenderFilter = (job, expression, query) =>
  renderLiquid(job, expression, { query, use: 'filter', source: query.explore.base })
