// Python writes NaN and Infinity into its JSON, which has no such values.
import type { Finding } from '../../../base/diagnostics.ts'
import { within } from '../../../base/span.ts'
import type { Source } from '../source.ts'

// Strings and comments are matched too, so that what stands in them is passed over.
const pieces = /"(?:[^"\\\n]+|\\.?)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|(-?\b(?:NaN|Infinity)\b)/g

/** The source with `null` for each of them, and a finding that says so. Nothing if it has none. */
export function withNulls(source: Source): Source | undefined {
  if (!/[\s:,[]-?(NaN|Infinity)\s*[,\]}]/.test(source.input)) return undefined
  const findings = new Map<Finding['severity'], Finding>()
  const input = source.input.replace(pieces, (whole, word: string | undefined, at: number) => {
    if (!word) return whole
    // NaN only ever stands for a missing value.
    const severity = word.endsWith('NaN') ? 'info' : 'warning'
    const message = `JSON has no ${word}. Such values are read as NULL.`
    if (!findings.has(severity))
      findings.set(severity, { severity, code: 'data', message, span: within(source, at, at + word.length) })
    return 'null'
  })
  if (findings.size === 0) return undefined
  return { ...source, input, end: input.length, findings: [...source.findings, ...findings.values()] }
}
