// The names that views, explores and tests hold. What was written is read, and not what inheritance left of it.
import { expandIncludes } from '../lookml/includes.ts'
import type { LookmlFile, Project } from '../lookml/project.ts'
import { allItems, blocks, scalar, word, type Block, type Parameter, type Text } from '../lookml/syntax.ts'
import { Explore, standalone } from '../model/explore.ts'
import { resolveInheritance } from '../model/inheritance.ts'
import { resolveModels, type Model } from '../model/model.ts'
import { setNamed } from '../model/view.ts'
import { noteSql } from './in-sql.ts'
import { homeOf, lookupIn, type Lookup } from './lookup.ts'
import type { Written } from './mentions.ts'
import { noteValue } from './texts.ts'
import type { Uses } from './uses.ts'

/** The parameters whose values, or the keys of whose pairs, are the names of fields. */
const fieldKeys = new Set(
  `access_filter_fields based_on based_on_time cancel_grouping_fields dev_filters dimensions drill_fields
  end_location_field field fields filters foreign_key from_field increment_key label_from_parameter list_field measures
  order_by_field pivots required_fields sorts start_location_field suggest_dimension to_field unless`.split(/\s+/),
)

/** The parameters whose values are aliases. */
const aliasKeys = new Set(['view_name', 'always_join', 'required_joins'])

/** The blocks whose SQL is no part of an explore's statement. */
const statementKeys = new Set(['derived_table', 'create_process', 'derived_column', 'materialization'])

const nameOf = ({ name, span }: Block): Text => ({ text: name, span })

const isSqlKey = (key: string): boolean => key.startsWith('sql') || key.startsWith('expression')

