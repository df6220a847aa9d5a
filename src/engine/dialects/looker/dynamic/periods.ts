// Measures of type period_over_period. The query gives each its `based_on` measure, and a second one gives the period before.
import type { Cell } from '../../../datastore/datastore.ts'
import type { Job } from '../../../job/job.ts'
import { advance, startOfUnit, type Unit } from '../../../time/calendar.ts'
import type { Time } from '../../../time/time.ts'
import { toDouble } from '../../../values/number.ts'
import { Float, isNumeric } from '../../../values/value.ts'
import { readDate } from '../expression/functions/dates.ts'
import { tidy } from '../expression/functions/scalars.ts'
import { flag, lookmlFault, scalar, word } from '../lookml/syntax.ts'
import { requireField } from '../model/dependencies.ts'
import type { Computed, ComputedWriter, ExploreField } from '../model/explore.ts'
import { isDimension } from '../query/columns.ts'
import type { Plan } from '../query/plan.ts'
import { queryFault } from '../query/query-value.ts'
import { execute } from '../table/execute.ts'
import { keyOf, type Values } from '../table/grid.ts'

/** From the finest. Each is a timeframe, with the unit that it counts. */
const periods = new Map<string, Unit>([
  ['date', 'day'],
  ['week', 'week'],
  ['month', 'month'],
  ['quarter', 'quarter'],
  ['fiscal_quarter', 'quarter'],
  ['year', 'year'],
  ['fiscal_year', 'year'],
])
const rankOf = (timeframe = ''): number => [...new Set(periods.values())].indexOf(periods.get(timeframe)!)

/** The same timeframe's value, one period earlier. A week goes back by whole weeks, to start on the same weekday. */
function earlier(value: Cell, timeframe: string, period: Unit): Cell {
  const fiscal = /^(FY)?(\d{4})(?:-Q(\d))?$/.exec(String(value))
  if (fiscal && typeof value === 'string' && timeframe.startsWith('fiscal_')) {
    const quarters = Number(fiscal[2]) * 4 + Number(fiscal[3] ?? 1) - 1 - (period === 'year' ? 4 : 1)
    return `${fiscal[1] ?? ''}${Math.floor(quarters / 4)}${fiscal[3] ? `-Q${(quarters % 4) + 1}` : ''}`
  }
  const time = value === null ? null : readDate(String(value))
  if (!time) return null
  const weeks: Partial<Record<Unit, number>> = { week: 1, month: 4, quarter: 13, year: 52 }
  const moved = timeframe === 'week' ? advance(time, -weeks[period]!, 'week') : advance(time, -1, period)
  return typeof value === 'number' ? moved.year : moved.dateText.slice(0, String(value).length)
}

/** `value_to_date`: the rows in as much of each period as has passed of the present one. */
function toDateFilter({ spelling, calendar, request }: Plan, period: ExploreField): Computed {
  const { now, weekStart, fiscalOffset } = calendar
  const timeframe = period.timeframe!
  const start = startOfUnit(now, periods.get(timeframe)!, weekStart, timeframe.startsWith('fiscal_') ? fiscalOffset : 0)
  // By the clock, so that a change to summer time moves nothing.
  const clockSeconds = (time: Time) => Date.parse(`${time.dateText}T${time.clockText}Z`) / 1000
  const { customFilter, span } = request
  function write(writer: ComputedWriter): string {
    const startOf = (own: string) => ({
      sql: writer.reference({ ...period, timeframe: own }, 'datetime'),
      datatype: 'timestamp',
    })
    const passed = spelling.duration('second', startOf(timeframe), startOf('time'))
    const test = `${passed} <= ${clockSeconds(now) - clockSeconds(start)}`
    return customFilter ? `(${customFilter.write(writer)}) AND ${test}` : test
  }
  return { text: '', span, reads: [], ...customFilter, write }
}

const isComparison = (kind: string | undefined): boolean => kind === 'difference' || kind === 'relative_change'

function compared(kind: string | undefined, now: Cell, before: Cell): Cell {
  if (!isComparison(kind)) return before
  if (!isNumeric(now) || !isNumeric(before)) return null
  const difference = toDouble(now) - toDouble(before)
  const result = kind === 'difference' ? difference : difference / toDouble(before)
  return Number.isSafeInteger(result) ? result : Number.isFinite(result) ? new Float(tidy(result)) : null
}

function compareMeasure(job: Job, plan: Plan, measure: ExploreField, rows: Values[]): void {
  const { block, source, id } = measure
  const period = periods.get(word(block, 'period') ?? '')
  if (!period) throw lookmlFault(`The period of "${id}" must be one of ${[...periods.keys()].join(', ')}.`, block.span)
  if (word(block, 'custom_calendar_period'))
    throw lookmlFault(`"${id}" has a custom calendar, which Pipette does not support.`, block.span)
  const time = requireField(plan.explore, source, scalar(block, 'based_on_time')!, id)
  const isOfTime = (field: ExploreField) => field.block === time.block && field.source === time.source
  const dimensions = plan.columns.filter(isDimension).map(({ field }) => field)
  const times = dimensions.filter((field) => isOfTime(field) && periods.has(field.timeframe ?? ''))
  if (!times.some(({ timeframe }) => rankOf(timeframe) <= rankOf(word(block, 'period')))) {
    const hint = `Select a timeframe of ${time.source.alias}.${time.block.name} that is a ${period} or shorter.`
    throw queryFault(`"${id}" compares periods, and the query has none.`, plan.request.span, hint)
  }
  // Other timeframes of the date, such as the month's name, follow from the period or do not matter to it.
  const keys = dimensions.filter(
    (field) => !isOfTime(field) || times.includes(field) || rankOf(times[0]!.timeframe) > 0,
  )
  const finest = Math.min(...times.map(({ timeframe }) => rankOf(timeframe)))
  const shifted = times.filter(({ timeframe }) => rankOf(timeframe) === finest)
  const compares = keys.filter((field) => !times.includes(field) || shifted.includes(field))
  const filters = new Map([...plan.filters].filter(([, { field }]) => !isOfTime(field) && field.kind !== 'measure'))
  const isToDate = flag(block, 'value_to_date')
  const request = isToDate ? { ...plan.request, customFilter: toDateFilter(plan, shifted[0]!) } : plan.request
  const read = (own: Plan['filters'], purpose: string) =>
    execute(job, { ...plan, request, filters: own, pivots: [], sorts: [], limit: undefined }, `${purpose} of ${id}`)
  const valuesBy = (all: Values[]) => new Map(all.map((values) => [keyOf(values, compares), values.get(id) ?? null]))
  const found = valuesBy(read(filters, 'earlier periods'))
  const kind = word(block, 'kind')
  const rowFilters = new Map([...plan.filters].filter(([, { field }]) => field.kind !== 'measure'))
  const toDate = isToDate && isComparison(kind) ? valuesBy(read(rowFilters, 'periods to date')) : undefined
  for (const values of rows) {
    const before = new Map(values)
    for (const field of shifted) before.set(field.id, earlier(values.get(field.id) ?? null, field.timeframe!, period))
    const isDated = shifted.every((field) => before.get(field.id) !== null)
    const now = toDate ? toDate.get(keyOf(values, compares)) : values.get(id)
    values.set(id, compared(kind, now ?? null, (isDated ? found.get(keyOf(before, compares)) : null) ?? null))
  }
}

export function comparePeriods(job: Job, plan: Plan, rows: Values[]): void {
  for (const { field } of plan.columns) if (field.type === 'period_over_period') compareMeasure(job, plan, field, rows)
}
