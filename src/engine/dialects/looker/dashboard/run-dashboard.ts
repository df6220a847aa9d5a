// Runs the dashboard that the entry holds, tile by tile.
import { didYouMean } from '../../../base/diagnostics.ts'
import { Fault } from '../../../base/fault.ts'
import { limits } from '../../../base/limits.ts'
import { startOf, type Span } from '../../../base/span.ts'
import type { Job } from '../../../job/job.ts'
import type { Dashboard, Tile } from '../../../result/dashboard-result.ts'
import type { RunResult } from '../../../result/result.ts'
import { escapeHtml } from '../../../values/encoding.ts'
import { faultOf, lookmlFault } from '../lookml/syntax.ts'
import type { Model } from '../model/model.ts'
import { localized } from '../query/user.ts'
import { titleOf } from '../render/labels.ts'
import { tableToHtml } from '../table/html.ts'
import { crossFiltersOf } from './cross-filters.ts'
import { itemsAt, wordAt } from './data.ts'
import type { Definition, Definitions } from './definitions.ts'
import { defaultValues, describeFilters, exploreAt, valuesInForce } from './filters.ts'
import { reuseRows } from './kept-rows.ts'
import { surroundingsOf } from './tile-query.ts'
import { answerTile, describeTile } from './tiles.ts'

/** Of several in one file, context.json's `dashboard` picks one by name. */
export function entryDashboard({ entry, files, variables }: Job, { dashboards, unreadable }: Definitions): Definition {
  if (unreadable.has(entry)) throw faultOf(unreadable.get(entry)!)
  if (!files.has(entry))
    throw new Fault(`There is no file ${entry}.`, {
      code: 'workspace',
      hint: didYouMean(
        entry,
        dashboards.map(({ path }) => path),
      ),
    })
  const own = dashboards.filter(({ path }) => path === entry)
  const chosen =
    own.find(({ name }) => name.text === variables.get('dashboard')) ??
    own.find(({ isAbstract }) => !isAbstract) ??
    own[0]
  if (!chosen) throw lookmlFault('This file holds no dashboard.', startOf(entry), 'Start one with "- dashboard: name".')
  if (chosen.broken) throw faultOf(chosen.broken)
  if (chosen.isAbstract)
    throw lookmlFault(
      `The dashboard "${chosen.name.text}" has extension: required, so it can only be extended.`,
      chosen.name.span,
    )
  return chosen
}

function tileHtml({ title, html, table, error }: Tile): string {
  const body = error ? `<p>${escapeHtml(error)}</p>\n` : table ? tableToHtml(table) : ''
  return `<section>\n${html ?? `<h2>${escapeHtml(title)}</h2>\n${body}`}</section>\n`
}

/** A tile that the limit has no room for is left out of the text. It is still among the tiles. */
function outputOf({ diagnostics }: Job, { title, tiles }: Dashboard, span: Span): string {
  let output = `<h1>${escapeHtml(title)}</h1>\n`
  for (const tile of tiles) {
    const html = tileHtml(tile)
    if (output.length + html.length <= limits.outputSize) output += html
    else
      diagnostics.warn(
        'dashboard',
        `The output's text lacks the tile "${tile.name}", which passes its limit of 20 MB.`,
        span,
      )
  }
  return output
}

export function runDashboard(job: Job, { name, body }: Definition, models: Model[]): Partial<RunResult> {
  const translated = (text: string) => localized(job, text) ?? text
  const elements = itemsAt(body, 'elements').filter(({ kind }) => kind === 'map')
  const defaults = defaultValues(job, body)
  const values = valuesInForce(job, defaults)
  const model = elements.flatMap((tile) => exploreAt(tile, models)?.modelName ?? [])[0] ?? models[0]?.name
  const surroundings = surroundingsOf(body, model, values)
  const crossFilters = crossFiltersOf(job, body)
  const description = wordAt(body, 'description')
  const tabs = itemsAt(body, 'tabs').map((tab) => {
    const own = wordAt(tab, 'name') ?? ''
    return { name: own, label: translated(wordAt(tab, 'label') ?? own) }
  })
  const described = elements.map((tile, index) => describeTile(job, body, tile, index))
  const dashboard: Dashboard = {
    name: name.text,
    title: translated(wordAt(body, 'title') ?? titleOf(name.text)),
    ...(description && { description: translated(description) }),
    ...(tabs.length > 0 && { tabs }),
    filters: describeFilters(job, body, models, defaults, values),
    ...(crossFilters && { crossFilters }),
    tiles: [...described],
  }

  const unsent = new Set<number>()
  reuseRows(job, () => {
    const tiles = described.map((tile, index) =>
      unsent.delete(index) ? dashboard.tiles[index]! : { ...tile, options: {}, pending: true },
    )
    return { dashboard: { ...dashboard, tiles } }
  })
  // What is highest on the page is answered first.
  const rowOf = (index: number) => described[index]!.box.row ?? 0
  for (const index of [...elements.keys()].toSorted((a, b) => rowOf(a) - rowOf(b))) {
    const others = crossFilters?.filter(({ tile }) => tile !== described[index]!.name) ?? []
    dashboard.tiles[index] = {
      ...described[index]!,
      ...answerTile(job, elements[index]!, models, surroundings, others),
    }
    unsent.add(index)
  }
  return { completed: true, dashboard, output: outputOf(job, dashboard, name.span) }
}
