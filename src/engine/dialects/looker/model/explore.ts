import { didYouMean } from '../../../base/diagnostics.ts'
import type { Fault } from '../../../base/fault.ts'
import type { Span } from '../../../base/span.ts'
import { blocks, faultOf, lookmlFault, scalar, word, type Block, type Text } from '../lookml/syntax.ts'
import type { Model } from './model.ts'
import type { Field, View } from './view.ts'

/** A view as one explore uses it: the base, or a join. */
export interface Source {
  alias: string
  viewName: Text
  /** Absent if the model has no such view. */
  view?: View
  join?: Block
  /** For a join, the base of its explore. */
  base?: Source
}

/** A field under the name that a query knows it by. */
export interface ExploreField extends Field {
  /** `alias.name` */
  id: string
  source: Source
  /** The query defines it, and its id has no alias. */
  isCustom?: boolean
  /** In place of its `sql`. */
  computed?: Computed
  /** For a measure: which rows it counts, besides its `filters`. */
  restriction?: Computed
  /** The column that it reads if it has no `sql`, where that is not its block's name. */
  column?: string
}

export interface ComputedWriter {
  reference(field: ExploreField, cast?: string): string
  selected(field: ExploreField): string
  condition(filter: { field: ExploreField; expression: string; span: Span; reason: string }): string | undefined
}

/** SQL that comes from an expression or another definition in a query. The text is what was written for it. */
export interface Computed extends Text {
  reads: { field: ExploreField; span: Span }[]
  write(writer: ComputedWriter): string
}

/** Where names are looked up. */
export interface Scope {
  name: string
  modelName: string
  source(alias: string): Source | undefined
  view(name: string): View | undefined
  /** Hears of a mistake that stops no query. */
  report?(fault: Fault): void
}

export function fieldIn(source: Source | undefined, name: string): ExploreField | undefined {
  const field = source?.view?.fields.get(name) ?? source?.view?.aliases.get(name)
  return field && { ...field, id: `${source!.alias}.${field.name}`, source: source! }
}

export const fieldsIn = (source: Source): ExploreField[] =>
  [...(source.view?.fields.keys() ?? [])].map((name) => fieldIn(source, name)!)

/** `view.field`, or a field of `home`. */
export function findField(scope: Scope, home: Source, name: string): ExploreField | undefined {
  const dot = name.indexOf('.')
  if (dot < 0) return fieldIn(home, name)
  const alias = name.slice(0, dot)
  return fieldIn(alias === home.alias ? home : scope.source(alias), name.slice(dot + 1))
}

/** A view on its own, for one that is reached by `SQL_TABLE_NAME` and not by a join. */
export const standalone = (view: View): Source => ({
  alias: view.name,
  viewName: { text: view.name, span: view.block.span },
  view,
})

export function unknownView(scope: Scope, { text, span }: Text, known: Iterable<string> = []): Error {
  const message = `Unknown view "${text}". View does not exist in model "${scope.modelName}". Check for typos or missing include statements.`
  return lookmlFault(message, span, didYouMean(text, known))
}

export class Explore implements Scope {
  readonly name: string
  readonly modelName: string
  readonly base: Source
  /** The base, then the joins as written. */
  readonly sources = new Map<string, Source>()

  constructor(
    readonly model: Model,
    readonly block: Block,
  ) {
    this.name = block.name
    this.modelName = model.name
    const sourceOf = (alias: string, viewName: Text): Source => ({ alias, viewName, view: this.view(viewName.text) })
    const nameOf = ({ name, span }: Block): Text => ({ text: name, span })
    const viewName = scalar(block, 'view_name')
    this.base = sourceOf(viewName?.text ?? block.name, scalar(block, 'from') ?? viewName ?? nameOf(block))
    this.sources.set(this.base.alias, this.base)
    for (const join of blocks(block, 'join')) {
      if (!this.sources.has(join.name))
        this.sources.set(join.name, {
          ...sourceOf(join.name, scalar(join, 'from') ?? nameOf(join)),
          join,
          base: this.base,
        })
    }
  }

  source(alias: string): Source | undefined {
    return this.sources.get(alias)
  }

  view(name: string): View | undefined {
    return this.model.views.get(name)
  }

  field(name: string): ExploreField | undefined {
    return findField(this, this.base, name)
  }

  /** The view of a source that a query is about to read. */
  usableView({ view, viewName }: Source): View {
    if (!view) throw unknownView(this, viewName, this.model.views.keys())
    if (view.block.broken) throw faultOf(view.block.broken)
    if (word(view.block, 'extension') === 'required') {
      throw lookmlFault(`The view "${view.name}" has extension: required, so it can only be extended.`, viewName.span)
    }
    return view
  }
}
