// A chart's axes: which series share one, and how each is drawn.
import type { Scale, ScriptableScaleContext, Tick } from 'chart.js'
import { readDate } from '../../../../engine/dialects/looker/expression/functions/dates.ts'
import { strftime } from '../../../../engine/time/strftime.ts'
import { objectOr } from '../../../state/json-file.ts'
import { visibleOn } from '../options/colours.ts'
import { listOr, numberOf, numberOr, textOr, type Options } from '../options/read.ts'
import type { Drawn } from './drawn.ts'
import { sharedWriter, writerOf, type Writer } from './number-text.ts'
import { isBar, type ChartData, type Series } from './series.ts'
import { isTime } from './timeline.ts'
import { bottomLabels, sideLabel, slantedLabel, wrapped } from './wrapping.ts'

export interface ValueAxis {
  id: string
  series: Series[]
  /** An item of `y_axes`. */
  settings: Record<string, unknown>
  write: Writer
}

/** Older dashboards have a list for each setting, with an item for each series. */
function olderAxes(series: Series[], options: Options): Record<string, unknown>[] {
  const settingsAt = (at: number) => {
    const item = (key: string) => (Array.isArray(options[key]) ? options[key][at] : options[key])
    return {
      label: item('y_axis_labels'),
      orientation: item('y_axis_orientation') ?? (at % 2 ? 'right' : 'left'),
      minValue: item('y_axis_min'),
      maxValue: item('y_axis_max'),
      valueFormat: item('y_axis_value_format'),
      unpinAxis: options.y_axis_unpin,
      type: options.y_axis_scale_mode,
      showLabels: options.show_y_axis_labels,
      showValues: options.show_y_axis_ticks,
    }
  }
  if (options.y_axis_combined !== false) return [settingsAt(0)]
  const measures = [...new Set(series.map(({ names }) => names.at(-1)))]
  return measures.map((id, at) => ({ ...settingsAt(at), series: [{ id }] }))
}

/** A series that no axis lists goes with another pivot value of its measure, or else on the first axis. */
export function valueAxes(series: Series[], options: Options): ValueAxis[] {
  const listed = listOr(options.y_axes).map(objectOr)
  const all = listed.length > 0 ? listed : olderAxes(series, options)
  const ids = all.map((axis) =>
    listOr(axis.series).flatMap((own) => [objectOr(own).id, objectOr(own).axisId].map(String)),
  )
  function placeOf({ names }: Series): number {
    const exact = ids.findIndex((own) => names.some((name) => own.includes(name)))
    return exact >= 0
      ? exact
      : Math.max(
          0,
          ids.findIndex((own) => own.some((id) => id.endsWith(` - ${names.at(-1)}`))),
        )
  }
  return all.flatMap((settings, at) => {
    const own = series.filter((one) => placeOf(one) === at)
    const write = writerOf(settings.valueFormat) ?? sharedWriter(own.filter(({ isHidden }) => !isHidden))
    return own.length > 0 ? { id: `value ${at}`, series: own, settings, write } : []
  })
}

/** It is wrapped to the axis's length, and left out of a small tile. Chart.js takes a function for any option, though its types do not. */
function titleOf(title: string | undefined, color: string) {
  const display = ({ chart }: ScriptableScaleContext) => Boolean(title) && chart.height > 140 && chart.width > 260
  const text = ({ chart, scale }: ScriptableScaleContext) =>
    wrapped(title ?? '', scale.axis === 'x' ? chart.width : chart.height - 40, 2)
  return { display, text, color, padding: 2 } as unknown as { display: boolean; text: string }
}

/** A logarithmic axis starts below its least value, whose bar would have no length, and is marked at round numbers. */
function logarithmicParts(values: number[]) {
  const least = values.reduce((own, value) => (value > 0 ? Math.min(own, value) : own), Infinity)
  return {
    type: 'logarithmic',
    beginAtZero: false,
    suggestedMin: Number.isFinite(least) ? 10 ** Math.ceil(Math.log10(least) - 1) : undefined,
    afterBuildTicks(scale: Scale) {
      const round = scale.max / scale.min > 200 ? /^1e/ : /^[125]e/
      scale.ticks = scale.ticks.filter(({ value }) => round.test(Number(value.toPrecision(6)).toExponential()))
    },
  }
}

