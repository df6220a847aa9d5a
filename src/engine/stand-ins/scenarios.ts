// Makes rows pass the conditions that the work puts together. Rows that are in step let one hold across a chain of joins.
import type { Scenario, Test } from '../job/needs.ts'
import type { Row } from './field.ts'
import { inStep, rowOf, spareRow } from './layout.ts'
import type { Sequence } from './sequence.ts'
import { passes } from './tests.ts'

export interface Stage {
  sequenceAt(table: string, path: string[]): Sequence | undefined
  /** From 0 to 1: how many of the spare rows the table can bear. */
  roomIn(table: string): number
}

export interface Spare {
  row: Row
  /** The tables of the scenarios that have it. */
  takers: Set<string>
}

/** Of the rows that are in step: the share that each scenario gets, and that a usual one gets if there is room. */
const [ownShare, usualShare] = [1 / 8, 5 / 6]
/** The most spare rows: for the work's own scenarios, then with its queries' filters, then with their fields. */
const [ownSpares, askedSpares, allSpares] = [30, 80, 120]

/** Tests from different branches may contradict each other. The later are the scenario's own. */
function agreeing({ field }: Sequence, tests: Test[]): Test[] {
  const agree = (all: Test[]) =>
    all.length === 1 || field.candidates(all, rowOf(0)).some((cell) => all.every((one) => passes(cell, one)))
  return agree(tests)
    ? tests
    : tests.reduceRight<Test[]>((kept, test) => (agree([test, ...kept]) ? [test, ...kept] : kept), [])
}

class Placement {
  private readonly tests: [Sequence, Test[]][]
  private readonly tables = new Set<string>()
  private readonly room: number
  private readonly taken = new Set<number>()
  /** Its rows in step. The recent ones come first, since filters on dates favour them. */
  readonly rows: Row[]

  constructor(
    readonly scenario: Scenario,
    stage: Stage,
  ) {
    const tests = new Map<Sequence, Test[]>()
    for (const { table, path, test } of scenario.steps) {
      const sequence = stage.sequenceAt(table, path)
      const own = sequence?.field.read(test)
      if (!sequence || !own) continue
      tests.set(sequence, [...(tests.get(sequence) ?? []), own])
      this.tables.add(table)
    }
    this.tests = [...tests].map(([sequence, all]) => [sequence, agreeing(sequence, all)])
    this.room = Math.min(1, ...[...this.tables].map((table) => stage.roomIn(table)))
    const length = Math.min(inStep, ...this.tests.map(([sequence]) => sequence.rows))
    this.rows = Array.from({ length }, (_, back) => rowOf(length - 1 - back, length))
  }

  /** Takes rows until it has `count`, first those that need no change. */
  take(count: number, overrules = false): void {
    if (this.taken.size >= count) return
    const needsNoChange = (row: Row) =>
      this.tests.every(([sequence, tests]) => tests.every((test) => passes(sequence.at(row), test)))
    for (const row of [...this.rows.filter(needsNoChange), ...this.rows])
      if (this.settle(row, overrules) && this.taken.size >= count) return
  }

  /** Takes spare rows until it has `count` in all, and adds to them while there are fewer than `most`. */
  takeSpares(count: number, spares: Spare[], most: number): void {
    const end = most * this.room
    for (let at = 0; at < end && this.taken.size < count; at++) {
      const spare = spares[at] ?? { row: spareRow(at), takers: new Set() }
      if (this.settle(spare.row)) {
        spares[at] = spare
        for (const table of this.tables) spare.takers.add(table)
      } else if (at >= spares.length) return
    }
  }

  settle(row: Row, overrules = false): boolean {
    if (this.taken.has(row.index)) return false
    const cells = []
    for (const [sequence, tests] of this.tests) {
      const cell = sequence.candidate(tests, row, overrules)
      if (cell === undefined) return false
      cells.push([sequence, cell, tests] as const)
    }
    for (const [sequence, cell, tests] of cells) sequence.settle(row, cell, tests)
    this.taken.add(row.index)
    return true
  }
}

/** Each gets one row before any gets more. A query's own come last, so that changing a filter moves little. */
export function placeScenarios(scenarios: Scenario[], stage: Stage): Spare[] {
  const all = scenarios.map((scenario) => new Placement(scenario, stage))
  const having = (...roles: Scenario['role'][]) => all.filter(({ scenario }) => roles.includes(scenario.role))
  const [own, usual, asked, shown] = [having('usual', undefined), having('usual'), having('asked'), having('shown')]
  const spares: Spare[] = []
  for (const placement of own) placement.take(1)
  for (const placement of own) placement.takeSpares(1, spares, ownSpares)
  for (const placement of own) placement.take(placement.rows.length * ownShare)
  for (const placement of usual) placement.take(placement.rows.length * usualShare)
  for (const [placements, rows, most] of [
    [asked, 1, askedSpares],
    [shown, 4, allSpares],
    [asked, 4, allSpares],
  ] as const)
    for (let count = 1; count <= rows; count++)
      for (const placement of placements) {
        placement.take(count)
        placement.takeSpares(count, spares, most)
      }
  for (const placement of asked) placement.take(1, true)
  for (const placement of usual) for (const { row } of spares) placement.settle(row)
  return spares
}
