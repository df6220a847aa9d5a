// The Liquid and the `${}` references inside one LookML value.
import type { Finding } from '../../../base/diagnostics.ts'
import { Fault, SyntaxFault, toFault } from '../../../base/fault.ts'
import { changeTo } from '../../../base/fixes.ts'
import type { Span } from '../../../base/span.ts'
import { sequence, type Render } from '../../../liquid/nodes.ts'
import { parseEmbedded } from '../../../liquid/probe.ts'
import { locate, locateFix, type Text } from '../lookml/syntax.ts'
import { language } from './language.ts'
import { markSql } from './marks.ts'
import { NotingParser, type Comparison, type Name } from './parser.ts'
import { isLookerName } from './uses.ts'

export interface Template {
  /** The value, with its references marked if it is SQL. */
  text: string
  /** Absent if there is no Liquid in it. */
  render?: Render
  references: Text[]
  /** The names that it reads and does not set. */
  names: Name[]
  /** Placed in the value, not in its file. */
  comparisons: Comparison[]
  warnings: Finding[]
  fault?: Fault
}

export const hasLiquid = (text: string): boolean => text.includes('{{') || text.includes('{%')

/** `{{ }}` or `${}` inside a tag, which Looker reports as a variable. */
function bracesInTag(text: string, { begin }: Span): Fault | undefined {
  const open = Math.max(text.lastIndexOf('{%', begin), text.lastIndexOf('{{', begin - 1))
  const found = /^(\{\{[^{}]*\}\}|\$\{[^{}]*\})/.exec(text.slice(begin))?.[0]
  if (open < 0 || open === begin || !found) return undefined
  const span = { input: text, begin, end: begin + found.length }
  const name = /^\{\{\s*([\w.]+)\s*\}\}$/.exec(found)?.[1]
  return new SyntaxFault(`Variable not found "${found}".`, {
    span,
    hint: 'Inside Liquid, write the name without braces.',
    fix: name === undefined ? undefined : changeTo(span, name),
  })
}

function parseException(value: Text, error: unknown): Fault {
  const thrown = toFault(error)
  const fault = (thrown.span && bracesInTag(value.text, thrown.span)) ?? thrown
  const span = fault.span ? locate(value, fault.span.begin, fault.span.end) : value.span
  const reason = fault.message.endsWith('tag was never closed') ? 'Missing End Tag' : fault.message
  const message = fault instanceof SyntaxFault ? `Liquid parse exception: ${reason}` : reason
  return new Fault(message, { code: fault.code, span, hint: fault.hint, fix: locateFix(value, fault.fix) })
}

function compile(value: Text, isSql: boolean): Template {
  const { text, references } = isSql ? markSql(value) : { text: value.text, references: [] }
  const template: Template = { text, references, names: [], comparisons: [], warnings: [] }
  if (!hasLiquid(text)) return template
  const parser = new NotingParser(language, 'strict')
  const placed = <Found extends { span: Span }>(found: Found): Found => ({
    ...found,
    span: locate(value, found.span.begin, found.span.end),
  })
  try {
    const render = parseEmbedded(
      ({ begin, end }) => locate(value, begin, end),
      () => sequence(parser.parse(text)),
    )
    // What Ruby's Liquid would skip, Looker's refuses.
    const skipped = parser.warnings.find(({ code }) => code === 'lax-syntax')
    if (skipped)
      throw new SyntaxFault('Unexpected text in the tag', {
        span: skipped.span,
        hint: skipped.message.includes('"else"') ? 'For another condition, write "elsif".' : undefined,
      })
    const names = parser.names.filter(({ parts: [root = '', ...steps], tag }, at) => {
      const setFrom = parser.assigned.get(root)
      // In `assign total = total._value`, the second name is still the field.
      return (
        tag ||
        setFrom === undefined ||
        (at < setFrom && steps.some((step) => step.startsWith('_') && isLookerName(step)))
      )
    })
    const comparisons = parser.comparisons.filter(({ parts }) => !parser.assigned.has(parts[0]!))
    const warnings = parser.warnings.map((warning) => ({ ...placed(warning), fix: locateFix(value, warning.fix) }))
    return { ...template, render, names: names.map(placed), comparisons, warnings }
  } catch (error) {
    return { ...template, fault: parseException(value, error) }
  }
}

const templates = new WeakMap<Text, Template>()

export function templateOf(value: Text, isSql = false): Template {
  if (!templates.has(value)) templates.set(value, compile(value, isSql))
  return templates.get(value)!
}
