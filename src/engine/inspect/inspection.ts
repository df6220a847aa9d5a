// What can be asked about a finished run. None of it is worked out until it is asked for.
import { within, type Place, type Span } from '../base/span.ts'
import type { Job } from '../job/job.ts'
import { plans, type StatementClauses } from '../job/query-log.ts'
import { knownBranches, coverageOf } from '../liquid/coverage.ts'
import { childrenOf } from '../query/predicate.ts'
import type { QueryNode } from '../result/explore-result.ts'
import type { QueryTrace } from '../result/result.ts'
import { nodesOf, QueryExplainer } from './query-explainer.ts'
import { predicateClauses } from './sql-clauses.ts'

export interface Coverage {
  /** Each mention of a variable that was read, with the first few different values that it had. */
  readings: { place: Place; count: number; values: string[]; more: boolean }[]
  branches: { tag: Place; body: Place; ran: boolean }[]
}

export interface QueryLinks extends StatementClauses {
  /** Where each node is written, by its path. */
  origins: Record<string, Place>
}

export interface PlanStep {
  depth: number
  text: string
}

/** A tree that a dialect has laid out for showing, as against a test on rows. */
const isQueryNode = (tree: QueryTrace['tree']): tree is QueryNode<'explore'> => 'label' in tree

const placesOf = ({ place, children }: QueryNode, path: string): [string, Place][] => [
  ...(place && path !== '0' ? [[path, place] as [string, Place]] : []),
  ...children.flatMap((child, index) => placesOf(child, `${path}.${index}`)),
]

export class Inspection {
  constructor(private readonly job: Job) {}

  /** Empty unless probes were enabled. */
  coverage(path: string): Coverage {
    const { files, diagnostics } = this.job
    const { readings, entered, branches } = coverageOf(this.job)
    const text = files.has(path) && files.source(path).input
    const isOwn = ({ file, input }: Span) => file === path && input === text
    const placeOf = (span: Span) => diagnostics.places.of(span)
    return {
      readings: [...readings]
        .filter(([span]) => isOwn(span))
        .map(([span, { count, values, more }]) => ({ place: placeOf(span), count, values: [...values], more })),
      branches: (branches.get(path) ?? knownBranches(path))
        .filter(({ tag }) => isOwn(tag))
        .map(({ tag, end, key }) => ({
          tag: placeOf(tag),
          body: placeOf(within(tag, tag.end, end)),
          ran: entered.has(key),
        })),
    }
  }

  links(query: number): QueryLinks | undefined {
    const trace = this.job.queries.traces[query]
    if (!trace) return undefined
    const { tree, sql } = trace
    const { targets = [], originOf, clauses } = plans.get(trace)!
    // Such a tree carries its own places, and whoever wrote its statement knows the clauses.
    if (isQueryNode(tree)) return { clauses: {}, ...clauses?.(), origins: Object.fromEntries(placesOf(tree, '0')) }
    const origins = nodesOf(tree).flatMap(([path, node]) => {
      const span = originOf?.(node)
      const [operand] = childrenOf(node)
      // An output inside a query cuts a group's place short, and what is left may be only its first operand.
      const first = operand && originOf?.(operand)
      const isOwn = span && (first?.begin !== span.begin || first.end !== span.end)
      return isOwn ? [[path, this.job.diagnostics.places.of(span)] as const] : []
    })
    return { clauses: predicateClauses(sql, tree, targets), origins: Object.fromEntries(origins) }
  }

  /** Nothing for a query that is not a test on rows. */
  explainer(query: number): QueryExplainer | undefined {
    const trace = this.job.queries.traces[query]
    const { tree, targets, select } = (trace && plans.get(trace)) ?? {}
    if (!trace || !tree || !select || !targets || isQueryNode(tree)) return undefined
    return new QueryExplainer(this.job.datastore, trace, { tree, targets, select })
  }

  /** SQLite's own account of how it runs the statement. */
  queryPlan(query: number): PlanStep[] {
    const trace = this.job.queries.traces[query]
    if (!trace || trace.error) return []
    const depths = new Map<unknown, number>()
    const { datastore } = this.job
    const { extension } = plans.get(trace)!
    const explain = () => datastore.select(`EXPLAIN QUERY PLAN ${trace.sql}`, trace.params)
    return (extension ? datastore.extended(extension, explain) : explain()).rows.map(([id, parent, , text]) => {
      const depth = (depths.get(parent) ?? -1) + 1
      depths.set(id, depth)
      return { depth, text: String(text) }
    })
  }
}
