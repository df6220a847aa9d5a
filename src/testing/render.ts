import { run } from '../engine/index.ts'

import { observe } from '../engine/lessons/observe.ts'
import { runChecks } from '../engine/lessons/run-checks.ts'
import { runJob } from '../engine/run.ts'

export const observer = (workspace) => runJob(workspace).then(({ result, job }) => observe(result, job))
export const checkLesson = (lesson) => runChecks(lesson, observer)

export const now = '2026-05-14T10:30:00Z'

/** Runs one template. `context` may be an object or JSON text. */
export function runTemplate(dialect, template, { context, files, ...settings } = {}) {
  const json = typeof context === 'string' ? context : JSON.stringify(context ?? {})
  return run({
    version: 1,
    dialect,
    settings: { now, ...settings },
    files: { 'context.json': json, ...files, 'template.liquid': template },
  })
}

/** Each diagnostic whole, with its place. */
export const problems = (result) =>
  result.diagnostics.map((d) => `${d.file}:${d.line}:${d.column} ${d.severity} ${d.code}: ${d.message}`)

/** The output of a template that must have no errors. */
export async function render(dialect, template, options) {
  const result = await runTemplate(dialect, template, options)
  if (result.diagnostics.some((d) => d.severity === 'error')) throw new Error(problems(result).join('\n'))
  return result.output
}
