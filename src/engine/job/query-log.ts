import { findingOf } from '../base/diagnostics.ts'
import { messageOf, toFault } from '../base/fault.ts'
import { limits } from '../base/limits.ts'
import type { Span } from '../base/span.ts'
import type { Rows } from '../datastore/datastore.ts'
import type { Table } from '../datastore/table.ts'
import type { Fields } from '../query/fields.ts'
import type { Predicate, TextRange } from '../query/predicate.ts'
import { clauses, sql, type Sql } from '../query/sql.ts'
import type { QueryTrace } from '../result/result.ts'
import type { SqlExtension } from '../sql/contract/extension.ts'
import type { Zone } from '../time/zone.ts'
import type { Value } from '../values/value.ts'
import type { Job } from './job.ts'

/** The stretches of a statement that each node of its tree became, by the node's path. */
export type Clauses = Record<string, TextRange[]>

export interface StatementClauses {
  clauses: Clauses
  /** The same in the trace's `warehouseSql`. */
  warehouseClauses?: Clauses
}

export interface QueryPlan extends Pick<QueryTrace, 'source' | 'text' | 'tree' | 'warehouseSql'> {
  span: Span
  /** The sorted matches, without paging. */
  select: Sql
  count: Sql
  /** The tables that the tree is tested against. */
  targets?: QueryTarget[]
  /** Where a node of the tree is written, if it is written in one place. */
  originOf?: (node: Predicate) => Span | undefined
  /** From a dialect that writes the statement itself. */
  clauses?: () => StatementClauses
  /** The functions that the statement calls. */
  extension?: SqlExtension
}

export interface QueryTarget {
  table: Table
  fields: Fields
  zone: Zone
}

/** A query as its tag put it, before any table was looked for. */
export interface QueryAsk {
  tag: Span
  values: [key: string | undefined, value: Value][]
}

/** The plan behind each trace, for explaining it later. */
export const plans = new WeakMap<QueryTrace, Omit<QueryPlan, 'count'>>()

/** A planned query. Nothing runs until its rows or their number are asked for. */
export interface Query {
  rows(offset?: number, limit?: number): Rows
  total(): number
}

/** Runs a job's queries and keeps the record of them. */
export class QueryLog {
  readonly traces: QueryTrace[] = []
  count = 0
  /** Kept only in a rehearsal, which learns from them what tables to make up. */
  asks?: QueryAsk[]
  /** Stands between `run` and the database, and may answer with rows that it has kept. */
  intercept?: (plan: Omit<QueryPlan, 'count'>, select: () => Rows) => Rows
  private readonly planned: { trace: QueryTrace; query: Query; span: Span }[] = []

  constructor(private readonly job: Job) {}

  open(plan: QueryPlan): Query {
    const first = this.trace(plan)
    let total: number | undefined
    const timed = ({ text, params }: Sql): [Rows, number] => {
      this.job.checkTime()
      const start = performance.now()
      return [this.job.datastore.select(text, params), performance.now() - start]
    }
    const query: Query = {
      rows: (offset = 0, limit) => {
        const paged = limit !== undefined || offset > 0
        const paging = paged && (offset > 0 ? sql`LIMIT ${limit ?? -1} OFFSET ${offset}` : sql`LIMIT ${limit ?? -1}`)
        const statement = clauses(plan.select, paging)
        const trace = first.unread ? first : this.trace(plan)
        delete trace.unread
        Object.assign(trace, { sql: statement.text, params: statement.params })
        const [found, ms] = timed(statement)
        Object.assign(trace, { rowCount: found.rows.length, ms })
        // A short page is the last one, so the total needs no second statement.
        if (found.rows.length < (limit ?? Infinity) && (found.rows.length > 0 || offset === 0))
          total = offset + found.rows.length
        return found
      },
      total() {
        if (total === undefined) {
          const [found, ms] = timed(plan.count)
          total = Number(found.rows[0]![0])
          if (first.unread) first.ms = ms
        }
        return (first.total = total)
      },
    }
    if (this.traces.at(-1) === first) this.planned.push({ trace: first, query, span: plan.span })
    return query
  }

  /** Runs one finished statement. It is traced even if it fails, with SQLite's message as `reword` puts it. */
  run(plan: Omit<QueryPlan, 'count'>, reword = (message: string) => message): Rows {
    const trace = this.trace(plan)
    delete trace.unread
    this.job.checkTime()
    const start = performance.now()
    try {
      const select = () => this.job.datastore.select(plan.select.text, plan.select.params, () => this.job.checkTime())
      const found = this.intercept ? this.intercept(plan, select) : select()
      trace.rowCount = found.rows.length
      return found
    } catch (error) {
      trace.error = reword(messageOf(error))
      throw error
    } finally {
      trace.ms = performance.now() - start
    }
  }

  /** Traces a statement that cannot be run. */
  refuse(plan: Omit<QueryPlan, 'count'>, error: string): void {
    const trace = this.trace(plan)
    delete trace.unread
    trace.error = error
  }

  /** Gives a row count to each traced query whose rows the template never read. */
  countUnread(): void {
    for (const { trace, query, span } of this.planned.filter((planned) => planned.trace.unread)) {
      try {
        trace.rowCount = query.total()
      } catch (error) {
        this.job.diagnostics.add(findingOf(toFault(error), span))
        return
      }
    }
  }

  private trace(plan: Omit<QueryPlan, 'count'>): QueryTrace {
    const { span, source, text, tree, select, warehouseSql } = plan
    const place = this.job.diagnostics.places.of(span)
    const asked = { source, ...(text !== undefined && { text }), tree, ...(warehouseSql && { warehouseSql }) }
    const trace = { ...place, ...asked, sql: select.text, params: select.params, rowCount: 0, ms: 0, unread: true }
    if (++this.count > limits.tracedQueries) return trace
    this.traces.push(trace)
    plans.set(trace, plan)
    return trace
  }
}
