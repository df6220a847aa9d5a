import type { LoadProgress } from '../engine/datastore/load.ts'
import type { Table } from '../engine/datastore/table.ts'
import type { Step } from '../engine/job/steps.ts'
import type { RunResult } from '../engine/result/result.ts'
import { runJob } from '../engine/run.ts'
import type { FileContent, Workspace } from '../engine/workspace/schema.ts'
import { dataService, loaded } from './data-service.ts'
import { helpService } from './help-service.ts'
import { inspectService, rememberRun } from './inspect-service.ts'
import { newWorkService } from './new-work-service.ts'
import { stepService } from './step-service.ts'

/** A workspace in which a file that the worker already has is null, so that a keystroke never copies the data. */
export type Update = Omit<Workspace, 'files'> & { files: [path: string, content: FileContent | null][] }

export interface Timed {
  result: RunResult
  /** From the data being ready to the end of the run, by the thread's own clock: a busy page hears of both at once. */
  ms: number
}

/** A run is loading its data, or has it and starts to render, or takes a step. `tables` come only if they have changed. */
export type RunEvent = { runId: number; loading?: LoadProgress; tables?: Table[]; step?: Step }

let files = new Map<string, FileContent>()
let announce: ((event: RunEvent) => void) | undefined

/** What the engine's thread offers, in the browser and in Node alike. */
export const service = {
  listen(listener: typeof announce): void {
    announce = listener
    listener?.({ runId: 0, tables: [] })
  },

  async run(runId: number, update: Update, overlong: string[] = []): Promise<Timed> {
    let start = performance.now()
    files = new Map(update.files.map(([path, content]) => [path, content ?? files.get(path) ?? '']))
    const workspace = { ...update, files: Object.fromEntries(files) }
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
