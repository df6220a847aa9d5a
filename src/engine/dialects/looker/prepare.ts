// Loads what only some projects need, before rendering starts.
import type { Job } from '../../job/job.ts'
import { extensionOf } from '../../workspace/files.ts'
import { loadDynamicQueries } from './answer.ts'
import { loadExpressions } from './expression/load.ts'
import { isPlainFormat, loadFormatLibrary } from './model/number-format.ts'
import { connect } from './query/connection.ts'
import { loadDivisionCheck, loadSanitiser } from './table/load.ts'

/** Anything but a plain format in quotes may need the library, a constant included. */
const hasOwnFormat = (lookml: string): boolean =>
  [...lookml.matchAll(/\bvalue_format\b\s*(?::\s*"([^"]*)")?/g)].some(([, format = '']) => !isPlainFormat(format))

const mayDivide = (lookml: string): boolean => lookml.replace(/\binclude: *"[^"\n]*"/g, '').includes('/')

/** One that a query's SQL may need. Those of tests load with the tests. */
const hasExpression = (lookml: string): boolean =>
  lookml.includes('expression') &&
  /\bexpression(_custom_filter)?\s*:/.test(lookml.replace(/\bassert: *\w+\s*\{\s*expression/g, ''))

const dynamicKeys = /dynamic_fields|filter_expression|subtotals|hidden_|merged_queries|row_total|_bin_level|itude/

export async function prepare(job: Job): Promise<void> {
  const { files } = job
  const lookml = files.paths.filter((path) => extensionOf(path) === 'lkml').map((path) => files.source(path).input)
  const query = files.source(job.entry).input
  await Promise.all([
    connect(job),
    lookml.some((text) => text.includes('html')) && loadSanitiser(),
    lookml.some(mayDivide) && loadDivisionCheck(),
    (lookml.some(hasOwnFormat) || query.includes('value_format')) && loadFormatLibrary(),
    lookml.some(hasExpression) && loadExpressions(),
    (dynamicKeys.test(query) || lookml.some((text) => text.includes('period_over_period'))) && loadDynamicQueries(),
  ])
}
