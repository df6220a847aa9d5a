import { readdirSync, readFileSync, statSync } from 'node:fs'
import { isAbsolute, join, relative, sep } from 'node:path'
import { limits } from '../engine/base/limits.ts'
import { contentOf } from '../engine/workspace/files.ts'
import type { FileContent } from '../engine/workspace/schema.ts'

/** How a workspace's files are found and read. A server is stricter about both. */
export interface Disk {
  /** Sorted, and with slashes on every system. */
  list(folder: string): string[]
  read(path: string): FileContent
}

export function readBytes(path: string): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats || stats.isDirectory())
    throw new Error(`${path}: ${stats ? 'this is a folder, not a file' : 'no such file or folder'}.`)
  if (stats.size > limits.fileSize) throw new Error(`${path}: the file passes the limit of 100 MB for data.`)
  return readFileSync(path)
}

export const readContent = (path: string): FileContent => contentOf(path, readBytes(path))

/** A dotfile, or what a package manager has installed. */
export const isHidden = (name: string): boolean => name.startsWith('.') || name === 'node_modules'

export function listFiles(folder: string, prefix = ''): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true })
    .filter(({ name }) => !isHidden(name))
    .flatMap((entry) => (entry.isDirectory() ? listFiles(folder, `${prefix}${entry.name}/`) : [prefix + entry.name]))
    .toSorted()
}

/** Whether a path is inside a folder, and in no dotfile's folder on the way. On Windows it may be on another drive. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return !isAbsolute(way) && way.split(sep).every((part) => !part.startsWith('.'))
}

export const plainDisk: Disk = { list: listFiles, read: readContent }
