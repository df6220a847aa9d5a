// The types of SQL values, whatever a warehouse calls them.

/** A `datetime` is a reading of a clock, and a `timestamp` is an instant. `null` is the type of a bare NULL. */
export type ScalarKind = 'int' | 'bool' | 'date' | 'time' | 'datetime' | 'interval' | 'bytes' | 'json' | 'null'

export interface StructField {
  name?: string
  type: SqlType
}

export type SqlType = (
  | { kind: ScalarKind }
  /** `scale` is the most digits after the point, if known. With `isMixed`, it came of values that had different numbers. */
  | { kind: 'decimal'; scale?: number; isMixed?: boolean }
  /** `places` is how many digits after the point it shows as text, where a rounding has fixed that. */
  | { kind: 'float'; places?: number }
  /** `holds` looks at a table's column, and gives the type of the JSON in it. */
  | { kind: 'text'; holds?: () => SqlType | undefined }
  /** `mayLackZone` is for a column that could as well be a `datetime` in the real warehouse. */
  | { kind: 'timestamp'; mayLackZone?: boolean }
  | { kind: 'array'; element: SqlType }
  | { kind: 'struct'; fields: StructField[] }
) & {
  /** Read from the data and not declared, so the column may have another type in the real warehouse. */
  guessed?: boolean
  /** A time inside a table's JSON, which may be spelled in any ISO form. */
  untidy?: boolean
}

export type Kind = SqlType['kind']
