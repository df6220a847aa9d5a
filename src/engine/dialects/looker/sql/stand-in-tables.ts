// A derived table that cannot give rows here is replaced by a table of the datastore, which stand-ins make.
import { sentences } from '../../../base/diagnostics.ts'
import type { Job } from '../../../job/job.ts'
import { child, scalar, type Text } from '../lookml/syntax.ts'
import type { View } from '../model/view.ts'

export const standInNameOf = ({ name }: Pick<View, 'name'>): string => `stand_in_${name}`

/** The SQL of its derived table, or the subquery that it has for a table's name. */
export function tableSqlOf({ block }: View): Text | undefined {
  const named = scalar(block, 'sql_table_name')
  return (
    scalar(child(block, 'derived_table'), 'sql') ??
    (named && /^\s*\(\s*(select|with)\b/i.test(named.text) ? named : undefined)
  )
}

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
