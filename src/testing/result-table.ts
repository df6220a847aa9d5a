import { plainCell } from '../engine/dialects/looker/dynamic/columns.ts'

/** A Looker result. The first column is a dimension, and the others are measures. */
export function resultTable(names, rows, type = 'string') {
  const headers = names.map((name, at) => ({
    name,
    label: name,
    shortLabel: name,
    kind: at === 0 ? 'dimension' : 'measure',
    type: at === 0 ? type : 'sum',
    numeric: at > 0,
  }))
  return { columns: names, headers, rows: rows.map((row) => row.map((value) => plainCell(value))), limitReached: false }
}

/** The same, with the measures as the pivot columns of one measure, `count`. */
export function pivotedTable(names, rows) {
  const table = resultTable(names, rows)
  const [dimension, ...measures] = table.headers
  const headers = [
    dimension,
    ...measures.map((own, at) => ({ ...own, name: 'count', shortLabel: 'Count', pivotIndex: at })),
  ]
  const pivot = { headers: [{ ...dimension, name: 'kind' }], columns: names.slice(1).map((name) => [plainCell(name)]) }
  return { ...table, columns: headers.map(({ name }) => name), headers, pivot }
}

/** A dimension's value, with the link that filters on it. */
export const filterableValue = (field, value) => ({
  field,
  cell: { ...plainCell(value), links: [{ kind: 'filter', query: { filters: { [field]: value } } }] },
})
