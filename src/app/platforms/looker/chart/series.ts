// A result table as the categories and series of a chart, under a tile's options.
import type { ColumnHeader, ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { seriesColours } from '../options/palettes.ts'
import { listOr, numberOf, optionFor, textOr, type Options } from '../options/read.ts'
import { columnsOf, type DimensionValue, type TableColumn } from '../table/table-columns.ts'
import { inTimeOrder, isTime, withMissingPeriods, type Place } from './timeline.ts'

export type ChartKind =
  'column' | 'bar' | 'line' | 'area' | 'scatter' | 'pie' | 'donut_multiples' | 'funnel' | 'waterfall'

export interface Series {
  label: string
  /** What the options may know it by. The last is its measure's name. */
  names: string[]
  measureLabel: string
  /** The pivot values that it stands for. */
  group?: string
  values: DimensionValue[]
  kind: ChartKind
  colour: string
  isHidden: boolean
  cells: ResultCell[]
}

export interface ChartData {
  /** Of one of several small charts. */
  title?: string
  dimensions: ColumnHeader[]
  labels: string[]
  /** The values of the dimensions, for each label. */
  categories: DimensionValue[][]
  series: Series[]
  /** The measure that sizes a scatter chart's points. */
  sizes?: ResultCell[]
}

const mostSmallCharts = 12

/** Where the table has no row. Unlike NULL, it is never drawn as zero. */
export const gap: ResultCell = { value: null, rendered: '', html: '', links: [] }

const cellsAt = (places: Place[], cells: ResultCell[]): ResultCell[] =>
  places.map((place) => (typeof place === 'number' && cells[place]) || gap)

export const isBar = ({ kind }: Series): boolean => kind === 'column' || kind === 'bar' || kind === 'waterfall'

/** The columns that are drawn: the numeric measures, or without any, the last of several dimensions that is a number. */
export function plottedColumns(columns: TableColumn[]): TableColumn[] {
  const numbers = columns.filter(({ header, isRowTotal }) => header.numeric && !isRowTotal)
  const measures = numbers.filter(({ header }) => header.kind === 'measure')
  return measures.length > 0 || columns.length < 2 ? measures : numbers.slice(-1)
}

function namesOf({ header, group }: TableColumn): string[] {
  const pivot = group?.replaceAll(' · ', ' - ')
  return pivot === undefined ? [header.name] : [`${pivot} - ${header.name}`, pivot, header.name]
}

/** What was set for a measure before it was pivoted does not colour or hide all of its series. */
const ownNames = (names: string[]): string[] => (names.length > 1 ? names.slice(0, -1) : names)

function seriesOf(columns: TableColumn[], rows: Place[], kind: ChartKind, options: Options): Series[] {
  const severalMeasures = new Set(columns.map(({ header }) => header.name)).size > 1
  const allNames = columns.map(namesOf)
  const colours = seriesColours(allNames.map(ownNames), options)
  const hidden = allNames.map((names) => ownNames(names).some((name) => listOr(options.hidden_series).includes(name)))
  return columns.map(({ header, group, pivotValues = [], cells }, index) => {
    const names = allNames[index]!
    const measureLabel = textOr(optionFor(options.series_labels, [header.name])) ?? header.shortLabel
    const parts = [group, (severalMeasures || group === undefined) && measureLabel]
    const type = String(optionFor(options.series_types, names))
    return {
      label: textOr(optionFor(options.series_labels, names.slice(0, -1))) ?? parts.filter(Boolean).join(' · '),
      names,
      measureLabel,
      group,
      values: pivotValues,
      kind: hasAxes(kind) && /^(column|line|area|scatter)$/.test(type) ? (type as ChartKind) : kind,
      colour: colours[index]!,
      isHidden: hidden[index]! && hidden.includes(false),
      cells: cellsAt(rows, cells),
    }
  })
}

export const hasAxes = (kind: ChartKind): boolean => /^(column|bar|line|area|scatter)$/.test(kind)

/** `ordering` sorts the series by their totals. Each keeps its colour. */
function ordered(series: Series[], kind: ChartKind, { ordering }: Options): Series[] {
  const direction = ordering === 'asc' ? 1 : ordering === 'desc' ? -1 : 0
  if (!direction || (kind !== 'column' && kind !== 'bar')) return series
  const totalOf = ({ cells }: Series) => cells.reduce((sum, cell) => sum + (numberOf(cell) ?? 0), 0)
  return series.toSorted((a, b) => direction * (totalOf(a) - totalOf(b)))
}

function placesOf({ rows }: ResultTable, [first, second]: TableColumn[], kind: ChartKind, options: Options): Place[] {
  const isTimeline = first && isTime(first.header) && (hasAxes(kind) || kind === 'waterfall')
  const places = isTimeline ? inTimeOrder(first.cells) : [...rows.keys()]
  if (!hasAxes(kind)) return places
  const isEven = isTimeline && !second && options.x_axis_scale !== 'ordinal' && options.trellis !== 'row'
  const all = isEven ? withMissingPeriods(places, first.header, first.cells) : places
  return options.x_axis_reversed === true ? all.toReversed() : all
}

/** The slices of a pie and the stages of a funnel are series of one value: a series for each row. */
function rowsAsSeries({ labels, categories, series: [first] }: ChartData, options: Options): ChartData {
  const colours = seriesColours(
    labels.map((label) => [label]),
    options,
  )
  const series = labels.map((label, at) => ({
    ...first!,
    label: textOr(optionFor(options.series_labels, [label])) ?? label,
    values: categories[at]!,
    colour: colours[at]!,
    isHidden: false,
    cells: [first!.cells[at]!],
  }))
  return { dimensions: [], labels: [''], categories: [[]], series }
}

export function chartDataOf(table: ResultTable, kind: ChartKind, options: Options): ChartData {
  const columns = columnsOf(table)
  const numbers = plottedColumns(columns)
  const dimensions = columns.filter((column) => column.header.kind === 'dimension' && !numbers.includes(column))
  const sizing = numbers.find(({ header }) => kind === 'scatter' && header.name === options.size_by_field)
  const measures = numbers.filter(
    ({ header }) => header.name !== sizing?.header.name || options.plot_size_by_field === true || numbers.length === 1,
  )
  const rows = placesOf(table, dimensions, kind, options)
  const categories = rows.map((row) =>
    typeof row === 'string' ? [] : dimensions.map(({ header, cells }) => ({ field: header.name, cell: cells[row]! })),
  )
  // An area over one category would have no width.
  const seriesKind = kind === 'area' && rows.length === 1 ? 'column' : kind
  const data = {
    dimensions: dimensions.map(({ header }) => header),
    labels: rows.map((row, at) =>
      typeof row === 'string' ? row : categories[at]!.map(({ cell }) => cell.rendered).join(' · '),
    ),
    categories,
    series: ordered(seriesOf(measures, rows, seriesKind, options), kind, options),
    sizes: sizing && cellsAt(rows, sizing.cells),
  }
  const isByRow = (kind === 'pie' || kind === 'funnel') && dimensions.length > 0 && measures.length > 0
  return isByRow ? rowsAsSeries(data, options) : data
}

/** A donut for each row, or with `trellis` a small chart for each pivot value or row. Too many to read stay one chart. */
export function smallCharts(data: ChartData, kind: ChartKind, { trellis }: Options): ChartData[] {
  const { labels, categories, series } = data
  const byRow = () =>
    labels.map((title, at) => ({
      title,
      dimensions: [],
      labels: [''],
      categories: [categories[at]!],
      series: series.map((own) => ({ ...own, cells: [own.cells[at]!] })),
    }))
  if (kind === 'donut_multiples') return byRow()
  const groups = [...new Set(series.flatMap(({ group }) => group ?? []))]
  const parts =
    trellis === 'pivot'
      ? groups.map((title) => ({ ...data, title, series: series.filter(({ group }) => group === title) }))
      : trellis === 'row'
        ? byRow()
        : []
  return hasAxes(kind) && parts.length > 1 && parts.length <= mostSmallCharts ? parts : [data]
}
