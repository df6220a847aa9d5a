// The views and fields that can be named at a place in a project.
import { findNamed } from '../../../datastore/table.ts'
import type { Document } from '../../../help/dialect-help.ts'
import { columnsOf, named, objectOf, type Shape } from '../../../help/shape.ts'
import { blocks, child, list, word, type Block, type Parameter } from '../lookml/syntax.ts'
import { viewOf, type Field } from '../model/view.ts'
import { sketch, type Spot } from './sketch.ts'

const definitionOf = ({ span }: Block): Shape['definition'] => ({ file: span.file ?? '', offset: span.begin })
const bareName = ({ name }: Block): string => name.replace(/^\+/, '')

const fieldVariables = '_value _rendered_value _filterable_value _link _linked_value _name _sql'
const queryVariables = '_in_query _is_selected _is_filtered'

function shapeOfField({ name, kind, type, block }: Field): Shape {
  const sql = word(block, 'sql')?.trim()
  const signature = `${kind}: ${name} { type: ${type}${sql ? ` sql: ${sql.slice(0, 200)} ;;` : ''} }`
  const variables = `${kind === 'parameter' ? '_parameter_value' : fieldVariables} ${queryVariables}`
  const about = { signature, note: word(block, 'description') }
  return { ...objectOf(named(variables), `${kind}, ${type}`), about, definition: definitionOf(block) }
}

export class Names {
  readonly spot: Spot
  private readonly project: { body: Parameter[] }

  constructor(
    private readonly document: Document,
    offset: number,
  ) {
    const { files, path } = document
    const own = sketch(files.source(path), offset)
    const others = files.paths.filter((other) => other !== path && other.endsWith('.lkml'))
    this.spot = own.spot
    this.project = { body: [...own.body, ...others.flatMap((other) => sketch(files.source(other)).body)] }
  }

  /** The top-level blocks of a kind, each by its first definition. */
  declared(key: string): Map<string, Shape> {
    const all = blocks(this.project, key).filter(({ name }) => !name.startsWith('+'))
    const shapeOf = (block: Block) => ({
      type: key,
      definition: definitionOf(block),
      about: { signature: `${key}: ${block.name}` },
    })
    return new Map(all.map((block) => [block.name, shapeOf(block)]))
  }

  /** What a view or an explore extends, then itself, then its refinements. */
  private layers(key: string, name: string, seen = new Set<string>()): Block[] {
    if (seen.has(name)) return []
    seen.add(name)
    const own = blocks(this.project, key).filter((block) => bareName(block) === name)
    const bases = own
      .flatMap((block) => list(block, 'extends') ?? [])
      .flatMap(({ text }) => this.layers(key, text, seen))
    return [...bases, ...own.toSorted((a, b) => Number(a.name !== name) - Number(b.name !== name))]
  }

  fieldsOf(view: string): Map<string, Shape> {
    const fields = this.layers('view', view).flatMap((block) => [...viewOf(block).fields.values()])
    return new Map(fields.map((field) => [field.name, shapeOfField(field)]))
  }

  /** The aliases of an explore, each with the name of its view. */
  private aliasesOf(explore: string): [alias: string, view: string][] {
    const layers = this.layers('explore', explore)
    const last = (key: string) => layers.map((layer) => word(layer, key)).findLast(Boolean)
    const base = last('view_name') ?? explore
    const joins = layers.flatMap((layer) => blocks(layer, 'join'))
    return [
      [base, last('from') ?? base],
      ...joins.map((join): [string, string] => [join.name, word(join, 'from') ?? join.name]),
    ]
  }

  private get explore(): string | undefined {
    const holder = this.spot.blocks.findLast(({ key }) => key === 'explore' || key === 'explore_source')
    return holder && bareName(holder)
  }

  /** The view whose fields need no prefix here. */
  private get home(): string | undefined {
    const [top] = this.spot.blocks
    return this.explore ? this.aliasesOf(this.explore)[0]![1] : top?.key === 'view' ? bareName(top) : undefined
  }

  fields(): Map<string, Shape> {
    return this.fieldsOf(this.home ?? '')
  }

  /** In an explore, its own aliases. In a view, any that an explore might give it. */
  views(): Map<string, Shape> {
    const views = this.declared('view')
    const aliases = this.explore
      ? this.aliasesOf(this.explore)
      : [
          ...[...this.declared('explore').keys()].flatMap((explore) => this.aliasesOf(explore)),
          ...[...views.keys()].map((name) => [name, name] as const),
        ]
    return new Map(aliases.map(([alias, view]) => [alias, { ...views.get(view), members: () => this.fieldsOf(view) }]))
  }

  /** The columns of `${TABLE}`, unless it is a derived table. */
  columns(): Map<string, Shape> {
    const layers = this.layers('view', this.home ?? '')
    if (layers.some((layer) => child(layer, 'derived_table'))) return new Map()
    const written = layers.map((layer) => word(layer, 'sql_table_name')).findLast(Boolean) ?? this.home ?? ''
    const table = findNamed(this.document.tables, /(\w+)\W*$/.exec(written)?.[1] ?? '')
    return columnsOf(table ? [table] : [])
  }
}
