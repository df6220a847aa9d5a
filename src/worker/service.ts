import type { LoadProgress } from '../engine/datastore/load.ts'
import type { Table } from '../engine/datastore/table.ts'
import type { Step } from '../engine/job/steps.ts'
import type { RunResult } from '../engine/result/result.ts'
import { runJob } from '../engine/run.ts'
import { dataService, loaded } from './data-service.ts'
import { helpService } from './help-service.ts'
import { inspectService, rememberRun } from './inspect-service.ts'
import { newWorkService } from './new-work-service.ts'
import { stepService } from './step-service.ts'
import { rememberFiles, workspaceOf, type Update } from './update.ts'

export interface Timed {
  result: RunResult
  /** From the data being ready to the end of the run, by the thread's own clock: a busy page hears of both at once. */
  ms: number
}

/** A run is loading its data, or has it and starts to render, or takes a step. `tables` come only if they have changed. */
export type RunEvent = { runId: number; loading?: LoadProgress; tables?: Table[]; step?: Step }

let announce: ((event: RunEvent) => void) | undefined

/** What the engine's thread offers, in the browser and in Node alike. */
export const service = {
  listen(listener: typeof announce): void {
    announce = listener
    listener?.({ runId: 0, tables: [] })
  },

  async run(runId: number, update: Update, overlong: string[] = []): Promise<Timed> {
    let start = performance.now()
    const workspace = workspaceOf(update)
    rememberFiles(workspace)
    const { result, job } = await runJob(workspace, {
      onProgress: (loading) => announce?.({ runId, loading }),
      steps: { overlong, announce: (step) => announce?.({ runId, step }) },
      onRender(datastore) {
        announce?.({ runId, tables: datastore === loaded.datastore ? undefined : datastore.tables })
        Object.assign(loaded, { datastore, workspace })
        start = performance.now()
      },
    })
    rememberRun(result, job)
    return { result, ms: performance.now() - start }
  },

  ...dataService,
  ...helpService,
  ...inspectService,
  ...newWorkService,
  ...stepService,
}

export type Service = typeof service
