// A plan's SQL is written for its warehouse, compiled for SQLite, traced and run.
import { Fault } from '../../../base/fault.ts'
import type { Cell } from '../../../datastore/datastore.ts'
import type { Job } from '../../../job/job.ts'
import type { StatementClauses } from '../../../job/query-log.ts'
import type { TextRange } from '../../../query/predicate.ts'
import { raw } from '../../../query/sql.ts'
import type { Compiled } from '../../../sql/contract/compiler.ts'
import type { Problem, Range } from '../../../sql/problem.ts'
import { compareText } from '../../../values/compare.ts'
import type { View } from '../model/view.ts'
import { connectionOf } from '../query/connection.ts'
import type { Plan } from '../query/plan.ts'
import { ProblemReporter } from '../sql/problems.ts'
import { madeUpRemarkOf, warnOfStandIn } from '../sql/stand-in-tables.ts'
import { planToSql, type Statement } from '../sql/statement.ts'
import { clausesOf, planToTree, type PlanTree } from '../sql/tree.ts'
import type { Values } from './grid.ts'
import { warnOfDivisions } from './load.ts'

function statementClauses(
  tree: PlanTree,
  statement: Statement,
  compiled: Compiled,
  forWarehouse: Statement | undefined,
): StatementClauses {
  const clausesIn = ({ regions }: Statement, convert = (range: Range): Range | undefined => range) =>
    clausesOf(tree, (owner) =>
      regions.flatMap((region): TextRange[] => {
        const range = region.label.kind === 'clause' && region.label.owner === owner && convert(region)
        return range ? [[range.begin, range.end]] : []
      }),
    )
  const isRefused = compiled.problems.some(({ severity }) => severity === 'error')
  return {
    clauses: clausesIn(statement, isRefused ? undefined : (range) => compiled.rangeOf(range)),
    ...(forWarehouse && { warehouseClauses: clausesIn(forWarehouse) }),
  }
}

/** The database gives a list's items in any order. For none, Snowflake gives empty text. */
function sortedList(cell: Cell, separator: string): Cell {
  if (typeof cell !== 'string') return cell
  if (cell === '') return null
  const items = cell.split(separator)
  const areNumbers = items.every((item) => /^-?\d+(\.\d+)?$/.test(item))
  return items.sort(areNumbers ? (a, b) => Number(a) - Number(b) : compareText).join(', ')
}

function valuesOf({ columns, spelling: { listSeparator } }: Plan, names: string[], rows: Cell[][]): Values[] {
  const records = rows.map((row): Values => new Map(names.map((name, index) => [name, row[index] ?? null])))
  for (const { field } of columns) {
    if (field.type !== 'list' || !listSeparator) continue
    for (const values of records) values.set(field.id, sortedList(values.get(field.id)!, listSeparator))
  }
  return records
}

/** A dashboard reuses rows, so the warnings that running gave must stay with them. */
const problemsOfRows = new WeakMap<Cell[][], Problem[]>()

/** `purpose` names a query other than the main one. */
export function execute(job: Job, plan: Plan, purpose?: string): Values[] {
  const { warehouse, compiler } = connectionOf(job)
  const replaced = new Set<View>()
  const statement = planToSql(job, plan, replaced)
  // The warehouse has no stand-ins, and runs the derived tables themselves.
  const forWarehouse = warehouse && (replaced.size > 0 ? planToSql(job, plan) : statement)
  for (const view of replaced) warnOfStandIn(job, view)
  const compiled = compiler.compile(statement.sql, {
    catalog: job.datastore,
    now: job.now.ms,
    isMadeUp: ({ name }) => madeUpRemarkOf(job, name) !== undefined,
  })
  const tree = planToTree(plan, job.diagnostics.places, purpose)
  const query = {
    span: plan.request.span,
    source: plan.explore.name,
    tree: tree.tree,
    select: raw(compiled.sql),
    warehouseSql: forWarehouse?.sql,
    extension: compiled.extension,
    clauses: () => statementClauses(tree, statement, compiled, forWarehouse),
  }
  const reporter = new ProblemReporter(job, plan, statement)
  const refusal = reporter.refusalAmong(compiled.problems)
  if (refusal) {
    job.queries.refuse(query, refusal.message)
    throw refusal
  }
  const run = (): Cell[][] => {
    try {
      return job.queries.run(query, (message) => compiled.locate(message)?.message ?? message).rows
    } catch (error) {
      if (!(error instanceof Fault) || error.code !== 'sql') throw error
      const problem = compiled.locate(error.message)
      throw problem ? reporter.faultOf(problem) : reporter.sqliteFault(error)
    }
  }
  return job.datastore.extended(compiled.extension, () => {
    const rows = run()
    if (!problemsOfRows.has(rows)) problemsOfRows.set(rows, compiled.problems)
    if (!purpose) {
      reporter.warnOf([...problemsOfRows.get(rows)!, ...compiled.review()])
      warnOfDivisions(job, plan)
    }
    return valuesOf(plan, statement.names, rows)
  })
}
