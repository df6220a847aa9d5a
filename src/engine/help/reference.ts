// Everything that a dialect declares, for the reference panel.
import type { Example } from '../liquid/declarations.ts'
import type { Drops } from '../liquid/drops.ts'
import { defaultEntry } from '../workspace/files.ts'
import type { Workspace } from '../workspace/schema.ts'
import { aboutDeclared, aboutFilter, aboutOperators, aboutTag } from './about.ts'
import type { About, Platform } from './dialect-help.ts'

export interface ReferenceEntry extends About {
  section: string
  name: string
  /** Runs the example. */
  workspace?: Workspace
}

/** The moment at which the examples give what they say. */
const now = '2026-05-14T10:30:00Z'

const sorted = <Entry>(table: Record<string, Entry>, about: (name: string, entry: Entry) => About) =>
  Object.keys(table)
    .toSorted()
    .map((name): [string, About] => [name, about(name, table[name]!)])

const templateFiles = ([template, , files]: Example) => ({ [defaultEntry]: template, ...files })

function aboutKinds({ kinds, variables }: Drops): [string, About][] {
  return sorted(kinds, (name, { members }) => {
    const holders = Object.keys(variables).filter((variable) => variables[variable] === name)
    const list = (names: string[]) => names.map((member) => `\`${member}\``).join(', ')
    const held = holders.length > 0 ? `The drop in ${list(holders)}. ` : ''
    return { signature: name, summary: `${held}Members: ${list(Object.keys(members))}.` }
  })
}

export function referenceOf(platform: Platform): ReferenceEntry[] {
  const { id, dialect, help } = platform
  const sections: [string, [string, About][]][] = [
    ['Tags', sorted(platform.tags, aboutTag)],
    ['Filters', sorted(platform.filters, aboutFilter)],
    ['Globals', sorted(platform.globals, aboutDeclared)],
    ['Operators', aboutOperators(platform)],
    ['Drops', dialect.drops ? aboutKinds(dialect.drops) : []],
    ...Object.entries(help.topics ?? {}).map(([title, topic]): [string, [string, About][]] => [
      title,
      Object.entries(topic),
    ]),
  ]
  return sections.flatMap(([section, entries]) =>
    entries.map(([name, { example, ...about }]): ReferenceEntry => {
      const files = example && (help.exampleFiles ?? templateFiles)(example, name)
      if (!files) return { section, name, ...about }
      const workspace: Workspace = { version: 1, dialect: id, title: `Example: ${name}`, settings: { now }, files }
      return { section, name, ...about, example, workspace }
    }),
  )
}
