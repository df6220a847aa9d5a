// What one expression asks of the names in it, and what it gives. Two with the same effect need the same rows.
import { fingerprint } from '../../../job/needs.ts'
import type { Expression } from '../../../sql/syntax/tree.ts'
import { termOf } from './expressions.ts'
import { referenceIn, type Fragment } from './fragments.ts'
import { unknownRelation } from './queries.ts'
import { Scope } from './scope.ts'
import { Stored, StoredTable } from './stored.ts'
import type { Term, Way } from './terms.ts'

/** Each name stands for a fresh column, which records what is asked of it. */
class TrialScope extends Scope {
  readonly columns = new StoredTable('', 'unknown').row

  constructor(
    private readonly real: Scope,
    private readonly fragment: Fragment,
    changes: Partial<Scope['surroundings']>,
  ) {
    super({ ...real.surroundings, ...changes })
  }

  override known(name: string): Term | undefined {
    return this.real.known(name)
  }

  override path(parts: string[]): Term {
    const { type, literal, ms, stored } = this.real.path(parts)
    if ((literal ?? ms) !== undefined && !stored?.length) return { type, literal, ms }
    const name = JSON.stringify(parts.map((part) => [referenceIn(this.fragment, part) ?? [part]]))
    return { type, stored: [this.columns.member(name)] }
  }
}

/** Nothing if it cannot be told, as for a subquery. */
export function effectOf(tree: Expression, fragment: Fragment, real: Scope): string | undefined {
  const wanted: Way[][] = []
  let isOpaque = false
  const scope = new TrialScope(real, fragment, {
    want: (ways) => void wanted.push(ways),
    query: () => ((isOpaque = true), unknownRelation()),
  })
  const term = termOf(tree, scope)
  const results = [term, term.ways?.(true), term.ways?.(false), wanted]
  const all = [...scope.columns.withParts()]
  const outcome = JSON.stringify(results, (key, value: unknown) => {
    isOpaque ||= typeof value === 'function' && (key !== 'ways' || value !== term.ways)
    return value instanceof Stored ? all.indexOf(value) : value
  })
  const columns = all.map(({ path, signs, need, mentions, sameType, joinedWith }) => [
    path,
    signs,
    need,
    mentions,
    all.findIndex((other) => other.sameType.root === sameType.root),
    joinedWith && all.findIndex((other) => other.joinedWith?.root === joinedWith.root),
  ])
  return isOpaque ? undefined : outcome + fingerprint(columns)
}
