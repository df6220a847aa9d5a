// Stand-in rows. The first rows of all tables are in step, and later rows point to those.
import { partsOf, type Need, type NeedType, type Scenario, type TableNeed } from '../job/needs.ts'
import { chance, seedOf } from './chance.ts'
import { Field, type Row } from './field.ts'
import { inStep, isInStep, parentOf, placeRows, type PlacedRow } from './layout.ts'
import { isDate } from './meanings.ts'
import { placeScenarios } from './scenarios.ts'
import { Sequence } from './sequence.ts'
import type { Cell } from './tests.ts'
import { valueMaker, type Json, type MakeValue, type Position } from './values.ts'

export interface MadeTable {
  need: TableNeed
  columns: { name: string; type: NeedType }[]
  rows: Json[][]
}

/** The items of lists are numbered from here, apart from the rows. */
const firstItem = 1000

/** A list in a cell holds each literal once, since SQL picks an item by one. The order differs from row to row. */
function listedValue(field: Field, at: Position, turn: number, settled: Cell | undefined): Cell {
  // Its first item is the one that passes the row's scenarios.
  const first = at.entries?.has(String(settled)) ? undefined : settled
  if (turn === 0 && first !== undefined) return first
  const length = at.length ?? 1
  const turns = Math.max(length, field.wanted.length + 1)
  const shift = Math.floor(chance(field.seed, Math.floor(at.index / length)) * turns)
  const cell = field.inTurn(Math.min((turn + shift) % turns, field.wanted.length), at)
  // Text may be searched for in all items at once, and another match could come first.
  const isSearched = first !== undefined && field.wanted.some(({ operator }) => operator === 'like')
  const other = cell === first || isSearched ? field.inTurn(field.wanted.length, at) : cell
  // A key that has an entry must not occur a second time.
  return typeof other === 'string' && at.entries?.has(other) ? `Other ${other}` : other
}

function cellOf(sequence: Sequence, field: Field, group: number, at: Position): Cell {
  const { key, unique } = field.need
  const row: PlacedRow = at.row ?? at
  const model = row.takesAfter && !isDate(field.type) ? row.parent : undefined
  const isFurtherItem = at.index !== row.index * at.repeats
  if (isFurtherItem && unique) return sequence.at({ ...at, index: firstItem + at.index })
  if (unique) return sequence.at(row)
  if (!key && at.turn !== undefined) return listedValue(field, at, at.turn, sequence.settledAt(model ?? row))
  if (!key) return (model && sequence.settledAt(model)) ?? sequence.at(row)
  if (isFurtherItem) return sequence.at(parentOf(group, at))
  // The events of a visit have times of their own, even where those are part of a key.
  if (isInStep(row) || (row.follows && field.type === 'datetime')) return sequence.at(row)
  // Some rows keep a time of their own though it is a key, or a chart of it would have only the other table's days.
  if (field.writtenType === 'datetime' && !row.parent) return field.natural(row)
  return sequence.at(row.parent ?? parentOf(group, row))
}

/** The lists of such a table are slow to query. */
const manyEntries = 20

const entriesIn = (need: Need): number =>
  partsOf(need).reduce((sum, part) => sum + entriesIn(part), need.entries?.size ?? 0)

function roomIn({ rows, columns }: TableNeed): number {
  // A table whose key has the values of one of the user's cannot have more rows than that.
  if (rows < inStep || [...columns.values()].some(({ key, unique }) => unique && key?.values)) return 0
  return entriesIn({ members: columns }) > manyEntries ? 0.08 : 1
}

class Tables {
  private readonly byKey = new Map<string, Sequence>()
  private readonly byPath = new Map<string, Sequence>()
  /** By table: those that it shares a key with, directly or not, itself among them. */
  readonly related = new Map<string, Set<string>>()
  private readonly keyOwners = new Map<string, string>()

  constructor(private readonly now: number) {}

  sequenceAt(table: string, path: string[]): Sequence | undefined {
    return this.byPath.get([table, ...path].join('\n'))
  }

  /** Sets a table up, and gives the way to make it once the scenarios are placed. */
  add(table: TableNeed): (spares: Row[]) => MadeTable {
    const types = new Map<Need, NeedType>()
    let keepsDay = false
    this.related.set(table.name, new Set([table.name]))
    const scalar = (need: Need, path: string[]): MakeValue => {
      const field = new Field(need, path, this.now)
      const sequence = this.sequence(field, path, table)
      const group = seedOf(`${table.name}.${need.key?.group ?? path.at(-1)}`)
      types.set(need, field.writtenType)
      keepsDay ||= Boolean(need.key) && field.type === 'date'
      return (at) => field.written(cellOf(sequence, field, group, at))
    }
    const needs = [...table.columns]
    const makers = needs.map(([name, need]) => valueMaker(need, [table.name, name], scalar))
    // Objects and lists are kept as JSON text.
    const columns = needs.map(([name, need]) => ({ name, type: types.get(need) ?? 'text' }))
    return (spares) => {
      const rows = [...placeRows(seedOf(table.name), table.rows, table.isLog ? { keepsDay } : undefined), ...spares]
      const positions = rows.map((row): Position => ({ ...row, row, repeats: 1 }))
      return { need: table, columns, rows: positions.map((at) => makers.map((make) => make(at))) }
    }
  }

  private sequence(field: Field, path: string[], { name, rows }: TableNeed): Sequence {
    const { key } = field.need
    const sequence = (key && this.byKey.get(key.name)) ?? new Sequence(field, rows, this.now)
    this.byPath.set(path.join('\n'), sequence)
    if (!key) return sequence
    this.byKey.set(key.name, sequence)
    const [own, others] = [name, this.keyOwners.get(key.name) ?? name].map((table) => this.related.get(table)!)
    if (own !== others) for (const table of own!) this.related.set(table, others!.add(table))
    this.keyOwners.set(key.name, name)
    return sequence
  }
}

export function makeTables(needs: TableNeed[], scenarios: Scenario[], now: number): MadeTable[] {
  const tables = new Tables(now)
  const makers = needs.map((need) => tables.add(need))
  const rooms = new Map(needs.map((need) => [need.name, roomIn(need)]))
  const spares = placeScenarios(scenarios, {
    sequenceAt: (table, path) => tables.sequenceAt(table, path),
    roomIn: (table) => rooms.get(table)!,
  })
  // A spare row is given to all tables that its keys may lead to.
  const sparesOf = ({ name }: TableNeed) =>
    spares.flatMap(({ row, takers }) =>
      rooms.get(name)! > 0 && [...takers].some((taker) => tables.related.get(name)!.has(taker)) ? row : [],
    )
  return makers.map((make, at) => make(sparesOf(needs[at]!)))
}
