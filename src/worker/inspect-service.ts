import type { Inspection } from '../engine/inspect/inspection.ts'
import type { RowKey } from '../engine/inspect/query-explainer.ts'
import type { Job } from '../engine/job/job.ts'
import type { RunResult } from '../engine/result/result.ts'

let last: { result: RunResult; job?: Job; inspection?: Inspection } | undefined

export const rememberRun = (result: RunResult, job: Job | undefined): void => void (last = { result, job })

/** Only the inspector's thread is asked, so the others never load the code. */
async function inspect<Answer>(question: (inspection: Inspection) => Answer): Promise<Answer | undefined> {
  const asked = last
  const { Inspection } = await import('../engine/inspect/inspection.ts')
  return asked?.job && asked === last ? question((asked.inspection ??= new Inspection(asked.job))) : undefined
}

/** Questions about the thread's last run. `query` is an index into its `queries`. */
export const inspectService = {
  async observe() {
    const asked = last
    const { observe } = await import('../engine/lessons/observe.ts')
    return asked && asked === last ? observe(asked.result, asked.job) : undefined
  },
  async filesUsed(dialect: string) {
    const asked = last
    return asked?.job && (await import('./references.ts')).filesUsedBy(dialect, asked.result, asked.job)
  },
  coverage: (path: string) => inspect((run) => run.coverage(path)),
  queryLinks: (query: number) => inspect((run) => run.links(query)),
  queryPlan: (query: number) => inspect((run) => run.queryPlan(query)),
  matchCounts: (query: number) => inspect((run) => run.explainer(query)?.counts()),
  rowChoices: (query: number, text: string) => inspect((run) => run.explainer(query)?.choices(text)),
  rowVerdict: (query: number, row: RowKey) => inspect((run) => run.explainer(query)?.verdict(row)),
}
