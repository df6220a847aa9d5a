import { lastAtOrBefore, lineStartsOf } from '../base/span.ts'
import { wholeTemplate, type HostFile, type LiquidSyntax, type Part, type Range } from './syntax.ts'
import { readTemplate } from './tags.ts'

/** Lines count from 1. The first stays in sight. */
export interface Fold {
  start: number
  end: number
  isComment?: boolean
}

/** From the opening of something to its closing, whose line stays in sight. */
type Foldable = Range & { isComment?: boolean }

function foldablesOf(text: string, part: Part, syntax: LiquidSyntax): Foldable[] {
  // Most of a project's values are on one line.
  if (!text.slice(part.from, part.to).includes('\n')) return []
  const { tags, markup, htmlComments } = readTemplate(text, part, syntax)
  return [
    ...tags.flatMap(({ from, next, name }) => (next ? { from, to: next.from, isComment: name === 'comment' } : [])),
    ...tags.flatMap(({ from, role, opener }) =>
      role === 'close' && opener?.name === 'case' ? { from: opener.from, to: from } : [],
    ),
    ...markup,
    ...htmlComments.map((range) => ({ ...range, isComment: true })),
  ]
}

/** Of the folds that start on one line, only the longest. */
export function foldsOf(text: string, syntax: LiquidSyntax, host?: HostFile): Fold[] {
  const starts = lineStartsOf(text)
  const lineOf = (offset: number) => lastAtOrBefore(starts, offset) + 1
  const parts = host?.parts ?? [wholeTemplate(text)]
  const foldables: Foldable[] = [...(host?.groups ?? []), ...parts.flatMap((part) => foldablesOf(text, part, syntax))]
  const folds: Fold[] = [
    ...foldables.map(({ from, to, isComment }) => ({ start: lineOf(from), end: lineOf(to) - 1, isComment })),
    ...parts.flatMap(({ whole }) => (whole ? { start: lineOf(whole.from), end: lineOf(whole.to) } : [])),
  ]
  return folds
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start }, index, sorted) => start !== sorted[index - 1]?.start)
}
