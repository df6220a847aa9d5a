import { describe, expect, test } from 'vitest'
import { load, tableOf } from '../../testing/datastore.ts'
import { editTable } from './edit.ts'

async function edited(files, edit) {
  const [path, text] = editTable(new Map(Object.entries(files)), (await load(files)).table('t'), {}, edit)
  return { ...files, [path]: text }
}

describe.each([
  ['t.csv', 'Prices\r\n\r\nName;Price;Day\r\nTea;1,5;25/03/2026\r\n\r\nCup;2;26/03/2026'],
  [
    't.json',
    '// Prices\n{ "items": [{ "Name": "Tea", "Price": 1.5, "Day": "2026-03-25" }, { "Name": "Cup", "Price": 2, "Day": "2026-03-26" }] }',
  ],
  [
    't.jsonl',
    '{ "Name": "Tea", "Price": 1.5, "Day": "2026-03-25" }\n\n{ "Name": "Cup", "Price": 2, "Day": "2026-03-26" }',
  ],
  [
    't.sql',
    "CREATE TABLE t (name TEXT, price REAL, day DATE); INSERT INTO t VALUES ('Tea', 1.5, '2026-03-25'), ('Cup', 2, '2026-03-26')",
  ],
])('%s', (name, text) => {
  const [tea, cup] = [
    ['Tea', 1.5, '2026-03-25'],
    ['Cup', 2, '2026-03-26'],
  ]
  const hostile = `"x"; 'y');--`
  test.each([
    [{ row: 2, column: 'name', text: hostile }, [tea, [hostile, 2, '2026-03-26']]],
    [{ row: 2, column: 'price', text: '2.25' }, [tea, ['Cup', 2.25, '2026-03-26']]],
    [{ row: 1, column: 'day', text: '2026-01-02' }, [['Tea', 1.5, '2026-01-02'], cup]],
    [{ row: 1, column: 'price', text: '' }, [['Tea', null, '2026-03-25'], cup]],
    [{ column: 'name', text: 'Pot' }, [tea, cup, ['Pot', null, null]]],
    [{ row: 1, remove: true }, [cup]],
  ])('%j', async (edit, rows) => {
    expect((await tableOf(await edited({ [`data/${name}`]: text }, edit))).rows).toEqual(rows)
  })
})

test('the rest of the file stays as it was', async () => {
  const files = await edited(
    { 'data/t.csv': 'Prices\r\na;b\r\n"x" ;1,5\r\ny;2\r\n' },
    { row: 2, column: 'b', text: '2.5' },
  )
  expect(files['data/t.csv']).toBe('Prices\r\na;b\r\n"x" ;1,5\r\ny;2,5\r\n')
})

test('text that does not fit a declared type is refused', async () => {
  const files = { 'data/t.sql': 'CREATE TABLE t (n INT)' }
  await expect(edited(files, { column: 'n', text: 'many' })).rejects.toThrow(
    '"many" is not an INTEGER, which the column "n" holds.',
  )
})
