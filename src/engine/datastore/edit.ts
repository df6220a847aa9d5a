// An edit in the grid becomes an edit to the file that made the table, or else a statement that runs after it.
import { applyEdits, findNodeAtLocation, modify, parseTree } from 'jsonc-parser'
import Papa from 'papaparse'
import { excerpt } from '../base/diagnostics.ts'
import { Fault } from '../base/fault.ts'
import type { Span } from '../base/span.ts'
import { formOf, type Reading, type TableOptions } from '../base/table-options.ts'
import { quoteName } from '../sql/contract/quote-name.ts'
import { dataFormatOf, editsFileOf, fileText } from '../workspace/files.ts'
import type { FileContent } from '../workspace/schema.ts'
import { willingReader } from './import/cells/readers.ts'
import { delimitedGrid, type DelimitedGrid } from './import/delimited/grid.ts'
import { withNulls } from './import/json/non-finite.ts'
import { sheetOf } from './import/layout/layout.ts'
import { columnNames } from './import/table/sheet.ts'
import type { SqlParam } from './sqlite.ts'
import { isNumberType, normalName, type Column, type Table } from './table.ts'

/** `row` is SQLite's row number, which for a file's rows counts from 1. Without one, a row is added. */
export type TableEdit = { row?: number; column: string; text: string } | { row: number; remove: true }

/** The grid shows dates and numbers in one form, which a file that spells them otherwise would misread. */
function inSpelling(text: string, reading: Reading = 'TEXT'): string {
  const form = formOf(reading)
  if (form === 'decimal-comma') return /^-?\d+\.\d+$/.test(text) ? text.replace('.', ',') : text
  const [, year, month, day, time] = /^(\d{4})-(\d\d)-(\d\d)(.*)$/.exec(text) ?? []
  if (!form || !year) return text
  if (form === 'serial')
    return String(Date.parse(`${year}-${month}-${day}T${time!.trim() || '00:00'}Z`) / 864e5 + 25_569)
  return `${form === 'day-first' ? `${day}/${month}` : `${month}/${day}`}/${year}${time}`
}

