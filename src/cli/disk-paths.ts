// Where a workspace's files are on disk, so that a terminal or a pull request can link to them.
import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, sep } from 'node:path'
import { extensionOf, settingsFile } from '../engine/workspace/files.ts'
import { baseFolder, withoutBaseFolder } from '../engine/workspace/layers.ts'
import { listFiles } from './disk.ts'

type Locate = (file: string) => string | undefined

function locateIn(source: string): Locate {
  if (!existsSync(source)) return () => undefined
  if (statSync(source).isDirectory()) {
    // A workspace leaves out the folders that hold all of its files, so the shortest path that ends alike is the file.
    const paths = listFiles(source).toSorted((a, b) => a.length - b.length)
    return (file) => {
      const found = paths.find((path) => path === file || path.endsWith(`/${file}`))
      return found && join(source, found)
    }
  }
  const isPacked = ['zip', 'json'].includes(extensionOf(source)) && basename(source) !== settingsFile
  return (file) => (isPacked ? undefined : join(dirname(source), file))
}

/** A file of a zip, a `.json` workspace or a link keeps its name in the workspace. */
export function diskPaths(source: string, base?: string): (file: string) => string {
  const [own, under] = [locateIn(source), base === undefined ? undefined : locateIn(base)]
  return (file) =>
    ((under && file.startsWith(baseFolder) ? under(withoutBaseFolder(file)) : own(file)) ?? file).replaceAll(sep, '/')
}
