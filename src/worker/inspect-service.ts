import { Inspection } from '../engine/inspect/inspection.ts'
import type { RowKey } from '../engine/inspect/query-explainer.ts'
import type { Job } from '../engine/job.ts'

let last: Inspection | undefined

export const rememberJob = (job: Job | undefined): void => void (last = job && new Inspection(job))

/** Questions about the thread's last run. `query` is an index into its `queries`. */
export const inspectService = {
  coverage: (path: string) => last?.coverage(path),
  queryLinks: (query: number) => last?.links(query),
  queryPlan: (query: number) => last?.queryPlan(query),
  matchCounts: (query: number) => last?.explainer(query)?.counts(),
  rowChoices: (query: number, text: string) => last?.explainer(query)?.choices(text),
  rowVerdict: (query: number, row: RowKey) => last?.explainer(query)?.verdict(row),
}
