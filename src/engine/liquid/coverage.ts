// Notes the values that variables had, and the branches that ran.
import { excerpt } from '../base/diagnostics.ts'
import { within, type Span } from '../base/span.ts'
import { perJob, type Job } from '../job/job.ts'
import { glimpse } from '../values/glimpse.ts'
import type { Value } from '../values/value.ts'
import type { Evaluate } from './compile.ts'
import type { Render } from './nodes.ts'
import type { Section } from './parser.ts'
import { probe } from './probe.ts'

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

export const coverageOf = perJob(() => ({
  readings: new Map<Span, Reading>(),
  entered: new Set<string>(),
  /** The templates that the run asked for. */
  files: new Set<string>(),
  /** By file, from a dialect that parses anew in each run, with a parser of its own. */
  branches: new Map<string, Branch[]>(),
}))

/** `value` is asked for only while there is room to show it. */
export function noteReading(job: Job, span: Span, value: () => Value): void {
  const { readings } = coverageOf(job)
  let reading = readings.get(span)
  if (!reading) readings.set(span, (reading = { count: 0, values: new Set(), more: false }))
  if (++reading.count > mostReadsShown || reading.values.size === mostValues) reading.more = true
  else reading.values.add(excerpt(glimpse(value()), 300))
}

function coverVariable(written: Span, evaluate: Evaluate): Evaluate {
  const span = probe.locate(written)
  return (context) => {
    const value = evaluate(context)
    noteReading(context.job, span, () => value)
    return value
  }
}

/** Each file's branches, as of its last parse. */
const parsed = new Map<string | undefined, { input: string; branches: Map<string, Branch> }>()

function coverBranch({ tag: opening, end: closing }: Section, render: Render): Render {
  if (closing === undefined) return render
  const [tag, end] = [probe.locate(opening), probe.locate(within(opening, closing, closing + 1)).begin]
  const { file, input } = tag
  const key = `${tag.begin} ${file}`
  if (parsed.get(file)?.input !== input) parsed.set(file, { input, branches: new Map() })
  parsed.get(file)!.branches.set(key, { tag, end, key })
  return (context, out) => {
    coverageOf(context.job).entered.add(key)
    render(context, out)
  }
}

export const knownBranches = (file: string): Branch[] => [...(parsed.get(file)?.branches.values() ?? [])]

/** It holds for the whole thread. Call it before anything is parsed. */
export function enableCoverage(): void {
  probe.asked = (job, path) => coverageOf(job).files.add(path)
  probe.variable = coverVariable
  probe.bodies = (sections, bodies, areBranches) =>
    areBranches ? bodies.map((body, index) => coverBranch(sections[index]!, body)) : bodies
}

export const coverageIsEnabled = (): boolean => probe.variable === coverVariable
