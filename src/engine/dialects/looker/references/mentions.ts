// The places that give one name to a view, to an explore, or to a view as an explore has it: its alias.
import type { Span } from '../../../base/span.ts'
import { Groups } from '../../../references/groups.ts'
import type { Doubt } from '../../../references/usage.ts'
import type { Block, Text } from '../lookml/syntax.ts'
import type { Explore, Source } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import type { View } from '../model/view.ts'
import type { Lookup } from './lookup.ts'
import { spanIn } from './spans.ts'

/** What a name may mean. It is told by the place of a definition, so it is the same in each model that includes that. */
export type Meaning = `${'view' | 'explore' | 'alias'} ${string}`

const placeOf = ({ file, begin }: Span): string => `${begin} ${file}`

export const viewMeaning = ({ block }: View): Meaning => `view ${placeOf(block.span)}`
export const exploreMeaning = ({ block }: Explore): Meaning => `explore ${placeOf(block.span)}`
export const aliasMeaning = ({ block }: Explore): Meaning => `alias ${placeOf(block.span)}`

export interface Mention {
  span: Span
  meanings: Meaning[]
  /** What it would mean by the name alone, if no explore says. */
  guesses: Meaning[]
  isDefinition?: boolean
  /** It is in SQL as the database reads it, outside `${}`. */
  isRawSql?: boolean
  /** It is `${view.SQL_TABLE_NAME}`. */
  readsTable?: boolean
  /** Why it cannot be followed. It is then left as it is. */
  doubt?: string
}

type Details = Pick<Mention, 'isDefinition' | 'isRawSql' | 'readsTable' | 'doubt'>

/** A model's views and explores, each with the blocks that were written for it, its ancestors' too. */
export interface Written {
  model: Model
  views: Map<View, Block[]>
  explores: Map<Explore, Block[]>
}

export const mayBeName = 'This may be the same name, and is not changed.'

export const meaningsOf = ({ meanings, guesses }: Mention): Meaning[] => (meanings.length > 0 ? meanings : guesses)

export class Mentions {
  readonly written: Written[] = []
  /** The texts that hold the name where it could not be placed. */
  readonly unread: Span[] = []
  /** SQL that reads a table of this name, which a derived table may be. */
  readonly tables: (Doubt & { view: View })[] = []
  private readonly byPlace = new Map<string, Mention>()

  constructor(readonly name: string) {}

  get all(): Mention[] {
    return [...this.byPlace.values()]
  }

  /** SQL takes a name in any case, and Liquid can get at one through `_name`. */
  wants(text: string): boolean {
    return text.toLowerCase().includes(this.name.toLowerCase()) || text.includes('._name')
  }

  /** In each of these, `begin` is where the name starts in the value. */
  view(value: Text, begin: number, model: Model, details?: Details): void {
    const view = model.views.get(this.name)
    this.add(value, begin, view ? [viewMeaning(view)] : [], [], details)
  }

  explore(value: Text, begin: number, explore: Explore | undefined, details?: Details): void {
    this.add(value, begin, explore ? [exploreMeaning(explore)] : [], [], details)
  }

  /** Where not even the explore is known, the name may be another project's. */
  alias(value: Text, begin: number, lookup: Lookup, details?: Details): void {
    const view = lookup.model.views.get(this.name)
    const having = [...lookup.model.explores.values()].filter((explore) => explore.source(this.name))
    const guesses = view ? [viewMeaning(view)] : having.map(aliasMeaning)
    const doubt = details?.doubt ?? (lookup.homes.length === 0 ? mayBeName : undefined)
    this.add(value, begin, this.aliasesIn(lookup), guesses, { ...details, doubt })
  }

  /** The views that go by the name where a text is read. */
  sourcesIn({ homes }: Lookup): Source[] {
    return homes.flatMap(
      ({ explore, source }) => (source.alias === this.name ? source : explore?.source(this.name)) ?? [],
    )
  }

  aliasesIn({ homes, isOrdered }: Lookup): Meaning[] {
    const found = homes.flatMap(({ explore, source: { alias, view } }) => {
      if (explore) return explore.source(this.name) ? [aliasMeaning(explore)] : []
      return view && alias === this.name ? [viewMeaning(view)] : []
    })
    return isOrdered ? found.slice(0, 1) : found
  }

  /** A place that was noted as sure stays so. */
  note(span: Span, meanings: Meaning[], guesses: Meaning[], details: Details = {}): void {
    const known = this.byPlace.get(placeOf(span))
    if (known && details.doubt && !known.doubt) return
    const mention = known && !(known.doubt && !details.doubt) ? known : { span, meanings: [], guesses: [] }
    mention.meanings = [...new Set([...mention.meanings, ...meanings])]
    mention.guesses = [...new Set([...mention.guesses, ...guesses])]
    this.byPlace.set(placeOf(span), Object.assign(mention, details))
  }

  /** All that one text means keeps one name, and so does an alias with the view of the same name. */
  groups(): Groups<Meaning> {
    const groups = new Groups<Meaning>()
    for (const meanings of this.all.filter(({ doubt }) => !doubt).map(meaningsOf))
      for (const meaning of meanings) groups.join(meaning, meanings[0]!)
    for (const explore of this.written.flatMap(({ explores }) => [...explores.keys()])) {
      const source = explore.source(this.name)
      if (source?.view?.name === this.name) groups.join(aliasMeaning(explore), viewMeaning(source.view))
    }
    return groups
  }

  private add(value: Text, begin: number, meanings: Meaning[], guesses: Meaning[], details?: Details): void {
    const span = spanIn(value, begin, value.text.slice(begin, begin + this.name.length))
    if (span) this.note(span, meanings, guesses, details)
    else this.unread.push(value.span)
  }
}
