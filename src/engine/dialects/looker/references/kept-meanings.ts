// What a view or an explore takes from its own name must be written out, to stay what it was under a new one.
import { Fault } from '../../../base/fault.ts'
import type { Edit } from '../../../base/fixes.ts'
import { sqlName } from '../../../sql/contract/sqlite-names.ts'
import { child, scalar, type Block } from '../lookml/syntax.ts'
import type { Explore } from '../model/explore.ts'
import { isBare } from '../model/joins.ts'
import { isAbstract } from '../model/model.ts'
import type { View } from '../model/view.ts'
import { aliasMeaning, exploreMeaning, viewMeaning, type Meaning, type Mentions, type Written } from './mentions.ts'
import { insertInto } from './spans.ts'

type IsRenamed = (meaning: Meaning) => boolean

/** Of an object's layers, its definition and its refinements. */
const ownLayers = (name: string, layers: Block[]): Block[] =>
  layers.filter((layer) => layer.name.replace('+', '') === name)

const hasTable = (block: Block): boolean => Boolean(scalar(block, 'sql_table_name') ?? child(block, 'derived_table'))

/** A view that is only extended, unnested or joined for its parameters needs no table. */
function readsTable(view: View, { views, explores }: Written): boolean {
  const uses = [...explores.keys()].flatMap(({ block, sources }) =>
    [...sources.values()].filter((source) => source.view === view).map((source) => ({ block, source })),
  )
  const isExtended = [...views].some(
    ([other, layers]) => other !== view && layers.some(({ name }) => name === view.name),
  )
  if (uses.length === 0) return !isAbstract(view.block) && !isExtended
  return uses.some(
    ({ block, source }) =>
      !scalar(source.join ?? block, 'sql_table_name') &&
      !isBare(source) &&
      (scalar(source.join, 'sql')?.text.includes('SQL_TABLE_NAME') ?? true),
  )
}

/** Without `sql_table_name`, a view reads the table of its own name. Its heirs would inherit one, so they get theirs. */
function keepTables(written: Written, isRenamed: IsRenamed, isRead: boolean): [Block, string][] {
  const { views } = written
  const renamed = [...views.keys()].find((view) => isRenamed(viewMeaning(view)))
  if (!renamed || hasTable(renamed.block) || !(isRead || readsTable(renamed, written))) return []
  return [...views].flatMap(([view, layers]): [Block, string][] => {
    const own = ownLayers(view.name, layers)
    if (!layers.some(({ name }) => name === renamed.name) || own.some(hasTable)) return []
    if (view !== renamed && !hasTable(view.block) && !readsTable(view, written)) return []
    // How such a name is quoted depends on the warehouse.
    if (hasTable(view.block) || sqlName(view.name) !== view.name)
      throw new Fault(`The view "${renamed.name}" reads the table of its own name. Give it a sql_table_name first.`)
    return [[own[0]!, `sql_table_name: ${view.name} ;;`]]
  })
}

/** Without `view_name`, an explore's own name is the alias of its base view. */
export const isAliasUnwritten = ({ block }: Explore): boolean => !scalar(block, 'view_name') && !isAbstract(block)

/** The heirs of an explore that gets a `view_name` would inherit it, so they get theirs. */
function keepAliases({ explores }: Written, isRenamed: IsRenamed, before: string, after: string): [Block, string][] {
  const changing = [...explores.keys()].find(
    (explore) =>
      explore.name === before &&
      isAliasUnwritten(explore) &&
      (isRenamed(exploreMeaning(explore)) || isRenamed(aliasMeaning(explore))),
  )
  return [...explores].flatMap(([explore, layers]): [Block, string][] => {
    const own = ownLayers(explore.name, layers)
    const inherits = layers.some(({ name }) => name === changing?.name)
    if (!inherits || isAbstract(explore.block) || own.some((layer) => scalar(layer, 'view_name'))) return []
    const { alias } = explore.base
    return [[own[0]!, `view_name: ${alias === before && isRenamed(aliasMeaning(explore)) ? after : alias}`]]
  })
}

export function keepMeanings({ name, written, all }: Mentions, isRenamed: IsRenamed, after: string): Edit[] {
  const isRead = all.some((mention) => mention.readsTable && mention.meanings.some(isRenamed))
  const added = written.flatMap((own) => [
    ...keepTables(own, isRenamed, isRead),
    ...keepAliases(own, isRenamed, name, after),
  ])
  return [...new Map(added)].map(([block, parameter]) => insertInto(block, parameter))
}
