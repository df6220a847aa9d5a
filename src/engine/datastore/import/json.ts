import type { Finding } from '../../diagnostics.ts'
import { Fault } from '../../fault.ts'
import { startOf, within, type Span } from '../../span.ts'
import { parseJson, toJson } from '../../values/json.ts'
import { toDouble } from '../../values/number.ts'
import { Float, isHash, isNil, type Hash, type Value } from '../../values/value.ts'
import { normalName } from '../table.ts'
import { timeReadings, typeColumn } from './column-types.ts'
import { checkRowCount, doubtsOf, type Sheet, type TypedColumn } from './sheet.ts'

/** JSON says what is a number or a boolean; only dates are guessed. Nested values are kept as JSON text. */
function typeValues(values: Value[]): TypedColumn {
  const filled = values.filter((value) => !isNil(value) && value !== '')
  const numeric = (type: TypedColumn['type']): TypedColumn => ({
    type,
    cells: values.map((value) =>
      isNil(value) || value === '' ? null : value instanceof Float ? toDouble(value) : Number(value),
    ),
  })
  if (filled.length > 0) {
    if (filled.every((value) => typeof value === 'boolean')) return numeric('BOOLEAN')
    if (filled.every((value) => typeof value === 'number')) return numeric('INTEGER')
    if (filled.every((value) => typeof value === 'number' || value instanceof Float)) return numeric('REAL')
  }
  const texts = values.map((value) => (isNil(value) ? undefined : typeof value === 'string' ? value : toJson(value)))
  return typeColumn(texts, timeReadings)
}

function toSheet(records: Hash[], { file = '' }: Span, findings: Finding[]): Sheet | undefined {
  checkRowCount(records.length)
  const columns = new Map<string, Value[]>()
  records.forEach((record, row) => {
    const seen = new Set<string>()
    for (const [key, value] of record) {
      let name = normalName(key)
      for (let copy = 2; seen.has(name); copy++) name = `${normalName(key)}_${copy}`
      seen.add(name)
      if (!columns.has(name)) columns.set(name, Array.from<Value>({ length: records.length }))
      columns.get(name)![row] = value
    }
  })
  const sheet = { headers: [...columns.keys()], columns: [...columns.values()].map(typeValues) }
  findings.push(...doubtsOf(sheet, () => startOf(file)))
  if (columns.size > 0) return sheet
  findings.push({
    severity: 'warning',
    code: 'data',
    message: `${file} has no fields, so it makes no table.`,
    span: startOf(file),
  })
  return undefined
}

/** A list of objects, or an object that holds exactly one list, as many APIs answer. */
export function readJson(source: Span, findings: Finding[]): Sheet | undefined {
  const content = parseJson(source) ?? []
  const lists = (isHash(content) ? [...content.values()] : [content]).filter((value) => Array.isArray(value))
  const hint = 'Write it like [{ "name": "Dal" }, { "name": "Ragu" }].'
  if (lists.length !== 1) throw new Fault('A JSON data file must hold one list of objects.', { code: 'data', hint })
  const odd = lists[0]!.findIndex((item) => !isHash(item))
  if (odd >= 0) throw new Fault(`Item ${odd + 1} of the list is not an object.`, { code: 'data', hint })
  return toSheet(lists[0] as Hash[], source, findings)
}

export function readJsonLines(source: Span, findings: Finding[]): Sheet | undefined {
  const records: Hash[] = []
  for (const match of source.input.matchAll(/[^\r\n]+/g)) {
    const line = within(source, match.index, match.index + match[0].length)
    const record = parseJson(line)
    if (isHash(record)) records.push(record)
    else if (record !== undefined) throw new Fault('Each line must hold one JSON object.', { code: 'data', span: line })
  }
  return toSheet(records, source, findings)
}
