// The tables that a project reads, as its SQL reveals them.
import { addTest, typesOfColumns, type GivenTable, type Need, type NeedType, type Test } from '../../../job/needs.ts'
import type { Scalar } from '../../../query/predicate.ts'
import { namesOfPath } from '../../../sql/contract/catalog.ts'

/** Things that have been found to be alike: a disjoint set. */
export class Kin {
  private parent: Kin = this

  get root(): Kin {
    while (this.parent !== this.parent.parent) this.parent = this.parent.parent
    return this.parent
  }

  join(other: Kin): void {
    other.root.parent = this.root
  }
}

/** How far a sign of a type can be trusted. A warehouse refuses what breaks a `sure` one. */
export const weights = { hint: 1, likely: 2, declared: 3, sure: 4, given: 5 }

const deepest = 10

/** A column, or a part of one. */
export class Stored {
  readonly members = new Map<string, Stored>()
  item?: Stored
  /** For a list's item: those that are looked up by a key, each with values of its own. */
  readonly entries = new Map<string, Stored>()
  readonly places: Stored[] = []
  /** What is known of it apart from its type, parts and key. */
  readonly need: Need = {}
  /** The strongest sign of each type. */
  readonly signs = new Map<NeedType, number>()
  /** The literals that it is equated with, as often as it is. */
  readonly mentions: Scalar[] = []
  readonly sameType = new Kin()
  readonly sameKey = new Kin()
  /** It takes part in a join, with these other columns of its table. */
  joinedWith?: Kin
  /** Its key must not repeat a value. */
  distinct = false
  /** What makes it unique. A join's word for that counts only if no other join has it on its "many" side. */
  uniqueBy?: 'key' | 'join'
  /** The columns that identify a row together with it. */
  fellows: Stored[] = []
  repeats = false
  /** An explore asks for one value of it in every row, as for a tenant's. */
  pinned = false
  /** The first values of a column of the user's. */
  values?: Scalar[]

  constructor(
    readonly table: StoredTable,
    readonly path: string[],
    private readonly depth = 0,
    /** For an entry or a part of one: the same place in the list's other items, and the entry's key. */
    private readonly usual?: { stored: Stored; key: string },
  ) {
    usual?.stored.sameType.join(this.sameType)
    if (usual) this.need.hints = [usual.key]
  }

  get name(): string {
    return this.path.at(-1) ?? ''
  }

  get isInList(): boolean {
    return this.depth > this.path.length
  }

  get isUnique(): boolean {
    return this.uniqueBy === 'key' || (this.uniqueBy === 'join' && !this.repeats)
  }

  /** In any case, under the first spelling that was seen. */
  member(name: string): Stored {
    const key = name.toLowerCase()
    if (this.depth >= deepest) return this
    if (!this.members.has(key)) {
      const usual = this.usual && { ...this.usual, stored: this.usual.stored.member(name) }
      this.members.set(key, new Stored(this.table, [...this.path, name], this.depth + 1, usual))
    }
    return this.members.get(key)!
  }

  element(): Stored {
    return this.depth >= deepest ? this : (this.item ??= new Stored(this.table, this.path, this.depth + 1))
  }

  entry(member: string, value: Scalar): Stored {
    const key = String(value)
    if (!this.entries.has(key))
      this.entries.set(key, new Stored(this.table, [...this.path, key], this.depth, { stored: this, key }))
    const entry = this.entries.get(key)!
    entry.member(member).need.fixed = value
    return entry
  }

  /** For a list's item: the one at an index, which has values of its own if the items are not objects. */
  place(index: number): Stored {
    for (let at = this.places.length; at <= index; at++)
      this.places.push(new Stored(this.table, [...this.path, String(at)], this.depth, { stored: this, key: this.name }))
    return this.places[index]!
  }

  sign(type: NeedType, weight: number): void {
    this.signs.set(type, Math.max(weight, this.signs.get(type) ?? 0))
  }

  hint(name: string): void {
    this.need.hints ??= [this.name]
    if (this.need.hints.length < 3 && !this.need.hints.includes(name)) this.need.hints.push(name)
  }

  expect(test: Parameters<typeof addTest>[1]): void {
    addTest(this.need, test)
  }

  *withParts(): Generator<Stored> {
    yield this
    if (this.item) yield* this.item.withParts()
    for (const member of [...this.members.values(), ...this.entries.values(), ...this.places]) yield* member.withParts()
  }
}

export class StoredTable {
  /** Its members are the columns. */
  readonly row: Stored = new Stored(this, [])
  /** What the one row passes that a join picks from it. */
  pickedRow?: { stored: Stored; test: Test }[]

  /** A table that is not to be made is the user's, or one whose name is unknown or likely a slip. */
  constructor(
    readonly name: string,
    readonly origin: 'missing' | 'given' | 'unknown',
  ) {}
}

export class Store {
  readonly tables = new Map<string, StoredTable>()

  constructor(
    given: GivenTable[],
    private readonly isSlip: (name: string) => boolean,
  ) {
    for (const { name, alias, columns, rows } of given) {
      const table = new StoredTable(name, 'given')
      for (const own of [name, alias ?? name]) this.tables.set(own.toLowerCase(), table)
      for (const [at, column] of columns.entries()) {
        const stored = table.row.member(column.name)
        stored.sign(typesOfColumns[column.type], weights.given)
        stored.values = [...new Set(rows.flatMap((row) => row[at] ?? []))]
      }
    }
  }

  /** Schemas are left out of a name. One table stands for all of a wildcard's, with their suffixes in a column. */
  table(parts: string[]): StoredTable {
    const last = parts.at(-1)!
    const prefix = last.endsWith('*') ? last.slice(0, -1).toLowerCase() : undefined
    const isGiven = (table: StoredTable | undefined) => table?.origin === 'given'
    const given =
      prefix === undefined
        ? namesOfPath(parts).map((name) => this.tables.get(name.toLowerCase()))
        : [...this.tables].filter(([name]) => `${name}_`.startsWith(prefix)).map(([, table]) => table)
    const name = prefix === undefined ? last : `${last.slice(0, -1)}all`
    const known = given.find(isGiven) ?? this.tables.get(name.toLowerCase())
    if (known) return known
    const isUnknown = this.isSlip(name) || /^(sqlite_|$)|\0/i.test(name)
    const table = new StoredTable(name, isUnknown ? 'unknown' : 'missing')
    this.tables.set(name.toLowerCase(), table)
    return table
  }
}
