// A table's rows as the points, lines or regions of a map.
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ResultCell, ResultTable } from '../../../../engine/result/explore-result.ts'
import { along, coloursIn } from '../options/colours.ts'
import { shoreline } from '../options/palettes.ts'
import { numberOf, type Options } from '../options/read.ts'
import { columnsOf, titleOf } from '../table/table-columns.ts'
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

/** A row with no place on the map has no mark, nor has a second row of one region. */
export function mapDataOf(
  table: ResultTable,
  plan: MapPlan,
  { type, options }: Pick<Tile, 'type' | 'options'>,
): MapData {
  const columns = columnsOf(table).filter(({ isRowTotal }) => !isRowTotal)
  const places = plan.fields.map((field) => columns.find(({ header }) => header.name === field)!)
  const measure = columns.find(({ header }) => header.kind === 'measure' && header.numeric)?.header
  const taken = new Set<Region>()
  const placed = [...table.rows.keys()].flatMap((row) => {
    const values = places.map(({ header, cells }) => ({ field: header.name, cell: cells[row]! }))
    const region = plan.layer && regionNamed(plan.layer, String(values[0]!.cell.value ?? ''))
    const positions = plan.layer ? [] : values.flatMap(({ cell }) => [positionOf(cell)].filter((own) => !!own))
    if (region ? taken.has(region) : positions.length < values.length) return []
    if (region) taken.add(region)
    const filled = columns.filter(({ cells }) => cells[row]!.value !== null)
    // Under a pivot, the first column that has a number.
    const cell = filled.find(({ header }) => header.name === measure?.name)?.cells[row]
    const title = filled.map((column) => `${titleOf(column)}: ${column.cells[row]!.rendered}`).join('\n')
    return {
      values,
      region,
      positions,
      title,
      cell: cell ?? { ...values[0]!.cell, links: [] },
      number: cell && numberOf(cell),
    }
  })
  const ranked = placed.filter(({ number }) => typeof number === 'number').toSorted((a, b) => a.number! - b.number!)
  const [least, most] = [ranked[0]?.number ?? 0, ranked.at(-1)?.number ?? 0]
  const isColoured =
    plan.layer !== undefined ||
    options.map_marker_color_mode === 'value' ||
    /heatmap|lines/.test(String(options.map_plot_mode))
  const colours = isColoured && measure ? valueColours(options, type) : undefined
  const fixed = coloursIn([options.point_color, options.map_marker_color].flat())[0] ?? shoreline[0]!
  const isSized = !/fixed|equal/.test(String(options.map_marker_radius_mode))
  const largest = Math.max(most, -least) || 1
  // The strongest colours lie on top. Among points of one colour, the small ones do.
  const stacked = [...placed.filter(({ number }) => typeof number !== 'number'), ...ranked]
  const marks = stacked.map(({ number, ...mark }) => ({
    ...mark,
    colour: colours
      ? typeof number === 'number'
        ? along(colours, most > least ? (number - least) / (most - least) : 1)
        : '#80868b'
      : fixed,
    radius: isSized && measure ? 3 + 9 * Math.sqrt(Math.abs(number ?? 0) / largest) : 6,
  }))
  const scale = (isColoured || isSized ? ranked[0] : undefined) && {
    label: measure!.label,
    least: ranked[0]!.cell.rendered,
    most: ranked.at(-1)!.cell.rendered,
    colours,
  }
  return { marks: colours ? marks : marks.toSorted((a, b) => b.radius - a.radius), scale }
}
