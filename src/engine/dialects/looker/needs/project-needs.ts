// Reads a project's explores together, since they share tables.
import type { Job } from '../../../job/job.ts'
import type { GivenTable, Scenario, TableNeed } from '../../../job/needs.ts'
import { slipOf } from '../../../liquid/unknown-names.ts'
import type { Explore } from '../model/explore.ts'
import type { View } from '../model/view.ts'
import { connectionOf } from '../query/connection.ts'
import type { AskedQuery } from './asked.ts'
import { ExploreReader } from './explore-reader.ts'
import type { Trees } from './fragments.ts'
import { withoutPicked } from './picked-rows.ts'
import { readQuery } from './queries.ts'
import type { Relation } from './scope.ts'
import { statementWays, withStatementWays } from './statement-ways.ts'
import { Store } from './stored.ts'
import type { Survey } from './survey.ts'
import { tableNeeds } from './tables.ts'
import { isOfTime, type Way } from './terms.ts'

export interface ProjectNeeds {
  tables: TableNeed[]
  scenarios: Scenario[]
  /** Each derived table, after those that it reads. */
  derived: Map<View, Relation>
  effects: Survey['effects']
  /** Those of a query that is about to run. */
  scenariosOf(query: AskedQuery): Scenario[]
}

const scenarioOf = (way: Way, role?: Scenario['role']): Scenario => ({
  steps: way.map(({ stored: { table, path }, test }) => ({ table: table.name, path, test })),
  role,
})

const asksFor = (way: Way, { stored, test: { value } }: Way[number]): boolean =>
  way.some((step) => step.stored === stored && step.test.operator === '=' && step.test.value === value)

export function readProject(
  job: Job,
  explores: Explore[],
  given: GivenTable[],
  trees: Trees,
  ownRows: ReadonlySet<string>,
): ProjectNeeds {
  const names = given.map(({ name }) => name)
  const store = new Store(given, (name) => slipOf(name, names) !== undefined)
  const readers = new Map<Explore, ExploreReader>()
  const wanted = new Map<string, { scenario: Scenario; rank: number }>()
  const derived = new Map<View, Relation>()
  const effects: Survey['effects'] = new Map()
  const guesses = { deferred: false, allowed: false }

  const readerOf = (explore: Explore): ExploreReader =>
    readers.get(explore) ?? readers.set(explore, new ExploreReader(survey, explore, readerOf)).get(explore)!
  const surroundings: Survey['surroundings'] = {
    now: job.now.ms,
    quotesText: connectionOf(job).warehouse === undefined,
    query: readQuery,
    want(ways, usual) {
      for (const step of (usual && ways[0]) || []) step.stored.pinned ||= ways.every((way) => asksFor(way, step))
      for (const [rank, way] of ways.entries()) {
        // A time depends on the clock, and the ages of the rows cover the usual ones.
        for (const { stored, test } of way) if (!isOfTime(test)) stored.expect(test)
        const scenario = scenarioOf(withoutPicked(way), usual ? 'usual' : undefined)
        const key = JSON.stringify(scenario.steps)
        if (usual || !wanted.has(key))
          wanted.set(key, { scenario, rank: Math.min(rank, wanted.get(key)?.rank ?? rank) })
      }
    },
    mayGuess() {
      guesses.deferred = true
      return guesses.allowed
    },
  }
  const survey: Survey = { job, store, trees, ownRows, derived, effects, surroundings }
  const readAll = () => {
    for (const explore of explores) readerOf(explore).read()
  }

  readAll()
  // A bare name among several tables belongs to the one that is known to have it, so those names wait for all the others.
  if (guesses.deferred) {
    guesses.allowed = true
    for (const known of [readers, wanted, derived, effects]) known.clear()
    readAll()
  }
  // Every condition gets its first way before any gets a second.
  const scenarios = [
    ...[...store.tables.values()].flatMap(({ pickedRow }) => (pickedRow ? scenarioOf(pickedRow) : [])),
    ...[...wanted.values()].toSorted((a, b) => a.rank - b.rank).map(({ scenario }) => scenario),
  ]
  function scenariosOf({ explore, filters, fields, request }: AskedQuery): Scenario[] {
    if (!request) return []
    const [reader, ofStatement] = [readerOf(explore), statementWays(survey, request)]
    const having = (role: Scenario['role'], shown: string[]) =>
      withStatementWays(reader.filtered(filters, shown), ofStatement).map((way) => scenarioOf(withoutPicked(way), role))
    return [...having('asked', []), ...having('shown', fields)]
  }
  // Reading a query's SQL adds to the store, and must not change the tables.
  const tables = structuredClone(tableNeeds(store))
  // PostgreSQL takes a decimal wherever it takes a float, but rounds only a decimal to some places.
  if (job.settings.warehouse === 'postgres') for (const table of tables) table.isExact = true
  return { tables, scenarios, derived, effects, scenariosOf }
}
