// The variables and loops of an engine's rendering contexts, as the recorder asks for them.
import type { Hash } from '../values/value.ts'
import type { Variables } from './recorder.ts'
import type { Scope } from './step-watch.ts'

interface Loop {
  length: number
}

/** How one engine keeps its variables. A holder is one of its scopes. */
export interface ScopeReader<Context, Holder> {
  /** Outermost first. */
  holdersOf(context: Context): Holder[]
  valuesOf(holder: Holder): Hash
  /** The engine's own value, where `valuesOf` may give a copy. */
  get(holder: Holder, name: string): unknown
  isLoop(value: unknown): value is Loop
  outerScopes(context: Context): Scope[]
}

export class ContextScopes<Context extends object, Holder extends object> {
  /** The recorder tells contexts apart by these objects, so each has only one. */
  private readonly variables = new WeakMap<Context, Variables>()

  constructor(private readonly reader: ScopeReader<Context, Holder>) {}

  variablesOf(context: Context): Variables {
    const { holdersOf, valuesOf, outerScopes } = this.reader
    const variables = this.variables.get(context) ?? {
      depth: () => holdersOf(context).length,
      own: () => holdersOf(context).map((holder) => ({ holder, values: valuesOf(holder) })),
      outer: () => outerScopes(context),
    }
    this.variables.set(context, variables)
    return variables
  }

  /** The innermost loop in the scopes from `depth` on. */
  loopIn(context: Context, depth = 0): Loop | undefined {
    const { holdersOf, get, isLoop } = this.reader
    return holdersOf(context)
      .slice(depth)
      .flatMap((holder) => [get(holder, 'forloop'), get(holder, 'tablerowloop')])
      .findLast(isLoop)
  }
}
