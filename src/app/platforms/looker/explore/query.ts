// The Explore panel keeps no query of its own: each control reads query.json and rewrites it.
import { useMemo } from 'react'
import type { ExploreMenu } from '../../../../engine/result/explore-result.ts'
import { entryOf } from '../../../../engine/workspace/files.ts'
import { toggled } from '../../../controls/toggled.ts'
import { changeJsonFile, objectOr, readJsonFile, type JsonObject } from '../../../state/json-file.ts'
import { useStore } from '../../../state/store.ts'
import { openInExplore } from '../entry.ts'

export interface Query {
  fields: string[]
  pivots: string[]
  sorts: string[]
  filters: Record<string, string>
  limit: string
  total: boolean
  rowTotal: boolean
  subtotals: boolean
  /** Table calculations and custom fields. */
  dynamicFields: JsonObject[]
  customFilter: string
}

const names = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : [])

/** A list, or JSON text that holds one. */
function objectsIn(value: unknown): JsonObject[] {
  const list = typeof value === 'string' ? readJsonFile(`{ "list": ${value} }`)?.list : value
  return Array.isArray(list) ? list.map(objectOr) : []
}

/** Whatever is of the wrong shape counts as absent here. The engine reports it. */
export function useQuery(): Query {
  const content = useStore(({ workspace }) => workspace.files[entryOf(workspace)])
  return useMemo(() => {
    const { fields, pivots, sorts, filters, limit, total, row_total: rowTotal, ...others } = readJsonFile(content) ?? {}
    return {
      fields: names(fields),
      pivots: names(pivots),
      sorts: names(sorts),
      filters: Object.fromEntries(
        Object.entries(objectOr(filters)).map(([name, expression]) => [name, String(expression ?? '')]),
      ),
      limit: String(limit ?? ''),
      total: total === true,
      rowTotal: Boolean(rowTotal),
      subtotals: names(others.subtotals).length > 0,
      dynamicFields: objectsIn(others.dynamic_fields),
      customFilter: String(others.filter_expression ?? ''),
    }
  }, [content])
}

/** A query that names no explore yet is on the one that the panel shows. */
export function changeQuery(changes: JsonObject): void {
  const { workspace, result } = useStore.getState()
  const named = readJsonFile(workspace.files[entryOf(workspace)])?.view
  changeJsonFile(entryOf(workspace), { ...(!named && { view: result?.explore?.current?.name }), ...changes })
}

export function toggleField({ fields, pivots, sorts }: Query, name: string): void {
  const others = (entry: string) => entry.split(' ')[0] !== name
  changeQuery({
    fields: toggled(fields, name),
    pivots: pivots.filter(others),
    sorts: sorts.filter(others),
    fill_fields: undefined,
    subtotals: undefined,
  })
}

export function togglePivot({ fields, pivots, sorts }: Query, name: string): void {
  // A sort by one pivot column means nothing once the columns change.
  changeQuery({
    fields: [...new Set([...fields, name])],
    pivots: toggled(pivots, name),
    subtotals: undefined,
    sorts: sorts.filter((sort) => !/ \d+$/.test(sort)),
  })
}

export function setFilter({ filters }: Query, name: string, expression: string | undefined): void {
  const { [name]: _, ...others } = filters
  changeQuery({ filters: expression === undefined ? others : { ...filters, [name]: expression } })
}

export function chooseExplore({ name, model, label }: ExploreMenu['explores'][number], severalModels: boolean): void {
  openInExplore({ ...(severalModels && { model }), view: name, fields: [] }, `Now exploring ${label}.`)
}
