// What Chart.js is told to draw, for every chart with axes.
import type { ChartOptions } from 'chart.js'
import { faded, visibleOn } from '../options/colours.ts'
import { numberOf } from '../options/read.ts'
import { categoryScale, valueAxes, valueScale, type ValueAxis } from './axes.ts'
import { colourAt, drawnOf, markColour, type Config, type Drawn, type Subject } from './drawn.ts'
import { referencesOf, trendsOf } from './guides.ts'
import { gap, isBar, type ChartData, type Series } from './series.ts'
import { hasDropoff, valueLabelsOf } from './value-labels.ts'

type Values = (number | null)[]

function valuesOf(series: Series, stack: Series[], { options, stacking }: Drawn): Values {
  // A stack cannot have gaps, and `show_null_points` asks for zeros.
  const isFilled = /line|area/.test(series.kind) && (stack.length > 0 || options.show_null_points === true)
  const sumAt = (at: number) =>
    stack.reduce(
      (sum, other) => sum + (other.isHidden && other !== series ? 0 : Math.abs(numberOf(other.cells[at]!) ?? 0)),
      0,
    )
  return series.cells.map(numberOf).map((value, at) => {
    if (value === null) return isFilled && series.cells[at] !== gap ? 0 : null
    return stacking === 'percent' && stack.length > 0 && value ? (100 * value) / sumAt(at) : value
  })
}

function pointRadii({ kind, cells }: Series, { data: { sizes }, options }: Drawn): number | number[] {
  if (sizes) {
    const areas = sizes.map((cell) => Math.abs(numberOf(cell) ?? 0))
    const largest = Math.max(...areas) || 1
    return areas.map((area) => 3 + 13 * Math.sqrt(area / largest))
  }
  const count = cells.filter(({ value }) => value !== null).length
  if (kind === 'scatter') return 4
  // A lone point has no line to show it.
  return count === 1 || count <= (options.point_style === 'none' ? 0 : options.point_style ? 60 : 20) ? 2.5 : 0
}

function markOf(series: Series, drawn: Drawn) {
  const { data, options, theme } = drawn
  const colour = markColour(series.colour, theme)
  const colours = { borderColor: colour, backgroundColor: colour }
  const pointColours = series.cells.map((_, at) => colourAt(series, at, drawn))
  // Narrowed, the bars of one group would stand as far apart as the groups do.
  const isGrouped = !drawn.stacking && data.series.filter((own) => isBar(own) && !own.isHidden).length > 1
  if (isBar(series))
    return {
      backgroundColor: pointColours,
      type: 'bar',
      order: 1,
      maxBarThickness: isGrouped ? undefined : drawn.isAcross ? 56 : 120,
      borderRadius: 2,
      skipNull: !drawn.stacking && data.series.length > 6,
    }
  const interpolation = String(options.interpolation)
  return {
    ...colours,
    type: 'line',
    borderWidth: 2,
    spanGaps: options.discontinuous_nulls !== true,
    showLine: series.kind !== 'scatter',
    cubicInterpolationMode: interpolation === 'monotone' ? 'monotone' : 'default',
    stepped: interpolation.startsWith('step') && (/before|after/.exec(interpolation)?.[0] ?? 'middle'),
    pointRadius: pointRadii(series, drawn),
    pointHitRadius: 6,
    pointBorderWidth: 1,
    pointBackgroundColor: data.sizes ? faded(colour, 0.6) : pointColours,
    clip: 16,
    ...(series.kind === 'area' && { fill: drawn.stacking ? 'stack' : 'origin', backgroundColor: faded(colour, 0.33) }),
  }
}

function annotationsOf({ id, series, write }: ValueAxis, { options, theme, isAcross }: Drawn) {
  const values = series[0]!.cells.flatMap((cell) => numberOf(cell) ?? [])
  const axis = isAcross ? 'x' : 'y'
  return referencesOf(values, options, write).flatMap(({ line, range, label, position, colour: given }) => {
    const colour = visibleOn(theme.surface, given, 3)
    const text = {
      display: label !== '',
      content: label,
      color: visibleOn(theme.surface, given, 4.5),
      font: { size: 10 },
      padding: 3,
    }
    const band = range && {
      type: 'box',
      drawTime: 'beforeDatasetsDraw',
      [`${axis}ScaleID`]: id,
      [`${axis}Min`]: Math.min(...range),
      [`${axis}Max`]: Math.max(...range),
      backgroundColor: faded(markColour(given, theme), 0.16),
      borderWidth: 0,
      label: line === undefined ? { ...text, position: { x: position, y: 'start' } } : {},
    }
    const rule = line !== undefined && {
      type: 'line',
      scaleID: id,
      value: line,
      borderColor: colour,
      borderWidth: 1,
      label: { ...text, position, backgroundColor: faded(theme.surface, 0.85) },
    }
    return [band, rule].filter(Boolean)
  })
}

