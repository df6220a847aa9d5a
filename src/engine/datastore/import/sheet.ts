import type { Database } from 'sql.js'
import type { Finding } from '../../diagnostics.ts'
import { LimitFault } from '../../fault.ts'
import { limits } from '../../limits.ts'
import type { SqlParam } from '../../result.ts'
import type { Span } from '../../span.ts'
import { quoteName } from '../sqlite.ts'
import { normalName, type ColumnType } from '../table.ts'

export interface TypedColumn {
  type: ColumnType
  cells: SqlParam[]
  /** Why a column that looks like numbers or dates was left as text. */
  doubt?: { row: number; cause: string }
}

/** A file's content, column by column. */
export interface Sheet {
  headers: string[]
  columns: TypedColumn[]
}

export function checkRowCount(count: number): void {
  if (count > limits.tableRows) throw new LimitFault('The table passes the limit of 1,000,000 rows.')
}

export function doubtsOf({ headers, columns }: Sheet, spanOf: (row: number) => Span): Finding[] {
  return columns.flatMap(({ doubt }, at): Finding[] =>
    doubt
      ? [
          {
            severity: 'info',
            code: 'data',
            message: `The column "${headers[at]!.trim()}" is read as text: ${doubt.cause}`,
            span: spanOf(doubt.row),
          },
        ]
      : [],
  )
}

/** A missing header is named by its position, and a repeated one is numbered. */
function columnNames(headers: string[]): string[] {
  const taken = new Set<string>()
  return headers.map((header, index) => {
    const base = normalName(header) || `column_${index + 1}`
    let name = base
    for (let copy = 2; taken.has(name); copy++) name = `${base}_${copy}`
    taken.add(name)
    return name
  })
}

export function createTable(database: Database, name: string, { headers, columns }: Sheet): void {
  const definitions = columnNames(headers).map((column, index) => `${quoteName(column)} ${columns[index]!.type}`)
  database.exec(`CREATE TABLE ${quoteName(name)} (${definitions.join(', ')})`)
  const insert = database.prepare(`INSERT INTO ${quoteName(name)} VALUES (${headers.map(() => '?').join(', ')})`)
  database.exec('BEGIN')
  try {
    for (let row = 0; row < columns[0]!.cells.length; row++) insert.run(columns.map(({ cells }) => cells[row]!))
  } finally {
    insert.free()
    database.exec('COMMIT')
  }
}
