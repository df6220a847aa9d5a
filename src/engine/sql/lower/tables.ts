// The catalog's tables, and queries, as relations.
import { didYouMean, sentences } from '../../base/diagnostics.ts'
import { namesOfPath, tableAt, type CatalogColumn, type CatalogTable } from '../contract/catalog.ts'
import { sqlName, sqlText } from '../contract/sqlite-names.ts'
import type { SqlType } from '../contract/types.ts'
import { SqlError } from '../problem.ts'
import { foldName, type Column, type Relation } from '../scope/scope.ts'
import type { Name, Of } from '../syntax/tree.ts'
import { sharedType } from '../typing/coercion.ts'
import { storedType } from '../typing/stored-types.ts'
import { nestedType, typeOf } from '../typing/typed.ts'
import { tidied } from './conversions.ts'
import type { Definition, Reading } from './level.ts'
import { fieldAt, missingField } from './names.ts'
import type { Statement } from './statement.ts'

export type Columns = Omit<Relation<Reading>, 'alias'>

/** A relation whose rows are each one value. A struct's fields are its columns. */
export function valueColumns(statement: Statement, value: Reading, name = ''): Columns {
  const type = nestedType(value({ begin: 0, end: 0 }).type)
  const fields = type.kind === 'struct' ? type.fields : []
  const columns = fields.map((field, at): Column<Reading> => ({
    name: field.name ?? '',
    meaning: (range) => fieldAt(statement, value(range), at, range),
  }))
  const isOpen = type.kind === 'null' || (type.kind === 'struct' && type.guessed)
  const otherColumn = (other: Name) => () =>
    missingField(
      statement,
      value(other),
      other,
      columns.map((column) => column.name),
    )
  return {
    columns: type.kind === 'struct' ? columns : [{ name, meaning: value }],
    value,
    otherColumn: isOpen ? otherColumn : undefined,
  }
}

export function queryColumns(
  statement: Statement,
  { columns, stored, isValue }: Omit<Definition, 'sql'>,
  alias: string,
): Columns {
  const own = columns.map(({ name, value: { type } }, at): Column<Reading> => ({
    name,
    meaning: (range) => ({ sql: `${alias}.${sqlName(stored[at]!)}`, type, range }),
  }))
  return isValue ? valueColumns(statement, own[0]!.meaning) : { columns: own }
}

function columnType({ catalog, warehouse }: Statement, table: CatalogTable, column: CatalogColumn): SqlType {
  const type = storedType(catalog, table, column)
  const lacksZone = type.kind === 'timestamp' && type.mayLackZone && warehouse.datetimeKind === 'datetime'
  return lacksZone ? { kind: 'datetime', guessed: type.guessed, untidy: type.untidy } : type
}

const suffixName = '_TABLE_SUFFIX'
/** BigQuery's pseudocolumns, which `*` leaves out. */
const pseudocolumns = [suffixName, '_PARTITIONTIME', '_PARTITIONDATE', '_FILE_NAME']

function storedColumn(statement: Statement, alias: string, name: string, type: () => SqlType): Column<Reading> {
  return {
    name,
    hidden: pseudocolumns.includes(name.toUpperCase()),
    meaning: (range) => tidied(statement, { sql: `${alias}.${sqlName(name)}`, type: type(), range }),
  }
}

/** Columns of JSON in several tables share the type of the one that shows most. */
function widestType(statement: Statement, types: SqlType[]): SqlType {
  const shared =
    sharedType(
      statement.warehouse,
      types.map((type) => ({ type })),
      'choose',
    ) ?? typeOf('text')
  if (shared.kind !== 'text') return { ...shared, untidy: types.some(({ untidy }) => untidy) }
  return { ...shared, holds: () => mergedJsonType(types.map(nestedType)) }
}

function mergedJsonType(all: SqlType[]): SqlType {
  const types = all.filter(({ kind }) => kind !== 'null')
  const [first = typeOf('null')] = types
  if (first.kind === 'array')
    return { ...first, element: mergedJsonType(types.flatMap((type) => (type.kind === 'array' ? [type.element] : []))) }
  if (first.kind !== 'struct') return types.find(({ kind }) => kind === 'text' || kind === 'float') ?? first
  const fields = types.flatMap((type) => (type.kind === 'struct' ? type.fields : []))
  const names = [...new Set(fields.map(({ name }) => name))]
  return {
    ...first,
    fields: names.map((name) => ({
      name,
      type: mergedJsonType(fields.filter((field) => field.name === name).map(({ type }) => type)),
    })),
  }
}

/** BigQuery's `events_*`: the rows of every table whose name begins so. */
function wildcardTable(statement: Statement, parts: string[], alias: string): [string, Columns] | undefined {
  for (const prefix of namesOfPath(parts).map((name) => foldName(name.slice(0, -1)))) {
    const tables = statement.catalog.tables.filter(({ name }) => foldName(name).startsWith(prefix))
    if (tables.length === 0) continue
    statement.tables.push(...tables)
    const names = [...new Set(tables.flatMap(({ columns }) => columns.map(({ name }) => foldName(name))))].filter(
      (name) => name !== foldName(suffixName),
    )
    const columnOf = (table: CatalogTable, name: string) =>
      table.columns.find((column) => foldName(column.name) === name)
    const selects = tables.map((table) => {
      const cells = names.map(
        (name) => `${columnOf(table, name) ? sqlName(columnOf(table, name)!.name) : 'NULL'} AS ${sqlName(name)}`,
      )
      const suffix = columnOf(table, foldName(suffixName))
        ? `CAST(${suffixName} AS TEXT)`
        : sqlText(table.name.slice(prefix.length))
      return `SELECT ${cells.join(', ')}, ${suffix} AS ${suffixName} FROM main.${sqlName(table.name)}`
    })
    const typesOf = (name: string) =>
      tables.flatMap((table) => (columnOf(table, name) ? [columnType(statement, table, columnOf(table, name)!)] : []))
    const columns = names.map((name) =>
      storedColumn(statement, alias, name, () => widestType(statement, typesOf(name))),
    )
    return [
      `(${selects.join('\nUNION ALL ')})`,
      { columns: [...columns, storedColumn(statement, alias, suffixName, () => typeOf('text'))] },
    ]
  }
  return undefined
}

export function catalogTable(statement: Statement, { path }: Of<'table'>, alias: string): [sql: string, Columns] {
  const { catalog } = statement
  const parts = path.map(({ text }) => text)
  const last = parts.at(-1)!
  const wildcard = last.endsWith('*') ? wildcardTable(statement, parts, alias) : undefined
  if (wildcard) return wildcard
  // One table may stand for all of a wildcard's, with their suffixes in a column.
  const table = tableAt(catalog, [...parts.slice(0, -1), last.replace(/_?\*$/, '')])
  if (!table) {
    const advice =
      didYouMean(
        last,
        catalog.tables.map(({ name }) => name),
      ) || 'Add it to the datastore to see rows.'
    const range = { begin: path[0]!.begin, end: path.at(-1)!.end }
    throw new SqlError(
      'unknown-table',
      sentences(`There is no table "${parts.join('.')}".`, advice),
      range,
      parts.join('.'),
    )
  }
  statement.tables.push(table)
  const columns = table.columns.map((column) =>
    storedColumn(statement, alias, column.name, () => columnType(statement, table, column)),
  )
  return [sqlName(table.name), { columns }]
}
