import type { TestResult } from '../engine/result/dashboard-result.ts'
import { extensionOf, fileText } from '../engine/workspace/files.ts'
import type { Workspace } from '../engine/workspace/schema.ts'
import { EngineClient } from '../worker/client.ts'
import { startNodeThread } from '../worker/node-thread.ts'
import { describeProblem, printable } from './render.ts'

const mostRowsShown = 5

function describe({ model, name, passed, error, assertions, table }: TestResult): string[] {
  const rowText = (row: number) =>
    `      ${table!.rows[row]!.map(({ rendered }, at) => `${table!.columns[at]} = ${rendered}`).join(', ')}`
  const failures = assertions
    .filter(({ failedRows }) => failedRows.length > 0)
    .flatMap(({ name: assertion, place, failedRows }) => [
      `    ${place.file}:${place.line}: ${assertion} fails in ${failedRows.length} of ${table!.rows.length} rows`,
      ...failedRows.slice(0, mostRowsShown).map(rowText),
    ])
  return [`${passed ? '✓' : '✗'} ${model}: ${name}`, ...(error ? [`    ${error}`] : failures)]
}

/** An error may hide a test from its model, so only without one is an `include` blamed. */
export function noTestNotice({ files }: Workspace, hasError: boolean): string {
  const holdsTest = (path: string) => /^\s*test\s*:\s*\w+\s*\{/m.test(fileText(path, files[path]!))
  const path = Object.keys(files).find((own) => extensionOf(own) === 'lkml' && holdsTest(own))
  const cause = !path
    ? 'The project has no test block.'
    : hasError
      ? `${path} has one, but an error may hide it.`
      : `${path} has one, but no model includes that file.`
  return `No test was found, so nothing was tested. ${cause}`
}

/** Returns the exit code, which is 0 only if every test passes and the project has no error. */
export async function test(workspace: Workspace, json = false): Promise<number> {
  const engine = new EngineClient(startNodeThread)
  const { result } = (await engine.run({ ...workspace, settings: { ...workspace.settings, tests: true } }))!
  engine.stop()
  const { tests = [], diagnostics, completed } = result
  if (completed && !result.tests) throw new Error('Only a LookML project has tests.')
  const passing = tests.filter(({ passed }) => passed).length
  const hasError = diagnostics.some(({ severity }) => severity === 'error')
  const notice = () => (completed ? noTestNotice(workspace, hasError) : 'No test was run.')
  const summary = tests.length > 0 ? `${passing} of ${tests.length} tests pass.` : notice()
  console.log(
    json ? JSON.stringify({ tests, diagnostics }) : [...tests.flatMap(describe), summary].map(printable).join('\n'),
  )
  if (json && tests.length === 0) console.error(`pipette: ${printable(notice())}`)
  const told = diagnostics.filter(
    ({ severity, code }) => severity === 'error' || code === 'test' || code === 'stand-in',
  )
  for (const diagnostic of json ? [] : told) console.error(describeProblem(diagnostic, workspace))
  return Number(passing < tests.length || hasError)
}
