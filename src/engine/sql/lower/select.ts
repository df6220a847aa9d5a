// One SELECT, with the order and limit of its query.
import { sqlName } from '../contract/sqlite-names.ts'
import type { Range } from '../problem.ts'
import { allNamed } from '../scope/scope.ts'
import type { Expression, Of, Query } from '../syntax/tree.ts'
import type { Typed } from '../typing/typed.ts'
import { countOf } from './calls.ts'
import { condition } from './conversions.ts'
import { checkGrouped, lowerGrouping, type Grouping } from './grouping.ts'
import { Level, storedNames, type Clause, type Lowered, type ResultColumn, type Setting } from './level.ts'
import { structOf } from './names.ts'
import { atPosition, lowerSelectList, type Selected } from './select-list.ts'
import { lowerFrom, mark } from './sources.ts'
import { orderOf, orderSql, type Order } from './windows.ts'

type Select = Of<'select'>
type Ending = Pick<Query, 'orderBy' | 'limit' | 'offset'>

const termsOf = (node: Expression): Expression[] =>
  node.kind === 'binary' && node.operator === 'AND' ? [...termsOf(node.left), node.right] : [node]

function lowerTest(level: Level, clause: Clause, node: Expression | undefined): string | undefined {
  level.clause = clause
  return (
    node &&
    termsOf(node)
      .map((term) => mark(level, term, condition(level.statement, level.expression(term)).sql))
      .join('\n  AND ')
  )
}

/** A position or a selected name comes before the columns of FROM. */
function sortValue(level: Level, selected: Selected[], node: Expression): Typed {
  level.clause = 'order'
  if (node.kind === 'number') return atPosition(level, selected, node).value
  const [named] = node.kind === 'name' && node.parts.length === 1 ? allNamed(selected, node.parts[0]!) : []
  return named?.value ?? level.expression(node)
}

function groupSql({ statement, rolledUp }: Level, { keys, sets }: Grouping): string | undefined {
  // SQLite would read a constant as a position.
  const written = keys.map((key) => (key.constant === undefined ? statement.comparable(key) : "''"))
  const all = sets
    ? [sets.key, ...keys.map((key, at) => `iif(${rolledUp!.get(key.sql)}, NULL, ${written[at]})`)]
    : written
  return all.length > 0 ? all.join(', ') : undefined
}

const lines = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n')
const itemsSql = (items: string[]): string => (items.length > 1 ? `\n  ${items.join(',\n  ')}` : ` ${items[0]}`)

/** A SELECT whose clauses have been lowered. */
interface Parts {
  columns: (ResultColumn & { range?: Range })[]
  distinct: boolean
  /** From FROM to HAVING. */
  middle: string
  /** The same clauses for the one row that a total of no rows gives. */
  emptyTotal?: string
  /** Which rows QUALIFY and DISTINCT ON keep. It holds window functions. */
  keep?: string
  orders: (Order & { range: Range })[]
  paging?: string
}

function writeSelect(level: Level, parts: Parts, adjust: (value: Typed, at: number) => Typed): string {
  const { statement } = level
  const { columns, distinct, middle, emptyTotal, keep, orders, paging } = parts
  const names = storedNames(columns).map(sqlName)
  const hasKeys = distinct && columns.some(({ value }) => statement.comparable(value) !== value.sql)
  const isWrapped = keep !== undefined || emptyTotal !== undefined || hasKeys
  const inner: string[] = []
  const outside = (value: Typed): Typed =>
    isWrapped ? { sql: `kept.c${inner.push(value.sql)}`, type: value.type, range: value.range } : value
  const values = columns.map(({ value }) => outside(value))
  const adjusted = values.map((value, at) => adjust(value, at).sql)
  const items = adjusted.map((sql, at) =>
    columns[at]!.range ? mark(level, columns[at]!.range, `${sql} AS ${names[at]}`) : `${sql} AS ${names[at]}`,
  )
  const sorts = orders.map((order, at) => {
    const key = statement.comparable(outside(order.value))
    const written = adjusted.includes(key)
      ? String(adjusted.indexOf(key) + 1)
      : order.value.constant === undefined
        ? key
        : "''"
    return mark(level, order.range, (at === 0 ? 'ORDER BY ' : '') + orderSql(written, order))
  })
  const head = `SELECT${distinct && !hasKeys ? ' DISTINCT' : ''}${itemsSql(items)}`
  if (!isWrapped) return lines(head, middle, sorts.join(', '), paging)
  const hidden = [
    ...inner.map((sql, at) => `${sql} AS c${at + 1}`),
    `${keep ?? 1} AS keep`,
    ...(emptyTotal ? ['count(*)'] : []),
  ]
  const groups = hasKeys && `GROUP BY ${values.map((value) => statement.comparable(value)).join(', ')}`
  const selects = [middle, ...(emptyTotal ? [emptyTotal] : [])].map((clauses) =>
    lines(`SELECT${itemsSql(hidden)}`, clauses),
  )
  return lines(
    head,
    'FROM (',
    selects.join('\nUNION ALL\n'),
    ') AS kept',
    'WHERE kept.keep',
    groups,
    sorts.join(', '),
    paging,
  )
}

