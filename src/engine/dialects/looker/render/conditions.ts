// A field's filter expression as an SQL condition. The field's type picks the grammar.
import { excerpt } from '../../../base/diagnostics.ts'
import { Fault } from '../../../base/fault.ts'
import { parseDateFilter, type DateTerm } from '../filters/date.ts'
import { locationCondition } from '../filters/location.ts'
import { numberCondition } from '../filters/number.ts'
import { textCondition } from '../filters/text.ts'
import { flag } from '../lookml/syntax.ts'
import { valueTypeOf, type ValueType } from '../model/field-types.ts'
import type { Filter } from '../query/filters.ts'
import type { QueryState } from '../query/plan.ts'
import { anyOf } from '../spelling/operands.ts'
import { storageOf } from '../spelling/stored-time.ts'

const examples: Record<Exclude<ValueType, 'string'>, string> = {
  number: '5, >=10, 2 to 8, [0,1) or NOT NULL',
  date: '2026-03, last month, 7 days or before 2026-03-01',
  yesno: 'Yes or No',
  location: '51.38,-2.36 or 10 miles from 51.38,-2.36',
}

function invalid({ field, expression, span }: Filter, type: keyof typeof examples): Fault {
  const message = `Invalid ${type} filter "${excerpt(expression)}" on "${field.id}".`
  return new Fault(message, { code: 'filter', span, hint: `Write it like ${examples[type]}.` })
}

function dateTerms({ calendar }: QueryState, filter: Filter): DateTerm[] {
  try {
    const terms = parseDateFilter(filter.expression, calendar, filter.field.timeframe?.startsWith('fiscal'))
    if (terms) return terms
  } catch (error) {
    // A date that is out of range.
    if (!(error instanceof Fault)) throw error
  }
  throw invalid(filter, 'date')
}

function dateCondition(query: QueryState, filter: Filter, sql: string): string {
  const { spelling, calendar } = query
  const column = { sql, ...storageOf(filter.field, calendar) }
  const tests = dateTerms(query, filter).map((term) => {
    if (term.kind === 'null') return `${sql} IS ${term.negated ? 'NOT ' : ''}NULL`
    const bounds = [
      term.start && spelling.compareTime(column, '>=', term.start, calendar),
      term.end && spelling.compareTime(column, '<', term.end, calendar),
    ]
    return bounds.filter(Boolean).join(' AND ')
  })
  return anyOf(tests.length > 1 ? tests.map((test) => `(${test})`) : tests)
}

function yesnoCondition(expression: string, sql: string): string | undefined {
  const answers = expression.toLowerCase().match(/[^,\s]+(\s+[^,\s]+)*/g) ?? ['']
  const tests = answers.map((answer) =>
    /^(yes|-no|true)$/.test(answer) ? sql : /^(no|-yes|false)$/.test(answer) ? `NOT ${sql} OR ${sql} IS NULL` : '',
  )
  return tests.includes('') ? undefined : anyOf(tests)
}

const conditions = { number: numberCondition, yesno: yesnoCondition, location: locationCondition }

/** `sql` must be safe to use as an operand. For a date it is the underlying column, not the timeframe. */
export function conditionSql(query: QueryState, filter: Filter, sql: string): string {
  const { field, expression } = filter
  const { block, model } = query.explore
  const type = valueTypeOf(field)
  if (type === 'date') return dateCondition(query, filter, sql)
  if (type === 'string') {
    return textCondition(
      expression,
      sql,
      query.spelling,
      flag(field.block, 'case_sensitive') ?? flag(block, 'case_sensitive') ?? model.caseSensitive ?? true,
    )
  }
  const condition = conditions[type](expression, sql, query.spelling)
  if (condition === undefined) throw invalid(filter, type)
  return condition
}

/** What `date_start` and `date_end` print. Of several terms, the first counts. */
export function dateBound(query: QueryState, filter: Filter | undefined, side: 'start' | 'end'): string {
  const [term] = filter ? dateTerms(query, filter) : []
  const bound = term?.kind === 'range' && term[side]
  return bound ? query.spelling.dateValue(bound, storageOf(filter!.field, query.calendar), query.calendar) : 'NULL'
}
