import type { DialectHelp, Platform } from '../help/dialect-help.ts'
import type { Dialect } from '../liquid/dialect.ts'
import type { Workspace } from '../workspace/schema.ts'
import { loadDialect, loadDialectFor } from './load.ts'

/** The dialects whose editor help needs more than their declarations. */
const loaders = new Map<string, () => Promise<{ help: DialectHelp }>>([
  ['marketpath', () => import('./marketpath/help.ts')],
  ['storeconnect', () => import('./storeconnect/help.ts')],
  ['looker', () => import('./looker/help.ts')],
  ['3scale', () => import('./threescale/help.ts')],
  ['infopark', () => import('./infopark/help.ts')],
  ['liquid', () => import('./liquid/help.ts')],
  ['liquidjs', () => import('./liquidjs/help.ts')],
])

/** All of the dialect, or the variant of it in which a workspace has further tags. */
async function dialectFor(id: string, workspace?: Workspace): Promise<Dialect> {
  const whole = await loadDialect(id)
  const variant = workspace ? await loadDialectFor(workspace) : whole
  return Object.keys(variant.tags).every((name) => name in whole.tags) ? whole : variant
}

export async function loadPlatform(id: string, workspace?: Workspace): Promise<Platform> {
  const dialect = await dialectFor(id, workspace)
  const help = (await loaders.get(id)?.())?.help ?? {}
  const { tags, filters, globals } = help.vocabulary ?? dialect
  return { id, dialect, help, tags, filters, globals }
}
