// What a user picks in the page without editing the folder's work: settings, the entry, the visitor's request and a
// project's query. Choices are no reason for a copy, and outlast changes on disk.
import { applyEdits, modify, parse, visit } from 'jsonc-parser'
import { catalog, projectOf } from '../../engine/workspace/catalog.ts'
import { contextFile, fileText } from '../../engine/workspace/files.ts'
import { isObject, type FileContent, type Workspace } from '../../engine/workspace/schema.ts'
import { readJsonFile } from '../state/json-file.ts'

/** It holds for as long as the folder has the value `from`. So a later change on disk wins. */
export interface Choice {
  /** Without one, `path` is in the workspace's own keys. */
  file?: string
  /** Empty for the file's whole text. */
  path: string[]
  from?: unknown
  to?: unknown
}

const contextKeys = ['request', ...catalog.flatMap(({ project }) => project?.contextChoices ?? [])]

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

const memberOf = (value: unknown, key: string): unknown =>
  isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined

function differences(from: unknown, to: unknown, path: string[]): Choice[] {
  if (isSame(from, to)) return []
  const [before = {}, after = {}] = [from, to]
  if (!isObject(before) || !isObject(after)) return [{ path, from, to }]
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    differences(memberOf(before, key), memberOf(after, key), [...path, key]),
  )
}

const keysOf = ({ dialect, title, entry, settings }: Workspace) => ({ dialect, title, entry, settings })

function contextChoices(base: FileContent | undefined, page: FileContent | undefined): Choice[] {
  const [from, to] = base === page ? [] : [readJsonFile(base), readJsonFile(page)]
  if (!from || !to) return []
  return contextKeys
    .flatMap((key) => differences(from[key], to[key], [key]))
    .map((own) => ({ file: contextFile, ...own }))
}

function queryChoices(base: Workspace, page: Workspace): Choice[] {
  const file = projectOf(base.dialect)?.entry
  const [from, to] = file === undefined ? [] : [base.files[file], page.files[file]]
  return typeof to === 'string' && from !== to ? [{ file, path: [], from, to }] : []
}

export const choicesBetween = (base: Workspace, page: Workspace): Choice[] => [
  ...differences(keysOf(base), keysOf(page), []),
  ...contextChoices(base.files[contextFile], page.files[contextFile]),
  ...queryChoices(base, page),
]

function withChoice(json: string, { path, from, to }: Choice): string {
  if (!isSame(path.reduce(memberOf, parse(json)), from)) return json
  try {
    return applyEdits(json, modify(json, path, to, { formattingOptions: { insertSpaces: true, tabSize: 2 } }))
  } catch {
    // What should hold the key is no object any more.
    return json
  }
}

export function withChoices(base: Workspace, choices: Choice[]): Workspace {
  const choicesIn = (file?: string) => choices.filter((choice) => choice.file === file)
  const keys: ReturnType<typeof keysOf> = JSON.parse(choicesIn().reduce(withChoice, JSON.stringify(keysOf(base))))
  const files = { ...base.files }
  if (choicesIn(contextFile).length > 0 && readJsonFile(files[contextFile]))
    files[contextFile] = choicesIn(contextFile).reduce(
      withChoice,
      fileText(contextFile, files[contextFile] ?? '') || '{}\n',
    )
  for (const { file, path, from, to } of choices)
    if (file && path.length === 0 && typeof to === 'string' && isSame(files[file], from)) files[file] = to
  const entry = keys.entry === undefined || Object.hasOwn(files, keys.entry) ? keys.entry : base.entry
  return { ...base, dialect: keys.dialect, title: keys.title, settings: keys.settings, entry, files }
}

/** All that context.json says apart from the choices, whatever its layout. */
function outlineOf(content: FileContent = ''): string {
  const text = fileText(contextFile, content)
  const pieces: unknown[] = []
  const add = (path: (string | number)[], offset: number, length: number) => {
    if (path.length > 0 && !contextKeys.includes(String(path[0])))
      pieces.push(path, text.slice(offset, offset + length))
  }
  visit(text, {
    onObjectBegin: (offset, length, _line, _column, path) => add(path(), offset, length),
    onArrayBegin: (offset, length, _line, _column, path) => add(path(), offset, length),
    onLiteralValue: (_value, offset, length, _line, _column, path) => add(path(), offset, length),
    onComment: (offset, length) => void pieces.push(text.slice(offset, offset + length)),
  })
  return JSON.stringify(pieces)
}

/** Whether a file that differs in the page does so only by choices. */
export function differsByChoices(path: string, base: Workspace, page: Workspace): boolean {
  if (path !== contextFile) return queryChoices(base, page).some(({ file }) => file === path)
  const [before, after] = [base.files[path], page.files[path]]
  return Boolean(readJsonFile(before) && readJsonFile(after)) && outlineOf(before) === outlineOf(after)
}