/** The least and the greatest value of a whole chart, for its small charts. */
function rangeOf({ series }: ChartData): Drawn['sharedRange'] {
  const values = series.flatMap(({ cells }) => cells.flatMap((cell) => numberOf(cell) ?? []))
  return {
    suggestedMin: values.reduce((a, b) => Math.min(a, b), 0),
    suggestedMax: values.reduce((a, b) => Math.max(a, b), 0),
  }
}

export function axisConfig(subject: Subject): Config {
  const { data, options, theme, whole } = subject
  const { labels, series } = data
  const axes = valueAxes(series, options)
  const drawn = { ...drawnOf(subject), sharedRange: whole && axes.length === 1 ? rangeOf(whole) : undefined }
  const { isAcross, positions } = drawn
  const axisOf = (own: Series) => axes.find((axis) => axis.series.includes(own))!
  const stackOf = (own: Series) =>
    drawn.isStacked(own)
      ? axisOf(own).series.filter((other) => drawn.isStacked(other) && isBar(other) === isBar(own))
      : []
  // A logarithmic axis has no place for zero.
  const values = series.map((own) =>
    valuesOf(own, stackOf(own), drawn).map((value) =>
      axisOf(own).settings.type === 'log' && !(value! > 0) ? null : value,
    ),
  )
  const placed = (own: Series, points: Values) => ({
    data:
      positions?.map((place, at) => (isAcross ? { x: points[at], y: place } : { x: place, y: points[at] })) ?? points,
    [isAcross ? 'xAxisID' : 'yAxisID']: axisOf(own).id,
  })
  const datasets = series.map((own, at) => ({
    ...markOf(own, drawn),
    ...placed(own, values[at]!),
    label: own.label,
    hidden: own.isHidden,
    stack: drawn.stacking && `${axisOf(own).id} ${drawn.isStacked(own) ? isBar(own) : at}`,
    datalabels: valueLabelsOf(own, stackOf(own), axisOf(own), drawn),
  }))
  const trends = trendsOf(values, positions, options).map((trend, at) => ({
    ...placed(series[trend.series]!, trend.values),
    type: 'line',
    label: trend.label,
    stack: `trend ${at}`,
    borderColor: visibleOn(theme.surface, trend.colour, 3),
    backgroundColor: visibleOn(theme.surface, trend.colour, 3),
    borderWidth: 1.5,
    borderDash: [5, 4],
    pointRadius: 0,
    pointHitRadius: 0,
  }))
  const hasLabels = options.show_value_labels === true || options.show_totals_labels === true
  const top = (hasLabels ? 16 : 0) + (hasDropoff(drawn) ? 14 : 0)
  const plugins: ChartOptions<'bar'>['plugins'] = {
    tooltip: {
      filter: ({ datasetIndex }) => datasetIndex < series.length,
      callbacks: {
        title: ([item]) => labels[item?.dataIndex ?? -1],
        label: ({ datasetIndex, dataIndex }) =>
          `${series[datasetIndex]!.label}: ${series[datasetIndex]!.cells[dataIndex]!.rendered}`,
      },
    },
  }
  return {
    type: 'bar',
    data: { labels, datasets: [...datasets, ...trends] },
    options: {
      indexAxis: isAcross ? 'y' : 'x',
      layout: {
        padding: isAcross
          ? { right: hasLabels ? 44 : 0 }
          : { top, right: hasLabels ? (series.some(isBar) ? 8 : 24) : 0 },
      },
      scales: {
        [isAcross ? 'y' : 'x']: categoryScale(drawn),
        ...Object.fromEntries(axes.map((axis, at) => [axis.id, valueScale(axis, at === 0, drawn)])),
      },
      plugins: { ...plugins, annotation: { annotations: annotationsOf(axisOf(series[0]!), drawn) } },
    },
  } as Config
}