function lineOf(cells: string[], { separator, quoting }: DelimitedGrid): string {
  if (quoting === 'none') return cells.map((cell) => cell.replaceAll('\t', ' ')).join('\t')
  if (quoting === 'doubled') return Papa.unparse([cells], { delimiter: separator, escapeFormulae: /^'+\s*[=+\-@]/ })
  return cells.map((cell) => `"${cell.replace(/["\\]/g, '\\$&')}"`).join(separator)
}

function editDelimited(source: Span, table: Table, options: TableOptions, edit: TableEdit): string | undefined {
  const grid = delimitedGrid(source, options.separator)
  const sheet = sheetOf(table.name, grid, options, [])
  const rows: number[] = []
  sheet.scan((_, at) => rows.push(at))
  const at = edit.row === undefined ? undefined : rows[edit.row - 1]
  if (edit.row !== undefined && at === undefined) return undefined
  const [, tableEnd] = grid.rangeAt(rows.at(-1) ?? Math.max(0, sheet.detected.headerRow! - 1))
  const [begin, end] = at === undefined ? [tableEnd, tableEnd] : grid.rangeAt(at)
  let line = ''
  if ('column' in edit) {
    const old = at === undefined ? [] : grid.cellsAt(at)
    const cells = sheet.headers.map((_, index) => old[index] ?? '')
    cells[columnNames(sheet.headers).indexOf(edit.column)] = inSpelling(
      edit.text,
      table.detected?.readings[edit.column],
    )
    line = `${lineOf(cells, grid)}\n`
  }
  const edited = grid.input.slice(0, begin).replace(/[^\n]$/, '$&\n') + line + grid.input.slice(end)
  return source.input.includes('\r\n') ? edited.replaceAll('\n', '\r\n') : edited
}

function valueOf(text: string, { name, type }: Column): SqlParam {
  const value = text.trim() === '' ? null : type === 'TEXT' ? text : willingReader(type)(text.trim())
  if (value !== undefined) return value
  throw new Fault(
    `"${excerpt(text)}" is not ${type === 'INTEGER' ? 'an' : 'a'} ${type}, which the column "${name}" holds.`,
  )
}

const formattingOptions = { insertSpaces: true, tabSize: 2 }

/** Edits the record at `path`, or appends one to the list there. Comments and the other records stay as they are. */
function editRecord(json: string, path: (string | number)[], column: Column | undefined, edit: TableEdit): string {
  if (!column || !('text' in edit)) return applyEdits(json, modify(json, path, undefined, {}))
  const stored = valueOf(edit.text, column)
  const value = column.type === 'BOOLEAN' && stored !== null ? stored === 1 : stored
  const keys = findNodeAtLocation(parseTree(json)!, path)?.children?.map((pair) => String(pair.children?.[0]?.value))
  if (!keys) return applyEdits(json, modify(json, path, { [column.name]: value }, { formattingOptions }))
  const key = keys.find((own) => normalName(own) === column.name) ?? column.name
  return applyEdits(json, modify(json, [...path, key], value, {}))
}

function editJson(json: string, path: string[], column: Column | undefined, edit: TableEdit): string | undefined {
  const count = findNodeAtLocation(parseTree(json)!, path)!.children!.length
  return (edit.row ?? 0) > count ? undefined : editRecord(json, [...path, (edit.row ?? 0) - 1], column, edit)
}

function editJsonLines(text: string, column: Column | undefined, edit: TableEdit): string | undefined {
  if (edit.row === undefined) return `${text.replace(/[^\n]$/, '$&\n')}${editRecord('{}', [], column, edit)}\n`
  const line = [...text.matchAll(/^[ \t]*\{.*(\r?\n)?/gm)][edit.row - 1]
  if (!line) return undefined
  return (
    text.slice(0, line.index) +
    (column ? editRecord(line[0], [], column, edit) : '') +
    text.slice(line.index + line[0].length)
  )
}

/** Nothing for a file that is no plain list of records, or has a NaN, on which the JSON editor would lose its place. */
function editJsonFile(
  source: Span,
  { file, detected }: Table,
  column: Column | undefined,
  edit: TableEdit,
): string | undefined {
  if (withNulls({ ...source, file, findings: [] })) return undefined
  if (detected?.listPath) return editJson(source.input, detected.listPath, column, edit)
  return detected?.isLines ? editJsonLines(source.input, column, edit) : undefined
}

function statementOf({ name, rowKey }: Table, column: Column | undefined, edit: TableEdit): string {
  const [table, where] = [quoteName(name), `WHERE ${rowKey} = ${edit.row}`]
  if (!column || !('text' in edit)) return `DELETE FROM ${table} ${where};`
  const value = valueOf(edit.text, column)
  const isBare = value === null || isNumberType(column.type) || column.type === 'BOOLEAN'
  const literal = isBare ? String(value ?? 'NULL') : `'${String(value).replaceAll("'", "''")}'`
  return edit.row === undefined
    ? `INSERT INTO ${table} (${quoteName(column.name)}) VALUES (${literal});`
    : `UPDATE ${table} SET ${quoteName(column.name)} = ${literal} ${where};`
}

/** The file to change, and its new text. */
export function editTable(
  files: ReadonlyMap<string, FileContent>,
  table: Table,
  options: TableOptions,
  edit: TableEdit,
): [path: string, text: string] {
  const { file } = table
  const format = dataFormatOf(file)
  const column = 'column' in edit ? table.columns.find(({ name }) => name === edit.column) : undefined
  if ('column' in edit && !column) throw new Fault(`The table "${table.name}" has no column "${edit.column}".`)
  if (format === 'delimited' || format === 'json' || format === 'lines') {
    const input = fileText(file, files.get(file)!, options.encoding)
    const source = { file, input, begin: 0, end: input.length }
    const edited =
      format === 'delimited' ? editDelimited(source, table, options, edit) : editJsonFile(source, table, column, edit)
    if (edited !== undefined) return [file, edited]
  }
  const editsFile = editsFileOf(file)
  const earlier = fileText(editsFile, files.get(editsFile) ?? '-- Edits made in the grid.\n')
  return [editsFile, `${earlier.replace(/[^\n]$/, '$&\n')}${statementOf(table, column, edit)}\n`]
}
