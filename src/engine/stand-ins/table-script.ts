// A stand-in table as an SQL script, the one kind of data file that states each column's type.
import type { NeedType } from '../job/needs.ts'
import { quoteName } from '../sql/contract/quote-name.ts'
import type { MadeTable } from './rows.ts'
import type { Json } from './values.ts'

const sqlTypes: Record<NeedType, string> = {
  text: 'TEXT',
  number: 'REAL',
  integer: 'INTEGER',
  boolean: 'BOOLEAN',
  date: 'DATE',
  datetime: 'DATETIME',
  clock: 'TIME',
}

function literal(value: Json, type: NeedType): string {
  if (value === null || typeof value === 'boolean') return String(value).toUpperCase()
  if (typeof value === 'number') return String(value)
  const text = typeof value === 'string' ? value : JSON.stringify(value)
  if (type === 'datetime') return `'${text.replace('T', ' ').replace('Z', '').replaceAll("'", "''")}'`
  return `'${text.replaceAll('\0', '').replaceAll("'", "''")}'`
}

export function tableScript({ need, columns, rows }: MadeTable): string {
  const table = quoteName(need.name)
  const definitions = columns
    .filter(({ name }) => !need.extends?.includes(name))
    .map(({ name, type }) => `${quoteName(name)} ${type === 'number' && need.isExact ? 'NUMERIC' : sqlTypes[type]}`)
  const head = need.extends
    ? definitions.map((definition) => `ALTER TABLE ${table} ADD COLUMN ${definition};\n`).join('')
    : `CREATE TABLE ${table} (\n  ${definitions.join(',\n  ')}\n);\n`
  const names = need.extends ? ` (${columns.map(({ name }) => quoteName(name)).join(', ')})` : ''
  const values = rows.map((row) => `(${row.map((cell, at) => literal(cell, columns[at]!.type)).join(', ')})`)
  return `-- Made-up rows.${need.remark ? ` ${need.remark.replace(/\s+/g, ' ')}` : ''}\n${head}INSERT INTO ${table}${names} VALUES\n${values.join(',\n')};\n`
}
