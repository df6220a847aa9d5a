import { defineBareDialect } from './defaults.ts'
import type { Dialect } from './dialect.ts'
import { standardFilters } from './filters/index.ts'
import { standardTags } from './tags/index.ts'

/** A dialect that is Ruby Liquid 5 in all but its stated differences. */
export const defineDialect = (differences: Partial<Dialect>): Dialect =>
  defineBareDialect({ tags: standardTags, filters: standardFilters, ...differences })
