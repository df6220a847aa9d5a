// FROM: each source joins the scope, and is written for SQLite.
import { sqlName } from '../contract/sqlite-names.ts'
import { marked } from '../marks.ts'
import type { Range } from '../problem.ts'
import { columnNamed, foldName, type Column } from '../scope/scope.ts'
import type { Name, Of, Source } from '../syntax/tree.ts'
import { nestedType, typeOf, type Typed } from '../typing/typed.ts'
import { lowerRowsCall } from './calls.ts'
import { compare } from './comparisons.ts'
import { condition } from './conversions.ts'
import { storedNames, type Level, type Lowered, type Reading } from './level.ts'
import { memberAt } from './names.ts'
import { formsOf } from './overloads.ts'
import { pivotQuery, unpivotQuery } from './pivots.ts'
import { elementOf, jsonMember } from './rows.ts'
import { catalogTable, queryColumns, valueColumns, type Columns } from './tables.ts'

type Single = Exclude<Source, { kind: 'join' }>
type Written = [sql: string, Columns]

/** Marks only what lies in no expression, so that equal expressions have equal SQL. */
export const mark = (level: Level, range: Range, sql: string): string =>
  level.setting.outer ? sql : marked(range, sql)

function unnested(level: Level, given: Typed, node: Of<'function' | 'table'>, alias: string): Written {
  const { statement } = level
  level.unnests = true
  const array = given.type.kind === 'json' ? statement.call('UNNEST', [given], node) : given
  if (!/^(array|null)$/.test(nestedType(array.type).kind))
    statement.refuse('only an array can be read as a table', given.range)
  const { position, call } = node.kind === 'function' ? node : { position: undefined, call: undefined }
  const own = valueColumns(
    statement,
    elementOf(statement, array, alias),
    (call && formsOf(statement, call.name, call).forms[0]!.column) ?? node.alias?.text ?? call?.name.toLowerCase(),
  )
  if (position) {
    const name = position.alias?.text ?? (position.from ? 'ordinality' : 'offset')
    const sql = position.from ? `(${alias}.key + 1)` : `${alias}.key`
    own.columns.push({ name, meaning: (range) => ({ sql, type: typeOf('int'), range }) })
  }
  return [`json_each(${array.sql})`, own]
}

/** SQLite has no LATERAL, but the argument of json_each may use the sources before it. */
function lateral({ statement }: Level, query: Lowered, alias: string): Written {
  const names = storedNames(query.columns)
  const cells = query.columns.map(({ value }, at) => jsonMember(sqlName(names[at]!), value.type))
  const columns = query.columns.map(({ name, value }, at): Column<Reading> => ({
    name,
    meaning: (range) => memberAt(statement, `${alias}.value`, String(at), value.type, range),
  }))
  return [`json_each((SELECT json_group_array(json_array(${cells.join(', ')})) FROM (${query.write()})))`, { columns }]
}

function lowerTable(level: Level, node: Of<'table'>, alias: string): Written {
  const { statement, setting, scope } = level
  const { path } = node
  const definition = path.length === 1 ? setting.definitions.get(foldName(path[0]!.text)) : undefined
  if (definition) return [definition.sql, queryColumns(statement, definition, alias)]
  // `FROM orders, orders.items` reads an array.
  const found = path.length > 1 ? scope.resolve(path.slice(0, 2)) : undefined
  // The data may lack a struct's field.
  const isColumn = found && (found.rest.length === 0 || found.scope.relation(path[0]!)?.value !== undefined)
  if (isColumn) return unnested(level, level.expression({ ...node, kind: 'name', parts: path }), node, alias)
  return catalogTable(statement, node, alias)
}

function lowerSingle(level: Level, node: Single, alias: string): Written {
  const { setting } = level
  if (node.kind === 'table') return lowerTable(level, node, alias)
  if (node.kind === 'function') return unnested(level, lowerRowsCall(level, node.call), node, alias)
  if (node.kind === 'derived' && node.lateral) return lateral(level, level.subquery(node.query), alias)
  const tree =
    node.kind === 'derived'
      ? node.query
      : node.kind === 'pivot'
        ? pivotQuery(setting, node)
        : unpivotQuery(setting, node)
  const query = setting.lowerers.query(setting, tree)
  return [
    `(\n${query.write()}\n)`,
    queryColumns(level.statement, { ...query, stored: storedNames(query.columns) }, alias),
  ]
}

function addSource(level: Level, node: Single): string {
  const name = node.alias ?? (node.kind === 'table' ? node.path.at(-1) : undefined)
  if (name && level.scope.relation(name))
    level.statement.refuse(`the table name "${name.text}" is used twice in one FROM`, name)
  const alias = sqlName(level.freshAlias(name?.text ?? (node.kind === 'function' ? 'element' : 'subquery')))
  const [sql, own] = lowerSingle(level, node, alias)
  const columns = own.columns.map((column, at) => ({ ...column, name: node.columnAliases?.[at]?.text ?? column.name }))
  level.scope.add({ ...own, columns, alias: name?.text })
  return sql === alias ? sql : `${sql} AS ${alias}`
}

/** The columns of USING become one each, and come first. Gives the join's condition. */
function mergeColumns({ scope, statement }: Level, node: Of<'join'>, first: number, middle: number): string[] {
  const [left, right] = [scope.columns.slice(first, middle), scope.columns.slice(middle)]
  const common = left
    .map(({ name }): Name => ({ ...node.right, text: name, quoted: false }))
    .filter((name) => node.natural && columnNamed(right, name))
  const pairs = (node.using ?? common).map((name) => {
    const [a, b] = [left, right].map(
      (side) =>
        columnNamed(side, name) ?? statement.refuse(`both sides of the join must have the column ${name.text}`, name),
    )
    const either: Reading = (range) => statement.call('COALESCE', [a!.meaning(range), b!.meaning(range)], range)
    const merged = node.type === 'FULL' ? { ...a!, meaning: either } : node.type === 'RIGHT' ? b! : a!
    return { sides: [a, b], merged, sql: compare(statement, '=', a!.meaning(name), b!.meaning(name), name).sql }
  })
  const others = [...left, ...right].filter((column) => !pairs.some(({ sides }) => sides.includes(column)))
  scope.columns = [...scope.columns.slice(0, first), ...pairs.map(({ merged }) => merged), ...others]
  return pairs.map(({ sql }) => sql)
}

export function lowerFrom(level: Level, node: Source, lead = 'FROM '): string {
  if (node.kind !== 'join') return mark(level, node, lead + addSource(level, node))
  const first = level.scope.columns.length
  const left = lowerFrom(level, node.left, lead)
  const middle = level.scope.columns.length
  const right = node.right.kind === 'join' ? `(${lowerFrom(level, node.right, '')})` : addSource(level, node.right)
  const tests = node.on
    ? [condition(level.statement, level.expression(node.on)).sql]
    : mergeColumns(level, node, first, middle)
  // SQLite takes CROSS JOIN for an order of joining.
  const join = `${/INNER|CROSS/.test(node.type) ? '' : `${node.type} `}JOIN ${right}${tests.length > 0 ? ` ON ${tests.join(' AND ')}` : ''}`
  return `${left}\n${mark(level, { begin: node.right.begin, end: node.end }, join)}`
}
