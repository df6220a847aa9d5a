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
