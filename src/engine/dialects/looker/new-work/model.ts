// The model that makes loose views and explores a project: an explore where there is none, and whatever they name and lack.
import { blocks, child, list, word, type Block, type Parameter } from '../lookml/syntax.ts'
import { calculatedTypes } from '../model/field-types.ts'
import { viewOf } from '../model/view.ts'
import { blockText, parseText } from './fragments.ts'
import { missingFieldsText } from './missing-fields.ts'
import { bareTablesIn, referencesIn, type Reference } from './references.ts'

type Located = Reference & { view: string }

const nameOf = ({ name }: Block): string => name.replace(/^\+/, '')
const viewBehind = (block: Block): string => word(block, 'from') ?? word(block, 'view_name') ?? nameOf(block)
const locate = (references: Reference[], home: string): Located[] =>
  references.map((own) => ({ ...own, view: own.view ?? home }))

/** The names that a view has, its parents' and its refinements' included. */
function namesIn(view: string, views: Block[], seen = new Set<string>()): string[] {
  if (seen.size === seen.add(view).size) return []
  return views
    .filter((block) => nameOf(block) === view)
    .flatMap((block) => [
      ...viewOf(block).fields.keys(),
      ...[...blocks(block, 'set'), ...blocks(block, 'dimension_group')].map(({ name }) => name),
      ...(list(block, 'extends') ?? []).flatMap(({ text }) => namesIn(text, views, seen)),
    ])
}

/** The names that a derived table's last `SELECT` plainly gives its columns. */
function derivedColumns(view: Block): string[] {
  const selected = [
    ...(word(child(view, 'derived_table'), 'sql') ?? '').matchAll(/\bselect\b([^]*?)\bfrom\b(?![^(]*\))/gi),
  ].at(-1)?.[1]
  return Array.from(`${selected ?? ''},`.matchAll(/\b([a-z]\w*)\s*,(?![^(]*\))/gi), (match) => match[1]!.toLowerCase())
}

const joinText = (base: string, other: string): string =>
  blockText(
    'join',
    other,
    `sql_on: \${${base}.${other.replace(/s$/, '')}_id} = \${${other}.id} ;;\nrelationship: many_to_one`,
  )

/** An explore for each view, joined to the views whose fields it uses. */
function exploresText(views: Block[]): string {
  const names = new Set(views.filter((block) => word(block, 'extension') !== 'required').map(nameOf))
  return [...names]
    .map((name) => {
      const own = views.filter((block) => nameOf(block) === name)
      const used = own.flatMap(referencesIn)
      const others = new Set(used.flatMap(({ view, role }) => (view && view !== name && role !== 'table' ? view : [])))
      // In a view that has a table, such a name is more likely a column with fields of its own.
      const hasTable = own.some((block) => word(block, 'sql_table_name') ?? child(block, 'derived_table'))
      const bare = [...new Set(hasTable ? [] : own.flatMap(bareTablesIn))].filter((other) => other !== name)
      const joins = [...new Set([...others, ...bare])].map((other) => joinText(name, other))
      const always = bare.length > 0 ? [`always_join: [${bare.join(', ')}]`] : []
      return blockText('explore', name, [...always, ...joins].join('\n'))
    })
    .join('\n')
}

function referencesOfExplore(explore: Block): Located[] {
  const joins = blocks(explore, 'join')
  const own = { ...explore, body: explore.body.filter(({ key }) => key !== 'join') }
  const base = nameOf(explore)
  return [
    ...locate(referencesIn(own), base),
    ...joins.flatMap((join) => {
      const key = word(join, 'foreign_key')
      const joined: Located[] = key ? [{ view: join.name, name: 'id', role: 'dimension' }] : []
      return [
        ...referencesIn(join).map((use) => ({ ...use, view: use.view ?? (use.name === key ? base : join.name) })),
        ...joined,
      ]
    }),
  ]
}

/** A measure that compares the rows of a result shows nothing without a dimension to make some. */
const needsRows = (view: Block[]): boolean =>
  !view.some(({ body }) => body.some(({ key }) => key.startsWith('dimension'))) &&
  view.some((block) =>
    blocks(block, 'measure').some((measure) => calculatedTypes.includes(word(measure, 'type') ?? '')),
  )

/** `body` is that of all the files. Gives the text, and whether it had to define any field. */
export function modelText(body: Parameter[], includes: string[]): { text: string; addsFields: boolean } {
  const views = blocks({ body }, 'view')
  const added = blocks({ body }, 'explore').length > 0 ? '' : exploresText(views)
  const explores = blocks({ body: [...body, ...parseText(added).body] }, 'explore')
  const sources = explores.flatMap((explore) => [explore, ...blocks(explore, 'join')])
  const aliases = new Map(sources.map((source) => [nameOf(source), viewBehind(source)]))
  const references = [
    ...views.flatMap((block) => locate(referencesIn(block), nameOf(block))),
    ...explores.flatMap(referencesOfExplore),
  ].map((use) => ({ ...use, view: aliases.get(use.view) ?? use.view }))

  const parents = views.flatMap((block) => list(block, 'extends') ?? []).map(({ text }) => text)
  const wanted = new Set([...aliases.values(), ...views.map(nameOf), ...parents, ...references.map(({ view }) => view)])
  const additions = [...wanted].flatMap((view) => {
    const known = new Set(namesIn(view, views))
    const isDefined = views.some(({ name }) => name === view)
    // `customers*` may mean all the fields of a view.
    const missing = references.filter(
      (use) =>
        use.view === view &&
        use.role !== 'table' &&
        !known.has(use.name) &&
        !(use.role === 'set' && aliases.has(use.name)),
    )
    // A view with nothing to select gets something, and a set needs a member.
    const isBare = !views.some(
      (block) => nameOf(block) === view && /dimension|measure/.test(block.body.map(({ key }) => key).join()),
    )
    const columns = isBare ? views.filter((block) => nameOf(block) === view).flatMap(derivedColumns) : []
    const own = views.filter((block) => nameOf(block) === view)
    const basics = [
      ...(isBare && columns.length === 0 ? ['id', 'name', 'count'] : []),
      ...(missing.some(({ role }) => role === 'set') ? ['id'] : []),
      ...(needsRows(own) ? ['status'] : []),
    ]
    const all = [
      ...missing,
      ...columns.map((name): Reference => ({ name, role: 'column' })),
      ...basics.filter((name) => !known.has(name)).map((name): Reference => ({ name, role: 'dimension' })),
    ]
    return all.length > 0 || !isDefined ? blockText('view', isDefined ? `+${view}` : view, missingFieldsText(all)) : []
  })
  const parts = [includes.map((path) => `include: "/${path}"\n`).join(''), added]
  if (additions.length > 0)
    parts.push(
      `# Pipette wrote what follows, for the names that your LookML uses and does not define.\n${additions.join('\n')}`,
    )
  return { text: parts.filter(Boolean).join('\n'), addsFields: additions.length > 0 }
}
