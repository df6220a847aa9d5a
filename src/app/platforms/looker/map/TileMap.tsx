import { geoAlbersUsa, geoMercator, geoNaturalEarth1, geoPath, type GeoProjection } from 'd3-geo'
import { useLayoutEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react'
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ResultTable } from '../../../../engine/result/explore-result.ts'
import { counted } from '../../../controls/wording.ts'
import { isLeftOut } from '../table/selection.ts'
import { usePointMenu } from '../table/use-point-menu.tsx'
import './map.css'
import { mapDataOf, type MapData, type Mark } from './marks.ts'
import type { MapPlan } from './plan.ts'
import { layers } from './regions.ts'

type Size = [width: number, height: number]

/** The outlines are coarse, so the map comes no closer than this scale, at which a degree is 17 pixels. */
const closestScale = 1000
/** From this scale on, the states show within the USA. */
const statesScale = 250

/** Regions show with their whole layer, and points with what lies between them. */
function projectionOf({ layer }: MapPlan, marks: Mark[], [width, height]: Size): GeoProjection {
  const margin = layer ? 6 : 24
  const extent: [Size, Size] = [
    [margin, margin],
    [width - margin, height - margin],
  ]
  if (layer)
    return (layer === 'us_states' ? geoAlbersUsa() : geoNaturalEarth1()).fitExtent(extent, {
      type: 'FeatureCollection',
      features: layers[layer],
    })
  const coordinates = marks.flatMap(({ positions }) => positions)
  const projection = geoMercator().fitExtent(extent, { type: 'MultiPoint', coordinates })
  if (projection.scale() <= closestScale) return projection
  const middle = Number.isFinite(projection.scale()) ? projection.invert!([width / 2, height / 2])! : coordinates[0]!
  return geoMercator()
    .scale(closestScale)
    .center(middle)
    .translate([width / 2, height / 2])
}

function Drawing({ plan, marks, scale }: MapData & { plan: MapPlan }) {
  const svg = useRef<SVGSVGElement>(null)
  const [size, setSize] = useState<Size>()
  const { activate, selected, menu } = usePointMenu()
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setSize([entry!.contentRect.width, entry!.contentRect.height]))
    observer.observe(svg.current!.parentElement!)
    return () => observer.disconnect()
  }, [])
  const projection = useMemo(
    () => (size && size[1] > 60 ? projectionOf(plan, marks, size) : undefined),
    [plan, marks, size],
  )
  const outlines = useMemo(() => {
    if (!projection) return []
    const regions = plan.layer
      ? layers[plan.layer]
      : [...layers.countries, ...(projection.scale() > statesScale ? layers.us_states : [])]
    return regions.map((region) => geoPath(projection).digits(1)(region) ?? '')
  }, [plan, projection])

  function markElement(mark: Mark, at: number) {
    const { region, positions, colour, radius, title, values } = mark
    const isLine = positions.length > 1
    const path = geoPath(projection).pointRadius(radius).digits(1)
    // A line is straight, since the shortest way round the globe may leave the map.
    const outline = isLine
      ? `M${positions.map((end) => projection!(end)).join('L')}`
      : path(region ?? { type: 'Point', coordinates: positions[0]! })
    const click = (event: MouseEvent) => activate(event, mark)
    return (
      <path
        key={at}
        className={region ? 'region' : isLine ? 'route' : 'point'}
        d={outline ?? ''}
        color={colour}
        opacity={isLeftOut(values, selected) ? 0.25 : undefined}
        onClick={click}
        onContextMenu={click}
      >
        <title>{title}</title>
      </path>
    )
  }

  return (
    <figure className="map">
      <svg ref={svg} role="img" aria-label={`A map of ${counted(marks.length, 'place')}`}>
        {outlines.map((outline, at) => (
          <path key={at} className="land" d={outline} />
        ))}
        {projection && marks.map(markElement)}
      </svg>
      {scale && (
        <figcaption>
          <span>{scale.label}</span>
          {scale.least !== scale.most && (
            <>
              {scale.least}
              {scale.colours ? (
                <i style={{ background: `linear-gradient(to right, ${scale.colours.join()})` }} />
              ) : (
                ' to '
              )}
            </>
          )}
          {scale.most}
        </figcaption>
      )}
      {menu}
    </figure>
  )
}

/** The children stand in for a map on which no row has a place. */
export default function TileMap({
  tile,
  table,
  plan,
  children,
}: {
  tile: Tile
  table: ResultTable
  plan: MapPlan
  children: ReactNode
}) {
  const { type, options } = tile
  const data = useMemo(() => mapDataOf(table, plan, { type, options }), [table, plan, type, options])
  const missing = table.rows.length - data.marks.length
  return (
    <>
      {data.marks.length > 0 ? <Drawing plan={plan} {...data} /> : children}
      {missing > 0 && (
        <p className="tile-remark">
          {data.marks.length > 0
            ? `The map leaves out ${missing} of ${counted(table.rows.length, 'row')}.`
            : "No row has a place on the map, so this is the tile's table."}
        </p>
      )}
    </>
  )
}
