// How the engine's code is cut into files. Each file costs a round trip and compresses on its own, so fewer is lighter.
import type { Plugin, Rolldown } from 'vite'

const dialectEntry = /\/engine\/dialects\/(\w+)\/index\.ts$/

/** A module, and all that need it from the start and not only on demand. */
function importersOf(id: string, graph: Rolldown.ChunkingContext): string[] {
  const above = new Set([id])
  for (const module of above) graph.getModuleInfo(module)?.importers.forEach((importer) => above.add(importer))
  return [...above]
}

/** SQL scripts are read with this part of the compiler, in any dialect. */
const scriptSql = /\/sql\/(contract\/|syntax\/lex)/

function chunkOf(id: string, graph: Rolldown.ChunkingContext): string | null {
  if (id.includes('/jsonc-parser/')) return null
  const importers = importersOf(id, graph)
  const [first, ...others] = importers.flatMap((module) => dialectEntry.exec(module)?.[1] ?? [])
  if (!first && id.includes('/datastore/') && importers.some((module) => module.endsWith('/datastore/load.ts')))
    return 'datastore'
  // All but LiquidJS need Ruby's tags and filters.
  if (others.length >= 6) return [first, ...others].includes('liquidjs') ? 'liquid-core' : 'ruby'
  // Looker's parts that load on demand each use a different few of its modules, which would cut it into twenty files.
  const isLookers = id.includes('/dialects/looker/') || (id.includes('/engine/sql/') && !scriptSql.test(id))
  return first === 'looker' && others.length === 0 && isLookers ? 'looker' : null
}

export const workerChunks: Rolldown.CodeSplittingOptions = {
  includeDependenciesRecursively: false,
  groups: [
    // What the entry shares with later chunks goes into a chunk of its own.
    { name: 'engine', tags: ['$initial'], test: (id) => !/browser-thread|monaco-editor/.test(id) },
    // Left to itself, the bundler puts its own helpers with this library, which every dialect would then load.
    { name: 'csv-writer', test: /papaparse/ },
    { name: chunkOf },
  ],
}

/** Who needs all of a library of which every run needs a little. */
const wholeLibraries = new Map([
  ['liquidjs', /\/dialects\/liquidjs\//],
  ['jsonc-parser', /\/(datastore\/edit|formatting\/json)\.ts$/],
])

/** A module cannot be cut in two. So those users get a copy of their own, and the rest is dropped from the other. */
export const libraryCopyPlugin = (): Plugin => ({
  name: 'library-copy',
  enforce: 'pre',
  async resolveId(source, importer, options) {
    if (!wholeLibraries.get(source)?.test(importer ?? '')) return null
    const resolved = await this.resolve(source, importer, options)
    return resolved && { ...resolved, id: `${resolved.id}?whole` }
  },
  transform(code, id) {
    if (id.includes('/jsonc-parser/')) return { moduleSideEffects: false }
    if (!id.endsWith('/liquid.browser.mjs')) return undefined
    // The bundler cannot tell that making the table of filters has no side effect.
    const without = code.replace(/^const filters = Object\.assign\(.*/m, 'const filters = {};')
    if (without === code) this.error('liquidjs lists its filters in a way that is not known.')
    return { code: without.replace(/= (?=argumentsTo\w+\()/g, '= /*#__PURE__*/ '), map: null }
  },
})

/** Of two files that import each other, one starts before what it needs is there. The groups above can make such a pair. */
export const circleCheckPlugin = (): Plugin => ({
  name: 'circle-check',
  generateBundle(_, bundle) {
    const importsOf = (name: string) => (bundle[name]?.type === 'chunk' ? bundle[name].imports : [])
    for (const name of Object.keys(bundle)) {
      const below = new Set(importsOf(name))
      for (const other of below) importsOf(other).forEach((next) => below.add(next))
      if (below.has(name)) this.error(`${name} imports itself by way of ${importsOf(name).join(', ')}.`)
    }
  },
})
