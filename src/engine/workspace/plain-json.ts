import { parse } from 'jsonc-parser'
import { Fault, messageOf } from '../fault.ts'
import { Places } from '../span.ts'
import { parseJson } from '../values/json.ts'

/** Gives `interpret` a JSON file's value. An error in either step starts with the file, and the place if it has one. */
export function readPlainJson<Result>(file: string, input: string, interpret: (value: unknown) => Result): Result {
  try {
    return interpret(parsePlain(file, input))
  } catch (error) {
    const place = error instanceof Fault && error.span?.input === input && new Places().of(error.span)
    throw new Error(`${file}${place ? `:${place.line}:${place.column}` : ''}: ${messageOf(error)}`, { cause: error })
  }
}

function parsePlain(file: string, input: string): unknown {
  try {
    return JSON.parse(input)
  } catch {
    // The slower parser allows comments and trailing commas, and can name the place of a mistake.
    parseJson({ file, input, begin: 0, end: input.length })
    return parse(input)
  }
}
