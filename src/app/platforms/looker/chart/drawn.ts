// What the parts of one chart's configuration share.
import type { ChartConfiguration } from 'chart.js'
import { faded, visibleOn } from '../options/colours.ts'
import { numberOf, type Options } from '../options/read.ts'
import { isLeftOut, type Selection } from '../table/selection.ts'
import { gap, isBar, type ChartData, type ChartKind, type Series } from './series.ts'

export type Config = ChartConfiguration<'bar' | 'line' | 'doughnut', unknown[], string>

export interface Theme {
  text: string
  line: string
  surface: string
}

/** What a chart is drawn from. */
export interface Subject {
  data: ChartData
  kind: ChartKind
  options: Options
  theme: Theme
  /** The chart that this is one of the small charts of. */
  whole?: ChartData
  selected?: Selection['expressions']
}

export interface Drawn extends Subject {
  /** The categories run from top to bottom. */
  isAcross: boolean
  stacking?: 'normal' | 'percent'
  isStacked(series: Series): boolean
  /** Of a scatter chart over a number: where each row stands. */
  positions?: number[]
  /** Small charts are compared with each other, so they have one scale. */
  sharedRange?: { suggestedMin: number; suggestedMax: number }
}

export function positionsOf(
  { dimensions, categories }: ChartData,
  kind: ChartKind,
  options: Options,
): Drawn['positions'] {
  const isOverNumber =
    kind === 'scatter' && dimensions.length === 1 && dimensions[0]!.numeric && options.x_axis_scale !== 'ordinal'
  return isOverNumber ? categories.map(([first]) => numberOf(first?.cell ?? gap) ?? NaN) : undefined
}

export function drawnOf(subject: Subject): Drawn {
  const { data, kind, options } = subject
  const stacking = options.stacking === 'normal' || options.stacking === 'percent' ? options.stacking : undefined
  return {
    ...subject,
    isAcross: kind === 'bar' || (options.swap_axes === true && (kind === 'line' || kind === 'scatter')),
    stacking,
    // A line over stacked bars stands at its own values.
    isStacked: (series) => stacking !== undefined && (series.kind === kind || isBar(series) || series.kind === 'area'),
    positions: positionsOf(data, kind, options),
  }
}

/** A bar or a line needs less contrast than text does. */
export const markColour = (colour: string, { surface }: Pick<Theme, 'surface'>): string =>
  visibleOn(surface, colour, surface.startsWith('#ff') ? 1.15 : 2.5)

/** The colour of one bar, point or slice. It fades while others are selected. */
export function colourAt(series: Series, row: number, { data, theme, selected }: Subject): string {
  const colour = markColour(series.colour, theme)
  return isLeftOut([...series.values, ...(data.categories[row] ?? [])], selected) ? faded(colour, 0.25) : colour
}
