// Watches templates run. Watching is compiled into them, so it is for a whole thread, and one that shows no output.
import { excerpt } from '../diagnostics.ts'
import { perJob } from '../job.ts'
import { within, type Span } from '../span.ts'
import { inspect } from '../values/text.ts'
import { Drop, isHash, plain, type Value } from '../values/value.ts'
import type { Evaluate } from './compile.ts'
import type { Render } from './nodes.ts'

const mostValues = 10
const mostReadsShown = 200

/** The first few different values that one mention of a variable had. */
export interface Reading {
  count: number
  values: Set<string>
  /** There were, or may have been, others. */
  more: boolean
}

export const probeOf = perJob(() => ({
  readings: new Map<Span, Reading>(),
  entered: new Set<Span>(),
}))

let enabled = false

/** Call it before anything is parsed. */
export const enableProbes = (): void => void (enabled = true)

/** A drop is not opened, since reading its members could run queries that the template did not. */
function show(given: Value, depth = 0): string {
  const value = plain(given)
  if (value instanceof Drop) return `(${value.constructor === Drop ? 'drop' : 'an object of the platform'})`
  if (!Array.isArray(value) && !isHash(value)) return inspect(typeof value === 'string' ? excerpt(value, 200) : value)
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  const size = Array.isArray(value) ? value.length : value.size
  const parts: string[] = []
  for (const [key, item] of depth < 2 ? value.entries() : []) {
    if (parts.length === 4) break
    parts.push(`${Array.isArray(value) ? '' : `${key}: `}${show(item, depth + 1)}`)
  }
  if (size > parts.length) parts.push(`… ${size - parts.length}${parts.length > 0 ? ' more' : ''}`)
  return `${open}${parts.join(', ')}${close}`
}

export function probeVariable(span: Span, evaluate: Evaluate): Evaluate {
  if (!enabled) return evaluate
  return (context) => {
    const value = evaluate(context)
    const { readings } = probeOf(context.job)
    let reading = readings.get(span)
    if (!reading) readings.set(span, (reading = { count: 0, values: new Set(), more: false }))
    if (++reading.count > mostReadsShown || reading.values.size === mostValues) reading.more = true
    else reading.values.add(excerpt(show(value), 300))
    return value
  }
}

/** The bodies of the control blocks in each file, as of its last parse. */
const bodies = new Map<string | undefined, Map<number, Span>>()

export function probeBranch(tag: Span, end: number | undefined, render: Render): Render {
  if (!enabled || end === undefined) return render
  const body = within(tag, tag.end, end)
  const known = bodies.get(tag.file)
  const isCurrent = known?.values().next().value?.input === tag.input
  bodies.set(tag.file, (isCurrent ? known! : new Map()).set(body.begin, body))
  return (context, out) => {
    probeOf(context.job).entered.add(body)
    render(context, out)
  }
}

export const knownBodies = (): Span[] => [...bodies.values()].flatMap((file) => [...file.values()])
