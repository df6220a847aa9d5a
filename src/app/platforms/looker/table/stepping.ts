import type { ResultCell } from '../../../../engine/result/explore-result.ts'
import { escapeHtml } from '../../../../engine/values/encoding.ts'
import { useStore } from '../../../state/store.ts'
import { openSteps } from '../../../steps/choices.ts'

/** What opens the Steps tab at a cell. Nothing for a cell that shows no sign of Liquid. */
export function actionOfStepping(cell: ResultCell): (() => Promise<void>) | undefined {
  const { html, rendered, links, actions } = cell
  if (html === escapeHtml(rendered) && !links.some(({ kind }) => kind === 'link') && !actions) return undefined
  return async () => {
    const { cellsOf } = await import('../../../../engine/result/table-cells.ts')
    const { shown } = useStore.getState()
    openSteps(shown && cellsOf(shown).find((listed) => listed.cell === cell)?.id)
  }
}
