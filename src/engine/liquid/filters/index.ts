import type { Filters } from '../declarations.ts'
import { dateFilter } from './date.ts'
import { defaultFilter } from './default.ts'
import { encodingFilters } from './encoding.ts'
import { listFilters } from './list.ts'
import { mathFilters } from './math.ts'
import { replaceFilters } from './replace.ts'
import { selectFilters } from './select.ts'
import { textFilters } from './text.ts'

export const standardFilters: Filters = {
  ...textFilters,
  ...replaceFilters,
  ...encodingFilters,
  ...mathFilters,
  ...listFilters,
  ...selectFilters,
  date: dateFilter,
  default: defaultFilter,
}
