// What a workspace reads and lacks, as plain data. A dialect reports it, and stand-ins/ makes values for it.
import type { ColumnType } from '../base/table-options.ts'
import type { Table } from '../datastore/table.ts'
import type { Scalar } from '../query/predicate.ts'
import type { Job } from './job.ts'

export type NeedType = 'text' | 'number' | 'integer' | 'boolean' | 'date' | 'datetime' | 'clock'

/** What the work asks of a value. Dates are ISO text, and `like` has SQL's wildcards. */
export type Test =
  | { operator: '=' | '!=' | '<' | '<=' | '>' | '>=' | 'like' | 'unlike'; value: Scalar }
  | { operator: 'null' | 'present'; value?: undefined }

/** A variable, a column, or a part of either. What is left open here is guessed from its name. */
export interface Need {
  type?: NeedType
  members?: Map<string, Need>
  /** It is a list of these. */
  item?: Need
  /** Further items, one of each: those of a list of keys and values that are looked up by their key. */
  entries?: Map<string, Need>
  /** The fewest and the most items that a list may have. */
  least?: number
  most?: number
  /** The one value that will do. */
  fixed?: Scalar
  /** Only its presence is tested, so it is a boolean unless its name says otherwise. */
  isFlag?: boolean
  tests?: Test[]
  /** Text is cut at this, so it must have some. */
  separator?: string
  /** What is extracted from the text. A line of a log has all of these at once. */
  pieces?: string[]
  /** The literal that most rows should have. */
  commonest?: Scalar
  /** A number is divided by this, as microseconds are for seconds, and should then still come to something. */
  unit?: number
  /** Names that say more than its own, best first. */
  hints?: string[]
  /**
   * Text or an integer that holds something else: `number`; a time, in `seconds`, `millis`, `micros` or a strftime
   * format; a list, as `list` or `numbers` and its separator; or its members, as `json` or as the `query` of a URL.
   */
  holds?: string
  key?: Key
  /** No two rows have the same value. */
  unique?: boolean
  /** It stands for what a query or a model works out, so it is never NULL by chance. */
  isComputed?: boolean
}

/** Values that must meet: all that share a key are drawn from one sequence. */
export interface Key {
  /** The owner and the name of one of them, such as `users.id`. */
  name: string
  /** The type in which they meet, where their own differ. */
  type?: NeedType
  /** The sequence never repeats. */
  distinct?: boolean
  /** Columns of one table with the same group point to the same row. */
  group?: string
  /** The sequence, where a table of the user's has it. */
  values?: Scalar[]
}

export interface TableNeed {
  name: string
  columns: Map<string, Need>
  rows: number
  /** Its rows are events, which come in visits. */
  isLog?: boolean
  /** Its numbers with a fraction are decimals, and not floats. */
  isExact?: boolean
  /** A sentence for the head of its file. */
  remark?: string
  /** It is one of the platform's built-in tables, which has these columns already. */
  extends?: string[]
}

/** Tests that some rows pass together. Rows of different tables then meet by their keys. */
export interface Scenario {
  steps: { table: string; path: string[]; test: Test }[]
  /**
   * Most rows should pass a `usual` one, such as a join's. An `asked` one is the filters of a query being run, and a
   * `shown` one gives its fields a value under those.
   */
  role?: 'usual' | 'asked' | 'shown'
}

export interface Needs {
  variables: Map<string, Need>
  tables: TableNeed[]
  scenarios: Scenario[]
  /** Path → name, of partials that are called and missing. */
  partials: Map<string, string>
}

/** A table that is there already, with its first rows. */
export interface GivenTable extends Table {
  rows: (Scalar | null)[][]
  builtIn: boolean
}

export interface NeedsQuestion {
  /** A run of the workspace as the user gave it. It is never rendered. */
  job: Job
  /** The same array for as long as the data files are the same. */
  given: GivenTable[]
  /** Renders the workspace with stand-ins for some needs, or does `work` on their data, to learn of further needs. */
  rehearse(needs: Needs, work?: (job: Job) => void): Promise<Job>
}

export const typesOfColumns: Record<ColumnType, NeedType> = {
  INTEGER: 'integer',
  REAL: 'number',
  BOOLEAN: 'boolean',
  DATE: 'date',
  DATETIME: 'datetime',
  TIME: 'clock',
  TEXT: 'text',
}

/** Equal for equal needs. */
export const fingerprint = (...parts: unknown[]): string =>
  JSON.stringify(parts, (_, value: unknown) => (value instanceof Map ? [...value] : value))

export const noNeeds = (): Needs => ({ variables: new Map(), tables: [], scenarios: [], partials: new Map() })

export function needIn(needs: Map<string, Need>, name: string): Need {
  if (!needs.has(name)) needs.set(name, {})
  return needs.get(name)!
}

export const memberOf = (need: Need, name: string): Need => needIn((need.members ??= new Map()), name)

export const itemOf = (need: Need): Need => (need.item ??= {})

export const partsOf = ({ item, members }: Need): Need[] => [...(item ? [item] : []), ...(members?.values() ?? [])]

const mostTests = 100

export function addTest(need: Need, test: Test): void {
  const tests = (need.tests ??= [])
  const isKnown = tests.some(({ operator, value }) => operator === test.operator && value === test.value)
  if (!isKnown && tests.length < mostTests) tests.push(test)
}

const opposites = {
  '=': '!=',
  '!=': '=',
  '<': '>=',
  '>=': '<',
  '>': '<=',
  '<=': '>',
  like: 'unlike',
  unlike: 'like',
  null: 'present',
  present: 'null',
} as const

export const negated = (test: Test): Test => ({ ...test, operator: opposites[test.operator] }) as Test

/** The operator for the same comparison with its sides swapped. */
export const mirrored = (operator: string): string =>
  /^[<>]=?$/.test(operator) ? (operator[0] === '<' ? '>' : '<') + operator.slice(1) : operator

const mostWays = 12

/**
 * The ways to pass all of several conditions, given the ways to pass each. Each of those is used if there is room,
 * and if it does not contradict those before it.
 */
export function combineWays<Part>(conditions: Part[][][], agree = (_way: Part[], _next: Part[]) => true): Part[][] {
  const possible = conditions.filter((ways) => ways.length > 0)
  const count = Math.min(mostWays, Math.max(1, ...possible.map((ways) => ways.length)))
  return Array.from({ length: count }, (_, index) =>
    possible.reduce<Part[]>((way, ways) => {
      const inTurn = [...ways.slice(index % ways.length), ...ways].slice(0, Math.min(ways.length, mostWays))
      return [...way, ...((ways.length > 1 && inTurn.find((next) => agree(way, next))) || inTurn[0]!)]
    }, []),
  )
}
