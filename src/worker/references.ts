import { loadSources } from '../engine/dialects/reference-rules.ts'
import type { Job } from '../engine/job/job.ts'
import { filesUsed } from '../engine/references/files-used.ts'
import { findReferences, planMoves, planRename, sameValues } from '../engine/references/rename.ts'
import type { RunResult } from '../engine/result/result.ts'
import type { Workspace } from '../engine/workspace/schema.ts'

const rulesOf = async (dialect: string) => (await loadSources({ version: 1, dialect, files: {} })).rules

export const references = {
  find: async (workspace: Workspace, path: string, offset?: number) =>
    findReferences(await loadSources(workspace), path, offset),
  planRename: async (workspace: Workspace, path: string, offset: number, name: string) =>
    planRename(await loadSources(workspace), path, offset, name),
  planMoves: async (workspace: Workspace, moves: [from: string, to: string][]) =>
    planMoves(await loadSources(workspace), new Map(moves)),
  sameValues: async (dialect: string, before: RunResult, after: RunResult) =>
    sameValues(await rulesOf(dialect), before, after),
}

export const filesUsedBy = async (dialect: string, result: RunResult, job: Job) =>
  filesUsed(await rulesOf(dialect), result, job)
