import type { Job } from '../job/job.ts'
import { coverageOf } from '../liquid/coverage.ts'
import type { RunResult } from '../result/result.ts'
import type { ReferenceRules } from './usage.ts'

/** The files that a run rendered or queried, and those that its page loads. */
export function filesUsed({ project }: ReferenceRules, result: RunResult, job: Job): string[] {
  const used = new Set([
    job.entry,
    ...coverageOf(job).files,
    ...(result.sourceMap?.spans.map(({ file }) => file) ?? []),
    ...Object.values(result.assets ?? {}),
    ...(project?.filesUsed(result) ?? []),
  ])
  return [...used].filter((path) => job.files.has(path))
}
