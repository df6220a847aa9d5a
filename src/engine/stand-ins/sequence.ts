import type { Test } from '../job/needs.ts'
import { chance, shuffledPlaces } from './chance.ts'
import { dayMs } from './dates.ts'
import type { Field, Row } from './field.ts'
import { inStep, isInStep } from './layout.ts'
import { isDate } from './meanings.ts'
import { passes, type Cell } from './tests.ts'

const nullShare = 0.08
const mostEarlier = 20

/** The values of a column, or of all columns that share a key. */
export class Sequence {
  private readonly cells = new Map<number, Cell>()
  private readonly taken = new Set<Cell>()
  /** By row: the tests that scenarios rely on it to pass. */
  private readonly settled = new Map<number, Test[]>()
  private readonly turns: number[]
  private readonly distinct: boolean

  constructor(
    readonly field: Field,
    readonly rows: number,
    private readonly now: number,
  ) {
    const { need, wanted, seed } = field
    this.distinct = Boolean(need.unique || need.key?.distinct)
    this.turns = wanted.length > 0 ? shuffledPlaces(seed, Math.max(Math.min(rows, inStep), wanted.length + 1)) : []
  }

  at(row: Row): Cell {
    if (!this.cells.has(row.index)) this.cells.set(row.index, this.make(row))
    return this.cells.get(row.index)!
  }

  /** A value for the row that passes all the tests. It passes those that the row is settled for too, unless `overrules`. */
  candidate(tests: Test[], row: Row, overrules = false): Cell | undefined {
    if (tests.every((test) => passes(this.at(row), test))) return this.at(row)
    const earlier = (!overrules && this.settled.get(row.index)) || []
    // A text that matched the patterns of several scenarios might enter the wrong branch of a CASE.
    const isFixed = earlier.length > mostEarlier || earlier.some(({ operator }) => /^(=|like|null)$/.test(operator))
    if (isFixed || this.field.need.key?.values) return undefined
    const all = [...tests, ...earlier]
    const passesAll = (cell: Cell) => all.every((test) => passes(cell, test))
    // A key without a value would break the step of all its tables.
    const isFree = (cell: Cell) =>
      cell === null ? !this.distinct && !this.field.need.key : !this.distinct || !this.taken.has(cell)
    return this.field.candidates(all, row).find((cell) => isFree(cell) && passesAll(cell))
  }

  /** Nothing unless a scenario has settled it. */
  settledAt({ index }: Row): Cell | undefined {
    return this.settled.has(index) ? this.cells.get(index) : undefined
  }

  settle(row: Row, cell: Cell, tests: Test[]): void {
    this.cells.set(row.index, cell)
    const earlier = this.settled.get(row.index) ?? []
    const isNew = (test: Test) =>
      !earlier.some(({ operator, value }) => operator === test.operator && value === test.value)
    this.settled.set(row.index, [...earlier, ...tests.filter(isNew)])
    this.taken.add(cell)
  }

  private make(row: Row): Cell {
    const { field, distinct } = this
    const { wanted, need, meaning, type } = field
    const given = need.key?.values
    if (given?.length) return given[row.index % given.length]!
    if (need.commonest !== undefined && !distinct && !isInStep(row) && chance(field.seed + 3, row.index) < 0.6)
      return need.commonest
    const turn = this.turns[row.index] ?? row.index
    // Text that is compared with literals is a category, and takes them in turn. Anything else takes each once.
    const isCategory = type === 'text' && !meaning.identifies && field.tests.some(({ operator }) => operator === '=')
    // One literal alone would fill half of the column.
    const sitsOut = wanted.length === 1 && turn % 4 > 1
    const takesTurn = wanted.length > 0 && (turn <= wanted.length || (isCategory && !distinct && !sitsOut))
    const cell = takesTurn ? field.inTurn(turn, row) : field.natural(row)
    if (distinct) return this.unused(takesTurn && cell !== null ? cell : this.distinctValue(row), row)
    // Many rows point to one that is in step, so a NULL there would head every chart.
    const hasRoom = this.rows >= inStep ? !isInStep(row) : row.index > 2
    const mayBeNull =
      !takesTurn && !need.key && !need.isComputed && hasRoom && !meaning.identifies && type !== 'boolean'
    return mayBeNull && chance(field.seed + 2, row.index) < nullShare ? null : cell
  }

  /** Distinct dates are a calendar: one a day, back from today. */
  private distinctValue(row: Row): Cell {
    const { field, now } = this
    const back = row.index < inStep ? inStep - 1 - row.index : row.index
    if (field.type === 'date') return now - (now % dayMs) - back * dayMs
    return field.type === 'integer' && !field.meaning.identifies ? row.index + 1 : field.natural(row)
  }

  private unused(first: Cell, row: Row): Cell {
    const step = isDate(this.field.type) ? -dayMs : 1
    let cell = first
    // Another word of the same sort reads better than a numbered copy.
    for (let draw = 1; draw < 100 && typeof cell === 'string' && this.taken.has(cell); draw++)
      cell = this.field.natural({ ...row, index: row.index + draw * 1000 })
    for (let copy = 2; this.taken.has(cell) && typeof cell !== 'boolean'; copy++)
      cell = typeof cell === 'number' ? cell + step : `${first} ${copy}`
    this.taken.add(cell)
    return cell
  }
}
