// Stand-in variables, written into context.json after the user's own.
import { createScanner } from 'jsonc-parser'
import type { Need } from '../job/needs.ts'
import { Field } from './field.ts'
import type { Cell } from './tests.ts'
import { valueMaker, type Json, type Position } from './values.ts'

/** One value cannot pass every test, so it passes the first: the branch that the template leads with. */
function onlyValue(field: Field, at: Position): Cell {
  const [test] = field.tests
  if (test) return field.passing(test, at)
  return field.type === 'boolean' ? true : field.natural(at)
}

/** The value of a field inside a list. Booleans take turns even when nothing tests them. */
function itemValue(field: Field, turn: number, at: Position): Cell {
  if (field.type === 'boolean' && field.wanted.length === 0) return turn % 2 === 0
  // The first item is the one that is seen most, so another lacks the value, or has the one that is ruled out.
  const startsWithOther = field.wanted[0]?.operator === 'null' || /^(!=|unlike)$/.test(field.tests[0]?.operator ?? '')
  return field.inTurn(startsWithOther ? turn + field.wanted.length : turn, field.need.key ? { ...at, index: turn } : at)
}

export function makeVariables(needs: Map<string, Need>, now: number): [name: string, value: Json][] {
  const scalar = (need: Need, path: string[]) => {
    const field = new Field(need, path, now)
    return (at: Position) => field.written(at.turn === undefined ? onlyValue(field, at) : itemValue(field, at.turn, at))
  }
  return [...needs].map(([name, need]) => [name, valueMaker(need, [name], scalar)({ index: 0, age: 12, repeats: 1 })])
}

/** The text of context.json with more variables. What was there stays as it was written, comments and all. */
export function withVariables(text: string, variables: [string, Json][]): string {
  const added = JSON.stringify(Object.fromEntries(variables), null, 2)
  const scanner = createScanner(text, true)
  const ends: number[] = []
  for (scanner.scan(); scanner.getTokenLength() > 0; scanner.scan()) ends.push(scanner.getPosition())
  const [last, close] = ends.slice(-2)
  if (last === undefined || close === undefined) return `${ends.length > 0 ? '' : text}${added}\n`
  const comma = /[{,]/.test(text[last - 1]!) ? '' : ','
  return text.slice(0, last) + comma + text.slice(last, close - 1).trimEnd() + added.slice(1) + text.slice(close)
}
