import type { DialectHelp, Platform } from '../help/dialect-help.ts'
import type { Workspace } from '../workspace/schema.ts'
import { loadDialect } from './load.ts'

/** The dialects whose editor help needs more than their declarations. */
const loaders = new Map<string, () => Promise<{ help: DialectHelp }>>([
  ['marketpath', () => import('./marketpath/help.ts')],
  ['storeconnect', () => import('./storeconnect/help.ts')],
  ['looker', () => import('./looker/help.ts')],
  ['liquidjs', () => import('./liquidjs/help.ts')],
])

/** With a workspace, it is the variant of the dialect that the workspace is written for. */
export async function loadPlatform(id: string, workspace?: Workspace): Promise<Platform> {
  const dialect = await loadDialect(id, workspace?.settings?.writtenFor ? workspace : undefined)
  const help = (await loaders.get(id)?.())?.help ?? {}
  const { tags, filters, globals } = help.vocabulary ?? dialect
  return { id, dialect, help, tags, filters, globals }
}
