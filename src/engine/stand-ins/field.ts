// The values of one field: what its name suggests, and what its tests ask for.
import { negated, type Need, type NeedType, type Test } from '../job/needs.ts'
import type { Scalar } from '../query/predicate.ts'
import { strftime } from '../time/strftime.ts'
import { Time } from '../time/time.ts'
import { chance, seedOf } from './chance.ts'
import { dayMs, isoDate, isoTime, timeMaker } from './dates.ts'
import { identifier, isDate, isNumber, meaningOf, plainName, type Meaning } from './meanings.ts'
import { inType, likeAll, passes, passing, readClock, typeOfTests, type Cell } from './tests.ts'
import { anyLabel } from './vocabulary.ts'

/** The record that a value is for. */
export interface Row {
  index: number
  /** In days. */
  age: number
  /** It happened so long after that row. */
  follows?: { index: number; seconds: number }
}

const epochUnits: Record<string, number> = { seconds: 1e-3, millis: 1, micros: 1e3 }
const holdsTime = (holds = ''): boolean => holds.includes('%') || Object.hasOwn(epochUnits, holds)

/** The literal that a test mentions should occur, also where the test is for its absence. */
const mentioned = (test: Test): Test => (/^(!=|unlike)$/.test(test.operator) ? negated(test) : test)

export class Field {
  /** The type in which values are made and compared. `written` may change it. */
  readonly type: NeedType
  readonly seed: number
  /** Its tests as they stand, and as values that should occur. */
  readonly tests: Test[]
  readonly wanted: Test[]
  readonly meaning: Meaning
  private readonly initials: string
  private readonly ownerSeed: number
  private readonly time?: ReturnType<typeof timeMaker>

  /** `path` ends with the field's own name. `owner` is the name of the record that has it. */
  constructor(
    readonly need: Need,
    path: string[],
    private readonly now: number,
  ) {
    const names = need.key?.name.split('.') ?? path
    const [name = '', owner = ''] = names.toReversed()
    const held = holdsTime(need.holds) ? 'datetime' : need.holds === 'number' ? 'integer' : undefined
    const asked = need.key?.type ?? held ?? need.type ?? typeOfTests(need.tests ?? [])
    this.meaning = meaningOf(
      [
        ...(need.key ? [name] : []),
        ...(need.hints ?? []),
        name,
        ...(need.key?.distinct || need.unique ? ['code'] : []),
      ],
      owner,
      asked,
      need.isFlag,
    )
    const hasFraction = need.tests?.some(({ value }) => typeof value === 'number' && !Number.isInteger(value))
    this.type = asked === 'number' && !hasFraction ? this.meaning.type : (asked ?? this.meaning.type)
    this.seed = seedOf(names.join('.'))
    this.initials =
      plainName((name.length > 4 ? name : owner) || name)
        .replace(/[^a-z]/g, '')
        .slice(0, 2)
        .toUpperCase() || 'ID'
    // The places of a list are named by number, and each is a record of its own.
    this.ownerSeed = seedOf((/^\d+$/.test(name) ? names : names.slice(0, -1)).join('.'))
    this.tests = (need.tests ?? []).flatMap((test) => this.read(test) ?? [])
    const wanted = this.tests
      .filter(({ operator }) => operator !== 'present' && (operator !== 'null' || !need.key))
      .map(mentioned)
    this.wanted = [...new Map(wanted.map((test) => [`${test.operator} ${test.value}`, test])).values()]
    if (isDate(this.meaning.type)) this.time = timeMaker(name, now)
  }

  /** The test in this field's type. A time that is kept as `20260514` is compared with such literals. */
  read(test: Test): Test | undefined {
    if (this.type === 'boolean' && test.value === undefined)
      return { operator: '=', value: test.operator === 'present' }
    const compact = holdsTime(this.need.holds) && /^(\d{4})(\d\d)(\d\d)$/.exec(String(test.value))
    return inType(compact ? ({ ...test, value: compact.slice(1).join('-') } as Test) : test, this.type)
  }

