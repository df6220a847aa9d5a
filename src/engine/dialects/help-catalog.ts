import type { DialectHelp, Platform } from '../help/dialect-help.ts'
import { loadDialect } from './load.ts'

/** The dialects whose editor help needs more than their declarations. */
const loaders = new Map<string, () => Promise<{ help: DialectHelp }>>([
  ['marketpath', () => import('./marketpath/help.ts')],
  ['storeconnect', () => import('./storeconnect/help.ts')],
  ['looker', () => import('./looker/help.ts')],
  ['liquidjs', () => import('./liquidjs/help.ts')],
])

export async function loadPlatform(id: string): Promise<Platform> {
  const dialect = await loadDialect(id)
  const help = (await loaders.get(id)?.())?.help ?? {}
  const { tags, filters, globals } = help.vocabulary ?? dialect
  return { id, dialect, help, tags, filters, globals }
}