export function valueScale({ series, settings, write }: ValueAxis, isFirst: boolean, drawn: Drawn) {
  const { options, theme, isAcross, stacking } = drawn
  const [measure, another] = new Set(series.map(({ measureLabel }) => measureLabel))
  const title = textOr(settings.label) ?? (another === undefined && settings.showLabels === true ? measure : undefined)
  const isOpposite = settings.orientation === 'right' || settings.orientation === 'top'
  const isPercent = stacking === 'percent' && series.some((own) => drawn.isStacked(own))
  const cells = series.flatMap((own) => (own.isHidden ? [] : own.cells))
  const values = cells.flatMap((cell) => numberOf(cell) ?? [])
  const areWhole = values.every(Number.isInteger) && !cells.some(({ rendered }) => rendered.endsWith('%'))
  // A format that rounds to millions would give several ticks one text.
  const tickText = (value: number, _: number, ticks: Tick[] = []) =>
    (new Set(ticks.map((tick) => write(tick.value))).size < ticks.length ? sharedWriter(series) : write)(value)
  // Of several axes, one that has a single series is titled in its colour.
  const isColoured = series.length === 1 && drawn.data.series.length > 1
  const titleColour = isColoured ? visibleOn(theme.surface, series[0]!.colour, 4.5) : theme.text
  return {
    type: 'linear',
    axis: isAcross ? 'x' : 'y',
    display: 'auto',
    position: isAcross ? (isOpposite ? 'top' : 'bottom') : isOpposite ? 'right' : 'left',
    stacked: stacking !== undefined,
    reverse: options.y_axis_reversed === true,
    beginAtZero: settings.unpinAxis !== true,
    min: numberOr(settings.minValue),
    max: isPercent ? 100 : numberOr(settings.maxValue),
    // Nothing but zeros would stand in the middle, between -1 and 1.
    suggestedMax: values.some(Boolean) ? undefined : 1,
    ...drawn.sharedRange,
    ...(settings.type === 'log' && logarithmicParts(values)),
    title: titleOf(settings.showLabels === false ? undefined : title, titleColour),
    border: { display: false },
    grid: { color: theme.line, display: isFirst && options.y_axis_gridlines !== false, drawTicks: false },
    ticks: {
      display: settings.showValues !== false,
      color: theme.text,
      padding: 6,
      maxTicksLimit: 6,
      maxRotation: 0,
      precision: areWhole ? 0 : undefined,
      callback: isPercent ? (value: number) => `${value}%` : tickText,
    },
  }
}

/** Dates read as "Mar 5", or as `x_axis_datetime_label` says. */
function tickTexts({ dimensions, labels }: ChartData, options: Options): string[] {
  const [dimension, another] = dimensions
  if (!dimension || another || !isTime(dimension)) return labels
  const times = labels.map(readDate)
  const year = new Set(times.flatMap((time) => time?.year ?? [])).size > 1 ? ', %Y' : ''
  const formats: Record<string, string> = {
    date: `%b %-d${year}`,
    date_week: `%b %-d${year}`,
    date_month: '%b %Y',
    date_year: '%Y',
  }
  const format = textOr(options.x_axis_datetime_label) ?? formats[dimension.type] ?? '%b %-d, %H:%M'
  return times.map((time, at) => (time ? strftime(time, format) : labels[at]!))
}

/** Chart.js slants one way only, by up to 90 degrees. */
const slantOf = (degrees: number): number => 90 - Math.abs(90 - (Math.abs(degrees) % 180))

export function categoryScale({ data, options, theme, stacking, positions, isAcross }: Drawn) {
  const { dimensions, labels, series } = data
  const areTimes = dimensions.length === 1 && isTime(dimensions[0]!)
  // A reader fills in the dates and numbers that are left out, so they stay upright.
  const areCounted = areTimes || (dimensions.length === 1 && dimensions[0]!.numeric)
  const names = dimensions.map(({ shortLabel }) => shortLabel).join(' · ')
  const title = textOr(options.x_axis_label) ?? (options.show_x_axis_label === true && !areTimes ? names : undefined)
  const rotation = isAcross ? 0 : slantOf(numberOr(options.x_axis_label_rotation) ?? 0)
  const texts = tickTexts(data, options)
  let fitted: string[][] = []
  function callback(this: Scale, at: number): string | string[] | null {
    if (isAcross) return sideLabel(texts[at] ?? '', texts.length, this.chart)
    // Days that are labelled by their month have a label only where it changes.
    if (areTimes && texts[at] === texts[at - 1]) return null
    if (areTimes) return texts[at] ?? ''
    if (rotation) return slantedLabel(texts[at] ?? '', this.chart.height)
    if (at === 0) fitted = bottomLabels(texts, this.chart)
    return fitted[at] ?? ''
  }
  return {
    type: positions ? 'linear' : 'category',
    stacked: stacking !== undefined && !positions,
    offset: !positions && (labels.length < 2 || series.some((own) => isBar(own) || own.kind === 'scatter')),
    title: titleOf(options.show_x_axis_label === false || data.title !== undefined ? undefined : title, theme.text),
    grid: { display: options.x_axis_gridlines === true, color: theme.line },
    border: { color: theme.line },
    ticks: {
      display: options.show_x_axis_ticks !== false,
      color: theme.text,
      minRotation: rotation,
      maxRotation: rotation || (areCounted ? 0 : 45),
      autoSkipPadding: isAcross ? 0 : areCounted ? 12 : 2,
      ...(!positions && { callback }),
    },
  }
}
