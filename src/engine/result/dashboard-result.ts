// What a run of a LookML dashboard, or of a project's tests, adds to its result. All of it is plain data.
import type { Place } from '../base/span.ts'
import type { ExploreQuery, ResultTable } from './explore-result.ts'

/** A tile's setting as its file has it, with `true` and `false` read and numbers left as text. */
export type Option = string | boolean | null | Option[] | { [key: string]: Option }

/** A tile's room on a grid of 24 columns, whose rows are 50 pixels high. Without a position it follows the tile before. */
export interface TileBox {
  row?: number
  column?: number
  width: number
  height: number
}

export interface Tile {
  name: string
  title: string
  /** As written: `single_value`, `looker_column`, `text`… */
  type: string
  box: TileBox
  /** The name of the tab that it is on. */
  tab?: string
  note?: string
  /** The tile's other keys, which say how it is drawn. */
  options: Record<string, Option>
  place: Place
  /** Of a text or a button. It is sanitised. */
  html?: string
  /** As query.json would have it, with the dashboard's filters applied. */
  query?: ExploreQuery
  /** The index of its first statement in the result's `queries`. */
  queryIndex?: number
  table?: ResultTable
  /** Of a single value that has a `value_format` of its own: the first row in that format. */
  formatted?: string[]
  /** Of a map: the first field that has a `map_layer_name`, and that name. */
  mapLayer?: { field: string; name: string }
  /** The fields of the cross-filters that could not be applied to it. */
  unfilteredBy?: string[]
  error?: string
  /** Only while the run goes on: the tile has no answer yet. */
  pending?: boolean
}

export interface DashboardFilter {
  name: string
  title: string
  /** The filter expression in force. */
  value: string
  defaultValue: string
  required: boolean
  multiple: boolean
  filterType: string
  /** The values that the LookML lists. Each `value` is a filter expression. */
  choices?: { label: string; value: string }[]
  /** Otherwise, for text: the query that finds the values to offer. */
  suggestionQuery?: ExploreQuery
}

/** A value that was selected in one tile, and filters the others. */
export interface CrossFilter {
  field: string
  expression: string
  /** The name of the tile that it was selected in. */
  tile: string
}

export interface Dashboard {
  name: string
  title: string
  description?: string
  tabs?: { name: string; label: string }[]
  filters: DashboardFilter[]
  /** Only with `crossfilter_enabled`. */
  crossFilters?: CrossFilter[]
  tiles: Tile[]
}

export interface TestResult {
  name: string
  model: string
  place: Place
  passed: boolean
  /** Why it could not be run. */
  error?: string
  /** `failedRows` index the rows of `table`. */
  assertions: { name: string; place: Place; failedRows: number[] }[]
  table?: ResultTable
}
