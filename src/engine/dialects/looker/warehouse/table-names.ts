// Table names written for a warehouse, pointed at the datastore's tables.
import type { Datastore } from '../../../datastore/datastore.ts'
import { quoteName } from '../../../datastore/sqlite.ts'
import { reservedWords, sqlName } from '../sql/spelling.ts'
import { partsOf, symbolOf, unquote, wordOf, type Piece } from './tokens.ts'

const endsFrom = /^(WHERE|GROUP|HAVING|ORDER|LIMIT|UNION|EXCEPT|INTERSECT|WINDOW|SELECT)$/

/** The tables that WITH has named around some point, and whether each may be read there. */
type WithTables = ReadonlyMap<string, boolean>

function tableName(written: string, withTables: WithTables, datastore: Datastore): string {
  const parts = partsOf(written).flatMap((part) => (part.startsWith('`') ? unquote(part).split('.') : unquote(part)))
  if (parts.length === 1 && withTables.get(parts[0]!.toLowerCase()))
    return reservedWords.has(written.toUpperCase()) ? quoteName(written) : written
  // `shop.orders` is the table of that very name, else shop_orders, else orders.
  const candidates = parts.flatMap((_, from) => [parts.slice(from).join('.'), parts.slice(from).join('_')])
  const table = candidates.map((candidate) => datastore.table(candidate)).find(Boolean)
  if (!table) return /^\d/.test(written) || reservedWords.has(written.toUpperCase()) ? quoteName(written) : written
  // SQLite would take `WITH users AS (… FROM users)` for recursion.
  if (withTables.has(table.name.toLowerCase())) return `main.${sqlName(table.name)}`
  return parts.length === 1 && written.startsWith('"') ? quoteName(table.name) : sqlName(table.name)
}

/** Where each table of a WITH clause is defined, by the index of its body. */
function definitionsIn(pieces: Piece[]): Map<number, string> {
  const definitions = new Map<number, string>()
  if (wordOf(pieces[0]) !== 'WITH') return definitions
  for (let index = 1; index < pieces.length && wordOf(pieces[index]) !== 'SELECT'; index++) {
    if (wordOf(pieces[index - 1]) !== 'AS' || !pieces[index]!.inside) continue
    const name = pieces[index - (pieces[index - 2]?.inside ? 3 : 2)]
    if (name) definitions.set(index, unquote(name.text).toLowerCase())
  }
  return definitions
}

/** A column's name: no schema in front, and reserved words in quotes. */
const columnName = (written: string): string =>
  partsOf(written)
    .slice(-2)
    .map((part) => (reservedWords.has(part.toUpperCase()) ? quoteName(part) : part))
    .join('.')

export function renameTables(pieces: Piece[], datastore: Datastore, outer: WithTables = new Map()): void {
  const definitions = definitionsIn(pieces)
  const withTables = definitions.size > 0 ? new Map(outer) : outer
  const define = (name: string, readable: boolean) => (withTables as Map<string, boolean>).set(name, readable)
  for (const name of definitions.values()) define(name, wordOf(pieces[1]) === 'RECURSIVE')
  let [isQuery, inFrom] = [false, false]
  pieces.forEach((piece, index) => {
    const [before, after] = [pieces[index - 1], pieces[index + 1]]
    const word = wordOf(piece)
    const startsTable = inFrom && (/^(FROM|JOIN)$/.test(wordOf(before)) || symbolOf(before) === ',')
    if (piece.inside) {
      renameTables(piece.inside, datastore, withTables)
      if (definitions.has(index)) define(definitions.get(index)!, true)
    } else if (startsTable && (word || piece.kind === 'name') && !after?.inside) {
      Object.assign(piece, { kind: 'name', text: tableName(piece.text, withTables, datastore) })
    } else if (piece.kind === 'name') piece.text = columnName(piece.text)
    else if (word === 'ORDER' && wordOf(before) === 'AS')
      Object.assign(piece, { kind: 'name', text: quoteName(piece.text) })
    else if (word === 'FROM') inFrom ||= isQuery && wordOf(before) !== 'DISTINCT'
    else if (endsFrom.test(word)) [isQuery, inFrom] = [true, false]
  })
}
