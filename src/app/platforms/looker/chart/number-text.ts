// How numbers read on an axis, and beside a bar.
import { startOf } from '../../../../engine/base/span.ts'
import { formatNumber } from '../../../../engine/dialects/looker/model/number-format.ts'
import { readFormat } from '../../../../engine/dialects/looker/model/value-format.ts'
import type { ResultCell } from '../../../../engine/result/explore-result.ts'
import { numberOf, textOr } from '../options/read.ts'
import type { Series } from './series.ts'

export type Writer = (value: number) => string

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 })
const short: Writer = (value) =>
  value !== 0 && Math.abs(value) < 1e-4 ? Number(value.toPrecision(2)).toExponential() : compact.format(value)

/** For a format among the options. Nothing if there is none, or it is not valid. */
export function writerOf(written: unknown): Writer | undefined {
  try {
    const format = textOr(written) && readFormat(String(written), startOf(''))
    return format ? (value) => formatNumber(format, value) : undefined
  } catch {
    return undefined
  }
}

/** A cell's sign of currency, or `%` if its format multiplies by 100, or `points` if it only adds that sign, or `days` for a duration. */
function unitOf(cell: ResultCell): string {
  if (/^\d+:\d\d:\d\d$/.test(cell.rendered)) return 'days'
  if (!cell.rendered.endsWith('%')) return /[$£€¥]/.exec(cell.rendered)?.[0] ?? ''
  const shown = Number.parseFloat(cell.rendered.replace(/[^\d.]/g, ''))
  return shown > 0 && Math.abs(shown / Number(cell.value)) < 10 ? 'points' : '%'
}

/** Short numbers, with the sign that all of these series have. */
export function sharedWriter(series: Series[]): Writer {
  const units = new Set(series.flatMap(({ cells }) => cells.find(numberOf) ?? []).map(unitOf))
  const [unit = ''] = units.size === 1 ? units : []
  if (unit === 'days') return writerOf('[h]:mm:ss')!
  if (unit === '%' || unit === 'points') return (value) => `${short(unit === '%' ? value * 100 : value)}%`
  return (value) => short(value).replace(/^-?/, (minus) => minus + unit)
}

/** Without a format, a quotient has fifteen digits. */
export const cellText = ({ value, rendered }: ResultCell): string =>
  /\.\d{5}/.test(rendered) ? short(Number(value)) : rendered
