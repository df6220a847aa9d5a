import type { Database, SqlJsStatic } from 'sql.js'
import { findingOf, type Finding } from '../diagnostics.ts'
import { Fault, LimitFault, messageOf, toFault } from '../fault.ts'
import { limits } from '../limits.ts'
import { startOf, type Span } from '../span.ts'
import { encodingFindings, extensionOf, fileText, sameContent } from '../workspace/files.ts'
import type { FileContent } from '../workspace/schema.ts'
import { foldCase } from './case-fold.ts'
import { Datastore } from './datastore.ts'
import { readDelimited } from './import/delimited.ts'
import { readJson, readJsonLines } from './import/json.ts'
import { runScript } from './import/script.ts'
import { createTable, type Sheet } from './import/sheet.ts'
import { describeTables, tableNames } from './schema.ts'

type DataFiles = ReadonlyMap<string, FileContent>

const readers = new Map<string, (source: Span, findings: Finding[]) => Sheet | undefined>([
  ['csv', readDelimited],
  ['tsv', readDelimited],
  ['json', readJson],
  ['jsonl', readJsonLines],
])

let latest: { files: DataFiles; datastore: Datastore } | undefined

/** The datastore of these files. It is built again only when one of them changes. */
export function loadDatastore(sqlite: SqlJsStatic, files: DataFiles): Datastore {
  const earlier = latest
  if (
    earlier?.files.size === files.size &&
    [...files].every(([path, own]) => sameContent(own, earlier.files.get(path)))
  ) {
    earlier.files = files
    return earlier.datastore
  }
  checkSize(files)
  earlier?.datastore.close()
  latest = undefined
  latest = { files, datastore: build(new sqlite.Database(), files) }
  return latest.datastore
}

function checkSize(files: DataFiles): void {
  let size = 0
  for (const [path, content] of files) {
    size += typeof content === 'string' ? content.length : content.base64.length * 0.75
    if (size > limits.dataSize) throw new LimitFault('The data files together pass the limit of 100 MB.', startOf(path))
  }
}

function build(database: Database, files: DataFiles): Datastore {
  const findings: Finding[] = []
  const origins = new Map<string, string>()
  database.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA cache_size = -200000')
  database.create_function('casefold', (text: unknown) => (text === null ? null : foldCase(String(text))))

  // Scripts come last, so that they can index the other files' tables or build views on them.
  const isScript = (path: string) => Number(extensionOf(path) === 'sql')
  for (const path of [...files.keys()].toSorted().toSorted((a, b) => isScript(a) - isScript(b))) {
    try {
      importFile(database, path, files.get(path)!, findings)
    } catch (error) {
      const fault = error instanceof Fault || error instanceof RangeError ? toFault(error) : dataFault(path, error)
      findings.push(findingOf(fault, startOf(path)))
    }
    for (const name of tableNames(database)) if (!origins.has(name)) origins.set(name, path)
  }
  const tables = describeTables(database, origins, findings)
  database.exec('PRAGMA query_only = ON')
  return new Datastore(database, tables, findings)
}

const dataFault = (path: string, error: unknown): Fault =>
  new Fault(`${path} cannot be loaded: ${messageOf(error)}.`, { code: 'data' })

function importFile(database: Database, path: string, content: FileContent, findings: Finding[]): void {
  const extension = extensionOf(path)
  const read = readers.get(extension)
  if (!read && extension !== 'sql') {
    const message = `${path} is skipped: data files must end in .csv, .tsv, .json, .jsonl or .sql.`
    findings.push({ severity: 'warning', code: 'data', message, span: startOf(path) })
    return
  }
  findings.push(...encodingFindings(path, content))
  const input = fileText(path, content)
  const source = { file: path, input, begin: 0, end: input.length }
  if (!read) return runScript(database, source)
  const sheet = read(source, findings)
  if (sheet) createTable(database, path.slice(path.lastIndexOf('/') + 1, path.lastIndexOf('.')), sheet)
}
