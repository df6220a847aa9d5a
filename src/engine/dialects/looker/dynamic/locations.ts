// The fields that Looker adds to each location. A heat map saves its filters on them.
import { scalar, type Text } from '../lookml/syntax.ts'
import type { Explore, ExploreField } from '../model/explore.ts'
import { queryFault } from '../query/query-value.ts'
import type { Request } from '../query/request.ts'
import type { Coordinates } from '../spelling/spelling.ts'
import { scalarOf } from './definitions.ts'

const [pi, degreesInRadian] = [Math.PI, 180 / Math.PI].map((number) => number.toPrecision(15))
const [deepestLevel, lastLatitude] = [24, 85.0511]

const axes = ['latitude', 'longitude']

const coordinateOf = (location: ExploreField, axis: string): Text | undefined => scalar(location.block, `sql_${axis}`)

/** `place_latitude` and `place_longitude` are hidden numbers, and `place_bin_level` is a parameter. */
export function generatedField(explore: Explore, id: string): ExploreField | undefined {
  const [, locationId = '', part = ''] = /^(.+)_(bin_level|latitude|longitude)$/.exec(id) ?? []
  const location = explore.field(locationId)
  if (location?.type !== 'location' || explore.field(id)) return undefined
  const [name, sql] = [`${location.name}_${part}`, coordinateOf(location, part)]
  const block = { ...location.block, name, body: sql ? [scalarOf('sql', sql)] : [] }
  return { ...location, id, name, kind: sql ? 'dimension' : 'parameter', type: 'number', block }
}

/** The middle of a point's cell, on a Web Mercator map that is `cells` cells wide and high. */
function cellMiddle([latitude, longitude]: Coordinates, cells: number): Coordinates {
  const middleOf = (share: string) => `((FLOOR(${share} * ${cells}) + 0.5) / ${cells})`
  const onMap = `CASE WHEN ABS(${latitude}) > ${lastLatitude} THEN SIGN(${latitude}) * ${lastLatitude} ELSE ${latitude} END`
  const down = middleOf(`(0.5 - LN(TAN((90 + ${onMap}) / 2.0 / ${degreesInRadian})) / 2 / ${pi})`)
  return [
    `2 * ATAN(EXP(${pi} * (1 - 2 * ${down}))) * ${degreesInRadian} - 90`,
    `${middleOf(`((${longitude} + 180) / 360.0)`)} * 360 - 180`,
  ]
}

/** A location whose bin level the query sets, so that near points fall into one row. */
export function binnedLocation({ explore, filters }: Request, id: string): ExploreField | undefined {
  const level = filters.findLast(({ field }) => field.text === `${id}_bin_level`)?.expression
  if (!level?.text.trim() || !generatedField(explore, `${id}_bin_level`)) return undefined
  if (!/^\d+$/.test(level.text) || Number(level.text) > deepestLevel)
    throw queryFault(`The bin level of "${id}" must be a whole number from 0 to ${deepestLevel}.`, level.span)
  const location = explore.field(id)!
  if (location.broken) return location
  const written = axes.map((axis) => coordinateOf(location, axis)!)
  // The line break ends any comment.
  const middle = cellMiddle(written.map(({ text }) => `(${text}\n)`) as Coordinates, 2 ** Number(level.text))
  const body = [
    ...location.block.body.filter(({ key }) => !key.startsWith('sql_')),
    ...axes.map((axis, at) => scalarOf(`sql_${axis}`, { text: middle[at]!, span: written[at]!.span })),
  ]
  return { ...location, block: { ...location.block, body } }
}
