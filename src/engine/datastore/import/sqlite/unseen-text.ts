// A database's text is kept exactly as it is. Where it only looks like what a user would type, they are told.
import type { Database } from 'sql.js'
import { quoteName } from '../../../sql/contract/quote-name.ts'
import { valuesOf } from '../../sqlite.ts'

const mostExamined = 1000

function oddityOf(text: string): string | undefined {
  if (/^ | $/.test(text)) return 'a space around'
  if (text.includes('\u00a0')) return 'a no-break space in'
  return text === text.normalize() ? undefined : 'an accent apart from its letter in'
}

/** A remark on the first short text of a table that a query would unexpectedly fail to match. */
export function unseenTextIn(database: Database, table: string): string | undefined {
  for (const [, column] of valuesOf(database, `PRAGMA table_info(${quoteName(table)})`)) {
    const cells = `SELECT ${quoteName(String(column))} AS cell FROM ${quoteName(table)} LIMIT ${mostExamined}`
    const suspects = `SELECT cell FROM (${cells}) WHERE typeof(cell) = 'text' AND length(cell) < 60
      AND (cell <> trim(cell) OR cell GLOB '*[\u00a0\u0300-\u036f\u3099\u309a]*')`
    const text = valuesOf(database, suspects).flat().map(String).find(oddityOf)
    if (text !== undefined)
      return `The column "${column}" of "${table}" has ${oddityOf(text)} "${text}", which a query has to match too.`
  }
  return undefined
}
