// Asks the server for the folder, and then for each change to it.
import { sameContent } from '../../engine/workspace/files.ts'
import { updateResource, type FolderUpdate } from '../../engine/workspace/folder-update.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'

const retryMs = 1000

export type Folder = Omit<FolderUpdate, 'workspace'> & { workspace: Workspace }

/** An unchanged file stays the same value, which is how the engine knows that it need not load it again. */
export const reusing = (
  files: FolderUpdate['workspace']['files'],
  earlier: Workspace['files'] = {},
): Workspace['files'] =>
  Object.fromEntries(
    files.map(([path, content]) => [
      path,
      content === null || sameContent(content, earlier[path]) ? earlier[path]! : content,
    ]),
  )

/** With `since`, it waits for a later version, and gives `known` again if none comes. */
async function request(known?: Folder, since = '', signal?: AbortSignal): Promise<Folder> {
  const response = await fetch(`${updateResource}?since=${since}`, { cache: 'no-store', signal })
  if (known && response.status === 204) return known
  if (!response.ok) throw new Error(await response.text())
  const update: FolderUpdate = await response.json()
  return {
    ...update,
    workspace: { ...update.workspace, files: reusing(update.workspace.files, known?.workspace.files) },
  }
}

export const fetchFolder = (): Promise<Folder> =>
  request().catch((cause: unknown) => {
    throw new Error('The folder cannot be opened, because "pipette serve FOLDER" does not answer.', { cause })
  })

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, retryMs))

const visibilityChange = (): Promise<unknown> =>
  new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true }))

/**
 * Yields the folder whenever it has changed or the server is back, and nothing while the server is gone. A hidden tab
 * asks for nothing, since a browser has only six connections to one server, and catches up when it is shown.
 */
export async function* versionsAfter(first: Folder, signal: AbortSignal): AsyncGenerator<Folder | undefined> {
  let [known, isGone, attempt] = [first, false, new AbortController()]
  signal.addEventListener('abort', () => attempt.abort())
  document.addEventListener('visibilitychange', () => document.hidden && attempt.abort(), { signal })
  for (;;) {
    while (document.hidden) await visibilityChange()
    if (signal.aborted) return
    attempt = new AbortController()
    const next: Folder | undefined = await request(known, isGone ? '' : known.version, attempt.signal).catch(
      () => undefined,
    )
    if (attempt.signal.aborted || next === known) continue
    ;[known, isGone] = [next ?? known, !next]
    yield next
    if (isGone) await pause()
  }
}
