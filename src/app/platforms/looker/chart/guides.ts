// Reference lines and trend lines: their numbers, and nothing of how they are drawn.
import { regressionExp, regressionLinear, regressionLog, regressionPoly, regressionPow } from 'd3-regression'
import { objectOr } from '../../../state/json-file.ts'
import { colourOr } from '../options/colours.ts'
import { listOr, numberOr, textOr, type Options } from '../options/read.ts'
import { writerOf, type Writer } from './number-text.ts'

export interface Reference {
  line?: number
  range?: [number, number]
  label: string
  position: 'start' | 'center' | 'end'
  colour: string
}

export interface Trend {
  /** The index of the series that it follows. */
  series: number
  values: (number | null)[]
  label: string
  colour: string
}

const black = '#000000'
const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length

function statisticsOf(values: number[]): Map<unknown, number> {
  const sorted = values.toSorted((a, b) => a - b)
  const [mean, middle] = [meanOf(values), (values.length - 1) / 2]
  const variance = meanOf(values.map((value) => (value - mean) ** 2))
  const median = meanOf([sorted[Math.floor(middle)]!, sorted[Math.ceil(middle)]!])
  return new Map(
    Object.entries({ min: sorted[0]!, max: sorted.at(-1)!, mean, median, variance, deviation: Math.sqrt(variance) }),
  )
}

/** `values` are those of the first series, which `mean`, `max` and the like are taken from. */
export function referencesOf(values: number[], options: Options, write: Writer): Reference[] {
  const statistics = statisticsOf(values)
  const read = (written: unknown) => statistics.get(written) ?? numberOr(written) ?? NaN
  return listOr(options.reference_lines)
    .map(objectOr)
    .flatMap((given) => {
      // Older dashboards have one `value`, or the two ends of a range.
      const older = [given.value].flat()
      const type = given.reference_type ?? (older.length > 1 ? 'range' : 'line')
      const [start = given.range_start, end = given.range_end] = given.value ? older : []
      const written = type === 'margins' ? given.margin_value : (given.line_value ?? older[0])
      const line = type === 'range' ? undefined : read(written)
      const range: Reference['range'] =
        line === undefined
          ? [read(start), read(end)]
          : type === 'margins'
            ? [line - read(given.margin_bottom), line + read(given.margin_top)]
            : undefined
      if (![line ?? 0, ...(range ?? [])].every(Number.isFinite)) return []
      const text = writerOf(given.value_format) ?? write
      const name = statistics.has(written) ? `${String(written).replace(/^./, (first) => first.toUpperCase())}: ` : ''
      const label = textOr(given.label)?.replace(/\{\{\s*(\w+)\s*\}\}/g, (whole, word: string) =>
        statistics.has(word) ? text(read(word)) : whole,
      )
      return {
        line,
        range,
        label: label ?? (line === undefined ? '' : name + text(line)),
        position: given.label_position === 'left' ? 'start' : given.label_position === 'center' ? 'center' : 'end',
        colour: colourOr(given.color) ?? black,
      } satisfies Reference
    })
}

function fitOf(type: unknown, order: number) {
  if (type === 'exponential') return regressionExp()
  if (type === 'logarithmic') return regressionLog()
  if (type === 'power') return regressionPow()
  const degree = type === 'quadratic' ? 2 : type === 'cubic' ? 3 : type === 'polynomial' ? order : 1
  return degree > 1 ? regressionPoly().order(Math.min(degree, 8)) : regressionLinear()
}

function movingAverage(values: (number | null)[], period: number): (number | null)[] {
  return values.map((_, at) => {
    const present = at + 1 < period ? [] : values.slice(at + 1 - period, at + 1).filter((value) => value !== null)
    return present.length > 0 ? meanOf(present) : null
  })
}

/** `all` has the values of each series. Without `positions`, the rows count from 1. */
export function trendsOf(all: (number | null)[][], positions: number[] | undefined, options: Options): Trend[] {
  return listOr(options.trend_lines)
    .map(objectOr)
    .flatMap((given): Trend[] => {
      const series = (numberOr(given.series_index) ?? 1) - 1
      const values = all[series]
      if (!values) return []
      const [type, colour] = [given.regression_type, colourOr(given.color) ?? black]
      const period = Math.max(1, Math.round(numberOr(given.period) ?? 7))
      if (type === 'average')
        return [
          {
            series,
            colour,
            values: movingAverage(values, period),
            label: textOr(given.label) ?? `Average of ${period}`,
          },
        ]
      const places = positions ?? values.map((_, at) => at + 1)
      const points = values.flatMap((value, at): [number, number][] =>
        value === null || Number.isNaN(places[at]) ? [] : [[places[at]!, value]],
      )
      if (points.length < 2) return []
      const fit = fitOf(type, numberOr(given.order) ?? 3)(points)
      const label =
        textOr(given.label) ?? (given.label_type === 'r2' ? `Trend, R² = ${fit.rSquared.toFixed(2)}` : 'Trend')
      return [{ series, colour, label, values: places.map((place) => numberOr(fit.predict(place)) ?? null) }]
    })
}
