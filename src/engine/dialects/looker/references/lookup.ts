// Where a name is looked up.
import type { Explore, Source } from '../model/explore.ts'
import type { Model } from '../model/model.ts'

/** A view as one explore has it, in which a name is looked up. */
export interface Home {
  explore?: Explore
  source: Source
  /** In a join's SQL, a bare name is first of all a field of the base view. */
  prefersBase?: boolean
}

export interface Lookup {
  model: Model
  homes: Home[]
  /** The homes are alternatives, and the first that has the name is meant. */
  isOrdered?: boolean
}

export const homeOf = (explore: Explore): Home => ({ explore, source: explore.base })

/** The model of that name comes first. */
export function lookupIn(models: Model[], explore: string, modelName?: string): Lookup {
  const named = models.filter(({ name }) => name === modelName)
  const homes = [...named, ...models].flatMap(({ explores }) => explores.get(explore) ?? []).map(homeOf)
  return { model: homes[0]?.explore!.model ?? named[0] ?? models[0]!, homes, isOrdered: true }
}
