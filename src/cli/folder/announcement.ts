// What the command says of a folder that it starts to serve.
import { findDialect } from '../../engine/workspace/catalog.ts'
import { dataFormatOf, extensionOf } from '../../engine/workspace/files.ts'
import { printable } from '../render.ts'
import type { FollowedFolder } from './followed-folder.ts'

const mostNamed = 8

const named = (paths: string[]): string =>
  paths.slice(0, mostNamed).join(', ') + (paths.length > mostNamed ? ` and ${paths.length - mostNamed} more` : '')

/** Templates, styles and images are what anyone expects to share. These may hold more. */
const mayBePrivate = (path: string): boolean => dataFormatOf(path) !== undefined || /^(md|txt)$/.test(extensionOf(path))

export function announcementOf({ name, contents }: FollowedFolder, isShared: boolean): string[] {
  const { workspace, leftOut, outside } = contents
  const paths = Object.keys(workspace.files)
  const others = paths.filter(mayBePrivate)
  const count = `${paths.length.toLocaleString('en')} ${paths.length === 1 ? 'file' : 'files'}`
  const lines = [
    `It follows ${name} (${count}, as ${findDialect(workspace.dialect)?.name}), and never writes there. Ctrl+C stops it.`,
    outside.length > 0 && `From outside the folder, it also serves ${named(outside)}.`,
    leftOut.length > 0 && `Links that lead to no file of the workspace are left out: ${named(leftOut)}.`,
    isShared &&
      `Everyone on your network can read ${paths.length === 1 ? 'that file' : `all ${count}`}, each save and each new file, with no password. They can change nothing.`,
    isShared && others.length > 0 && `That includes data and notes: ${named(others)}.`,
  ]
  return lines.filter((line) => line !== false).map(printable)
}
