// Finds the derived tables that cannot give rows here, by trying each. Those get made-up rows of their own.
import { Fault, LimitFault } from '../../../base/fault.ts'
import { startOf } from '../../../base/span.ts'
import { callsPerCheck } from '../../../datastore/datastore.ts'
import type { Job } from '../../../job/job.ts'
import type { Compiled } from '../../../sql/contract/compiler.ts'
import { child, word } from '../lookml/syntax.ts'
import type { Explore } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import type { View } from '../model/view.ts'
import { connectionOf } from '../query/connection.ts'
import { planQuery, type Plan } from '../query/plan.ts'
import { renderFilter } from '../render/render.ts'
import { isInManifest, spanOf } from '../sql/origins.ts'
import { tableSqlOf } from '../sql/stand-in-tables.ts'
import { derivedTableSql } from '../sql/statement.ts'
import type { Relation } from './scope.ts'
import { unlessWrong } from './unless-wrong.ts'

/** A mistake in the SQL stays an error, and so does all but `unsupported` when the data is the user's own. */
const causedByStandIns = /^(refused|failed)$/
const beyondPipette = /^(unsupported|unknown-function)$/

/** BigQuery ML's functions read a model that only the warehouse has. */
export function readingModels(models: Model[]): [view: string, cause: string][] {
  return models
    .flatMap(({ views }) => [...views.values()])
    .flatMap(({ name, block }): [string, string][] => {
      const call = /\b(?:ML|AI)\.\w+(?=\s*\()/i.exec(word(child(block, 'derived_table'), 'sql') ?? '')?.[0]
      return call ? [[name, `It calls ${call}, which needs a model in BigQuery.`]] : []
    })
}

/** A table that takes more calls than this would keep every tile waiting. A count is the same on every machine. */
const mostCalls = 1_500_000

function hasAnyRow({ datastore }: Job, { sql, extension }: Compiled): boolean {
  let calls = 0
  const check = () => {
    if ((calls += callsPerCheck) > mostCalls) throw new LimitFault('It takes too long on the made-up tables')
  }
  return datastore.extended(extension, () => datastore.select(sql, [], check).rows.length > 0)
}

/** Why the table needs rows of its own. `false` if it fails by a mistake, and nothing if it runs. */
function tryTable(job: Job, plan: Plan, view: View, isOnStandIns: boolean): string | false | undefined {
  const { compiler } = connectionOf(job)
  const { sql, regions } = derivedTableSql(job, plan, view)
  const compiled = compiler.compile(sql, { catalog: job.datastore, now: job.now.ms })
  let problem = compiled.problems.find(({ severity }) => severity === 'error')
  try {
    const hasRows = problem || hasAnyRow(job, compiled)
    // A table that waits for a filter's dates or a parameter is empty in Looker too.
    const waits = /\{%-?\s*(date_start|date_end|parameter)\b/.test(tableSqlOf(view)?.text ?? '')
    if (!hasRows) return isOnStandIns && !waits && 'It finds no rows in the made-up tables that it reads.'
  } catch (error) {
    if (!(error instanceof Fault)) throw error
    problem = compiled.locate(error.message)
    if (!problem) return isOnStandIns && `${error.message}.`
  }
  if (!problem) return undefined
  if ((isOnStandIns || problem.code === 'syntax') && isInManifest(spanOf(regions, problem.range)))
    return `A constant in it may still have its placeholder for a value. ${problem.message}`
  return (beyondPipette.test(problem.code) || (isOnStandIns && causedByStandIns.test(problem.code))) && problem.message
}

/** The views that an explore's derived tables are, and those that they read in turn, each after its own sources. */
export function derivedViewsOf(explore: Explore, ownRows: ReadonlyMap<string, string>): Map<View, View[]> {
  const found = new Map<View, View[]>()
  const seen = new Set<View>()
  const viewsOf = (own: Explore | undefined) => [...(own?.sources.values() ?? [])].flatMap(({ view }) => view ?? [])
  function visit(view: View): void {
    const derived = child(view.block, 'derived_table')
    if (seen.has(view) || ownRows.has(view.name)) return
    seen.add(view)
    const [sql, native] = [tableSqlOf(view)?.text, child(derived, 'explore_source')]
    const named = [...(sql ?? word(view.block, 'sql_table_name') ?? '').matchAll(/\$\{\s*(\w+)\.SQL_TABLE_NAME/g)]
    const sources = [
      ...named.flatMap(([, name]) => explore.view(name!) ?? []),
      ...viewsOf(native && explore.model.explores.get(native.name)),
    ]
    for (const source of sources) visit(source)
    if (sql || native) found.set(view, native ? [] : sources)
  }
  for (const view of viewsOf(explore)) visit(view)
  return found
}

/** Adds to `ownRows` each view's name and cause. A table whose source fails is left for the next try. */
export function findUnrunnable(
  job: Job,
  explore: Explore,
  derived: Map<View, Relation>,
  ownRows: Map<string, string>,
  sound: Set<View>,
): void {
  const failed = new Set<View>()
  const request = { explore, span: startOf(job.entry), fields: [], filters: [], pivots: [], zone: 'UTC' }
  for (const [view, sources] of derivedViewsOf(explore, ownRows)) {
    if (sound.has(view)) continue
    const reads = [...(derived.get(view)?.reads ?? [])]
    // Constants that are not filled in may switch all of its sources off.
    const hasSources = reads.length > 0 || tableSqlOf(view)?.pieces !== undefined
    const isOnStandIns = hasSources && reads.every(({ origin }) => origin === 'missing')
    const verdict = sources.some((source) => failed.has(source))
      ? undefined
      : unlessWrong(() => ({ cause: tryTable(job, planQuery(job, request, renderFilter), view, isOnStandIns) }))
    if (verdict?.cause) ownRows.set(view.name, verdict.cause)
    if (verdict && verdict.cause === undefined) sound.add(view)
    else failed.add(view)
  }
}
