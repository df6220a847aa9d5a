import type { Workspace } from '../../engine/workspace/schema.ts'

export function download(name: string, text: string, type: string): void {
  const link = Object.assign(document.createElement('a'), {
    download: name,
    href: URL.createObjectURL(new Blob([text], { type })),
  })
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000)
}

export function downloadWorkspace(workspace: Workspace): void {
  const name = workspace.title?.replace(/[^\p{L}\p{N}]+/gu, '-').toLowerCase() || 'workspace'
  download(`${name}.pipette.json`, JSON.stringify(workspace, null, 2), 'application/json')
}
