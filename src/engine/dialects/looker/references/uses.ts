// The places that name a field, each with the definitions that it means in any explore.
import type { Span } from '../../../base/span.ts'
import { Groups } from '../../../references/groups.ts'
import type { Block, Text } from '../lookml/syntax.ts'
import { fieldIn, findField, standalone, type ExploreField, type Source } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import type { Field, View } from '../model/view.ts'
import type { Home, Lookup } from './lookup.ts'
import { mayBeName, Mentions } from './mentions.ts'
import { spanIn } from './spans.ts'

export interface Use {
  /** Of the field's name, without its view. */
  span: Span
  fields: ExploreField[]
  /** What it would mean by the name of its view, if no explore says. */
  guesses: ExploreField[]
  /** It reads like a field's name, in a text that may mean anything. */
  isUnsure: boolean
  /** The `column` of a derived table that has no `field`, and so names it by its own name. */
  column?: Block
}

/** A list of fields may name a whole dimension group. */
function memberOf(source: Source | undefined, name: string): ExploreField | undefined {
  const first = fieldIn(source, name) ?? [...(source?.view?.fields.values() ?? [])].find(({ group }) => group === name)
  return first && fieldIn(source, first.name)
}

function fieldAt({ explore, source, prefersBase }: Home, name: string): ExploreField | undefined {
  const [alias = '', own] = name.split('.')
  if (own === undefined) return (prefersBase ? fieldIn(source.base, name) : undefined) ?? memberOf(source, name)
  return explore && (findField(explore, source, name) ?? memberOf(explore.source(alias), own))
}

function guessesOf(model: Model, name: string): ExploreField[] {
  const [alias = '', own] = name.split('.')
  const view = model.views.get(alias)
  const sources = view ? [standalone(view)] : [...model.explores.values()].map((explore) => explore.source(alias))
  return own === undefined ? [] : sources.flatMap((source) => memberOf(source, own) ?? [])
}

export class Uses {
  /** Each view with the blocks that were written for it: its ancestors', its own and its refinements. */
  readonly layers = new Map<View, Block[]>()
  /** Those of them that were read. The others are only there to be looked into. */
  readonly views: View[] = []
  /** The texts that hold a name which could not be read or placed. */
  readonly unread: Span[] = []
  /** Of the first of the parts, as the name of a view or an explore. */
  readonly mentions: Mentions
  private readonly byPlace = new Map<string, Use>()

  /** Only the names that hold one of `parts` are looked up, which spares nearly all of a project. */
  constructor(private readonly parts: string[]) {
    this.mentions = new Mentions(parts[0]!)
  }

  get all(): Use[] {
    return [...this.byPlace.values()]
  }

  get fields(): [View, Field][] {
    return this.views.flatMap((view) =>
      [...view.fields.values()].flatMap((field): [View, Field][] =>
        this.wants(field.block.name) ? [[view, field]] : [],
      ),
    )
  }

  wants(text: string): boolean {
    return this.parts.some((part) => text.includes(part))
  }

  /** Whether a value is worth reading, for a field or for any other name. */
  concerns(text: string): boolean {
    return this.wants(text) || this.mentions.wants(text)
  }

  /** `end` is where the name ends in the value. */
  note(value: Text, end: number, name: string, lookup: Lookup, more: Partial<Use> = {}): void {
    this.noteField(value, end, name, lookup, more)
    const [alias, own] = name.split('.')
    if (alias !== this.mentions.name || own === undefined) return
    // Without a set or a field after the dot, it is likelier a file or a host.
    const isSet = value.text[end] === '*'
    if (more.isUnsure && !isSet && !this.namesField(name, lookup) && guessesOf(lookup.model, name).length === 0) return
    const begin = value.text.lastIndexOf(alias, end - name.length)
    this.mentions.alias(value, begin, lookup, more.isUnsure ? { doubt: mayBeName } : {})
  }

  namesField(name: string, { homes }: Lookup): boolean {
    return homes.some((home) => fieldAt(home, name))
  }

  /** A place that was noted as sure stays so. */
  private noteField(value: Text, end: number, name: string, lookup: Lookup, more: Partial<Use> = {}): void {
    const own = name.slice(name.indexOf('.') + 1)
    if (!this.wants(own)) return
    const span = spanIn(value, end - own.length, own)
    if (!span) return void this.unread.push(value.span)
    const key = `${span.begin} ${span.file}`
    const known = this.byPlace.get(key)
    if (more.isUnsure && known?.isUnsure === false) return
    const use =
      known && !(known.isUnsure && !more.isUnsure) ? known : { span, fields: [], guesses: [], isUnsure: false }
    const fields = lookup.homes.flatMap((home) => fieldAt(home, name) ?? [])
    use.fields.push(...(lookup.isOrdered ? fields.slice(0, 1) : fields))
    if (fields.length === 0) use.guesses.push(...guessesOf(lookup.model, name))
    this.byPlace.set(key, Object.assign(use, more))
  }

  /** The blocks that define a field in a view, first the one that the others change. */
  blocksOf(view: View | undefined, { block: { key, name } }: Pick<Field, 'block'>): Block[] {
    return ((view && this.layers.get(view)) ?? []).flatMap(({ body }) =>
      body.filter((own): own is Block => own.kind === 'block' && own.key === key && own.name === name),
    )
  }

  meaningsOf({ fields, guesses }: Use): Block[] {
    return (fields.length > 0 ? fields : guesses).flatMap((field) => this.blocksOf(field.source.view, field))
  }

  /** A field that is inherited keeps one name in all its heirs, as do the fields that one text means in them. */
  groups(): Groups<Block> {
    const groups = new Groups<Block>()
    const joinAll = (blocks: Block[]) => blocks.forEach((block) => groups.join(block, blocks[0]!))
    for (const [view, field] of this.fields) joinAll(this.blocksOf(view, field))
    for (const use of this.all) if (!use.isUnsure) joinAll(this.meaningsOf(use))
    return groups
  }
}
