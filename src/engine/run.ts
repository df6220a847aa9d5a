import { loadDatastore } from './datastore/load.ts'
import { loadSqlite } from './datastore/sqlite.ts'
import { Diagnostics } from './diagnostics.ts'
import { loadDialect } from './dialects/catalog.ts'
import { toFault } from './fault.ts'
import { Job } from './job.ts'
import type { RunResult } from './result.ts'
import { startOf } from './span.ts'
import { isDataFile, settingsFile } from './workspace/files.ts'
import { readWorkspace, type Workspace } from './workspace/schema.ts'

export interface RunOptions {
  /** Called when the data is loaded and rendering starts, which is when the 5 s limit begins to count. */
  onRender?: (datastore: Job['datastore']) => void
}

/** Renders a workspace. Bad input never throws: it becomes a diagnostic. */
export const run = async (workspace: Workspace, options?: RunOptions): Promise<RunResult> =>
  (await runJob(workspace, options)).result

/** With the job, which can be inspected until the next run. */
export async function runJob(workspace: Workspace, options?: RunOptions): Promise<{ result: RunResult; job?: Job }> {
  const diagnostics = new Diagnostics()
  let job: Job | undefined
  let outcome: Partial<RunResult> = {}
  try {
    const dialect = await loadDialect(readWorkspace(workspace).dialect)
    job = new Job(workspace, diagnostics)
    const own = [...job.files.contents].filter(([path]) => isDataFile(path))
    const data = own.length > 0 ? own : await dialect.defaultData(job)
    // Nothing may be awaited between here and the end of rendering: another run could replace the cached datastore.
    if (data.length > 0) job.datastore = loadDatastore(await loadSqlite(), new Map(data))
    job.datastore.findings.forEach((finding) => diagnostics.add(finding))
    options?.onRender?.(job.datastore)
    job.startTimer()
    outcome = dialect.render(job)
    job.queries.countUnread()
    if (!job.datastore.whole) outcome.completed = false
    Object.assign(outcome, await dialect.review(job))
  } catch (error) {
    diagnostics.fail(toFault(error), startOf(job?.entry ?? settingsFile))
    outcome.completed = false
  }
  const result = {
    output: '',
    completed: false,
    ...outcome,
    diagnostics: diagnostics.list(),
    queries: job?.queries.traces ?? [],
    queryCount: job?.queries.count ?? 0,
  }
  return { result, job }
}
