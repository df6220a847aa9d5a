import { existsSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'vite'
import { readFolder } from '../src/cli/load.ts'
import type { Workspace } from '../src/engine/workspace/schema.ts'

const folder = fileURLToPath(new URL('../samples/', import.meta.url))

/** What a sample's pipette.json says for the menu, beside the workspace's own keys. */
interface Listing {
  description: string
  order?: number
}

export function readSamples(): { id: string; description: string; workspace: Workspace }[] {
  return readdirSync(folder)
    .filter((id) => existsSync(`${folder}${id}/pipette.json`))
    .map((id) => {
      const { description, order = 99, ...workspace } = readFolder(folder + id) as Workspace & Listing
      return { id, description, order, workspace }
    })
    .toSorted((a, b) => a.order - b.order)
}

/** Offers the samples as `virtual:samples`: a list, from which each workspace loads as a chunk of its own. */
export function samplesPlugin(): Plugin {
  return {
    name: 'samples',
    resolveId: (id) => (id.startsWith('virtual:sample') ? `\0${id}` : undefined),
    load(id) {
      if (!id.startsWith('\0virtual:sample')) return undefined
      const samples = readSamples()
      const wanted = samples.find((sample) => id === `\0virtual:sample/${sample.id}`)
      if (wanted) return `export default ${JSON.stringify(wanted.workspace)}`
      const entries = samples.map(({ id: name, description, workspace: { dialect, title } }) => {
        const facts = JSON.stringify({ id: name, dialect, title, description })
        return `{ ...${facts}, load: () => import('virtual:sample/${name}').then((module) => module.default) }`
      })
      return `export default [${entries.join(',')}]`
    },
  }
}
