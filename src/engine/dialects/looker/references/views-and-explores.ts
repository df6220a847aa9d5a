// The references to a view, an explore or a join.
import { Fault } from '../../../base/fault.ts'
import { textOf, type Span } from '../../../base/span.ts'
import { wordAt } from '../../../help/scan.ts'
import { holds, type Doubt, type Sources, type Usage } from '../../../references/usage.ts'
import { sqlName } from '../../../sql/contract/sqlite-names.ts'
import { isDataFile } from '../../../workspace/files.ts'
import { importedFolder } from '../lookml/includes.ts'
import { allItems, child } from '../lookml/syntax.ts'
import type { Explore } from '../model/explore.ts'
import type { View } from '../model/view.ts'
import { standInNameOf } from '../sql/stand-in-tables.ts'
import { globals } from '../template/globals.ts'
import { isAliasUnwritten, keepMeanings } from './kept-meanings.ts'
import { aliasMeaning, exploreMeaning, meaningsOf, viewMeaning, type Meaning, type Mentions } from './mentions.ts'
import { findUses } from './project.ts'

/** All that goes by one name, and so is renamed together. */
interface Named {
  views: View[]
  explores: Explore[]
  /** The explores in which it is an alias. */
  hosts: Explore[]
}

function namedBy({ name, written }: Mentions, isOwn: (meaning: Meaning) => boolean): Named {
  const explores = written.flatMap((own) => [...own.explores.keys()])
  return {
    views: written.flatMap(({ model }) => model.views.get(name) ?? []).filter((view) => isOwn(viewMeaning(view))),
    explores: explores.filter((explore) => isOwn(exploreMeaning(explore))),
    hosts: explores.filter((explore) => isOwn(aliasMeaning(explore))),
  }
}

function checkFree(name: string, kind: string, { views, explores, hosts }: Named, mentions: Mentions): void {
  const { name: before, written } = mentions
  if (!/^\w+$/.test(name) || !/[a-z_]/i.test(name))
    throw new Fault(`${kind === 'explore' ? 'An' : 'A'} ${kind} cannot be named "${name}". Use letters, digits and _.`)
  if (kind !== 'explore' && Object.hasOwn(globals, name))
    throw new Fault(`Liquid has a variable "${name}", which would hide the ${kind}.`)
  for (const { model, explores: all } of written) {
    const taken = (own: string) => new Fault(`There is already ${own} named "${name}".`)
    if (views.some((view) => model.views.get(view.name) === view) && model.views.has(name)) throw taken('a view')
    if (explores.some((own) => all.has(own)) && [...all.keys()].some((own) => own.name === name))
      throw taken('an explore')
  }
  // SQL does not tell aliases apart by case.
  for (const { name: explore, sources } of hosts) {
    const rival = [...sources.keys()].find((alias) => alias !== before && alias.toLowerCase() === name.toLowerCase())
    if (rival) throw new Fault(`The explore "${explore}" already has a view named "${rival}".`)
  }
}

/** What belongs to another project cannot be changed from this one. */
function refusalOf(name: string, kind: string, spans: Span[], { written }: Mentions): string | undefined {
  const imported = spans.find(({ file }) => file!.startsWith(`${importedFolder}/`))
  if (imported) return `"${name}" is used by ${imported.file}, which belongs to another project.`
  const config = name.replace(/_core$/, '_config')
  const isStandingIn = written.some(({ views, explores }) => {
    const layers = [...(kind === 'explore' ? explores : views).values()].flat()
    const isExtended = layers.some((layer) => allItems(layer, 'extends').some(({ text }) => text === config))
    return isExtended && !layers.some((layer) => layer.name === config)
  })
  return isStandingIn ? `"${name}" is extended by "${config}" of another project, which is not here.` : undefined
}

/** The datastore's table for a derived one is found by the view's name. */
function dataDoubts({ files }: Sources, views: View[]): Doubt[] {
  return views.flatMap((view) => {
    const derived = child(view.block, 'derived_table')
    const isBuilt = derived?.body.some(({ key }) => key === 'sql_create' || key === 'create_process')
    const tables = derived ? [standInNameOf(view), ...(isBuilt ? [view.name] : [])] : []
    const path = files.paths.find((own) => isDataFile(own) && tables.some((table) => own.includes(`/${table}.`)))
    const message = `${path} stands for this view by its name. Rename that table too.`
    return path ? [{ message, span: view.block.span }] : []
  })
}

export function viewOrExploreAt(sources: Sources, path: string, offset: number): Usage | undefined {
  const { input } = sources.files.source(path)
  const { from, to } = wordAt(input, offset, /\w/)
  // In a URL, a name may follow an escape such as `%2C`.
  const name = input.slice(/^%[\dA-F]{2}/i.test(input.slice(from - 1, to)) ? from + 2 : from, to)
  if (!name) return undefined
  const { mentions, unread } = findUses(sources, [name])
  const mention = mentions.all.find(({ span }) => holds(span, path, offset) && textOf(span) === name)
  const asked = mention && meaningsOf(mention)[0]
  if (!asked) return undefined
  const groups = mentions.groups()
  const isOwn = (meaning: Meaning) => groups.together(meaning, asked)
  const named = namedBy(mentions, isOwn)
  const kind = named.explores.length > 0 ? 'explore' : named.views.length > 0 ? 'view' : 'join'
  const own = mentions.all.filter((other) => meaningsOf(other).some(isOwn))
  const sure = own.filter(({ doubt }) => !doubt)
  const unwritten = new Set(
    named.hosts.filter((explore) => explore.name === name && isAliasUnwritten(explore)).map(({ block }) => block.span),
  )
  const references = [
    ...sure.map(({ span, isDefinition = false }) => ({ span, isDefinition })),
    ...[...unwritten].map((span) => ({ span, isDefinition: false })),
  ]
  const doubts = [
    ...own.flatMap(({ span, doubt }) => (doubt ? [{ message: doubt, span }] : [])),
    ...mentions.tables.filter(({ view }) => isOwn(viewMeaning(view))),
    ...[...unread, ...mentions.unread].map((span) => ({
      message: `This cannot be read, and may name "${name}".`,
      span,
    })),
    ...dataDoubts(sources, named.views),
  ]
  const spans = references.map(({ span }) => span)
  const lacking = named.hosts.find((explore) => kind === 'join' && explore.source(name)!.viewName.text === name)
  return {
    kind,
    name,
    references,
    doubts,
    refusal: lacking ? `The view "${name}" is not in this project.` : refusalOf(name, kind, spans, mentions),
    rename(next) {
      checkFree(next, kind, named, mentions)
      if (sqlName(next) !== next && sure.some(({ isRawSql }) => isRawSql))
        throw new Fault(`SQL names this ${kind} outside \${}, where "${next}" would need quotes.`)
      const edits = sure.map(({ span }) => ({ span, text: next }))
      return { edits: [...edits, ...keepMeanings(mentions, isOwn, next)], doubts }
    },
  }
}