/** A table's name holds an alias only as the argument of a function, such as UNNEST. */
const isStatement = ({ key }: Parameter, { text }: Text, holder: Partial<Block>): boolean =>
  statementKeys.has(holder.key ?? '') || key === 'sql_preamble' || (key === 'sql_table_name' && !/\w\s*\(/.test(text))

function layersOf(name: string, written: Block[], heirs: string[] = []): Block[] {
  if (heirs.includes(name)) return []
  const own = ['', '+'].flatMap((mark) => written.filter((block) => block.name === mark + name))
  // As in the model, `x_core` is extended where `x_config` is missing.
  const parents = own
    .flatMap((layer) => allItems(layer, 'extends'))
    .map(({ text }) => (written.some((block) => block.name === text) ? text : text.replace(/_config$/, '_core')))
  return [...new Set([...parents.flatMap((parent) => layersOf(parent, written, [...heirs, name])), ...own])]
}

class ModelReader {
  constructor(
    private readonly uses: Uses,
    private readonly model: Model,
    private readonly others: Model[],
  ) {}

  /** `isNew` says whether a block is to be read. */
  read(body: Parameter[], isNew: (block: Block) => boolean): void {
    const { model, uses } = this
    const [writtenViews, writtenExplores] = [blocks({ body }, 'view'), blocks({ body }, 'explore')]
    // The model leaves out the explores that are only there to be extended.
    const explores = [...resolveInheritance('explore', writtenExplores, []).values()].map(
      (own) => new Explore(model, own),
    )
    const joined = explores.flatMap((explore) => [...explore.sources.values()].map((source) => ({ explore, source })))
    const written: Written = { model, views: new Map(), explores: new Map() }
    uses.mentions.written.push(written)
    for (const view of model.views.values()) {
      const layers = layersOf(view.name, writtenViews)
      const homes = [...joined.filter(({ source }) => source.view === view), { source: standalone(view) }]
      uses.layers.set(view, layers)
      if (layers.some(isNew)) {
        uses.views.push(view)
        written.views.set(view, layers)
      }
      for (const layer of layers.filter(isNew)) this.block(layer, { model, homes })
    }
    for (const explore of explores) {
      const layers = layersOf(explore.name, writtenExplores)
      if (layers.some(isNew)) written.explores.set(explore, layers)
      for (const layer of layers.filter(isNew)) this.block(layer, { model, homes: [homeOf(explore)] })
    }
    for (const block of [...writtenViews, ...writtenExplores].filter(isNew)) this.heading(block, explores)
    for (const test of blocks({ body }, 'test').filter(isNew))
      this.block(test, this.inExplore(blocks(test, 'explore_source')[0]?.name ?? ''))
  }

  /** `outer` is the view around an `explore_source`, and `columns` are that source's. */
  block(block: Pick<Block, 'body'>, lookup: Lookup, outer = lookup, columns: string[] = []): void {
    for (const parameter of block.body) {
      const { key } = parameter
      if (parameter.kind === 'block') {
        this.inner(parameter, lookup, outer, columns)
        continue
      }
      for (const item of parameter.kind === 'list' ? parameter.items : [parameter.value]) {
        if (!this.uses.concerns(item.text) || (/^(sorts|field)$/.test(key) && columns.includes(item.text))) continue
        const own = this.lookupFor(key, block, key === 'from_field' ? outer : lookup)
        if (fieldKeys.has(key)) this.name(item, own)
        else if (aliasKeys.has(key) || key === 'from' || key === 'suggest_explore') this.mention(key, item, own)
        else if (!/label$|^description$/.test(key) || /\{|\/explore\//.test(item.text))
          noteValue(this.uses, item, isSqlKey(key), own, [this.model, ...this.others])
        if (key.startsWith('sql')) noteSql(this.uses.mentions, item, own, isStatement(parameter, item, block))
      }
    }
  }

  /** The name of a view or an explore, and those that it extends. */
  private heading(block: Block, explores: Explore[]): void {
    const { mentions } = this.uses
    const explore = explores.find(({ name }) => name === mentions.name)
    for (const [at, value] of [nameOf(block), ...allItems(block, 'extends')].entries()) {
      const begin = Number(value.text.startsWith('+'))
      if (value.text.slice(begin) !== mentions.name) continue
      if (block.key === 'view') mentions.view(value, begin, this.model, { isDefinition: at === 0 })
      else mentions.explore(value, begin, explore, { isDefinition: at === 0 })
    }
  }

  /** A value that is as a whole the name of a view, an explore or an alias. */
  private mention(key: string, value: Text, lookup: Lookup): void {
    const { mentions } = this.uses
    if (value.text !== mentions.name) return
    const isDefinition =
      key === 'join' && mentions.sourcesIn(lookup).some(({ alias, viewName }) => alias !== viewName.text)
    if (key === 'from') mentions.view(value, 0, this.model)
    else if (key.includes('explore')) mentions.explore(value, 0, this.inExplore(value.text).homes[0]?.explore)
    else mentions.alias(value, 0, lookup, { isDefinition })
  }

  private inner(block: Block, lookup: Lookup, outer: Lookup, columns: string[]): void {
    const { key, name } = block
    const explore = lookup.homes[0]?.explore
    if (key === 'join' || key === 'explore_source') this.mention(key, nameOf(block), lookup)
    const source = key === 'join' && explore?.source(name)
    if (source) this.block(block, { ...lookup, homes: [{ explore, source }] })
    else if (key === 'explore_source') {
      const names = ['column', 'derived_column'].flatMap((own) => blocks(block, own)).map((column) => column.name)
      this.block(block, this.inExplore(name), lookup, names)
    } else if (key === 'column' && !scalar(block, 'field'))
      this.uses.note(nameOf(block), name.length, name, lookup, { column: block })
    else this.block(block, lookup, outer, key === 'sort' ? columns : [])
  }

  private lookupFor(key: string, block: Pick<Block, 'body'>, lookup: Lookup): Lookup {
    const suggesting = key === 'suggest_dimension' && word(block, 'suggest_explore')
    if (suggesting) return this.inExplore(suggesting)
    const [home] = lookup.homes
    if (!home?.source.join || (block as Block).key !== 'join') return lookup
    const own = key.endsWith('foreign_key') ? homeOf(home.explore!) : { ...home, prefersBase: isSqlKey(key) }
    return { ...lookup, homes: [own] }
  }

  private name(value: Text, lookup: Lookup): void {
    const [whole, name] = /^-?\s*(\w+(?:\.\w+)?)(?![\w.*])/.exec(value.text) ?? []
    if (!name) return this.set(value, lookup)
    // A space after the minus is not part of the text.
    const isSpaced = value.text.startsWith('-') && !value.pieces
    const { span } = value
    if (isSpaced)
      this.uses.note({ text: name, span: { ...span, begin: span.end - name.length } }, name.length, name, lookup)
    else this.uses.note(value, whole!.length, name, lookup)
  }

  /** `orders.detail*`, or `orders*` where no set has that name. */
  private set(value: Text, lookup: Lookup): void {
    const { mentions } = this.uses
    const [, minus = '', first = '', second] = /^(-?\s*)(\w+)(\.\w+)?\*$/.exec(value.text) ?? []
    const isSet = !second && lookup.homes.some(({ source: { view } }) => view && setNamed(view, first))
    if (first === mentions.name && !isSet) mentions.alias(value, minus.length, lookup)
  }

  private inExplore(name: string): Lookup {
    return lookupIn([this.model, ...this.others], name)
  }
}

/** Gives the project's models, and last one of all its files, in which those that no model includes are read. */
export function readLookml(uses: Uses, project: Project): Model[] {
  const files = [...project.files.values()]
  const modelOf = (roots: LookmlFile[], path: string) => {
    const body = expandIncludes(roots, project, [])
    const whole = { path, body, findings: [], userAttributes: [] }
    return { body, model: resolveModels({ ...project, files: new Map([[path, whole]]) }, [])[0]! }
  }
  const own = files.filter(({ path }) => path.endsWith('.model.lkml')).map((file) => modelOf([file], file.path))
  const everything = modelOf(files, 'everything')
  const models = [...own, everything].map(({ model }) => model)
  const included = new Set(own.flatMap(({ body }) => body))
  for (const { model, body } of own) new ModelReader(uses, model, models).read(body, () => true)
  const leftOver = new ModelReader(uses, everything.model, models)
  leftOver.read(everything.body, (block) => !included.has(block))
  if (project.manifest) leftOver.block(project.manifest, { model: everything.model, homes: [] })
  return models
}
