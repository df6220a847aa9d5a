import { existsSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'vite'
import { readFolder } from '../src/cli/load.ts'
import type { Workspace } from '../src/engine/workspace/schema.ts'

const folder = fileURLToPath(new URL('../samples/', import.meta.url))

export function readSamples(): { id: string; description: string; workspace: Workspace }[] {
  return readdirSync(folder)
    .filter((id) => existsSync(`${folder}${id}/pipette.json`))
    .map((id) => {
      const { description, ...workspace } = readFolder(folder + id) as Workspace & { description: string }
      return { id, description, workspace }
    })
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
