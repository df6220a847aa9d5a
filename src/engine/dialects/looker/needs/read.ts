// What a LookML project needs: its tables, and the attributes of its user.
import type { Job } from '../../../job/job.ts'
import { noNeeds, type Need, type Needs, type NeedsQuestion, type TableNeed } from '../../../job/needs.ts'
import type { NeedsReader } from '../../../liquid/dialect.ts'
import { hourMs } from '../../../stand-ins/dates.ts'
import { Time } from '../../../time/time.ts'
import { parseProject, type Project } from '../lookml/project.ts'
import type { Explore } from '../model/explore.ts'
import { resolveModels, type Model } from '../model/model.ts'
import type { View } from '../model/view.ts'
import { prepare } from '../prepare.ts'
import { connect, connectionOf } from '../query/connection.ts'
import type { QueryValue } from '../query/query-value.ts'
import { openQuery } from '../query/read-query.ts'
import { standInNameOf } from '../sql/stand-in-tables.ts'
import { checkTemplates } from '../template/check.ts'
import { readAsked, type AskedQuery } from './asked.ts'
import { essenceOf, type Essence, type Formula } from './essence.ts'
import { Trees } from './fragments.ts'
import { readProject, type ProjectNeeds } from './project-needs.ts'
import { unlessWrong } from './unless-wrong.ts'
import { derivedViewsOf, findUnrunnable, readingModels } from './unrunnable.ts'
import { missingAttributes } from './user-attributes.ts'

/** Of a project with more views than this, only the explores of the queries are read. */
const mostViews = 80
const mostTries = 4

const inPlaceOfDerived = (table: TableNeed, cause: string): TableNeed => ({
  ...table,
  remark: cause,
  columns: new Map([...table.columns].map(([name, need]) => [name, { ...need, isComputed: true }])),
})

/** One version of a project, with all that has been found of it. */
class Reading {
  readonly models: Model[]
  readonly trees: Trees
  private readonly needingModels: [view: string, cause: string][]
  private readonly variables = new Map<string, Need>()
  private readonly surveys = new Map<string, ProjectNeeds>()
  /** By explore: the views that get rows of their own, and why. */
  private readonly ownRows = new Map<Explore, Map<string, string>>()

  private readonly essences: Essence[]
  private readonly extended: string[]

  constructor(
    private readonly job: Job,
    private readonly given: NeedsQuestion['given'],
    project: Project,
    earlier: Trees | undefined,
  ) {
    this.essences = [...project.files.values()].map(essenceOf)
    this.extended = this.essences.flatMap(({ extended }) => extended)
    this.models = resolveModels(project, [])
    this.needingModels = readingModels(this.models)
    this.trees = new Trees(connectionOf(job).compiler.syntax, earlier)
    const attributes = missingAttributes(job, project, this.models)
    if (attributes.size === 0) return
    this.variables.set('user_attributes', {
      members: new Map([...attributes].map(([name, fixed]) => [name, { fixed }])),
    })
    job.variables = new Map([...job.variables, ['user_attributes', attributes]])
  }

  async needsFor(asked: AskedQuery[], { rehearse }: NeedsQuestion): Promise<Needs> {
    for (const { explore } of asked) {
      if (this.ownRows.has(explore)) continue
      const [ownRows, sound] = [new Map(this.needingModels), new Set<View>()]
      for (let tries = 0, before = -1; tries < mostTries && ownRows.size > before; tries++) {
        before = ownRows.size
        if ([...derivedViewsOf(explore, ownRows).keys()].every((view) => sound.has(view))) break
        const { derived } = this.survey([explore], ownRows)
        await rehearse(this.needs([{ explore, filters: [], fields: [] }], ownRows), (job) =>
          findUnrunnable(job, explore, derived, ownRows, sound),
        )
      }
      this.ownRows.set(explore, ownRows)
    }
    return this.needs(
      asked,
      new Map([...this.needingModels, ...asked.flatMap(({ explore }) => [...this.ownRows.get(explore)!])]),
    )
  }

  isOf(edited: Essence[]): boolean {
    return edited.every((essence, at) => this.changesIn(essence, at).length === 0)
  }

