// The queries that a run is about to make. Their filters should find rows.
import type { Job } from '../../../job/job.ts'
import type { Explore } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import type { QueryValue } from '../query/query-value.ts'
import { exploreOf, readQuery } from '../query/read-query.ts'
import type { Request } from '../query/request.ts'
import { unlessWrong } from './unless-wrong.ts'

export interface AskedQuery {
  explore: Explore
  filters: [field: string, expression: string][]
  fields: string[]
  /** Absent without filters: every field has rows already, and picking one must not change the data. */
  request?: Request
}

async function requestOf(job: Job, query: QueryValue, explore: Explore): Promise<Request | undefined> {
  const isCustom = ['filter_expression', 'dynamic_fields'].some((key) => query.get(key)?.isEmpty() === false)
  if (!isCustom) return unlessWrong(() => readQuery(job, query, explore))
  const [dynamic, { readDefinitions }] = await Promise.all([
    import('../dynamic/answer.ts'),
    import('../dynamic/definitions.ts'),
  ])
  return unlessWrong(() => dynamic.requestOf(job, query, explore, readDefinitions(query)))
}

export async function readAsked(job: Job, queries: QueryValue[], models: Model[]): Promise<AskedQuery[]> {
  const single = queries.flatMap((query) => [query, ...(unlessWrong(() => query.get('merged_queries')?.items()) ?? [])])
  const asked: AskedQuery[] = []
  for (const query of single) {
    const explore = unlessWrong(() => exploreOf(query, models))
    if (!explore) continue
    const request = await requestOf(job, query, explore)
    const filters = (request?.filters ?? []).flatMap(({ field, expression: { text } }): AskedQuery['filters'] =>
      text.trim() ? [[field.text, text]] : [],
    )
    const isFiltered = request && (filters.length > 0 || request.customFilter)
    asked.push({
      explore,
      filters,
      fields: isFiltered ? request.fields.map(({ text }) => text) : [],
      ...(isFiltered && { request }),
    })
  }
  return asked
}