  natural({ index, age, follows }: Row): Scalar {
    const { meaning, type, time, need } = this
    const separator = /^numbers(.+)/s.exec(need.holds ?? '')?.[1]
    if (separator)
      return [1, 2, 3, 4].map((part) => 1 + Math.floor(chance(this.seed + part, index) * 24)).join(separator)
    if (time) {
      const ms = time(age, chance(this.ownerSeed, follows?.index ?? index)) + Math.floor(follows?.seconds ?? 0) * 1000
      return type === 'text' ? isoDate(ms) : type === 'date' ? ms - (ms % dayMs) : ms
    }
    if (need.unit && isNumber(type)) return Math.round(need.unit * (1 + chance(this.seed, index) ** 2 * 90))
    const made = meaning.make!({
      row: index,
      record: (this.ownerSeed % 9973) + index,
      chance: chance(this.seed, index),
      offset: this.seed % 9973,
      initials: this.initials,
      isDistinct: Boolean(need.unique || need.key?.distinct),
    })
    if (type === 'clock') return readClock(String(made))!
    if (type !== 'text') return type === 'integer' ? Math.ceil(Number(made)) : made
    if (this.isLine) {
      const number = (at: number) => String(2 + Math.floor(chance(this.seed + at, index) * 400))
      return need.pieces!.map((piece, at) => piece.replace(/\d$/, number(at))).join(' ')
    }
    if (!need.separator || String(made).includes(need.separator)) return String(made)
    return [made, ...[1, 2, 3].map((part) => anyLabel(chance(this.seed + part, index)))].join(need.separator)
  }

  passing(test: Test, row: Row): Cell {
    const natural = this.natural(row)
    // Among several limits, a value near each lands in every band between them.
    const isBand = /^[<>]/.test(test.operator) && this.wanted.length > 2
    if (!isBand && passes(natural, test)) return natural
    return passing(test, natural, this.type, chance(this.seed + 1, row.index))
  }

  /** Values that may pass all of some tests. */
  candidates(tests: Test[], row: Row): Cell[] {
    const bounds = tests.flatMap(({ operator, value }) =>
      /^[<>]/.test(operator) && typeof value === 'number' ? [value] : [],
    )
    const patterns = tests.flatMap(({ operator, value }) => (operator === 'like' ? String(value) : []))
    return [
      ...(bounds.length > 1 ? [this.between(Math.min(...bounds), Math.max(...bounds), row)] : []),
      // What is extracted is the first match.
      ...(patterns.length > 0 && this.isLine ? [`${likeAll(patterns)} ${this.natural(row)}`] : []),
      ...tests.map((test) => this.passing(test, row)),
      ...(patterns.length > 0 ? [likeAll(patterns)] : []),
      ...bounds,
    ]
  }

  /** So much is extracted from it that it must be a line of a log. */
  private get isLine(): boolean {
    return (this.need.pieces?.length ?? 0) > 3
  }

  private between(low: number, high: number, { index }: Row): number {
    const isTime = isDate(this.type)
    const end = isTime && low < this.now ? Math.min(high, this.now) : high
    const value = low + (end - low) * chance(this.seed + 1, index)
    if (this.type === 'number') return Number(value.toPrecision(4))
    return value - (value % (this.type === 'date' ? dayMs : isTime ? 1000 : 1))
  }

  /** Turns run through the wanted values, and then give one that is none of them. */
  inTurn(turn: number, row: Row): Cell {
    const { wanted } = this
    if (wanted.length === 0) return this.natural(row)
    const test = wanted[turn % (wanted.length + 1)]
    if (test) return this.passing(test, row)
    const natural = this.natural(row)
    const isNone = (cell: Cell) => !wanted.some((own) => passes(cell, own))
    if (isNone(natural)) return natural
    const isPossible = (cell: Cell) => this.meaning !== identifier || Number(cell) > 0
    return (
      wanted.map((own) => this.passing(negated(own), row)).find((cell) => isNone(cell) && isPossible(cell)) ?? natural
    )
  }

  /** The type of what `written` gives. */
  get writtenType(): NeedType {
    const { holds, type } = this.need
    if (!holdsTime(holds) && holds !== 'number')
      return (this.need.key?.type && type === 'number' ? 'integer' : this.need.key?.type && type) || this.type
    return isNumber(type) || (!type && Object.hasOwn(epochUnits, holds!)) ? 'integer' : 'text'
  }

  written(cell: Cell): Cell {
    const { type, need } = this
    if (typeof cell !== 'number') return cell
    let value: Scalar = cell
    if (need.holds?.includes('%')) value = strftime(new Time(cell, 'UTC'), need.holds)
    else if (holdsTime(need.holds)) value = Math.floor(cell * epochUnits[need.holds!]!)
    else if (isDate(type)) return this.writtenType === 'datetime' ? isoTime(cell) : isoDate(cell)
    else if (type === 'clock') return isoTime(cell).slice(11, 19)
    return this.writtenType === 'text' ? String(value) : Number(value)
  }
}
