// Watches templates run. Watching is compiled into them, so it is for a whole thread, and one that shows no output.
import { excerpt } from '../diagnostics.ts'
import { perJob } from '../job.ts'
import type { Span } from '../span.ts'
import { glimpse } from '../values/glimpse.ts'
import type { Evaluate } from './compile.ts'
import type { Render } from './nodes.ts'

const mostValues = 10
const mostReadsShown = 200

/** The first few different values that one mention of a variable had. */
interface Reading {
  count: number
  values: Set<string>
  /** There were, or may have been, others. */
  more: boolean
}

/** The body of a control block, from the end of its tag. */
interface Branch {
  tag: Span
  end: number
  key: string
}

export const probeOf = perJob(() => ({ readings: new Map<Span, Reading>(), entered: new Set<string>() }))

let enabled = false

/** Call it before anything is parsed. */
export const enableProbes = (): void => void (enabled = true)

export function probeVariable(span: Span, evaluate: Evaluate): Evaluate {
  if (!enabled) return evaluate
  return (context) => {
    const value = evaluate(context)
    const { readings } = probeOf(context.job)
    let reading = readings.get(span)
    if (!reading) readings.set(span, (reading = { count: 0, values: new Set(), more: false }))
    if (++reading.count > mostReadsShown || reading.values.size === mostValues) reading.more = true
    else reading.values.add(excerpt(glimpse(value), 300))
    return value
  }
}

/** Each file's branches, as of its last parse. */
const parsed = new Map<string | undefined, { input: string; branches: Map<string, Branch> }>()

export function probeBranch(tag: Span, end: number | undefined, render: Render): Render {
  if (!enabled || end === undefined) return render
  const { file, input } = tag
  const key = `${tag.begin} ${file}`
  if (parsed.get(file)?.input !== input) parsed.set(file, { input, branches: new Map() })
  parsed.get(file)!.branches.set(key, { tag, end, key })
  return (context, out) => {
    probeOf(context.job).entered.add(key)
    render(context, out)
  }
}

export const knownBranches = (file: string): Branch[] => [...(parsed.get(file)?.branches.values() ?? [])]
