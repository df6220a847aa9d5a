// The numbers that stand in or beyond the bars and points of one series.
import type { Context } from 'chartjs-plugin-datalabels'
import { colourOr, inkOn, visibleOn } from '../options/colours.ts'
import { listOr, numberOf } from '../options/read.ts'
import type { ValueAxis } from './axes.ts'
import { markColour, type Drawn } from './drawn.ts'
import { cellText, writerOf } from './number-text.ts'
import { isBar, type Series } from './series.ts'

/** Beyond this many points, labels would hide the drawing. */
const mostLabelled = 40
const font = { size: 10 }

function hasRoomInside({ chart, datasetIndex, dataIndex }: Context, text: string): boolean {
  const { width, height } = chart.getDatasetMeta(datasetIndex).data[dataIndex]!.getProps(['width', 'height'], true)
  return Number(width) > text.length * 6 && Number(height) > 12
}

/** `show_dropoff` is for a funnel of columns: one row, with a column for each stage. */
export const hasDropoff = ({ data, kind, options, stacking }: Drawn): boolean =>
  options.show_dropoff === true && kind === 'column' && !stacking && data.labels.length === 1 && data.series.length > 1

/** The change from the stage before. */
function dropoffOf(series: Series, all: Series[]): string {
  const stages = all.filter(({ isHidden }) => !isHidden)
  const [before, own] = [stages[stages.indexOf(series) - 1], series].map((stage) => stage && numberOf(stage.cells[0]!))
  if (!before || typeof own !== 'number') return ''
  return `${own > before ? '↑ ' : own < before ? '↓ ' : ''}${Math.round(Math.abs((100 * (own - before)) / before))}%`
}

/** `stack` is the series that are stacked with this one, in order. */
export function valueLabelsOf(series: Series, stack: Series[], { write }: ValueAxis, drawn: Drawn) {
  const { options, theme, stacking } = drawn
  const all = drawn.data.series
  const own = writerOf(options.label_value_format)
  const chosen = colourOr(listOr(options.label_color)[all.indexOf(series)])
  const isInside = stack.length > 1 && isBar(series)
  const isFew = series.cells.filter(({ value }) => value !== null).length <= mostLabelled
  const valueAt = ({ dataIndex }: Context) => numberOf(series.cells[dataIndex]!)
  function textAt(context: Context): string {
    const { dataset, dataIndex } = context
    if (stacking === 'percent' && stack.length > 0) return `${Math.round(Number(dataset.data[dataIndex]))}%`
    return own?.(valueAt(context)!) ?? cellText(series.cells[dataIndex]!)
  }
  const outward = (value: number | null) => (Number(value) < 0 ? 'start' : 'end')
  const beyond = { font, clamp: true, padding: 1, offset: 2, color: theme.text }
  const isWanted = options.show_value_labels === true && isFew && !chosen?.match(/^#.{6}00$/)
  const value = {
    ...beyond,
    display: (context: Context) =>
      isWanted && valueAt(context) !== null && (!isInside || hasRoomInside(context, textAt(context))) && 'auto',
    anchor: (context: Context) => (isInside ? 'center' : outward(valueAt(context))),
    align: (context: Context) => (isInside ? 'center' : outward(valueAt(context))),
    color: isInside
      ? inkOn(markColour(series.colour, theme))
      : chosen
        ? visibleOn(theme.surface, chosen, 4.5)
        : theme.text,
    formatter: (_: unknown, context: Context) => textAt(context),
  }
  if (hasDropoff(drawn)) {
    const formatter = (_: unknown, context: Context) =>
      [dropoffOf(series, all), isWanted && textAt(context)].filter(Boolean).join('\n')
    return { labels: { value: { ...value, display: true, textAlign: 'center', formatter } } }
  }
  if (options.show_totals_labels !== true || stacking !== 'normal' || stack.length < 2 || !isFew)
    return { labels: { value } }

  // The total stands beyond the last series that shows a value above zero.
  const shown = stack.filter(({ isHidden }) => !isHidden)
  const total = {
    ...beyond,
    font: { ...font, weight: 600 },
    anchor: 'end',
    align: 'end',
    display: (context: Context) =>
      shown.findLast(({ cells }) => Number(numberOf(cells[context.dataIndex]!)) > 0) === series && 'auto',
    formatter: (_: unknown, context: Context) =>
      (own ?? write)(shown.reduce((sum, { cells }) => sum + (numberOf(cells[context.dataIndex]!) ?? 0), 0)),
  }
  return { labels: { value, total } }
}
