// Which column a name means. `Meaning` is whatever the user of a scope wants to know of a column.
import { SqlError } from '../problem.ts'
import type { Name } from '../syntax/tree.ts'

export interface Column<Meaning> {
  /** Empty for an expression without an alias. */
  name: string
  meaning: Meaning
  /** Left out of `*`, as `_TABLE_SUFFIX` is. */
  hidden?: boolean
}

/** One item of FROM. */
export interface Relation<Meaning> {
  alias?: string
  columns: Column<Meaning>[]
  /** What the alias alone means where each row is one value, as after UNNEST. */
  value?: Meaning
  /** For a relation whose columns are not all known: what any other name means. */
  otherColumn?: (name: Name) => Meaning
}

export interface Resolution<Meaning> {
  scope: Scope<Meaning>
  /** Absent where the name is a whole table's. */
  meaning?: Meaning
  relation?: Relation<Meaning>
  /** The parts after the column: fields of a struct. */
  rest: Name[]
}

/** Imported columns have lost their case and spaces, so even a quoted name matches without them. */
export const foldName = (name: string): string => name.toLowerCase().replaceAll(' ', '_')

export function allNamed<Named extends { name?: string }>(
  all: readonly Named[],
  { text, quoted }: Pick<Name, 'text' | 'quoted'>,
): Named[] {
  const folded = foldName(text)
  const alike = all.filter(({ name }) => name !== undefined && foldName(name) === folded)
  const exact = alike.filter(({ name }) => name === text)
  return quoted && exact.length > 0 ? exact : alike
}

export function columnNamed<Meaning>(columns: Column<Meaning>[], name: Name): Column<Meaning> | undefined {
  const [first, second] = allNamed(columns, name)
  if (second) throw new SqlError('refused', `The column name "${name.text}" is ambiguous.`, name, name.text)
  return first
}

export class Scope<Meaning> {
  readonly relations: Relation<Meaning>[] = []
  /** What a name without a table may mean, in the order of `*`. */
  columns: Column<Meaning>[] = []

  constructor(readonly parent?: Scope<Meaning>) {}

  add(relation: Relation<Meaning>): void {
    this.relations.push(relation)
    this.columns.push(...relation.columns)
  }

  relation({ text }: Name): Relation<Meaning> | undefined {
    const named = (name: string) =>
      this.relations.find(({ alias }) => alias !== undefined && foldName(alias) === foldName(name))
    // BigQuery lets a table's whole quoted path stand for it.
    return named(text) ?? (text.includes('.') ? named(text.split('.').at(-1)!) : undefined)
  }

  /** Looks here, then in the queries around this one. A relation's unknown columns are the last resort. */
  resolve(parts: Name[]): Resolution<Meaning> | undefined {
    return this.resolveKnown(parts) ?? this.resolveUnknown(parts)
  }

  resolveHere(parts: Name[]): Resolution<Meaning> | undefined {
    const [first, ...rest] = parts as [Name, ...Name[]]
    const relation = this.relation(first)
    const own = relation && rest[0] && columnNamed(relation.columns, rest[0])
    if (own) return { scope: this, meaning: own.meaning, rest: rest.slice(1) }
    if (relation?.value !== undefined) return { scope: this, meaning: relation.value, rest }
    const column = columnNamed(this.columns, first)
    if (column && (!relation || rest.length === 0)) return { scope: this, meaning: column.meaning, rest }
    if (relation) return { scope: this, relation, rest }
    // A schema may stand before the table.
    const table = parts.findIndex((part, at) => at < parts.length - 1 && this.relation(part))
    return table > 0 ? this.resolveHere(parts.slice(table)) : undefined
  }

  private resolveKnown(parts: Name[]): Resolution<Meaning> | undefined {
    return this.resolveHere(parts) ?? this.parent?.resolveKnown(parts)
  }

  private resolveUnknown(parts: Name[]): Resolution<Meaning> | undefined {
    const meaning = this.relations.findLast(({ otherColumn }) => otherColumn)?.otherColumn!(parts[0]!)
    return meaning === undefined ? this.parent?.resolveUnknown(parts) : { scope: this, meaning, rest: parts.slice(1) }
  }
}
