// The cross-filters are kept in context.json, like the dashboard's other filters.
import type { CrossFilter } from '../../../../engine/result/dashboard-result.ts'
import { contextFile } from '../../../../engine/workspace/files.ts'
import { changeJsonFile } from '../../../state/json-file.ts'
import { expressionOf, type Selection } from '../table/selection.ts'
import type { DimensionValue } from '../table/table-columns.ts'

export function setCrossFilters(filters: CrossFilter[]): void {
  changeJsonFile(contextFile, {
    cross_filters: Object.fromEntries(filters.map(({ field, ...rest }) => [field, rest])),
  })
}

/** The cross-filters after a click on these values of a tile. Nothing if none of them can filter. */
export function afterClick(filters: CrossFilter[], tile: string, values: DimensionValue[]): CrossFilter[] | undefined {
  const clicked = values.flatMap((value) => {
    const expression = expressionOf(value)
    return expression === undefined ? [] : { field: value.field, expression, tile }
  })
  if (clicked.length === 0) return undefined
  const isSelected = clicked.every(({ field, expression }) =>
    filters.some((own) => own.field === field && own.expression === expression && own.tile === tile),
  )
  const others = filters.filter(({ field }) => !clicked.some((own) => own.field === field))
  return isSelected ? others : [...others, ...clicked]
}

export const selectionOf = (tile: string, filters: CrossFilter[]): Selection => ({
  expressions: Object.fromEntries(filters.flatMap((own) => (own.tile === tile ? [[own.field, own.expression]] : []))),
  toggle(values) {
    const next = afterClick(filters, tile, values)
    if (next) setCrossFilters(next)
    return next !== undefined
  },
})
