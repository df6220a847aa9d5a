import { Fault } from '../../../base/fault.ts'
import { startOf, within } from '../../../base/span.ts'
import { parseJson } from '../../../values/json.ts'
import { isHash, type Hash } from '../../../values/value.ts'
import { dataFormatOf, stemOf } from '../../../workspace/files.ts'
import type { FileContent } from '../../../workspace/schema.ts'
import { gridOfRows } from '../layout/grid.ts'
import { sheetOf } from '../layout/layout.ts'
import { checkRowCount, report, type Loading } from '../loading.ts'
import { checkIsText, sourceOf, type Source } from '../source.ts'
import { createTable } from '../table/create.ts'
import { freeName, isFreeName } from '../table/names.ts'
import type { Sheet } from '../table/sheet.ts'
import { withNulls } from './non-finite.ts'
import { cellOf, sheetOfRecords } from './records.ts'
import { findRows, type Found } from './shapes.ts'

const itemAt = (index: number): string => `Item ${index + 1}: `

function sheetOfFound(table: string, found: Found, { file }: Source, loading: Loading): Sheet | undefined {
  const spanAt = () => startOf(file)
  if ('records' in found) {
    const detected = found.isPlainList ? { listPath: found.path } : {}
    return sheetOfRecords(found.records, { spanAt, placeAt: itemAt, detected })
  }
  const { lists, names } = found
  if (names) {
    const records = lists.map(
      (cells): Hash => new Map(cells.map((cell, at) => [names[at] ?? `column_${at + 1}`, cell])),
    )
    return sheetOfRecords(records, { spanAt, placeAt: itemAt, detected: {} })
  }
  const rows = lists.map((cells) => cells.map(cellOf))
  const grid = gridOfRows(rows, { spanAt, detected: {} }, itemAt)
  // A program wrote these, so they have no notes, and only a row of text can be their header.
  const usual = { footerRows: 0, ...(!lists[0]?.every((cell) => typeof cell === 'string') && { headerRow: 0 }) }
  return grid.size > 0 ? sheetOf(table, grid, { ...usual, ...loading.optionsOf(table) }, loading.findings) : undefined
}

function store(table: string, sheet: Sheet | undefined, { file, encoding }: Source, loading: Loading): void {
  if (sheet) createTable(table, { ...sheet, detected: { ...sheet.detected, encoding } }, loading)
  else report(loading, 'warning', file, `${file} has no fields, so it makes no table.`)
}

function importDocument(source: Source, loading: Loading): void {
  const path = source.file
  const all = findRows(parseJson(source) ?? [])
  const tables = all.map((found) => {
    const own = found.path.at(-1) ?? ''
    const table = all.length > 1 ? freeName(path, [own], own, (name) => isFreeName(name, loading)) : stemOf(path)
    const remark =
      found.remark ?? (found.path.length > 1 && all.length === 1 && `is read from its list ${found.path.join('.')}.`)
    if (remark) report(loading, 'info', path, `${path} ${remark}`)
    store(table, sheetOfFound(table, found, source, loading), source, loading)
    return table
  })
  if (all.length > 1) report(loading, 'info', path, `${path} makes a table of each of its lists: ${tables.join(', ')}.`)
}

function importLines(source: Source, loading: Loading): void {
  const lines = () => source.input.matchAll(/[^\r\n]+/g)
  let count = 0
  for (const [line] of lines()) if (line.includes('{')) checkRowCount(++count)
  const [records, offsets]: [Hash[], number[]] = [[], []]
  for (const match of lines()) {
    const line = within(source, match.index, match.index + match[0].length)
    const record = parseJson(line)
    if (record === undefined) continue
    if (!isHash(record)) throw new Fault('Each line must hold one JSON object.', { code: 'data', span: line })
    records.push(record)
    offsets.push(match.index)
  }
  const spanAt = (row: number) => within(source, offsets[row]!, offsets[row]! + 1)
  store(stemOf(source.file), sheetOfRecords(records, { spanAt, detected: { isLines: true } }), source, loading)
}

/** JSON and JSON Lines. Each is often saved under the other's ending, so the text decides. */
export function importJson(path: string, content: FileContent, loading: Loading): void {
  const written = sourceOf(path, content, loading.optionsOf(stemOf(path)).encoding)
  checkIsText(written)
  const source = withNulls(written) ?? written
  loading.findings.push(...source.findings)
  const start = source.input.slice(0, 100_000)
  const isLines = dataFormatOf(path) === 'lines' ? !/^\s*\[\s*\{/.test(start) : /^\s*\{.*\}\s*[\r\n]\s*\{/.test(start)
  if (isLines) importLines(source, loading)
  else importDocument(source, loading)
}
