// What a workspace of templates needs.
import { limits } from '../../base/limits.ts'
import type { Job } from '../../job/job.ts'
import { fingerprint, noNeeds, type Need, type Needs, type NeedsQuestion } from '../../job/needs.ts'
import { declared } from '../declarations.ts'
import type { Dialect, NeedsReader } from '../dialect.ts'
import { slipOf } from '../unknown-names.ts'
import { Essences, type Essence } from './essence.ts'
import { addQuery, type QueryReader } from './query-needs.ts'
import { TemplateReader, type PlatformRules } from './template-reader.ts'

export interface Platform extends PlatformRules {
  /** Gives the missing variables the form in which context.json holds them. */
  shape?(variables: Map<string, Need>, job: Job): void
  queries?: QueryReader
}

const mostVariables = 2000
/** A query inside the loop over another's rows runs only once those rows exist. */
const mostRehearsals = 3

/** A name that is close to one that exists is left to the warning that asks "did you mean". */
function withoutSlips(reader: TemplateReader, job: Job, { globals, drops, pageVariables }: Dialect): Map<string, Need> {
  const platform = [...Object.keys({ ...globals, ...drops?.variables }), ...pageVariables]
  const others = [...reader.scope.made, ...platform].slice(0, 500)
  const given = [...job.variables.keys()].slice(0, 500)
  // A list and its item often differ by an `s` alone.
  const isSlip = (name: string) =>
    !platform.includes(name) &&
    slipOf(name, [...given, ...others.filter((other) => !name.startsWith(other) && !other.startsWith(name))])
  return new Map([...reader.missing()].slice(0, mostVariables).filter(([name]) => !isSlip(name)))
}

async function addQueries(needs: Needs, records: Map<string, Need>, question: NeedsQuestion, read: QueryReader) {
  const heard = new Set<string>()
  for (let round = 0; round < mostRehearsals && heard.size < records.size; round++) {
    const before = needs.tables.length
    const job = await question.rehearse({ ...needs })
    const asks = (job.queries.asks ?? [])
      .slice(0, limits.tracedQueries)
      .filter(({ tag }) => !heard.has(`${tag.file}:${tag.begin}`))
    for (const ask of asks) {
      const { file, line, column } = job.diagnostics.places.of(ask.tag)
      const found = job.queries.traces.some(
        (trace) => trace.rowCount > 0 && trace.file === file && trace.line === line && trace.column === column,
      )
      const key = `${file}:${ask.tag.begin}`
      heard.add(key)
      for (const query of read(ask, records.get(key) ?? {}, job)) addQuery(query, found, needs, question.given)
    }
    if (needs.tables.length === before) return
  }
}

async function findNeeds(
  question: NeedsQuestion,
  dialect: Dialect,
  platform: Platform,
): Promise<[Needs, records: Map<string, Need>]> {
  const needs = noNeeds()
  // With routes, the address picks the template and gives it variables.
  const isSite = question.job.settings.routes === true
  const job = isSite ? await question.rehearse(noNeeds()) : question.job
  const reader = new TemplateReader(job, dialect, platform)
  const layouts = job.files.paths.filter((path) => /(^|\/)layout\.(html\.)?liquid$/.test(path))
  for (const path of new Set([job.entry, ...layouts])) if (job.files.has(path)) reader.readFile(path)

  needs.variables = withoutSlips(reader, job, dialect)
  for (const [name, need] of [...needs.variables, ...reader.records]) reader.scope.uses.settle(need, name)
  const isSitesOwn = (name: string) => declared({ ...dialect.globals, ...dialect.drops?.variables }, name) !== undefined
  if (isSite) for (const name of needs.variables.keys()) if (isSitesOwn(name)) needs.variables.delete(name)
  platform.shape?.(needs.variables, job)
  for (const [path, name] of isSite ? [] : reader.missingPartials)
    if (!slipOf(path, job.files.paths) && !/^(data|solution)\//.test(path)) needs.partials.set(path, name)
  return [needs, reader.records]
}

const areSame = (a: unknown[], b: unknown[]): boolean => a.length === b.length && a.every((item, at) => item === b[at])

/** The needs are found again only when something that bears on them has changed. */
export function templateNeeds(platform: Platform): NeedsReader {
  let essences: Essences | undefined
  let last: { setting: unknown[]; markup: Essence[]; found: string; hasQueries: boolean; needs: Needs } | undefined
  return async (question, dialect) => {
    const { job, given } = question
    const paths = [job.entry, ...job.files.paths.filter((path) => path.endsWith('.liquid'))]
    if (essences?.dialect !== dialect) essences = new Essences(dialect, platform)
    const markup = essences.of(paths.map((path) => job.files.source(path).input))
    const settings = JSON.stringify({ ...job.settings, now: Math.floor(job.now.ms / 86_400_000) })
    const setting = [dialect, given, job.variables, job.entry, settings, ...job.files.paths]
    const isSame = (part: keyof Essence) => markup.every((essence, at) => essence[part] === last!.markup[at]![part])
    // What is only printed cannot change a query, so the page is not rehearsed again for it.
    const earlier = last && areSame(setting, last.setting) && (!last.hasQueries || isSame('run')) ? last : undefined
    if (earlier && isSame('read')) return earlier.needs

    const [fresh, records] = await findNeeds(question, dialect, platform)
    const found = fingerprint(fresh, [...records.values()])
    const needs = earlier?.found === found ? earlier.needs : fresh
    if (needs === fresh && platform.queries) await addQueries(needs, records, question, platform.queries)
    last = { setting, markup, found, hasQueries: records.size > 0 || job.settings.routes === true, needs }
    return needs
  }
}

export const readNeeds = templateNeeds({})
