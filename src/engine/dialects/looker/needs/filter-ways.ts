// The ways for a row to pass one of Looker's filter expressions.
import { parseDateFilter } from '../filters/date.ts'
import type { ExploreField } from '../model/explore.ts'
import { valueTypeOf } from '../model/field-types.ts'
import type { QueryState } from '../query/plan.ts'
import { conditionSql } from '../render/conditions.ts'
import { compared, passing, waysOf } from './conditions.ts'
import { termOf } from './expressions.ts'
import { unknownRelation } from './queries.ts'
import { Scope } from './scope.ts'
import { allOf } from './solve.ts'
import type { Survey } from './survey.ts'
import type { Term, Way } from './terms.ts'
import { unlessWrong } from './unless-wrong.ts'

/** What a reference to a field stands for, and what its `sql` alone does. */
export interface FieldTerms {
  term: Term
  own: Term
}

const subject = 'pipette_subject'

export function filterWays(
  survey: Survey,
  query: QueryState,
  field: ExploreField,
  expression: string,
  { term, own }: FieldTerms,
): Way[] {
  const type = valueTypeOf(field)
  if (expression.trim() === '') return []
  if (type === 'yesno') return waysOf(term, /^\s*y/i.test(expression))
  if (type === 'date') {
    return (parseDateFilter(expression, query.calendar) ?? []).flatMap((range) => {
      if (range.kind === 'null') return waysOf(passing(own, { operator: range.negated ? 'present' : 'null' }))
      const bound = (operator: string, ms: number | undefined) => waysOf(compared(own, operator, { ms }))
      return allOf(bound('>=', range.start?.time.ms), bound('<', range.end?.time.ms))
    })
  }
  // Text and numbers are read from the SQL that the filter becomes.
  const sql = unlessWrong(() => conditionSql(query, { field, expression, span: field.block.span, reason: '' }, subject))
  const tree = sql === undefined ? undefined : survey.trees.expression(sql)
  const reference = (name: string) => (name === subject ? term : undefined)
  return tree ? waysOf(termOf(tree, new Scope({ ...survey.surroundings, reference, table: unknownRelation }))) : []
}