function firstOfEach(level: Level, selected: Selected[], nodes: Expression[], orders: Order[]): string {
  const { statement } = level
  const keys = nodes.map((node) => statement.comparable(sortValue(level, selected, node)))
  const sorted = orders.map((order) => orderSql(statement.comparable(order.value), order))
  return `row_number() OVER (PARTITION BY ${keys.join(', ')}${sorted.length > 0 ? ` ORDER BY ${sorted.join(', ')}` : ''}) = 1`
}

export function lowerSelect(setting: Setting, node: Select, { orderBy, limit = node.top, offset }: Ending): Lowered {
  const level = new Level(setting)
  const { statement } = level
  level.windows = node.windows
  const from = node.from && lowerFrom(level, node.from)
  let selected = lowerSelectList(level, node.items)
  const where = lowerTest(level, 'where', node.where)
  const grouping = node.groupBy && lowerGrouping(level, selected, node.groupBy)
  if (grouping?.sets) selected = lowerSelectList(level, node.items)
  const having = lowerTest(level, 'having', node.having)
  const qualify = lowerTest(level, 'qualify', node.qualify)
  const orders = orderBy.map((ordering) => ({
    ...orderOf(statement, ordering, sortValue(level, selected, ordering.value)),
    range: ordering.value,
  }))
  const keep = node.distinctOn ? firstOfEach(level, selected, node.distinctOn, orders) : qualify
  const isGrouped = grouping !== undefined || level.aggregates > 0
  if (isGrouped) checkGrouped(level, grouping?.keys ?? [])
  if (isGrouped && level.rowSource)
    statement.unsupported('a function that gives rows in a SELECT that aggregates', node)

  const added = [
    grouping?.sets?.source,
    level.rowSource && `json_each(${level.rowSource.array}) AS ${level.rowSource.alias}`,
  ]
  const sources = added.reduce(
    (sql, source) => (source ? (sql ? `${sql}\nJOIN ${source}` : `FROM ${source}`) : sql),
    from,
  )
  const groups = grouping && groupSql(level, grouping)
  const middle = lines(sources, where && `WHERE ${where}`, groups && `GROUP BY ${groups}`, having && `HAVING ${having}`)
  const hasNoRows = `NOT EXISTS (SELECT 1 ${sources} WHERE ${where ?? 1})`
  const emptyTotal = grouping?.sets?.hasTotal
    ? lines(sources, 'WHERE 0', `HAVING ${hasNoRows} AND ${having ?? 1}`)
    : undefined
  const count = limit && limit.kind !== 'null' ? countOf(level, limit) : -1
  const paging = count >= 0 || offset ? `LIMIT ${count}${offset ? ` OFFSET ${countOf(level, offset)}` : ''}` : undefined
  const columns =
    node.as === 'STRUCT'
      ? [{ name: '', value: structOf(statement, selected, node) }]
      : selected.map(({ name, value, item }) => ({
          name,
          value,
          range: { begin: item.value.begin, end: (item.alias ?? item.value).end },
        }))
  if (columns.length === 0) statement.refuse('the SELECT list is empty', node)
  const parts = { columns, distinct: node.distinct && !node.distinctOn, middle, emptyTotal, keep, orders, paging }
  return {
    columns,
    single: count === 1 || !sources || (isGrouped && !groups),
    isValue: node.as !== undefined,
    unnests: level.unnests,
    write: (adjust = (value) => value) => writeSelect(level, parts, adjust),
  }
}
