import { Diagnostics } from '../../../base/diagnostics.ts'
import { Fault } from '../../../base/fault.ts'
import { textOf, within } from '../../../base/span.ts'
import { Job } from '../../../job/job.ts'
import type { Sources } from '../../../references/usage.ts'
import { contextFile, entryOf, extensionOf, isDataFile } from '../../../workspace/files.ts'
import { readDashboards } from '../dashboard/definitions.ts'
import { parseLookml } from '../lookml/parse.ts'
import { parseProject, type Project } from '../lookml/project.ts'
import { openJson } from '../query/query-value.ts'
import { checkTemplates } from '../template/check.ts'
import { readLookml } from './in-lookml.ts'
import { readQueries } from './in-queries.ts'
import { Uses } from './uses.ts'

/** A mistake in context.json or in the settings is no reason not to read the LookML. */
export function openProject({ workspace }: Sources): { job: Job; project: Project } {
  const job = new Job(
    { ...workspace, settings: {}, files: { ...workspace.files, [contextFile]: '' } },
    new Diagnostics(),
  )
  return { job, project: parseProject(job, checkTemplates) }
}

/** Every place in a project that names a field with one of `parts` in its name, or a view or an explore by the first. */
export function findUses(sources: Sources, parts: string[]): Uses {
  const { files, workspace } = sources
  const { job, project } = openProject(sources)
  const uses = new Uses(parts)
  const models = readLookml(uses, project)
  const isWanted = (path: string) => uses.wants(files.source(path).input)

  for (const path of [...project.files.keys()].filter(isWanted)) {
    const { span } = parseLookml(files.source(path)).error ?? {}
    if (span && uses.wants(textOf(within(span, span.begin, span.input.length)))) uses.unread.push(span)
  }
  const { dashboards, unreadable } = readDashboards(job, project)
  for (const { body } of dashboards) readQueries(uses, body, models)
  for (const [path, { span }] of unreadable) if (isWanted(path)) uses.unread.push(span)
  const entries = [entryOf(workspace), entryOf({ ...workspace, entry: undefined })]
  // Any other file of the kind may be made the entry.
  const isQuery = (path: string) =>
    entries.includes(path) || (path !== contextFile && !isDataFile(path) && /"view"\s*:/.test(files.source(path).input))
  for (const path of files.paths) {
    if (extensionOf(path) !== 'json' || !isQuery(path) || !isWanted(path)) continue
    try {
      readQueries(uses, openJson(files.source(path))!.data, models)
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      uses.unread.push(error.span ?? within(files.source(path), 0, 0))
    }
  }
  return uses
}
