// What a chart's legend lists, and where it stands.
import { numberOf, type Options } from '../options/read.ts'
import { positionsOf } from './drawn.ts'
import { trendsOf } from './guides.ts'
import { sliceFigures } from './pie.ts'
import { hasAxes, type ChartData, type ChartKind } from './series.ts'

export interface LegendItem {
  label: string
  /** A slice's share or value. */
  figure?: string
  colour: string
  shape: 'dot' | 'line' | 'dashes'
  /** The index of its series. A trend line has none. */
  series?: number
}

/** One series needs no legend, unless only that can say which pivot value it stands for. */
export function legendItems(data: ChartData, kind: ChartKind, options: Options): LegendItem[] {
  const { series } = data
  const isOff = kind === 'pie' ? options.value_labels === 'none' : options.hide_legend === true
  if (isOff || kind === 'funnel' || kind === 'waterfall') return []
  const figures = kind === 'pie' ? sliceFigures(series, options) : []
  const values = series.map(({ cells }) => cells.map(numberOf))
  const items = [
    ...series.map(({ label, colour, kind: own }, at): LegendItem => ({
      label,
      figure: figures[at],
      colour,
      shape: own === 'line' ? 'line' : 'dot',
      series: at,
    })),
    ...(hasAxes(kind) ? trendsOf(values, positionsOf(data, kind, options), options) : []).map(
      ({ label, colour }): LegendItem => ({ label, colour, shape: 'dashes' }),
    ),
  ]
  return items.length > 1 || series[0]?.values.length ? items : []
}

/** The styles put the legend below a chart that has no room at its side, and place a pie's by the tile's shape. */
export const legendSide = (kind: ChartKind, { legend_position: side }: Options): 'left' | 'right' | undefined =>
  hasAxes(kind) && (side === 'left' || side === 'right') ? side : undefined
