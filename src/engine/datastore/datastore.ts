import type { Database, Statement } from 'sql.js'
import type { Finding } from '../base/diagnostics.ts'
import { Fault, LimitFault, messageOf } from '../base/fault.ts'
import { limits } from '../base/limits.ts'
import { withLength, type SqlAggregate, type SqlExtension, type SqlValue } from '../sql/contract/extension.ts'
import { quoteName } from '../sql/contract/quote-name.ts'
import { integer } from '../values/number.ts'
import { Float, type Numeric } from '../values/value.ts'
import { exactRow, fileNameOf, type ExactCell, type SqlParam } from './sqlite.ts'
import { findNamed, type Table } from './table.ts'

export type Cell = null | string | Numeric

/** A cell as JSON can hold it: an integer too large for a number becomes its digits. */
export const plainCell = (cell: Cell): SqlValue =>
  cell instanceof Float ? cell.value : typeof cell === 'bigint' ? String(cell) : cell

export interface Rows {
  columns: string[]
  rows: Cell[][]
}

/** Bytes that are text are shown as text, and any others in hexadecimal. */
function bytesText(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes)
  if (!/\ufffd|(?![\t\n\r])\p{Cc}/u.test(text)) return text
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

function toCell(raw: ExactCell): Cell {
  if (typeof raw === 'bigint') return integer(raw)
  if (typeof raw === 'number') return new Float(raw)
  return raw instanceof Uint8Array ? bytesText(raw) : raw
}

/** sql.js has this method, and its published types do not. */
type AggregatingDatabase = Database & { create_aggregate(name: string, parts: object): void }

/** `onCall` comes before each call of a function. */
function register(database: AggregatingDatabase, { functions, aggregates }: SqlExtension, onCall: () => void): void {
  for (const [name, body] of Object.entries(functions))
    database.create_function(
      name,
      withLength((...values: SqlValue[]) => (onCall(), body(...values)), body.length),
    )
  for (const [name, Aggregate] of Object.entries(aggregates)) {
    type State = InstanceType<SqlAggregate>
    const step = (state: State, ...values: SqlValue[]): State => (state.add(...values), state)
    withLength(step, Aggregate.prototype.add.length + 1)
    database.create_aggregate(name, { init: () => new Aggregate(), step, finalize: (state: State) => state.result() })
  }
}

/** How many calls of functions pass between two of a statement's `check`. */
export const callsPerCheck = 2000

/** A workspace's tables, read-only. */
export class Datastore {
  static readonly empty = new Datastore(undefined, [], [])
  private readonly facts = new Map<string, boolean>()
  private extension?: SqlExtension
  /** Of the statement that is running. SQLite hands on only the message of what a function throws, so it is kept. */
  private running: { calls: number; check?: () => void; thrown?: unknown } = { calls: 0 }

  constructor(
    private database: Database | undefined,
    readonly tables: Table[],
    /** What went wrong while loading. Every run that uses this datastore reports it. */
    readonly findings: Finding[],
  ) {}

  /** Every data file was read. */
  get whole(): boolean {
    return this.findings.every((finding) => finding.severity !== 'error')
  }

  table(name: string): Table | undefined {
    return findNamed(this.tables, name)
  }

  /** SQLite cannot be interrupted, but `check` is called among the functions of an extension, and may throw. */
  select(sql: string, params: SqlParam[] = [], check?: () => void): Rows {
    if (!this.database) throw new Fault('The workspace has no data.', { code: 'sql' })
    let statement: Statement | undefined
    this.running = { calls: 0, check }
    try {
      statement = this.database.prepare(sql)
      statement.bind(params)
      const rows: Cell[][] = []
      while (statement.step()) {
        if (rows.length >= limits.tableRows) throw new LimitFault('A query passed the limit of 1,000,000 rows.')
        rows.push(exactRow(statement).map(toCell))
      }
      return { columns: statement.getColumnNames(), rows }
    } catch (error) {
      if (this.running.thrown) throw this.running.thrown
      if (error instanceof Fault) throw error
      const message = messageOf(error)
      if (/too many SQL variables|tree is too large/.test(message)) {
        throw new LimitFault(`The query passed SQLite's limit on size: ${message}.`)
      }
      throw new Fault(`SQLite: ${message}`, { code: 'sql' })
    } finally {
      statement?.free()
    }
  }

  /** Does some work with a platform's functions, and its rule for LIKE, in force. */
  extended<Result>(extension: SqlExtension, work: () => Result): Result {
    const { database } = this
    if (!database) return work()
    if (this.extension !== extension) register(database as AggregatingDatabase, extension, () => this.countCall())
    this.extension = extension
    database.exec(`PRAGMA case_sensitive_like = ${extension.caseSensitiveLike}`)
    try {
      return work()
    } finally {
      database.exec('PRAGMA case_sensitive_like = false')
    }
  }

  private countCall(): void {
    try {
      if (++this.running.calls % callsPerCheck === 0) this.running.check?.()
    } catch (error) {
      this.running.thrown = error
      throw error
    }
  }

  /** Whether any row meets an SQL condition. The answer is kept, since the data never changes. */
  anyRow(table: Table, condition: string, params: SqlParam[] = []): boolean {
    const sql = `SELECT 1 FROM ${quoteName(table.name)} WHERE ${condition} LIMIT 1`
    const key = JSON.stringify([sql, params])
    if (!this.facts.has(key)) this.facts.set(key, this.select(sql, params).rows.length > 0)
    return this.facts.get(key)!
  }

  /** Into a database that is empty. */
  copyInto(target: Database): void {
    this.database?.exec('PRAGMA query_only = OFF')
    try {
      this.database?.run('VACUUM INTO ?', [fileNameOf(target)])
    } finally {
      this.database?.exec('PRAGMA query_only = ON')
    }
  }

  /** The handle is dropped, since SQLite may give the same one to the next database. */
  close(): void {
    this.database?.close()
    this.database = undefined
  }
}
