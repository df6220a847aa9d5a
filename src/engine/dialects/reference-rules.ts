// What references and renaming must know of each dialect. Apart from the dialects, so that a run loads none of it.
import type { Dialect } from '../liquid/dialect.ts'
import { rubyPartialTags } from '../references/ruby-rules.ts'
import type { ReferenceRules, Sources } from '../references/usage.ts'
import { Files } from '../workspace/files.ts'
import type { Workspace } from '../workspace/schema.ts'
import { loadDialect } from './load.ts'

const loaders = new Map<string, (dialect: Dialect) => Promise<ReferenceRules>>([
  ['marketpath', async () => (await import('./marketpath/references.ts')).rules],
  ['storeconnect', async () => (await import('./storeconnect/references.ts')).rules],
  ['looker', async () => (await import('./looker/references/rules.ts')).rules],
  ['3scale', async () => (await import('./threescale/references.ts')).rules],
  ['infopark', async () => (await import('./infopark/references.ts')).rules],
  ['liquid', async (dialect) => (await import('./liquid/references.ts')).rulesFor(dialect)],
  ['liquidjs', async () => (await import('./liquidjs/references.ts')).rules],
])

export async function loadSources(workspace: Workspace): Promise<Sources> {
  const dialect = await loadDialect(workspace.dialect, workspace)
  const rules = (await loaders.get(workspace.dialect)?.(dialect)) ?? { partialTags: rubyPartialTags }
  return { workspace, files: new Files(workspace.files), dialect, rules }
}
