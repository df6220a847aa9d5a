// The workspaces whose last run never ended. They are known by their content, so by link, draft and file alike.
import { checksumOf } from '../../../engine/base/checksum.ts'
import type { Workspace } from '../../../engine/workspace/schema.ts'
import { readLocal, writeLocal } from '../local.ts'

const key = 'pipette.hung'
const mostKept = 20
const longestRead = 100_000

export function fingerprintOf({ dialect, entry, files }: Workspace): string {
  const parts = Object.entries(files).map(([path, content]) => {
    const text = typeof content === 'string' ? content : content.base64
    return `${path} ${text.length} ${checksumOf(text.slice(0, longestRead))}`
  })
  return checksumOf([dialect, entry, ...parts].join()).toString(36)
}

const known = (): string[] => readLocal(key)?.split(' ') ?? []

export const hasHung = (workspace: Workspace): boolean =>
  known().length > 0 && known().includes(fingerprintOf(workspace))

export function setHung(workspace: Workspace, hung: boolean): void {
  const own = fingerprintOf(workspace)
  const all = [...known().filter((other) => other !== own), ...(hung ? [own] : [])]
  writeLocal(key, all.slice(-mostKept).join(' ') || undefined)
}
