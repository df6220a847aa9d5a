// The SQL that a query becomes. It shows what its filters do through parameters, Liquid and derived tables.
import { seedOf } from '../../../stand-ins/chance.ts'
import { planQuery } from '../query/plan.ts'
import type { Request } from '../query/request.ts'
import { renderFilter } from '../render/render.ts'
import { standInNameOf } from '../sql/stand-in-tables.ts'
import { planToSql } from '../sql/statement.ts'
import { readQuery } from './queries.ts'
import { Scope, storedRelation } from './scope.ts'
import type { Survey } from './survey.ts'
import { isOfTime, type Way } from './terms.ts'
import { unlessWrong } from './unless-wrong.ts'

/** The ways for the statement to find a row. */
export function statementWays({ job, trees, store, ownRows, surroundings }: Survey, request: Request): Way[] {
  const fields = [...request.fields, ...request.pivots].filter(
    ({ text }) => request.explore.field(text) ?? request.customField?.(text),
  )
  const plain = { ...request, fields, pivots: [], sorts: [] }
  const sql = unlessWrong(() => planToSql(job, planQuery(job, plain, renderFilter)).sql)
  const tree = sql === undefined ? undefined : trees.query(sql)
  if (!tree) return []
  const asked = [...fields, ...request.filters.map(({ expression }) => expression)]
  const scope = new Scope({
    ...surroundings,
    reference: () => undefined,
    table: (path) => storedRelation(store.table(path)),
    // The rows that have the usual ones may be taken, and a unique key cannot give them to another.
    meetingNumbers: [500 + (seedOf(asked.map(({ text }) => text).join()) % 500)],
    want() {},
    mayGuess: () => true,
  })
  const derived = tree.with.filter(({ name }) => !ownRows.has(name.text))
  for (const name of ownRows)
    scope.definitions.set(name.toLowerCase(), storedRelation(store.table([standInNameOf({ name })])))
  return readQuery({ ...tree, with: derived }, scope).ways
}

/** Each of the ways, with what the statement asks. Its tests come last and so prevail, but its times are less exact. */
export function withStatementWays(ways: Way[], ofStatement: Way[]): Way[] {
  return Array.from({ length: Math.max(ways.length, ofStatement.length) }, (_, at) => {
    const [way = [], further = []] = [ways, ofStatement].map((all) => all[at % all.length])
    const timed = new Set(way.filter(({ test }) => isOfTime(test)).map(({ stored }) => stored))
    return [...way, ...further.filter(({ stored }) => !timed.has(stored))]
  })
}
