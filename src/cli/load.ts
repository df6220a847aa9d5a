// Makes a workspace from files on disk.
import { isUtf8 } from 'node:buffer'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { parse as parsePlainJson } from 'jsonc-parser'
import { Fault, messageOf } from '../engine/fault.ts'
import { limits } from '../engine/limits.ts'
import { Places } from '../engine/span.ts'
import { parseJson } from '../engine/values/json.ts'
import { contextFile, defaultEntry, extensionOf, fileText, settingsFile } from '../engine/workspace/files.ts'
import { formatVersion, readWorkspace, type FileContent, type Workspace } from '../engine/workspace/schema.ts'

const workspaceExtensions = 'liquid json jsonl csv tsv sql sqlite xlsx css lkml md html txt svg'.split(' ')
const blank = { version: formatVersion, dialect: 'liquid' } as const

/** Text where the file is UTF-8, else its bytes for the engine to decode. */
function readContent(path: string): FileContent {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats || stats.isDirectory())
    throw new Error(`${path}: ${stats ? 'this is a folder, not a file' : 'no such file or folder'}.`)
  if (stats.size > limits.dataSize) throw new Error(`${path}: the file passes the limit of 100 MB.`)
  const bytes = readFileSync(path)
  return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : { base64: bytes.toString('base64') }
}

function readJson<Result>(path: string, interpret: (content: Record<string, unknown>) => Result): Result {
  const input = fileText(path, readContent(path))
  try {
    parseJson({ file: path, input, begin: 0, end: input.length })
    return interpret(parsePlainJson(input))
  } catch (error) {
    const place = error instanceof Fault && error.span && new Places().of(error.span)
    throw new Error(`${path}${place ? `:${place.line}:${place.column}` : ''}: ${messageOf(error)}`, { cause: error })
  }
}

function listFiles(folder: string, prefix = ''): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => (entry.isDirectory() ? listFiles(folder, `${prefix}${entry.name}/`) : [prefix + entry.name]))
    .toSorted()
}

/** Whether a path is inside a folder, and hidden nowhere on the way. */
const isWithin = (folder: string, path: string): boolean =>
  relative(folder, path)
    .split(sep)
    .every((part) => !part.startsWith('.'))

/** A folder of files, with the other keys in pipette.json. Its `include` adds files shared with sibling folders. */
export function readFolder(folder: string): Workspace {
  const manifest = join(folder, settingsFile)
  const read = ({ include = {}, ...keys }: Record<string, unknown> = {}) => {
    const own = listFiles(folder).filter(
      (path) => path === keys.entry || (path !== settingsFile && workspaceExtensions.includes(extensionOf(path))),
    )
    const shared = Object.entries(include as object).map(([path, from]): [string, string] => {
      const source = resolve(folder, String(from))
      if (isWithin(resolve(folder, '..'), source) && workspaceExtensions.includes(extensionOf(source)))
        return [path, source]
      throw new Error(`"include" reaches only workspace files in sibling folders, and "${String(from)}" is not one.`)
    })
    const sources = [...own.map((path): [string, string] => [path, join(folder, path)]), ...shared]
    return readWorkspace({
      ...blank,
      ...keys,
      files: Object.fromEntries(sources.map(([path, source]) => [path, readContent(source)])),
    })
  }
  return existsSync(manifest) ? readJson(manifest, read) : read()
}

/** A template, with the partials beside it that it names in quotes, and those that they name. */
function readTemplate(path: string): Workspace {
  const [folder, name] = [dirname(path), basename(path)]
  const entry = name === contextFile ? defaultEntry : name
  const files = new Map([[entry, readContent(path)]])
  for (const [file, content] of files) {
    for (const [, partial] of fileText(file, content).matchAll(/\b(?:include|render|layout)\s+["']\/?([^"']+)["']/g)) {
      for (const candidate of [`${partial}.liquid`, `snippets/${partial}.liquid`, partial!]) {
        const source = join(folder, candidate)
        const isPartial = /\.(liquid|html)$/.test(candidate) && isWithin(folder, source) && existsSync(source)
        if (isPartial && !files.has(candidate)) files.set(candidate, readContent(source))
      }
    }
  }
  return { ...blank, ...(entry !== defaultEntry && { entry }), files: Object.fromEntries(files) }
}

export function loadWorkspace(path: string, extra: { dialect?: string; context?: string; data?: string[] }): Workspace {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory()
  const workspace = isFolder
    ? readFolder(path)
    : basename(path) === settingsFile && !/"files"\s*:/.test(fileText(path, readContent(path)))
      ? readFolder(dirname(path))
      : extensionOf(path) === 'json'
        ? readJson(path, readWorkspace)
        : readTemplate(path)
  const files = { ...workspace.files }
  if (extra.context !== undefined) files[contextFile] = readContent(extra.context)
  for (const data of extra.data ?? []) files[`data/${basename(data)}`] = readContent(data)
  return { ...workspace, dialect: extra.dialect ?? workspace.dialect, files }
}
