// Looker survives a fan-out by adding an MD5 of the key to each value, in wide decimals. SQLite has neither, so these
// aggregates keep one value for each key.
import type { SqlValue } from '../contract/extension.ts'

export const nonUnique =
  'Non-Unique value/primary key (or sql_distinct_key), value overflow or collision when computing sum.'

export const numberOf = (value: string | number): number => (typeof value === 'number' ? value : parseFloat(value) || 0)

/** Compensated, as SQLite's own SUM is, so that both give the same digits. */
export function sumOf(values: Iterable<number>): number {
  let [sum, lost] = [0, 0]
  for (const value of values) {
    const next = sum + value
    lost += Math.abs(sum) > Math.abs(value) ? sum - next + value : value - next + sum
    sum = next
  }
  return sum + lost
}

export abstract class Symmetric {
  protected readonly values = new Map<SqlValue, number>()

  add(key: SqlValue, value: SqlValue): void {
    if (key === null || value === null) return
    const [known, number] = [this.values.get(key), numberOf(value)]
    if (known === undefined) this.values.set(key, number)
    else if (known !== number) this.collide()
  }

  protected collide(): void {
    throw nonUnique
  }
}
