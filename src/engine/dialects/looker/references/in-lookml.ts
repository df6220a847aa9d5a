// The fields that views, explores and tests name. What was written is read, and not what inheritance left of it.
import { expandIncludes } from '../lookml/includes.ts'
import type { LookmlFile, Project } from '../lookml/project.ts'
import { allItems, blocks, scalar, word, type Block, type Parameter, type Text } from '../lookml/syntax.ts'
import { Explore, standalone } from '../model/explore.ts'
import { resolveInheritance } from '../model/inheritance.ts'
import { resolveModels, type Model } from '../model/model.ts'
import { noteValue } from './texts.ts'
import { homeOf, type Lookup, type Uses } from './uses.ts'

/** The parameters whose values, or the keys of whose pairs, are the names of fields. */
const fieldKeys = new Set(
  `access_filter_fields based_on based_on_time cancel_grouping_fields dev_filters dimensions drill_fields
  end_location_field field fields filters foreign_key from_field increment_key label_from_parameter list_field measures
  order_by_field pivots required_fields sorts start_location_field suggest_dimension to_field unless`.split(/\s+/),
)

const isSqlKey = (key: string): boolean => key.startsWith('sql') || key.startsWith('expression')

function layersOf(name: string, written: Block[], heirs: string[] = []): Block[] {
  if (heirs.includes(name)) return []
  const own = ['', '+'].flatMap((mark) => written.filter((block) => block.name === mark + name))
  const parents = own.flatMap((layer) => allItems(layer, 'extends'))
  return [...new Set([...parents.flatMap(({ text }) => layersOf(text, written, [...heirs, name])), ...own])]
}

export function lookupIn(models: Model[], explore: string): Lookup {
  const homes = models.flatMap(({ explores }) => explores.get(explore) ?? []).map(homeOf)
  return { model: homes[0]?.explore!.model ?? models[0]!, homes, isOrdered: true }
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
    for (const view of model.views.values()) {
      const layers = layersOf(view.name, writtenViews)
      const homes = [...joined.filter(({ source }) => source.view === view), { source: standalone(view) }]
      uses.layers.set(view, layers)
      if (layers.some(isNew)) uses.views.push(view)
      for (const layer of layers.filter(isNew)) this.block(layer, { model, homes })
    }
    for (const explore of explores) {
      for (const layer of layersOf(explore.name, writtenExplores).filter(isNew))
        this.block(layer, { model, homes: [homeOf(explore)] })
    }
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
        if (!this.uses.wants(item.text) || (/^(sorts|field)$/.test(key) && columns.includes(item.text))) continue
        const own = this.lookupFor(key, block, key === 'from_field' ? outer : lookup)
        if (fieldKeys.has(key)) this.name(item, own)
        else if (!/label$|^description$/.test(key) || item.text.includes('{'))
          noteValue(this.uses, item, isSqlKey(key), own, (name) => this.inExplore(name))
      }
    }
  }

  private inner(block: Block, lookup: Lookup, outer: Lookup, columns: string[]): void {
    const { key, name, span } = block
    const explore = lookup.homes[0]?.explore
    const source = key === 'join' && explore?.source(name)
    if (source) this.block(block, { ...lookup, homes: [{ explore, source }] })
    else if (key === 'explore_source') {
      const names = ['column', 'derived_column'].flatMap((own) => blocks(block, own)).map((column) => column.name)
      this.block(block, this.inExplore(name), lookup, names)
    } else if (key === 'column' && !scalar(block, 'field'))
      this.uses.note({ text: name, span }, name.length, name, lookup, { column: block })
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
    if (!name) return
    // A space after the minus is not part of the text.
    const isSpaced = value.text.startsWith('-') && !value.pieces
    const { span } = value
    if (isSpaced)
      this.uses.note({ text: name, span: { ...span, begin: span.end - name.length } }, name.length, name, lookup)
    else this.uses.note(value, whole!.length, name, lookup)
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
