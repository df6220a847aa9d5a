// The files that a tag can name.
import { declared } from '../liquid/declarations.ts'
import { extensionOf, isDataFile } from '../workspace/files.ts'
import type { Document, Suggestion } from './dialect-help.ts'

const folderOf = (tag: string, { help }: Document): string | undefined =>
  declared({ include: '', render: '', ...help.partialFolders }, tag)

export const namesPartial = (tag: string, document: Document): boolean =>
  folderOf(tag, document) !== undefined && declared(document.tags, tag) !== undefined

/** The file that a tag means by a name. */
export function partialPath(tag: string, name: string, document: Document): string | undefined {
  const { files, dialect } = document
  const keys = [(folderOf(tag, document) ?? '') + name, name]
  return keys.flatMap((key) => dialect.partialPaths(key, () => files.paths)).find((path) => files.has(path))
}

/** Each template under the shortest name that finds it. What is `written` comes too, if it finds one. */
export function partialSuggestions(tag: string, written: string, document: Document): Suggestion[] {
  const { files } = document
  const folder = folderOf(tag, document) ?? ''
  const resolve = (name: string) => partialPath(tag, name, document)
  const names = files.paths
    .filter((path) => path !== document.path && extensionOf(path) === 'liquid' && !isDataFile(path))
    .flatMap((path) => {
      const stem = path.slice(path.startsWith(folder) ? folder.length : 0).replace(/(\.html)?\.liquid$/i, '')
      const spellings = [stem.replace(/(^|\/)_(?=[^/]*$)/, '$1'), stem, path]
      return spellings.find((name) => resolve(name) === path) ?? []
    })
  return [...new Set([...names, written])].flatMap((label): Suggestion[] => {
    const file = label && resolve(label)
    return file ? [{ label, kind: 'file', detail: file, definition: { file, offset: 0 } }] : []
  })
}
