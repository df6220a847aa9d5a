import { expect, test } from 'vitest'
import { load, problemsOf, tableOf } from '../../../../testing/datastore.ts'
import { editTable } from '../../edit.ts'

const clean = await tableOf({ 'data/t.csv': 'name,price\nOak,4.5\nElm,12' })

test.each([
  '[{ "name": "Oak", "price": "4.5" }, { "name": "Elm", "price": "12" }]',
  '[{ "name": "Oak", "price": 4.5 }, null, { "name": "Elm", "price": "12" }]',
  '[["name", "price"], ["Oak", 4.5], ["Elm", 12]]',
  '{ "columns": ["name", "price"], "index": [0, 1], "data": [["Oak", 4.5], ["Elm", 12]] }',
  '{ "fields": [{ "name": "name" }, { "name": "price" }], "rows": [["Oak", 4.5], ["Elm", 12]] }',
  '{ "name": ["Oak", "Elm"], "price": [4.5, 12] }',
  '{ "name": { "0": "Oak", "1": "Elm" }, "price": { "0": 4.5, "1": 12 } }',
  '{ "errors": [], "data": { "trees": [{ "name": "Oak", "price": 4.5 }, { "name": "Elm", "price": 12 }] } }',
])('%s is a table, which can be edited', async (json) => {
  const files = { 'data/t.json': json }
  expect(await tableOf(files)).toEqual(clean)
  const edit = { row: 2, column: 'name', text: 'Ash' }
  const [path, text] = editTable(new Map(Object.entries(files)), (await load(files)).table('t'), {}, edit)
  expect((await tableOf({ ...files, [path]: text })).rows[1]).toEqual(['Ash', 12])
})

test('codes and words in quotes stay text, and nested values stay JSON', async () => {
  const record = { zip: '00501', answer: 'no', tags: ['a\n\u0303', { n: 2.5 }] }
  const { rows } = await tableOf({ 'data/t.jsonl': JSON.stringify(record) })
  expect(rows).toEqual([['00501', 'no', JSON.stringify(record.tags)]])
})

test.each([
  ['{ "a": { "n": 1 }, "b": { "n": 2 } }', 't', ['a|1', 'b|2'], 'is read with a row for each of its keys.'],
  ['{ "name": "Oak", "tags": ["x"] }', 't', ['Oak|["x"]'], 'holds no list of objects, so it is read as one row.'],
  ['{ "teas": [{ "n": 1 }], "cups": [{ "n": 2 }] }', 'cups', ['2'], 'makes a table of each of its lists: teas, cups.'],
])('how %s is read is said', async (json, table, rows, remark) => {
  const files = { 'data/t.json': json }
  expect((await load(files)).select(`SELECT * FROM ${table}`).rows.map((row) => row.join('|'))).toEqual(rows)
  expect(await problemsOf(files)).toEqual([`data/t.json:1:1 info data: data/t.json ${remark}`])
})

test.each([
  ['data/t.json', '[{"a": NaN, "b": "NaN, \\" NaN]"},\n{"a": 2.5, "b": [-Infinity]}]', '1:8', '2:18'],
  ['data/t.jsonl', '{"a": NaN, "b": "NaN, \\" NaN]"}\n{"a": 2.5, "b": [-Infinity]}', '1:7', '2:18'],
])("Python's NaN and Infinity in %s are NULL, and the table can be edited", async (path, json, first, second) => {
  const files = { [path]: json }
  expect((await tableOf(files)).rows).toEqual([
    [null, 'NaN, " NaN]'],
    [2.5, '[null]'],
  ])
  expect(await problemsOf(files)).toEqual([
    `${path}:${first} info data: JSON has no NaN. Such values are read as NULL.`,
    `${path}:${second} warning data: JSON has no -Infinity. Such values are read as NULL.`,
  ])
  const edit = { row: 1, column: 'a', text: '7' }
  const [edited, text] = editTable(new Map(Object.entries(files)), (await load(files)).table('t'), {}, edit)
  expect((await tableOf({ ...files, [edited]: text })).rows[0]).toEqual([7, 'NaN, " NaN]'])
})
