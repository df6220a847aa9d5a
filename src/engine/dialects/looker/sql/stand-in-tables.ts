// A derived table that cannot give rows here is replaced by a table of the datastore, which stand-ins make.
import { sentences } from '../../../base/diagnostics.ts'
import type { Job } from '../../../job/job.ts'
import type { View } from '../model/view.ts'

export const standInNameOf = ({ name }: Pick<View, 'name'>): string => `stand_in_${name}`

const firstLine = /^-- Made-up rows\. ?(.*)/

/** What a made-up table's file says of it in its first line, which may be empty. Nothing for any other table. */
export function madeUpRemarkOf({ datastore, files }: Job, table: string): string | undefined {
  const { file } = datastore.table(table)!
  return file.endsWith('.sql') ? firstLine.exec(files.source(file).input)?.[1] : undefined
}

export function warnOfStandIn(job: Job, view: View): void {
  const { name } = job.datastore.table(standInNameOf(view))!
  const message = `The derived table "${view.name}" is not run, and the rows of ${name} take its place.`
  job.diagnostics.warn('derived-table', sentences(message, madeUpRemarkOf(job, name)), view.block.span)
}