  /** Whether all that has been found so far holds for files with the same outlines. */
  holdsFor(edited: Essence[]): boolean {
    const needsAlike = ([before, after]: [Formula, Formula]) =>
      !this.extended.includes(after.field) &&
      [...this.surveys.values()]
        .flatMap(({ effects }) => effects.get(before.sql) ?? [])
        .every((effectOf) => effectOf(before.sql) === (effectOf(after.sql) ?? null))
    return edited.every((essence, at) => this.changesIn(essence, at).every(needsAlike))
  }

  private changesIn({ formulas }: Essence, at: number): [before: Formula, after: Formula][] {
    const own = this.essences[at]!.formulas
    if (own === formulas) return []
    return formulas.flatMap((formula, index) =>
      formula.sql.text === own[index]!.sql.text ? [] : [[own[index]!, formula]],
    )
  }

  private survey(asked: Explore[], ownRows: Map<string, string>): ProjectNeeds {
    const isLarge = new Set(this.models.flatMap(({ views }) => [...views.keys()])).size > mostViews
    const all = this.models.flatMap(({ explores }) => [...explores.values()])
    const explores = isLarge ? all.filter((explore) => asked.includes(explore)) : all
    const key = JSON.stringify([
      explores.map(({ modelName, name }) => [modelName, name]),
      [...ownRows.keys()].toSorted(),
    ])
    if (!this.surveys.has(key))
      this.surveys.set(key, readProject(this.job, explores, this.given, this.trees, new Set(ownRows.keys())))
    return this.surveys.get(key)!
  }

  private needs(asked: AskedQuery[], ownRows: Map<string, string>): Needs {
    const {
      tables: all,
      scenarios,
      scenariosOf,
    } = this.survey(
      asked.map(({ explore }) => explore),
      ownRows,
    )
    const causes = new Map([...ownRows].map(([name, cause]) => [standInNameOf({ name }), cause]))
    const tables = all.map((table) =>
      causes.has(table.name) ? inPlaceOfDerived(table, causes.get(table.name)!) : table,
    )
    const made = new Set(tables.map(({ name }) => name))
    return {
      ...noNeeds(),
      variables: this.variables,
      tables,
      scenarios: [...scenarios, ...asked.flatMap(scenariosOf)].filter(({ steps }) =>
        steps.some(({ table }) => made.has(table)),
      ),
    }
  }
}

interface Answer {
  entry: string
  asked: string
  needs: Needs
}

let last: { inputs: unknown[]; reading: Reading; answer?: Answer } | undefined

/** The project is read again only when something that bears on its data has changed. `queriesOf` gives the entry's queries. */
export async function projectNeeds(
  question: NeedsQuestion,
  queriesOf: (project: Project) => QueryValue[],
): Promise<Needs> {
  const { job, given } = question
  await connect(job)
  const project = parseProject(job, checkTemplates)
  const hour = job.now.ms - (job.now.ms % hourMs)
  const essences = [...project.files.values()].map(essenceOf)
  const outlines = essences.map(({ outline }) => outline)
  const inputs = [given, job.variables, hour, job.now.zone, job.settings.warehouse, ...outlines]
  const entry = `${job.entry}\n${job.files.source(job.entry).input}`
  job.now = new Time(hour, job.now.zone)
  const isSame = last?.inputs.length === inputs.length && inputs.every((input, at) => input === last!.inputs[at])
  if (isSame && last?.answer?.entry === entry && last.reading.holdsFor(essences)) return last.answer.needs
  // Another query may read other fields, so it takes a reading of these very formulas.
  if (!last || !isSame || !last.reading.isOf(essences))
    last = { inputs, reading: new Reading(job, given, project, last?.reading.trees) }
  const own = last
  // The queries' SQL is about to be written.
  await prepare(job)
  const queries = await readAsked(job, unlessWrong(() => queriesOf(project)) ?? [], own.reading.models)
  const asked = JSON.stringify(
    queries.map(({ explore, filters, fields, request }) => [
      explore.modelName,
      explore.name,
      filters,
      fields,
      request?.custom,
      request?.zone,
    ]),
  )
  const needs = own.answer?.asked === asked ? own.answer.needs : await own.reading.needsFor(queries, question)
  own.answer = { entry, asked, needs }
  return needs
}

export const readNeeds: NeedsReader = (question) => projectNeeds(question, () => [openQuery(question.job) ?? []].flat())
