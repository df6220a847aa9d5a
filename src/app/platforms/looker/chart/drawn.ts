// What the parts of one chart's configuration share.
import type { ChartConfiguration } from 'chart.js'
import { visibleOn } from '../options/colours.ts'
import { numberOf, type Options } from '../options/read.ts'
import { isBar, type ChartData, type ChartKind, type Series } from './series.ts'

export type Config = ChartConfiguration<'bar' | 'line' | 'doughnut', unknown[], string>

export interface Theme {
  text: string
  line: string
  surface: string
}

export interface Drawn {
  options: Options
  theme: Theme
  /** The bars run from left to right. */
  isAcross: boolean
  stacking?: 'normal' | 'percent'
  isStacked(series: Series): boolean
  /** Of a scatter chart over a number: where each row stands. */
  positions?: number[]
  /** Small charts are compared with each other, so they have one scale. */
  sharedRange?: { suggestedMin: number; suggestedMax: number }
}

export function drawnOf({ dimensions, heads }: ChartData, kind: ChartKind, options: Options, theme: Theme): Drawn {
  const stacking = options.stacking === 'normal' || options.stacking === 'percent' ? options.stacking : undefined
  const isOverNumber =
    kind === 'scatter' && dimensions.length === 1 && dimensions[0]!.numeric && options.x_axis_scale !== 'ordinal'
  return {
    options,
    theme,
    isAcross: kind === 'bar',
    stacking,
    // A line over stacked bars stands at its own values.
    isStacked: (series) => stacking !== undefined && (series.kind === kind || isBar(series) || series.kind === 'area'),
    positions: isOverNumber ? heads.map((head) => numberOf(head) ?? NaN) : undefined,
  }
}

/** A bar or a line needs less contrast than text does. */
export const markColour = (colour: string, { surface }: Theme): string =>
  surface.startsWith('#ff') ? colour : visibleOn(surface, colour, 2.5)

export const legendOf = ({ text }: Theme) => ({
  color: text,
  boxWidth: 8,
  boxHeight: 8,
  usePointStyle: true,
  padding: 10,
})
