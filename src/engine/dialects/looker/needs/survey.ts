// What the reading of a whole project has found so far.
import type { Job } from '../../../job/job.ts'
import type { Text } from '../lookml/syntax.ts'
import type { View } from '../model/view.ts'
import type { Trees } from './fragments.ts'
import type { Relation, Surroundings } from './scope.ts'
import type { Store } from './stored.ts'

export interface Survey {
  job: Job
  store: Store
  trees: Trees
  /** The names of the views whose derived tables get rows of their own. */
  ownRows: ReadonlySet<string>
  derived: Map<View, Relation>
  /** For each expression that was read: the ways to find the effect that other SQL would have in its place. */
  effects: Map<Text, ((sql: Text) => string | undefined)[]>
  /** Those that are the same for all of its SQL. */
  surroundings: Omit<Surroundings, 'reference' | 'table'>
}
