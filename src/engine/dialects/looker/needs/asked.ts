// The queries that a run is about to make. Their filters should find rows.
import type { Job } from '../../../job/job.ts'
import type { Explore } from '../model/explore.ts'
import type { Model } from '../model/model.ts'
import type { QueryValue } from '../query/query-value.ts'
import { exploreOf, readQuery } from '../query/read-query.ts'
import { unlessWrong } from './unless-wrong.ts'

export interface AskedQuery {
  explore: Explore
  filters: [field: string, expression: string][]
  fields: string[]
}

export function readAsked(job: Job, queries: QueryValue[], models: Model[]): AskedQuery[] {
  const single = queries.flatMap((query) => [query, ...(unlessWrong(() => query.get('merged_queries')?.items()) ?? [])])
  return single.flatMap((query) => {
    const explore = unlessWrong(() => exploreOf(query, models))
    if (!explore) return []
    const request = unlessWrong(() => readQuery(job, query, explore))
    const filters = (request?.filters ?? []).flatMap(({ field, expression: { text } }): AskedQuery['filters'] =>
      text.trim() ? [[field.text, text]] : [],
    )
    // Without filters every field has rows already, and picking one must not change the data.
    return { explore, filters, fields: filters.length > 0 ? request!.fields.map(({ text }) => text) : [] }
  })
}
