import type { Cell, Rows } from '../../datastore/datastore.ts'
import type { Column, Table } from '../../datastore/table.ts'
import type { Query } from '../../job/query-log.ts'
import { parseClock, parseIso } from '../../time/iso.ts'
import { RecordedDrop } from '../../values/identity.ts'
import { tryJson } from '../../values/json.ts'
import { toDouble } from '../../values/number.ts'
import { toText } from '../../values/text.ts'
import { ListDrop, isHash, isNil, isNumeric, member, type Hash, type Value } from '../../values/value.ts'

/** A merchant's own object or field, as against Salesforce's and StoreConnect's. */
export const isCustom = (name: string): boolean => /^(?!s_c__).*__c$/i.test(name)

const customData = (cell: Cell | undefined): Hash => {
  const data = tryJson(toText(cell))
  return new Map(isHash(data) ? [...data].map(([key, value]) => [key.toLowerCase(), value]) : [])
}

function cellValue(cell: Cell | undefined, { name, type }: Pick<Column, 'name' | 'type'>): Value {
  if (name.toLowerCase() === 'custom_data') return customData(cell)
  if (isNil(cell)) return null
  if (type === 'BOOLEAN' && isNumeric(cell)) return toDouble(cell) !== 0
  if (type === 'DATETIME') return parseIso(toText(cell), 'UTC')?.in('UTC').iso() ?? cell
  return type === 'TIME' ? (parseClock(toText(cell)) ?? cell) : cell
}

/** A row of an object, as `query` returns it. */
export class RecordDrop extends RecordedDrop {
  constructor(
    readonly table: Table,
    /** Lower-case field names, and their positions among the cells. A distance follows the table's own columns. */
    private readonly positions: Map<string, number>,
    private readonly cells: Cell[],
  ) {
    super()
  }

  get identity(): string {
    return `${this.table.name} ${toText(this.get('id') ?? this.cells)}`
  }

  get(key: string | number): Value {
    if (key === 'id') return this.field('sfid') ?? this.field('s_c__sc_id__c') ?? this.textId()
    if (typeof key !== 'string' || !isCustom(this.table.name) || !isCustom(key)) return this.field(key)
    const value = this.positions.has(key) ? this.field(key) : (this.field('custom_data') as Hash | undefined)?.get(key)
    return isNil(value) ? value : toText(value)
  }

  /** Two rows of a user's file may share an id. */
  hasCellsOf(other: RecordDrop): boolean {
    return this.cells.every((cell, position) => toText(cell) === toText(other.cells[position]))
  }

  override keys(): string[] {
    return [...this.positions.keys()]
  }

  toText(): string {
    return 'Record'
  }

  private textId(): Value {
    const id = this.field('id')
    return typeof id === 'string' ? id : null
  }

  private field(key: string | number): Value {
    const position = this.positions.get(key as string)
    if (position === undefined) return undefined
    return cellValue(this.cells[position], this.table.columns[position] ?? { name: '', type: 'REAL' })
  }
}

/** An object of context.json is a record if it names its type as Salesforce's JSON does, in `attributes.type`. */
export function asRecord(value: Value): RecordDrop | undefined {
  if (!isHash(value)) return value instanceof RecordDrop ? value : undefined
  const name = member(value.get('attributes'), 'type')
  if (typeof name !== 'string') return undefined
  const fields = [...value].filter(([key]) => key !== 'attributes')
  const columns = fields.map(([key]): Column => ({ name: key, type: 'TEXT', declared: '' }))
  const rows = [fields.map(([, cell]) => cell as Cell)]
  return readRecords({ name, columns, file: '' }, { columns: fields.map(([key]) => key), rows })[0]
}

export function readRecords(table: Table, { columns, rows }: Rows): RecordDrop[] {
  const positions = new Map(columns.map((name, position) => [name.toLowerCase(), position]))
  return rows.map((cells) => new RecordDrop(table, positions, cells))
}

/** The result of `query`. A loop with a limit, a page or `first` fetches only its own rows. */
export class RecordList extends ListDrop {
  private all?: Value[]
  private readonly pages = new Map<string, Value[]>()

  constructor(
    private readonly table: Table,
    private readonly query: Query,
  ) {
    super()
  }

  get length(): number {
    return this.all?.length ?? this.query.total()
  }

  /** Every record, in the one array that `push` and the like may change. */
  loaded(): Value[] {
    return (this.all ??= readRecords(this.table, this.query.rows()))
  }

  slice(from = 0, to?: number): Value[] {
    // A template that keeps asking for pieces, as an indexed loop does, is better served by one fetch.
    if (this.all || (from === 0 && to === undefined) || this.pages.size > 3) return this.loaded().slice(from, to)
    const key = `${from} ${to}`
    if (!this.pages.has(key)) {
      const limit = to === undefined ? undefined : Math.max(0, Math.min(to - from, 1e9))
      this.pages.set(key, readRecords(this.table, this.query.rows(Math.min(from, 1e9), limit)))
    }
    return [...this.pages.get(key)!]
  }

  toText(): string {
    return 'List[Record]'
  }
}
