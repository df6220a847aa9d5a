import { Datastore } from '../engine/datastore/datastore.ts'
import { quoteName } from '../engine/datastore/sqlite.ts'
import type { Table } from '../engine/datastore/table.ts'
import { loadDialect } from '../engine/dialects/catalog.ts'
import { outlineOf } from '../engine/outline.ts'
import type { RunResult } from '../engine/result.ts'
import { runJob } from '../engine/run.ts'
import { toDouble } from '../engine/values/number.ts'
import { Float } from '../engine/values/value.ts'
import { Files } from '../engine/workspace/files.ts'
import type { FileContent, Workspace } from '../engine/workspace/schema.ts'
import { helpService } from './help-service.ts'
import { inspectService, rememberJob } from './inspect-service.ts'

/** A workspace in which a file that the worker already has is null, so that a keystroke never copies the data. */
export type Update = Omit<Workspace, 'files'> & { files: [path: string, content: FileContent | null][] }

export interface Timed {
  result: RunResult
  /** From the data being ready to the end of the run, by the thread's own clock: a busy page hears of both at once. */
  ms: number
}

export type GridCell = string | number | null

let files = new Map<string, FileContent>()
let datastore = Datastore.empty
let announce: ((runId: number, tables: Table[] | undefined) => void) | undefined

/** What the engine's thread offers, in the browser and in Node alike. */
export const service = {
  /** `listener` hears when a run has its data and starts to render. It gets the tables if they have changed. */
  onRender(listener: typeof announce): void {
    announce = listener
    listener?.(0, [])
  },

  async run(runId: number, update: Update): Promise<Timed> {
    let start = performance.now()
    files = new Map(update.files.map(([path, content]) => [path, content ?? files.get(path) ?? '']))
    const { result, job } = await runJob(
      { ...update, files: Object.fromEntries(files) },
      {
        onRender(loaded) {
          announce?.(runId, loaded === datastore ? undefined : loaded.tables)
          datastore = loaded
          start = performance.now()
        },
      },
    )
    rememberJob(job)
    return { result, ms: performance.now() - start }
  },

  async filesForTable(dialect: string, table: Table): Promise<[path: string, text: string][]> {
    return (await loadDialect(dialect)).filesForTable?.(table, new Files(Object.fromEntries(files))) ?? []
  },

  outline: outlineOf,
  ...helpService,
  ...inspectService,

  rowCount(table: string): number {
    return Number(datastore.select(`SELECT count(*) FROM ${quoteName(table)}`).rows[0]![0])
  },

  rows(table: string, from: number, count: number): GridCell[][] {
    const { rows } = datastore.select(`SELECT * FROM ${quoteName(table)} LIMIT ? OFFSET ?`, [count, from])
    return rows.map((row) =>
      row.map((cell) => (cell instanceof Float ? toDouble(cell) : typeof cell === 'bigint' ? String(cell) : cell)),
    )
  },
}

export type Service = typeof service
