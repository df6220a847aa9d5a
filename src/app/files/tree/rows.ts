// The paths of a workspace as the rows of a tree. A folder's id is its path with a closing slash.
import type { Diagnostic } from '../../../engine/base/diagnostics.ts'
import type { Row } from '../../controls/RowTree.tsx'

export interface Folder {
  folders: Map<string, Folder>
  files: string[]
}

export interface FileRow extends Row {
  name: string
}

const { compare } = new Intl.Collator('en', { numeric: true })

/** The folders that a path is in, outermost first. */
export const foldersAbove = (path: string): string[] =>
  [...path.matchAll(/\/(?=.)/g)].map(({ index }) => path.slice(0, index + 1))

/** A path that ends in a slash is a folder, which may be empty. */
export function treeOf(paths: string[]): Folder {
  const root: Folder = { folders: new Map(), files: [] }
  for (const path of paths.toSorted(compare)) {
    const parts = path.split('/')
    const name = parts.pop()!
    let folder = root
    for (const part of parts) {
      if (!folder.folders.has(part)) folder.folders.set(part, { folders: new Map(), files: [] })
      folder = folder.folders.get(part)!
    }
    if (name) folder.files.push(name)
  }
  return root
}

/** Folders come before files. */
export function rowsOf(folder: Folder, isOpen: (id: string) => boolean, path = '', level = 1): FileRow[] {
  return [
    ...[...folder.folders]
      .toSorted(([a], [b]) => compare(a, b))
      .flatMap(([name, inner]) => {
        const id = `${path}${name}/`
        return [{ id, name, level, isOpen: isOpen(id) }, ...(isOpen(id) ? rowsOf(inner, isOpen, id, level + 1) : [])]
      }),
    ...folder.files.map((name) => ({ id: path + name, name, level })),
  ]
}

export type ProblemCount = Record<'error' | 'warning', number>

/** By file, and by each folder above it. */
export function problemCounts(diagnostics: Diagnostic[]): Map<string, ProblemCount> {
  const counts = new Map<string, ProblemCount>()
  for (const { file, severity } of diagnostics) {
    if (severity === 'info') continue
    for (const id of [file, ...foldersAbove(file)]) {
      if (!counts.has(id)) counts.set(id, { error: 0, warning: 0 })
      counts.get(id)![severity]++
    }
  }
  return counts
}
