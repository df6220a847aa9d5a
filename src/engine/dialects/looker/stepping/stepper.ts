// A project has no page. Its Liquid is many small values, which are stepped through for the SQL or for one cell.
import { toFault } from '../../../base/fault.ts'
import type { Job } from '../../../job/job.ts'
import type { ResultCell } from '../../../result/explore-result.ts'
import { cellsOf } from '../../../result/table-cells.ts'
import { listenToLiquid } from '../../../stepping/liquid-adapter.ts'
import type { Playable, Stepper } from '../../../stepping/stepper.ts'
import { listener } from '../render/listener.ts'
import { unmarked } from '../template/marks.ts'
import { isSqlUse } from '../template/uses.ts'
import { identityOf, labelOf, scopesOf, type Passage } from './passage.ts'

function playing(job: Job, passages: () => Passage[]): Playable['play'] {
  return async (newRecorder) => {
    job.startTimer()
    const [all, recorder] = [passages(), newRecorder()]
    const stop = listenToLiquid(recorder)
    let stoppedBy: string | undefined
    for (const passage of all) {
      recorder.given = () => scopesOf(passage)
      recorder.outputLabel = labelOf(passage)
      const leave = recorder.enterFile(labelOf(passage))
      try {
        passage.render()
      } catch (error) {
        stoppedBy ??= toFault(error).message
      }
      leave()
    }
    stop()
    return { stoppedBy, readable: unmarked }
  }
}

/** A field's SQL is rendered for each clause that names it, and again for the totals. */
function distinct(passages: Passage[]): () => Passage[] {
  let found: Passage[] | undefined
  return () => (found ??= [...new Map(passages.map((passage) => [identityOf(passage), passage])).values()])
}

export const stepper: Stepper = async (run) => {
  let loose: Passage[] = []
  let ofNextCell: Passage[] = []
  const ofCells = new Map<ResultCell, Passage[]>()
  const { result, job } = await run(() => {
    loose = []
    listener.onRender = (text, render, site) => void (site?.row ? ofNextCell : loose).push({ text, render, site })
    listener.onCell = (cell) => {
      if (ofNextCell.length > 0) ofCells.set(cell, ofNextCell)
      ofNextCell = []
    }
  })
  listener.onRender = listener.onCell = undefined
  if (!job) return []

  const isSql = ({ site }: Passage) => site !== undefined && (isSqlUse(site.use) || site.use === 'filter')
  const gathered = (id: string, group: string, passages: Passage[]): Playable[] =>
    passages.length > 0 ? [{ id, group, play: playing(job, distinct(passages)) }] : []
  return [
    ...gathered('sql', 'The SQL', loose.filter(isSql)),
    ...cellsOf(result).flatMap(({ id, cell, column, row }) => {
      const passages = ofCells.get(cell)
      return passages ? { id, group: column, label: row, play: playing(job, () => passages) } : []
    }),
    ...gathered(
      'labels',
      'Labels and other text',
      loose.filter((passage) => !isSql(passage)),
    ),
  ]
}
