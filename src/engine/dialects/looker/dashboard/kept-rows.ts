// The rows of recent statements, so that an edit runs only the tiles whose SQL it changes.
import { checksumOf } from '../../../base/checksum.ts'
import { LimitFault, messageOf } from '../../../base/fault.ts'
import { timeLimitMessage } from '../../../base/limits.ts'
import type { Datastore, Rows } from '../../../datastore/datastore.ts'
import type { Job } from '../../../job/job.ts'
import type { RunResult } from '../../../result/result.ts'

const mostCells = 500_000

/** By statement, the least recently used first. A datastore never changes, so they hold as long as it lives. */
const kept = new WeakMap<Datastore, Map<string, Rows>>()

/** The keys of the statements that stopped themselves at the time limit. */
const stopped = new WeakMap<Datastore, Set<string>>()

function keep(known: Map<string, Rows>, statement: string, found: Rows): void {
  known.delete(statement)
  known.set(statement, found)
  let cells = 0
  for (const [key, { rows, columns }] of [...known].toReversed()) {
    cells += rows.length * columns.length + key.length / 10
    if (cells > mostCells) known.delete(key)
  }
}

/** From now on the job runs only statements that are new, and announces each as a step, with what is `finished`. */
export function reuseRows(job: Job, finished?: () => Partial<RunResult>): void {
  if (!kept.has(job.datastore)) kept.set(job.datastore, new Map())
  if (!stopped.has(job.datastore)) stopped.set(job.datastore, new Set())
  const [known, overlong] = [kept.get(job.datastore)!, stopped.get(job.datastore)!]
  job.queries.intercept = ({ select, warehouseSql = '' }, run) => {
    const statement = `${warehouseSql}\n${select.text}`
    let found = /\brand(om)?\(/i.test(statement) ? undefined : known.get(statement)
    if (!found) {
      // The warehouse's text does not change with the clock.
      const key = String(checksumOf(warehouseSql || select.text))
      if (overlong.has(key) || job.steps?.overlong.includes(key)) throw new LimitFault(overlongMessage)
      job.steps?.announce({ key, finished: finished?.() })
      try {
        found = run()
      } catch (error) {
        if (messageOf(error) === timeLimitMessage) overlong.add(key)
        throw error
      }
    }
    keep(known, statement, found)
    return found
  }
}

export const overlongMessage = 'This query passed the time limit of 5 s and was stopped.'
