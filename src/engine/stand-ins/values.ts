// Makes a value of any shape: objects, lists, and text that holds one of those.
import type { Need } from '../job/needs.ts'
import type { Row } from './field.ts'
import type { Cell } from './tests.ts'

export type Json = Cell | Json[] | { [name: string]: Json }

/** Where in a variable or a row a value stands. */
export interface Position extends Row {
  /** Its place in the nearest list around it, if there is one, and that list's length. */
  turn?: number
  length?: number
  /** The row of a table that it is in. */
  row?: Row
  /** The keys that the nearest list has entries for. */
  entries?: Need['entries']
  /** How many values the lists around it multiply to. */
  repeats: number
}

export type MakeValue = (at: Position) => Json

const usualLength = 3
const longest = 60
/** Lists within lists shrink to one item past this many values. */
const mostRepeats = 200

/** The items that it takes for every literal to occur, and one value more. */
function turnsOf({ tests = [], members, item }: Need): number {
  if (item) return 0
  return Math.max(tests.length + 1, ...[...(members?.values() ?? [])].map(turnsOf))
}

function queryOf(members: Record<string, Json>): string {
  const pairs = Object.entries(members).flatMap(([name, value]) => (value === null ? [] : [[name, String(value)]]))
  return `/?${new URLSearchParams(pairs).toString().replaceAll('+', '%20')}`
}

/** `scalar` gives the maker of each value that has no parts. */
export function valueMaker(need: Need, path: string[], scalar: (need: Need, path: string[]) => MakeValue): MakeValue {
  const { item, members, holds, fixed } = need
  if (fixed !== undefined && !item && !members) return () => fixed
  if ((item || members) && need.isFlag && need.tests?.[0]?.operator === 'null') return () => null
  if (item) {
    const make = valueMaker(item, path, scalar)
    const entries = [...(need.entries ?? [])].map(([name, entry]) => valueMaker(entry, [...path, name], scalar))
    const length = Math.min(
      need.most ?? longest,
      Math.max(entries.length > 0 ? 1 : usualLength, need.least ?? 0, turnsOf(item)),
    )
    return (at) => {
      const { index, age, repeats, row } = at
      const count = repeats * length > mostRepeats ? Math.min(1, length) : length
      const items = Array.from({ length: count }, (_, turn) =>
        make({
          index: index * count + turn,
          age: Math.max(0, age - turn),
          row,
          entries: need.entries,
          turn,
          length: count,
          repeats: repeats * count,
        }),
      )
      items.unshift(...entries.map((entry) => entry(at)))
      return holds?.startsWith('list') ? items.join(holds.slice(4)) : holds === 'json' ? JSON.stringify(items) : items
    }
  }
  if (!members) return scalar(need, path)
  const makers = [...members].map(([name, own]) => [name, valueMaker(own, [...path, name], scalar)] as const)
  return (at) => {
    const object = Object.fromEntries(makers.map(([name, make]) => [name, make(at)]))
    return holds === 'json' ? JSON.stringify(object) : holds === 'query' ? queryOf(object) : object
  }
}
