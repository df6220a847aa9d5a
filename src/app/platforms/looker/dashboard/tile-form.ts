// How a tile's answer is shown, and what is said where that differs from Looker.
import type { Tile } from '../../../../engine/result/dashboard-result.ts'
import type { ResultTable } from '../../../../engine/result/explore-result.ts'
import { plottedColumns, type ChartKind } from '../chart/series.ts'
import { mapPlanOf, type MapPlan } from '../map/plan.ts'
import { textOr } from '../options/read.ts'
import { columnsOf } from '../table/table-columns.ts'

export type TileForm = { remark?: string } & (
  { as: 'table' | 'value' | 'words' } | { as: 'chart'; kind: ChartKind } | { as: 'map'; plan: MapPlan }
)

const mostDonuts = 60

const tableBecause = (reason: string): TileForm => ({ as: 'table', remark: `${reason}, so this is the tile's table.` })

/** Looker's editor starts `advanced_vis_config` with the series' names, which change nothing. */
function hasAdvancedConfig({ advanced_vis_config: config }: Tile['options']): boolean {
  const keys = textOr(config)?.match(/\w+(?=["']?\s*:\s*[{["'\w-])/g) ?? []
  return keys.some((key) => !/^(chart|series|name)$/.test(key))
}

export function formOf(tile: Pick<Tile, 'type' | 'options' | 'mapLayer'>, table: ResultTable): TileForm {
  const { type, options } = tile
  if (type === 'single_value') return { as: 'value' }
  if (/^(table|looker_grid|looker_single_record)$/.test(type)) return { as: 'table' }
  if (/^looker_(map|google_map|geo_choropleth|geo_coordinates)$/.test(type)) {
    const plan = mapPlanOf(table, tile)
    return plan ? { as: 'map', plan } : tableBecause('Pipette maps only locations, countries and US states')
  }
  const kind = /^looker_(column|bar|line|area|scatter|pie|donut_multiples|funnel|waterfall|wordcloud)$/.exec(type)?.[1]
  if (!kind) return tableBecause(`Pipette does not draw ${type.replace(/.*::/, '')}`)
  if (plottedColumns(columnsOf(table)).length === 0) return tableBecause('There is no number to chart')
  if (kind === 'wordcloud') return { as: 'words' }
  if (kind === 'donut_multiples' && table.rows.length > mostDonuts) return tableBecause('There are too many donuts')
  const remark = hasAdvancedConfig(options) ? 'Drawn without its advanced_vis_config.' : undefined
  return { as: 'chart', kind: kind as ChartKind, remark }
}
