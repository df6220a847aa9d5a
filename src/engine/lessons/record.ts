// Writes checks from what the solution gives.
import { parse } from 'jsonc-parser'
import { quoteName } from '../datastore/sqlite.ts'
import type { Table } from '../datastore/table.ts'
import { Fault } from '../fault.ts'
import { contextFile, fileText, isDataFile } from '../workspace/files.ts'
import { isObject, type Workspace } from '../workspace/schema.ts'
import { readChecks, type Expectation, type WrittenCheck } from './checks.ts'
import { checksFile } from './lesson.ts'
import type { Observation } from './observe.ts'
import { observeUnder, type Observer } from './run-checks.ts'

export type Subject = keyof Expectation

/** A query's rows are known by their first column of text. An Explore's have only the fields that were asked for. */
function rowsOf({ rows }: Observation, earlier: Expectation['rows']): Expectation['rows'] {
  const [first = {}] = rows
  const names = Object.keys(first)
  const kept = Object.keys((Array.isArray(earlier) ? earlier : earlier?.anyOrder)?.[0] ?? {}).filter(
    (name) => name in first,
  )
  const label = names.some((name) => name.includes('.'))
    ? undefined
    : names.find((name) => typeof first[name] === 'string')
  const columns = kept.length > 0 ? kept : label ? [label] : names
  const picked = rows.map((row) => Object.fromEntries(columns.map((name) => [name, row[name]])))
  return isObject(earlier) ? { anyOrder: picked } : picked
}

function responseOf({ response }: Observation): Expectation['response'] {
  const { status, headers = {}, permissions } = response ?? {}
  return {
    status,
    ...(Object.keys(headers).length > 0 && { headers }),
    ...(permissions && { permissions: permissions.map(({ name, allowed }) => ({ name, allowed })) }),
  }
}

/** What was written as parts to look for, or as part of a response, is the author's choice and stays. */
function recorded(subject: Subject, seen: Observation, earlier: Expectation): unknown {
  if (subject === 'rows') return rowsOf(seen, earlier.rows)
  if (isObject(earlier[subject])) return earlier[subject]
  return subject === 'response'
    ? responseOf(seen)
    : subject === 'html' || subject === 'output'
      ? seen.output.trim()
      : seen[subject]
}

async function observeSolution(
  solved: Workspace,
  changes: WrittenCheck['with'],
  observer: Observer,
): Promise<Observation> {
  const asked = JSON.stringify({ checks: [{ title: '', with: changes, expect: { text: '' } }] })
  const [check] = readChecks({ ...solved, files: { [checksFile]: asked } })
  const seen = await observeUnder(solved, check!.requests, changes?.files, observer)
  if (!seen) throw new Fault('The solution was not run to its end. Try again.')
  const { error } = seen
  if (error) throw new Fault(`The solution has an error at ${error.file}:${error.line}. ${error.message}`)
  return seen
}

/** `solved` is the lesson with its solution in place. */
export async function recordCheck(
  solved: Workspace,
  { title, with: changes, expect: earlier = {} }: Partial<WrittenCheck> & { title: string },
  subjects: Subject[],
  observer: Observer,
): Promise<WrittenCheck> {
  const seen = await observeSolution(solved, changes, observer)
  const expect = Object.fromEntries(subjects.map((subject) => [subject, recorded(subject, seen, earlier)]))
  return { title, ...(changes && { with: changes }), expect }
}

/** The same shape with other values. Dates, addresses and the request stay, since a changed one might not be valid. */
export function varied(value: unknown): unknown {
  if (Array.isArray(value))
    return value
      .toReversed()
      .slice(value.length > 2 ? 1 : 0)
      .map(varied)
  if (isObject(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, key === 'request' ? inner : varied(inner)]),
    )
  if (typeof value === 'number') return Math.round((value * 2 + 1) * 100) / 100
  if (typeof value === 'boolean') return !value
  return typeof value === 'string' && /^\p{L}[^/:@]*$/u.test(value) ? `${value}y` : value
}

export const contextOf = ({ files }: Workspace): Record<string, unknown> => {
  const context: unknown = parse(fileText(contextFile, files[contextFile] ?? '{}'))
  return isObject(context) ? context : {}
}

/** A script that runs after the workspace's own, and takes every third row out of each table. */
export function thinnedData({ files }: Workspace, tables: Table[]): Record<string, string> | undefined {
  const lines = tables.flatMap(({ name, rowKey }) =>
    rowKey ? [`DELETE FROM ${quoteName(name)} WHERE ${rowKey} % 3 = 1;`] : [],
  )
  return Object.keys(files).some(isDataFile) && lines.length > 0
    ? { 'data/zzz-check.sql': lines.join('\n') }
    : undefined
}

/** A first set of checks: the result as it is, and under another context and other data wherever those change it. */
export async function recordFirstChecks(
  solved: Workspace,
  tables: Table[],
  observer: Observer,
): Promise<WrittenCheck[]> {
  const context = contextOf(solved)
  const pinned = Object.keys(context).length > 0 ? { context } : undefined
  const { rows } = await observeSolution(solved, pinned, observer)
  const subjects: Subject[] = [Object.keys(rows[0] ?? {}).some((name) => name.includes('.')) ? 'rows' : 'text']
  const first = await recordCheck(solved, { title: 'The result is right', with: pinned }, subjects, observer)
  const files = thinnedData(solved, tables)
  const others = [
    ...(pinned
      ? [{ title: 'It is right for other values too', with: { context: varied(context) as typeof context } }]
      : []),
    ...(files ? [{ title: 'It is right for other data too', with: { ...pinned, files } }] : []),
  ]
  const checks = [first]
  for (const other of others) {
    const check = await recordCheck(solved, other, subjects, observer).catch(() => first)
    if (JSON.stringify(check.expect) !== JSON.stringify(first.expect)) checks.push(check)
  }
  return checks
}
