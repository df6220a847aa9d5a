import { relative, sep } from 'node:path'
import type { Diagnostic, Severity } from '../engine/base/diagnostics.ts'
import { findDialect } from '../engine/workspace/catalog.ts'
import { baseFolder } from '../engine/workspace/layers.ts'
import type { Workspace } from '../engine/workspace/schema.ts'
import { describeProblem, printable } from './render.ts'

export const lintFormats = ['text', 'json', 'github'] as const
export type LintFormat = (typeof lintFormats)[number]

export const isLintFormat = (name: string): name is LintFormat => lintFormats.some((format) => format === name)

/** `file` is the name in the workspace, and `path` the place on disk. */
export type Problem = Diagnostic & { path: string }

const manyMissing = 10

const githubLevels: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice' }

const githubMessage = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent))
const githubProperty = (text: string): string => githubMessage(text).replace(/[:,]/g, encodeURIComponent)

/** A workflow command of GitHub Actions, which takes columns only for a place within one line. */
function annotation({ path, line, column, endLine, endColumn, severity, code, message }: Problem): string {
  const file = relative('', path).replaceAll(sep, '/')
  const properties = Object.entries({
    file,
    line,
    endLine,
    ...(line === endLine && { col: column, endColumn }),
    title: code,
  })
  const written = properties.map(([key, value]) => `${key}=${githubProperty(String(value))}`)
  return `::${githubLevels[severity]} ${written.join(',')}::${githubMessage(message)}`
}

function summary(problems: Problem[], { dialect }: Workspace): string {
  const counts = ['error', 'warning'].map((kind) => {
    const count = problems.filter(({ severity }) => severity === kind).length
    return `${count} ${kind}${count === 1 ? '' : 's'}`
  })
  return printable(`${counts.join(' and ')}, checked as ${findDialect(dialect)?.name ?? dialect}.`)
}

const isInBase = (file: string): boolean => file.startsWith(baseFolder)

function adviceOn(problems: Problem[], { dialect, files }: Workspace): string[] {
  const missing = problems.filter(({ code }) => code === 'missing-partial')
  const mayLackBase = missing.length >= manyMissing && findDialect(dialect)?.site && !Object.keys(files).some(isInBase)
  return mayLackBase ? ['If this theme holds only its changes, name its base theme with --over PATH.'] : []
}

export function lintReport(problems: Problem[], workspace: Workspace, format: LintFormat): string {
  if (format === 'json') return JSON.stringify({ dialect: workspace.dialect, diagnostics: problems })
  // GitHub shows only the first ten of a kind, and a base theme's are not in the pull request.
  const lines =
    format === 'github'
      ? problems.toSorted((a, b) => Number(isInBase(a.file)) - Number(isInBase(b.file))).map(annotation)
      : problems.map((problem) => describeProblem(problem, workspace, problem.path))
  return [...lines, ...adviceOn(problems, workspace), summary(problems, workspace)].join('\n')
}
