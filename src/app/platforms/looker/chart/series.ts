// A result table as the categories and series of a chart, under a tile's options.
import type { ColumnHeader, ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { along, colourOr, coloursIn, customColours } from '../options/colours.ts'
import { listOr, optionFor, textOr, type Options } from '../options/read.ts'
import { columnsOf, type TableColumn } from '../table/table-columns.ts'
import { inTimeOrder, isTime, withMissingPeriods, type Place } from './timeline.ts'

export type ChartKind = 'column' | 'bar' | 'line' | 'area' | 'scatter' | 'pie'

export interface Series {
  label: string
  /** What the options may know it by. The last is its measure's name. */
  names: string[]
  measureLabel: string
  /** The pivot values that it stands for. */
  group?: string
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
  /** The cell of the first dimension, for each label. */
  heads: ResultCell[]
  series: Series[]
  /** The measure that sizes a scatter chart's points. */
  sizes?: ResultCell[]
}

const palette = '#1f9d94 #e8853a #5c82e0 #c862b5 #7fa83a #dc5a5a #c9a227 #8492a0 #3bb4d9 #8b6ad6 #a9714b #e07a9a'.split(
  ' ',
)
const mostSmallCharts = 12

/** Where the table has no row. Unlike NULL, it is never drawn as zero. */
export const gap: ResultCell = { value: null, rendered: '', html: '', links: [] }

const cellsAt = (places: Place[], cells: ResultCell[]): ResultCell[] =>
  places.map((place) => (typeof place === 'number' && cells[place]) || gap)

export const isBar = ({ kind }: Series): boolean => kind === 'column' || kind === 'bar'

/** The colour of one of `count` series or slices. */
export function colourAt(index: number, count: number, names: string[], options: Options): string {
  const { colours, isScale } = customColours(options.color_application)
  const listed = [colours, coloursIn(options.colors), palette].find(({ length }) => length > 0)!
  const spread = isScale && colours.length > 0 && along(colours, count > 1 ? index / (count - 1) : 1)
  return colourOr(optionFor(options.series_colors, names)) ?? (spread || listed[index % listed.length]!)
}

function namesOf({ header, group }: TableColumn): string[] {
  const pivot = group?.replaceAll(' · ', ' - ')
  return pivot === undefined ? [header.name] : [`${pivot} - ${header.name}`, pivot, header.name]
}

function seriesOf(columns: TableColumn[], rows: Place[], kind: ChartKind, options: Options): Series[] {
  const severalMeasures = new Set(columns.map(({ header }) => header.name)).size > 1
  return columns.map((column, index) => {
    const { header, group, cells } = column
    const names = namesOf(column)
    const measureLabel = textOr(optionFor(options.series_labels, [header.name])) ?? header.shortLabel
    const parts = [group, (severalMeasures || group === undefined) && measureLabel]
    const type = String(optionFor(options.series_types, names))
    return {
      label: textOr(optionFor(options.series_labels, names.slice(0, -1))) ?? parts.filter(Boolean).join(' · '),
      names,
      measureLabel,
      group,
      kind: /^(column|line|area|scatter)$/.test(type) ? (type as ChartKind) : kind,
      colour: colourAt(index, columns.length, names, options),
      isHidden: names.some((name) => listOr(options.hidden_series).includes(name)),
      cells: cellsAt(rows, cells),
    }
  })
}

function placesOf({ rows }: ResultTable, [first, second]: TableColumn[], options: Options): Place[] {
  if (!first || !isTime(first.header)) return [...rows.keys()]
  const ordered = inTimeOrder(first.cells)
  const isEven = !second && options.x_axis_scale !== 'ordinal' && options.trellis !== 'row'
  return isEven ? withMissingPeriods(ordered, first.header, first.cells) : ordered
}

export function chartDataOf(table: ResultTable, kind: ChartKind, options: Options): ChartData {
  const columns = columnsOf(table).filter(({ isRowTotal }) => !isRowTotal)
  const dimensions = columns.filter(({ header }) => header.kind === 'dimension')
  const numbers = columns.filter(({ header }) => header.kind === 'measure' && header.numeric)
  const sizing = numbers.find(({ header }) => kind === 'scatter' && header.name === options.size_by_field)
  const measures = numbers.filter(
    ({ header }) => header.name !== sizing?.header.name || options.plot_size_by_field === true || numbers.length === 1,
  )
  const [first] = dimensions
  const rows = kind === 'pie' ? [...table.rows.keys()] : placesOf(table, dimensions, options)
  if (options.x_axis_reversed === true && kind !== 'pie') rows.reverse()
  return {
    dimensions: dimensions.map(({ header }) => header),
    labels: rows.map((row) =>
      typeof row === 'string' ? row : dimensions.map(({ cells }) => cells[row]!.rendered).join(' · '),
    ),
    heads: cellsAt(rows, first?.cells ?? []),
    series: seriesOf(kind === 'pie' ? measures.slice(0, 1) : measures, rows, kind, options),
    sizes: sizing && cellsAt(rows, sizing.cells),
  }
}

/** With `trellis`, a small chart for each pivot value or each row. Too many to read stay one chart. */
export function smallCharts(data: ChartData, kind: ChartKind, { trellis }: Options): ChartData[] {
  const { labels, heads, series } = data
  const groups = [...new Set(series.flatMap(({ group }) => group ?? []))]
  const parts =
    trellis === 'pivot'
      ? groups.map((title) => ({ ...data, title, series: series.filter(({ group }) => group === title) }))
      : (trellis === 'row' ? labels : []).map((title, at) => ({
          title,
          dimensions: [],
          labels: [''],
          heads: [heads[at]!],
          series: series.map((own) => ({ ...own, cells: [own.cells[at]!] })),
        }))
  return kind !== 'pie' && parts.length > 1 && parts.length <= mostSmallCharts ? parts : [data]
}
