// WITH, VALUES, and UNION and its kin.
import { sqlName } from '../contract/sqlite-names.ts'
import type { SqlType } from '../contract/types.ts'
import type { Range } from '../problem.ts'
import { foldName } from '../scope/scope.ts'
import type { Body, Of, Query } from '../syntax/tree.ts'
import { isNested, type Typed } from '../typing/typed.ts'
import { unify } from './conversions.ts'
import { Level, storedNames, type Definition, type Lowered, type ResultColumn, type Setting } from './level.ts'
import { queryOf, selectOf } from './pivots.ts'
import { lowerSelect } from './select.ts'

/** The type of each column over several rows or queries. */
function sharedColumns(
  { statement }: Setting,
  rows: Typed[][],
  names: string[],
  what: string,
  range: Range,
): ResultColumn[] {
  if (rows.some((row) => row.length !== names.length))
    statement.refuse(`the parts of ${what} have different numbers of columns`, range)
  return names.map((name, at) => {
    const values = rows.map((row) => row[at]!)
    const [type] = unify(statement, values, 'choose', `column ${at + 1} of ${what}`, range)
    return { name, value: { sql: '', type, range, literal: values.every((value) => value.literal) } }
  })
}

/** Reads a query's own SQL as a table, to convert its columns. */
function selectFrom(
  sql: string,
  columns: ResultColumn[],
  adjust?: (value: Typed, at: number) => Typed,
  from = storedNames(columns),
): string {
  const names = storedNames(columns).map(sqlName)
  const items = columns.map(({ value: { type, range } }, at) => {
    const value = { sql: `part.${sqlName(from[at]!)}`, type, range }
    return `${(adjust?.(value, at) ?? value).sql} AS ${names[at]}`
  })
  return `SELECT ${items.join(', ')} FROM (\n${sql}\n) AS part`
}

function lowerValues(setting: Setting, node: Of<'values'>): Lowered {
  const level = new Level(setting)
  const rows = node.rows.map((row) => row.map((cell) => level.expression(cell)))
  const names = rows[0]!.map((_, at) => `column${at + 1}`)
  const columns = sharedColumns(setting, rows, names, 'VALUES', node)
  const written = rows.map(
    (row) => `(${row.map((cell, at) => level.statement.cast(cell, columns[at]!.value.type).sql).join(', ')})`,
  )
  return {
    columns,
    single: rows.length === 1,
    isValue: false,
    write: (adjust) => selectFrom(`VALUES ${written.join(', ')}`, columns, adjust),
  }
}

/** The members of `a UNION b UNION c`, which SQLite also reads from left to right. */
const chainOf = (node: Body): { member: Body; operator?: string }[] =>
  node.kind === 'compound'
    ? [...chainOf(node.left), { member: node.right, operator: node.operator + (node.all ? ' ALL' : '') }]
    : [{ member: node }]

/** SQLite has no INTERSECT ALL or EXCEPT ALL. Numbering equal rows makes them distinct. */
function numbered(sql: string, columns: ResultColumn[]): string {
  const names = storedNames(columns).map(sqlName).join(', ')
  const table = storedNames(columns)
    .map((name) => `NULL AS ${sqlName(name)}`)
    .join(', ')
  return `SELECT *, row_number() OVER (PARTITION BY ${names}) FROM (SELECT ${table} WHERE 0 UNION ALL SELECT * FROM (${sql}))`
}

