import type { Database } from 'sql.js'
import { Fault, LimitFault, messageOf } from '../../../base/fault.ts'
import { quoteName } from '../../../sql/contract/quote-name.ts'
import { fileBytes } from '../../../workspace/files.ts'
import type { FileContent } from '../../../workspace/schema.ts'
import { endTransaction, exactRow, fileNameOf, valuesOf } from '../../sqlite.ts'
import { checkRowCount, report, type Loading } from '../loading.ts'
import { RowWriter } from '../table/row-writer.ts'
import { unseenTextIn } from './unseen-text.ts'

const signature = 'SQLite format 3\0'

/** SQLite copies rows by itself, from a database that is attached. One in UTF-16 cannot be. */
interface Origin {
  source: Database
  isAttached: boolean
}

function copyRows({ source, isAttached }: Origin, database: Database, table: string, columns: string[]): void {
  const [insert, select] = [`INSERT INTO main.${table} (${columns.join()})`, `SELECT ${columns.join()} FROM`]
  if (isAttached) return void database.exec(`${insert} ${select} source.${table}`)
  const [rows, writer] = [source.prepare(`${select} ${table}`), new RowWriter(database, insert, columns.length)]
  try {
    while (rows.step()) for (const cell of exactRow(rows)) writer.add(cell)
  } finally {
    rows.free()
    writer.flush()
  }
}

function copyTable(origin: Origin, database: Database, name: string, definition: string): void {
  const table = quoteName(name)
  checkRowCount(Number(valuesOf(origin.source, `SELECT count(*) FROM ${table}`)[0]![0]), name)
  const stored = valuesOf(origin.source, `PRAGMA table_xinfo(${table})`).filter((info) => !info[6])
  try {
    database.run(definition, [])
  } catch {
    // It may need a collation, a function or a module of the program that wrote it. The rows need none.
    const plain = stored.map(([, column, type]) => `${quoteName(String(column))} ${quoteName(String(type))}`)
    database.exec(`CREATE TABLE main.${table} (${plain.join(', ')})`)
  }
  copyRows(
    origin,
    database,
    table,
    stored.map(([, column]) => quoteName(String(column))),
  )
}

function copySchema(path: string, origin: Origin, loading: Loading): void {
  const entries = valuesOf(
    origin.source,
    `SELECT own.type, own.name, own.sql FROM sqlite_schema AS own
     LEFT JOIN pragma_table_list AS list ON list.schema = 'main' AND list.name = own.tbl_name
     WHERE own.type <> 'trigger' AND own.sql IS NOT NULL AND list.type IS NOT 'shadow'
       AND own.name NOT LIKE 'sqlite\\_%' ESCAPE '\\' ORDER BY own.type <> 'table', own.rowid`,
  )
  if (entries.length === 0) report(loading, 'warning', path, `${path} has no tables.`)
  let remark: string | undefined
  entries.forEach(([type, name, definition], index) => {
    loading.progress(index / entries.length)
    try {
      if (type === 'table') copyTable(origin, loading.database, String(name), String(definition))
      else loading.database.run(String(definition), [])
      if (type === 'table') remark ??= unseenTextIn(loading.database, String(name))
    } catch (error) {
      if (error instanceof LimitFault) throw error
      const message = `The ${type} "${name}" of ${path} is left out: ${messageOf(error)}.`
      if (type !== 'index') report(loading, 'warning', path, message)
    }
  })
  if (remark) report(loading, 'info', path, remark)
}

/** Copies a database's tables, indexes and views. */
export function importDatabase(path: string, content: FileContent, loading: Loading): void {
  const bytes = fileBytes(path, content)
  if (String.fromCharCode(...bytes.subarray(0, signature.length)) !== signature) {
    const hint = 'If it holds SQL statements, end its name in .sql.'
    throw new Fault(`${path} is not a SQLite database, or is encrypted.`, { code: 'data', hint })
  }
  // These two bytes ask for a write-ahead log, which needs shared memory.
  if (bytes[18] === 2) {
    const remedy = 'close the program that uses it, or run PRAGMA wal_checkpoint, and add the file again'
    const message = `${path} keeps its latest changes in a -wal file, which is not read. If rows are missing, ${remedy}.`
    report(loading, 'warning', path, message)
  }
  const { database, sqlite } = loading
  const source = new sqlite.Database(bytes.fill(1, 18, 20))
  try {
    const isAttached = valuesOf(source, 'PRAGMA encoding')[0]![0] === 'UTF-8'
    if (isAttached) database.run('ATTACH ? AS source', [fileNameOf(source)])
    // The rows are there, whatever the checks of their table now say.
    database.exec('PRAGMA ignore_check_constraints = ON; BEGIN')
    try {
      copySchema(path, { source, isAttached }, loading)
    } finally {
      endTransaction(database)
      database.exec(`PRAGMA ignore_check_constraints = OFF; ${isAttached ? 'DETACH source' : ''}`)
    }
  } finally {
    source.close()
  }
}
