// Watches templates run. Watching is compiled into them, so it is for a whole thread, and one that shows no output.
import { excerpt } from '../base/diagnostics.ts'
import { within, type Span } from '../base/span.ts'
import { perJob, type Job } from '../job/job.ts'
import { glimpse } from '../values/glimpse.ts'
import type { Value } from '../values/value.ts'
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
export interface Branch {
  tag: Span
  end: number
  key: string
}

export const probeOf = perJob(() => ({
  readings: new Map<Span, Reading>(),
  entered: new Set<string>(),
  /** The templates that the run asked for. */
  files: new Set<string>(),
  /** By file, from a dialect that parses anew in each run, with a parser of its own. */
  branches: new Map<string, Branch[]>(),
}))

let enabled = false

/** Call it before anything is parsed. */
export const enableProbes = (): void => void (enabled = true)

export const probesAreEnabled = (): boolean => enabled

let locate = (span: Span): Span => span

/** Parses Liquid that was cut out of another file. `inFile` says where in that file a span of it is. */
export function parseEmbedded<Result>(inFile: typeof locate, parse: () => Result): Result {
  const before = locate
  locate = inFile
  try {
    return parse()
  } finally {
    locate = before
  }
}

/** `value` is asked for only while there is room to show it. */
export function noteReading(job: Job, span: Span, value: () => Value): void {
  const { readings } = probeOf(job)
  let reading = readings.get(span)
  if (!reading) readings.set(span, (reading = { count: 0, values: new Set(), more: false }))
  if (++reading.count > mostReadsShown || reading.values.size === mostValues) reading.more = true
  else reading.values.add(excerpt(glimpse(value()), 300))
}

export function probeVariable(written: Span, evaluate: Evaluate): Evaluate {
  if (!enabled) return evaluate
  const span = locate(written)
  return (context) => {
    const value = evaluate(context)
    noteReading(context.job, span, () => value)
    return value
  }
}

/** Each file's branches, as of its last parse. */
const parsed = new Map<string | undefined, { input: string; branches: Map<string, Branch> }>()

export function probeBranch(opening: Span, closing: number | undefined, render: Render): Render {
  if (!enabled || closing === undefined) return render
  const [tag, end] = [locate(opening), locate(within(opening, closing, closing + 1)).begin]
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