function lowerCompound(setting: Setting, node: Of<'compound'>): Lowered {
  const { statement } = setting
  const chain = chainOf(node).map((link) => ({
    ...link,
    lowered: lowerQuery(setting, link.member.kind === 'query' ? link.member : queryOf(link.member)),
  }))
  const { columns: first, isValue } = chain[0]!.lowered
  const rows = chain.map(({ lowered }) => lowered.columns.map(({ value }) => value))
  const columns = sharedColumns(
    setting,
    rows,
    first.map(({ name }) => name),
    node.operator,
    node,
  )
  const types = columns.map(({ value }): SqlType => value.type)
  const sql = chain.reduce((left, { member, operator, lowered }) => {
    const own = lowered.write((value, at) => statement.cast(value, types[at]!))
    const right = member.kind === 'select' && !member.top ? own : `SELECT * FROM (\n${own}\n)`
    if (!operator || !/^(INTERSECT|EXCEPT) ALL$/.test(operator))
      return operator ? `${left}\n${operator}\n${right}` : right
    return selectFrom(`${numbered(left, columns)}\n${operator.slice(0, -4)}\n${numbered(right, columns)}`, columns)
  }, '')
  const keys = storedNames(columns).map((name, at) => ({ sql: `part.${sqlName(name)}`, type: types[at]!, range: node }))
  const hasKeys = !node.all && keys.some((key) => statement.comparable(key) !== key.sql)
  function write(adjust?: (value: Typed, at: number) => Typed): string {
    if (hasKeys)
      return `${selectFrom(sql, columns, adjust)} GROUP BY ${keys.map((key) => statement.comparable(key)).join(', ')}`
    // A recursive table must not be read inside a subquery, so nothing is wrapped without need.
    return adjust && keys.some((key, at) => adjust(key, at).sql !== key.sql) ? selectFrom(sql, columns, adjust) : sql
  }
  return { columns, single: false, isValue, write }
}

function lowerBody(setting: Setting, node: Query): Lowered {
  const { body } = node
  if (body.kind === 'select') return lowerSelect(setting, body, node)
  if (node.orderBy.length > 0 || node.limit || node.offset)
    return lowerSelect(setting, selectOf({ ...body, kind: 'derived', query: queryOf(body), lateral: false }), node)
  return body.kind === 'query'
    ? lowerQuery(setting, body)
    : body.kind === 'values'
      ? lowerValues(setting, body)
      : lowerCompound(setting, body)
}

/** SQLite would take a definition that has the name of a table, or of another definition, for that one. */
function freshTableName({ statement, definitions }: Setting, wanted: string): string {
  const isTaken = (name: string) =>
    statement.catalog.table(name) ||
    [...definitions.values()].some(({ sql }) => sql.toLowerCase() === sqlName(name).toLowerCase())
  let name = wanted
  while (isTaken(name)) name += '_'
  return sqlName(name)
}

function define(
  setting: Setting,
  { name, columns: aliases, query }: Query['with'][number],
  recursive: boolean,
): [Setting, string] {
  const sql = freshTableName(setting, name.text)
  const settingWith = (lowered: Lowered): Setting => {
    const columns = lowered.columns.map((column, at) => ({ ...column, name: aliases?.[at]?.text ?? column.name }))
    const definition: Definition = { sql, columns, stored: storedNames(lowered.columns), isValue: lowered.isValue }
    return { ...setting, definitions: new Map(setting.definitions).set(foldName(name.text), definition) }
  }
  const { body } = query
  // The first member of a recursive table gives the types that the others read.
  const start =
    recursive && body.kind === 'compound'
      ? lowerQuery(setting, { ...queryOf(chainOf(body)[0]!.member), with: query.with })
      : undefined
  const lowered = lowerQuery(start ? settingWith(start) : setting, query)
  // Left to itself, SQLite would build a struct or an array again for each field of it that is read. And it
  // cannot index an array's items, so joining several such tables would try every combination of their rows.
  const isKept = !recursive && (lowered.unnests || lowered.columns.some(({ value }) => isNested(value.type)))
  return [settingWith(lowered), `${sql} AS ${isKept ? 'MATERIALIZED ' : ''}(\n${lowered.write()}\n)`]
}

export function lowerQuery(outer: Setting, node: Query): Lowered {
  let setting = outer
  const definitions = node.with.map((definition) => {
    const [next, sql] = define(setting, definition, node.recursive)
    setting = next
    return sql
  })
  const body = lowerBody(setting, node)
  if (definitions.length === 0) return body
  const hasOwnWith = node.body.kind === 'query' && node.body.with.length > 0
  return {
    ...body,
    write: (adjust) =>
      `WITH ${definitions.join(',\n')}\n${hasOwnWith ? `SELECT * FROM (${body.write(adjust)})` : body.write(adjust)}`,
  }
}
