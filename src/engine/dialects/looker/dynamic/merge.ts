// Merged results: each further query is joined to the first, as a left join would, on the dimensions that it names.
import type { Job } from '../../../job/job.ts'
import type { ResultCell, ResultTable } from '../../../result/explore-result.ts'
import type { Text } from '../lookml/syntax.ts'
import { queryFault, type QueryValue } from '../query/query-value.ts'
import type { AskedSort } from '../query/request.ts'
import { compareValues, keyOf, plainCell, withColumns } from './columns.ts'

const mostRows = 5000

function placeOf({ columns }: ResultTable, name: Text | undefined, holder: QueryValue): number {
  if (!name) throw holder.mustBe('a list of objects with "field_name" and "source_field_name"')
  if (columns.includes(name.text)) return columns.indexOf(name.text)
  throw queryFault(`The queries cannot be merged on "${name.text}", which is not selected.`, name.span)
}

/** A field that both have gets Looker's name for the later one, such as `q1_orders.count`. */
export function mergeTables(
  job: Job,
  primary: ResultTable,
  other: ResultTable,
  query: QueryValue,
  number: number,
): ResultTable {
  const rules = (query.get('merge_fields')?.items() ?? []).map((rule) => ({
    own: placeOf(other, rule.get('field_name')?.text(), rule),
    source: placeOf(primary, rule.get('source_field_name')?.text(), rule),
  }))
  const kept = other.headers.flatMap((_, at) => (rules.some(({ own }) => own === at) ? [] : at))
  const matches = new Map<string, ResultCell[][]>()
  for (const cells of other.rows) {
    const key = keyOf(rules.map(({ own }) => cells[own]!))
    matches.set(key, [...(matches.get(key) ?? []), kept.map((at) => cells[at]!)])
  }
  const rows: ResultCell[][] = []
  for (const cells of primary.rows) {
    for (const match of matches.get(keyOf(rules.map(({ source }) => cells[source]!))) ?? [
      kept.map(() => plainCell(null)),
    ])
      rows.push([...cells, ...match])
    if (rows.length > mostRows) break
  }
  const isCut = rows.splice(mostRows).length > 0
  if (isCut) job.diagnostics.warn('query', 'The merged results stop at the limit of 5,000 rows.', query.span)
  const added = kept
    .map((at) => other.headers[at]!)
    .map((header) =>
      primary.columns.includes(header.name) ? { ...header, name: `q${number}_${header.name}` } : header,
    )
  const headers = [...primary.headers, ...added]
  const table = {
    headers,
    columns: headers.map(({ name }) => name),
    rows,
    limitReached: isCut || primary.limitReached || other.limitReached,
  }
  const rankOf = (at: number) => Number(headers[at]!.kind === 'measure')
  return withColumns(
    table,
    headers.map((_, at) => at).toSorted((a, b) => rankOf(a) - rankOf(b)),
  )
}

/** Spreads the measures of a table without a pivot over the values of some of its dimensions. */
export function pivotTable(table: ResultTable, pivots: Text[], sorts: AskedSort[], columnLimit: number): ResultTable {
  if (pivots.length === 0) return table
  const across = pivots.map(({ text, span }) => {
    const at = table.columns.indexOf(text)
    if (table.headers[at]?.kind !== 'dimension')
      throw queryFault(`Only a selected dimension can be pivoted, and "${text}" is not one.`, span)
    return at
  })
  const placesOf = (kind: string) =>
    table.headers.flatMap((header, at) => (header.kind === kind && !across.includes(at) ? at : []))
  const [down, measures] = [placesOf('dimension'), placesOf('measure')]
  const pick = <Item>(items: Item[], places: number[]) => places.map((at) => items[at]!)
  const distinct = (places: number[]) => [
    ...new Map(table.rows.map((cells) => [keyOf(pick(cells, places)), pick(cells, places)])).values(),
  ]
  const headers = pick(table.headers, across)
  const isDescending = (name: string) => sorts.some(({ field, descending }) => descending && field.text === name)
  const columns = distinct(across)
    .toSorted((a, b) =>
      headers.reduce(
        (order, header, at) => order || compareValues(header, a[at]!, b[at]!, isDescending(header.name)),
        0,
      ),
    )
    .slice(0, columnLimit)
  const found = new Map(table.rows.map((cells) => [keyOf(pick(cells, [...down, ...across])), pick(cells, measures)]))
  const all = [
    ...pick(table.headers, down),
    ...columns.flatMap((_, pivotIndex) => pick(table.headers, measures).map((header) => ({ ...header, pivotIndex }))),
  ]
  return {
    ...table,
    headers: all,
    columns: all.map(({ name }) => name),
    pivot: { headers, columns },
    rows: distinct(down).map((head) => [
      ...head,
      ...columns.flatMap((column) => found.get(keyOf([...head, ...column])) ?? measures.map(() => plainCell(null))),
    ]),
  }
}
