// A table's rows as the points, lines or regions of a map.
import { plainCell } from '../../../../engine/dialects/looker/dynamic/columns.ts'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { along, coloursIn } from '../options/colours.ts'
import { shoreline } from '../options/palettes.ts'
import { numberOf, type Options } from '../options/read.ts'
import { columnsOf, titleOf, type TableColumn } from '../table/table-columns.ts'
import type { Point } from '../table/use-point-menu.tsx'
import type { MapPlan } from './plan.ts'
import { regionNamed, type Region } from './regions.ts'

export type Position = [longitude: number, latitude: number]

export interface Mark extends Point {
  /** One for a point, and two for a line. */
  positions: Position[]
  region?: Region
  /** The row as text. */
  title: string
  colour: string
  radius: number
}

export interface MapData {
  marks: Mark[]
  /** What the colours, or else the sizes, stand for. */
  scale?: { label: string; least: string; most: string; colours?: string[] }
}

function positionOf({ value }: ResultCell): Position | undefined {
  const [latitude = NaN, longitude = NaN] = String(value).split(',').map(Number.parseFloat)
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? [longitude, latitude] : undefined
}

function valueColours({ map_value_colors: own, colors, reverse_map_value_colors: isReversed }: Options, type: string) {
  const given = coloursIn(type.includes('geo') ? colors : own)
  const stops =
    given.length > 1 ? given : [along(['#ffffff', given[0] ?? shoreline[0]!], 0.25), given[0] ?? shoreline[0]!]
  return isReversed === true ? stops.toReversed() : stops
}

/** A row with no place on the map is left out, as is a second row of one region. */
function placedRows(columns: TableColumn[], { fields, layer }: MapPlan, measure: string | undefined) {
  const places = fields.map((field) => columns.find(({ header }) => header.name === field)!)
  const taken = new Set<Region>()
  return [...places[0]!.cells.keys()].flatMap((row) => {
    const values = places.map(({ header, cells }) => ({ field: header.name, cell: cells[row]! }))
    const region = layer && regionNamed(layer, String(values[0]!.cell.value ?? ''))
    const positions = layer ? [] : values.map(({ cell }) => positionOf(cell)).filter((own) => own !== undefined)
    if (region ? taken.has(region) : positions.length < values.length) return []
    if (region) taken.add(region)
    const filled = columns.filter(({ cells }) => cells[row]!.value !== null)
    // Under a pivot, the first column that has a number.
    const cell = filled.find(({ header }) => header.name === measure)?.cells[row] ?? plainCell(null)
    const title = filled.map((column) => `${titleOf(column)}: ${column.cells[row]!.rendered}`).join('\n')
    return { values, region, positions, title, cell, number: numberOf(cell) }
  })
}

export function mapDataOf(
  table: ResultTable,
  plan: MapPlan,
  { type, options }: Pick<Tile, 'type' | 'options'>,
): MapData {
  const columns = columnsOf(table).filter(({ isRowTotal }) => !isRowTotal)
  const measure = columns.find(({ header }) => header.kind === 'measure' && header.numeric)?.header
  const rows = placedRows(columns, plan, measure?.name)
  const ranked = rows.filter(({ number }) => number !== null).toSorted((a, b) => a.number! - b.number!)
  const [least, most] = [ranked[0]?.number ?? 0, ranked.at(-1)?.number ?? 0]

  const isColoured =
    plan.layer !== undefined ||
    options.map_marker_color_mode === 'value' ||
    /heatmap|lines/.test(String(options.map_plot_mode))
  const colours = measure && isColoured ? valueColours(options, type) : undefined
  function colourOf(number: number | null): string {
    if (!colours) return coloursIn([options.point_color, options.map_marker_color].flat())[0] ?? shoreline[0]!
    return number === null ? '#80868b' : along(colours, most > least ? (number - least) / (most - least) : 1)
  }
  const isSized = measure !== undefined && !/fixed|equal/.test(String(options.map_marker_radius_mode))
  const radiusOf = (number: number | null) =>
    isSized ? 3 + 9 * Math.sqrt(Math.abs(number ?? 0) / (Math.max(most, -least) || 1)) : 6

  const marks = [...rows.filter(({ number }) => number === null), ...ranked].map(({ number, ...mark }) => ({
    ...mark,
    colour: colourOf(number),
    radius: radiusOf(number),
  }))
  const hasScale = ranked.length > 0 && (isColoured || isSized)
  return {
    // The strongest colours lie on top. Among points of one colour, the small ones do.
    marks: colours ? marks : marks.toSorted((a, b) => b.radius - a.radius),
    scale: hasScale
      ? { label: measure!.label, least: ranked[0]!.cell.rendered, most: ranked.at(-1)!.cell.rendered, colours }
      : undefined,
  }
}
