// Looker survives a fan-out by adding an MD5 of the key to each value, in wide decimals. SQLite has neither, so these
// aggregates keep one value for each key.
import type { SqlExtension, SqlValue } from '../../../datastore/datastore.ts'
import { compareText } from '../../../values/compare.ts'

const nonUnique = 'Non-Unique value/primary key (or sql_distinct_key), value overflow or collision when computing sum.'

const numberOf = (value: string | number): number => (typeof value === 'number' ? value : parseFloat(value) || 0)

/** Compensated, as SQLite's own SUM is, so that both give the same digits. */
function sumOf(values: Iterable<number>): number {
  let [sum, lost] = [0, 0]
  for (const value of values) {
    const next = sum + value
    lost += Math.abs(sum) > Math.abs(value) ? sum - next + value : value - next + sum
    sum = next
  }
  return sum + lost
}

/** The value at position n × p, rounded up. Where that is a whole number, the mean of that value and the next. */
function percentileOf(values: Iterable<number>, percentile: number): number | null {
  const sorted = Float64Array.from(values).sort()
  if (sorted.length === 0) return null
  const position = Number(((sorted.length * percentile) / 100).toFixed(9))
  const at = (place: number) => sorted[Math.min(Math.max(place, 1), sorted.length) - 1]!
  return Number.isInteger(position) ? (at(position) + at(position + 1)) / 2 : at(Math.ceil(position))
}

abstract class Symmetric {
  protected readonly values = new Map<SqlValue, number>()

  add(key: SqlValue, value: SqlValue): void {
    if (key === null || value === null) return
    const [known, number] = [this.values.get(key), numberOf(value)]
    if (known === undefined) this.values.set(key, number)
    else if (known !== number) throw nonUnique
  }
}

class SymmetricSum extends Symmetric {
  result(): SqlValue {
    return this.values.size > 0 ? String(sumOf(this.values.values())) : null
  }
}

class SymmetricAverage extends Symmetric {
  result(): SqlValue {
    return this.values.size > 0 ? sumOf(this.values.values()) / this.values.size : null
  }
}

class SymmetricPercentile extends Symmetric {
  private percentile = 0

  override add(key: SqlValue, value: SqlValue, percentile?: SqlValue): void {
    this.percentile = Number(percentile)
    super.add(key, value)
  }

  result(): SqlValue {
    return percentileOf(this.values.values(), this.percentile)
  }
}

class Percentile {
  private readonly values: number[] = []
  private percentile = 0

  add(value: SqlValue, percentile: SqlValue): void {
    this.percentile = Number(percentile)
    if (value !== null) this.values.push(numberOf(value))
  }

  result(): SqlValue {
    return percentileOf(this.values, this.percentile)
  }
}

class List {
  private readonly values = new Set<string | number>()

  add(value: SqlValue): void {
    if (value !== null) this.values.add(value)
  }

  result(): SqlValue {
    const sorted = [...this.values].sort((a, b) =>
      typeof a === 'number' && typeof b === 'number' ? a - b : compareText(String(a), String(b)),
    )
    return sorted.length > 0 ? sorted.join(', ') : null
  }
}

export const aggregates: SqlExtension['aggregates'] = {
  symmetric_sum: SymmetricSum,
  symmetric_average: SymmetricAverage,
  symmetric_percentile: SymmetricPercentile,
  percentile_of: Percentile,
  list_of: List,
}
