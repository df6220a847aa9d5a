import { closest, distance } from 'fastest-levenshtein'
import type { Fault } from './fault.ts'
import { limits } from './limits.ts'
import type { Diagnostic, Severity } from './result.ts'
import { Places, type Span } from './span.ts'

/** A diagnostic whose place is still a span. */
export interface Finding {
  severity: Severity
  code: string
  message: string
  span: Span
}

export function findingOf(fault: Fault, fallback: Span): Finding {
  const stop = /[.?]$/.test(fault.message) ? '' : '.'
  const message = fault.hint ? `${fault.message}${stop} ${fault.hint}` : fault.message
  return { severity: 'error', code: fault.code, message, span: fault.span ?? fallback }
}

/** Collects a run's problems. One that repeats, as in a loop, is listed once. */
export class Diagnostics {
  readonly places = new Places()
  private readonly found = new Map<string, Diagnostic>()
  private firstDropped?: Span

  add({ severity, code, message, span }: Finding): void {
    // A flood of warnings must not hide the errors, nor a flood of errors the limit that ended the run.
    const room = code === 'limit' ? Infinity : limits.diagnostics * (severity === 'error' ? 2 : 1)
    const key = `${span.file}:${span.begin}:${code}:${message}`
    if (this.found.get(key)?.severity === 'error') return
    if (this.found.size >= room) return void (this.firstDropped ??= this.found.has(key) ? undefined : span)
    this.found.set(key, { severity, code, message, ...this.places.of(span) })
  }

  fail(fault: Fault, fallback: Span): void {
    this.add(findingOf(fault, fallback))
  }

  warn(code: string, message: string, span: Span): void {
    this.add({ severity: 'warning', code, message, span })
  }

  list(): Diagnostic[] {
    const listed = [...this.found.values()]
    if (!this.firstDropped) return listed
    const message = `There are more problems than these ${listed.length}. The first one left out is here.`
    return [...listed, { severity: 'info', code: 'limit', message, ...this.places.of(this.firstDropped) }]
  }
}

/** `Did you mean "x"?` for the nearest of `names`, or nothing when none is near. */
export function didYouMean(name: string, names: Iterable<string>): string {
  const spellings = new Map([...names].map((candidate) => [candidate.toLowerCase(), candidate]))
  if (spellings.size === 0 || name.length > 200) return ''
  const typed = name.toLowerCase()
  const nearest = closest(typed, [...spellings.keys()])
  const near = distance(typed, nearest) <= Math.max(Math.min(2, Math.floor(typed.length / 2)), typed.length / 3)
  return near ? `Did you mean "${spellings.get(nearest)}"?` : ''
}

export const sentences = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ')

/** A user's text, cut to fit in a message. */
export const excerpt = (text: string, length = 60): string =>
  text.length > length ? `${text.slice(0, length)}…` : text
