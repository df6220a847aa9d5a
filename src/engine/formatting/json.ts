import { applyEdits, format } from 'jsonc-parser'
import type { Span } from '../base/span.ts'
import { parseJson } from '../values/json.ts'
import type { Formatted } from './formatted.ts'

/** Only the space between tokens changes, so numbers keep their text, keys their order, and comments their place. */
export function formatJson(source: Span, unit: string): Formatted {
  parseJson(source)
  const options = { insertSpaces: unit !== '\t', tabSize: unit.length, eol: '\n', insertFinalNewline: true }
  return { text: applyEdits(source.input, format(source.input, undefined, options)) }
}
