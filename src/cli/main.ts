#!/usr/bin/env node
import { readFileSync, statSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { didYouMean } from '../engine/base/diagnostics.ts'
import { messageOf } from '../engine/base/fault.ts'
import { loadDialect } from '../engine/dialects/load.ts'
import { warehouseNames } from '../engine/sql/contract/warehouse-names.ts'
import { catalog } from '../engine/workspace/catalog.ts'
import { courseOf } from '../engine/workspace/course.ts'
import { checksFile, isLesson, lessonFile } from '../engine/workspace/lesson.ts'
import { longestAddress } from '../engine/workspace/link-forms.ts'
import { encodePermalink } from '../engine/workspace/links.ts'
import { readWorkspace } from '../engine/workspace/schema.ts'
import { check } from './check.ts'
import { FollowedFolder } from './folder/followed-folder.ts'
import { isLoopback } from './folder/guard.ts'
import { mistakeInHost, withoutBrackets } from './host.ts'
import { isLintFormat, lintFormats } from './lint-report.ts'
import { lint } from './lint.ts'
import { loadPath } from './load.ts'
import { render } from './render.ts'
import { defaultPort, serve } from './serve.ts'
import { test } from './test.ts'

const usage = `Usage:
  pipette [serve] [--host [ADDRESS]] [--port N]   Serve the playground, on loopback unless --host is given
  pipette serve FOLDER [options]                  The same, on that folder: it follows each save, and never writes there
  pipette render PATH [options] [--json]          Print the output; exit 1 on an error
  pipette link PATH [options] [--base URL]        Print a permalink; with --short, it names sample files
  pipette check PATH [--solution] [--json]        Run a lesson's checks; exit 0 only if all pass
  pipette test PATH [options] [--json]            Run a LookML project's tests; exit 1 on a failure or an error
  pipette lint PATH [options] [--format NAME]     Check every file of a theme or project, with no data; exit 1 on an error

PATH is a template, a workspace file (.json), a workspace folder, a zip of one, or a permalink.
For link and check, it may be a course.

Options:
  --dialect NAME   ${catalog.map(({ id }) => id).join(', ')} (default: the workspace's, else liquid)
  --warehouse NAME Whose SQL a LookML project holds: ${warehouseNames.join(', ')}
  --context FILE   JSON variables
  --data FILE      A data file; may be repeated
  --stand-ins      Make up the variables and tables that are missing
  --url URL        The address to request. On a site's theme it picks the template, as on the platform
  --entry FILE     The file of the workspace to render
  --over PATH      A base theme to lay this one over
  --format NAME    How lint prints: ${lintFormats.join(', ')} (default: text)
`

const options = {
  host: { type: 'string' },
  port: { type: 'string' },
  dialect: { type: 'string' },
  warehouse: { type: 'string' },
  context: { type: 'string' },
  data: { type: 'string', multiple: true },
  url: { type: 'string' },
  entry: { type: 'string' },
  over: { type: 'string' },
  'stand-ins': { type: 'boolean' },
  json: { type: 'boolean' },
  format: { type: 'string' },
  base: { type: 'string' },
  short: { type: 'boolean' },
  solution: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

class UsageError extends Error {}

/** What follows a bare `--host`: nothing, another option, the command, or the folder to serve. */
const isNoAddress = (word = '-'): boolean =>
  /^(-|serve$)/.test(word) || (!isLoopback(word) && statSync(word, { throwIfNoEntry: false })?.isDirectory() === true)

function readArguments(argv: string[]) {
  const args = argv.map((word, at) => (word === '--host' && isNoAddress(argv[at + 1]) ? '--host=0.0.0.0' : word))
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    throw new UsageError(`${messageOf(error).split('. ')[0]}.`)
  }
}

function checkChoice(kind: string, given: string, names: readonly string[]): void {
  if (!names.includes(given))
    throw new UsageError(
      `Unknown ${kind} "${given}". ${didYouMean(given, names) || `Choose one of ${names.join(', ')}.`}`,
    )
}

async function startServer({ host = '127.0.0.1', port }: { host?: string; port?: string }, folder?: FollowedFolder) {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65_536))
    throw new UsageError(`--port takes a number from 0 to 65535, not "${port}".`)
  const address = withoutBrackets(host)
  const mistake = mistakeInHost(address)
  if (mistake) throw new UsageError(mistake)
  await serve(address, port === undefined ? undefined : Number(port), folder)
  return 0
}

async function main(argv: string[]): Promise<number> {
  const { values, positionals } = readArguments(argv)
  const [command = 'serve', path, extra] = positionals
  if (values.help || values.version) {
    const manifest: { version: string } = JSON.parse(
      readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
    )
    process.stdout.write(values.help ? usage : `${manifest.version}\n`)
    return 0
  }
  if (!['serve', 'render', 'link', 'check', 'test', 'lint'].includes(command))
    throw new UsageError(`Unknown command "${positionals.join(' ')}".`)
  if (command === 'serve' && path === undefined) return startServer(values)
  if (path === undefined || extra !== undefined)
    throw new UsageError(`${command} takes one ${command === 'serve' ? 'FOLDER' : 'PATH'}.`)
  if (values.warehouse !== undefined) checkChoice('warehouse', values.warehouse, warehouseNames)
  const { format = values.json ? 'json' : 'text' } = values
  if (!isLintFormat(format))
    throw new UsageError(`Unknown format "${format}". Choose one of ${lintFormats.join(', ')}.`)
  if (values.format !== undefined && command !== 'lint') throw new UsageError('Only lint takes --format.')
  // The other commands report it as a problem of the run.
  if (/^(serve|lint)$/.test(command) && values.dialect !== undefined)
    checkChoice(
      'dialect',
      values.dialect,
      catalog.map(({ id }) => id),
    )
  if (command === 'serve') {
    const folder = new FollowedFolder(path, values)
    await loadDialect(folder.contents.workspace.dialect)
    return startServer(values, folder)
  }
  if (command === 'lint') return lint(path, values, format)
  const shared = loadPath(path, values)
  if (command === 'render') return render(readWorkspace(shared), values.json)
  if (command === 'test') return test(readWorkspace(shared), values.json)
  const isWorkspace = 'files' in shared
  if (command === 'check') {
    if (isWorkspace && !isLesson(shared))
      throw new Error(`${path} is not a lesson: it needs ${lessonFile} and ${checksFile}.`)
    return check(isWorkspace ? courseOf(shared) : shared, values)
  }
  for (const { dialect } of isWorkspace ? [shared] : shared.lessons) await loadDialect(dialect)
  const link = (values.base ?? `http://127.0.0.1:${defaultPort}/`).replace(/#.*/, '') + encodePermalink(shared, values)
  console.log(link)
  if (link.length > longestAddress) {
    const length = link.length.toLocaleString('en')
    console.error(
      `pipette: warning: The link has ${length} characters, and some browsers open only about a million. Paste it into the page, or share a zip of the folder.`,
    )
  }
  return 0
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit())

try {
  process.exitCode = await main(process.argv.slice(2))
} catch (error) {
  console.error(`pipette: ${messageOf(error)}${error instanceof UsageError ? `\n\n${usage}` : ''}`)
  process.exitCode = error instanceof UsageError ? 2 : 1
}
