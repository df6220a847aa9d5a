// On a dashboard with cross-filtering, a click selects a tile's values, and they filter the other tiles.
import { createContext } from 'react'
import type { DimensionValue } from './table-columns.ts'

export interface Selection {
  /** The tile's selected values: field → filter expression. */
  expressions: Record<string, string>
  /** Selects these values, or clears them if they are selected. False if none of them can filter. */
  toggle(values: DimensionValue[]): boolean
}

export const TileSelection = createContext<Selection | undefined>(undefined)

/** The filter that matches a value. A custom field has none, since other tiles lack it. */
export const expressionOf = ({ field, cell }: DimensionValue): string | undefined =>
  field.includes('.') ? cell.links.find(({ kind }) => kind === 'filter')?.query?.filters?.[field] : undefined

/** Whether another value of one of these fields is selected. */
export const isLeftOut = (values: DimensionValue[], expressions: Selection['expressions'] = {}): boolean =>
  values.some((value) => Object.hasOwn(expressions, value.field) && expressions[value.field] !== expressionOf(value))
