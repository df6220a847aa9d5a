// Whether a map can be drawn, which is known before its outlines are loaded.
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ResultTable } from '../../../../engine/result/explore-result.ts'
import type { Layer } from './regions.ts'

export interface MapPlan {
  /** The dimension that names a region, or the locations of a point or of a line's two ends. */
  fields: string[]
  layer?: Layer
}

const layersOfMaps: Record<string, Layer> = { usa: 'us_states', world: 'countries' }

export function mapPlanOf(
  { headers }: ResultTable,
  tile: Pick<Tile, 'type' | 'options' | 'mapLayer'>,
): MapPlan | undefined {
  const { type, options, mapLayer } = tile
  const dimensions = headers.filter(({ kind }) => kind === 'dimension')
  const locations = dimensions.filter((header) => header.type === 'location').map(({ name }) => name)
  if (locations.length > 0) return { fields: locations.slice(0, options.map_plot_mode === 'lines' ? 2 : 1) }
  // A static map names its own layer.
  const own = type === 'looker_geo_choropleth' ? layersOfMaps[String(options.map)] : undefined
  const [field, layer] = [mapLayer?.field ?? dimensions[0]?.name, own ?? mapLayer?.name]
  return field && (layer === 'countries' || layer === 'us_states') ? { fields: [field], layer } : undefined
}
