import { expect, test } from 'vitest'
import { bytes, load, problemsOf, tableOf } from '../../../../testing/datastore.ts'
import { runTemplate } from '../../../../testing/render.ts'
import { loadSqlite } from '../../sqlite.ts'

async function databaseOf(script) {
  const database = new (await loadSqlite()).Database()
  database.exec(script)
  return database.export()
}

test.each(['UTF-8', 'UTF-16le', 'UTF-16be'])(
  'a database in %s keeps its text, long integers and bytes',
  async (encoding) => {
    const file =
      await databaseOf(`PRAGMA encoding = '${encoding}'; CREATE TABLE u (a TEXT, n INT, picture BLOB, note BLOB);
    INSERT INTO u VALUES ('Thé', 9007199254740993, x'89504e47', x'4869'); CREATE VIEW t AS SELECT * FROM u`)
    expect((await tableOf({ 'data/a.db': bytes(file) })).rows).toEqual([['Thé', 9007199254740993n, '89504e47', 'Hi']])
  },
)

test('a database with a write-ahead log may lack rows, and that is said', async () => {
  const file = (await databaseOf('CREATE TABLE t (a)')).fill(2, 18, 20)
  expect(await problemsOf({ 'data/a.db': bytes(file) })).toEqual([
    'data/a.db:1:1 warning data: data/a.db keeps its latest changes in a -wal file, which is not read. If rows are missing, close the program that uses it, or run PRAGMA wal_checkpoint, and add the file again.',
  ])
})

test("a long integer matches in a view's computed column", async () => {
  const files = { 'data/a.db': bytes(await databaseOf('CREATE VIEW t AS SELECT 9007199254740992 + 1 AS id')) }
  const template = '{% datastore_items rows = datastore:"t" query:"id = 9007199254740993" %}{{ rows.total_count }}'
  expect((await runTemplate('marketpath', template, { files })).output).toBe('1')
})

test('a table past the limit on rows is not copied', async () => {
  const file = await databaseOf(
    'CREATE TABLE t AS WITH RECURSIVE c(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM c WHERE n < 1000) SELECT 0 FROM c, c AS d',
  )
  const { tables, findings } = await load({ 'data/a.db': bytes(file) })
  expect([tables, findings]).toMatchObject([[], [{ code: 'limit' }]])
})

test.each([
  ['Oak ', 'a space around'],
  ['Oak\u00a0tree', 'a no-break space in'],
  ['The\u0301', 'an accent apart from its letter in'],
])('the text %j is kept as it is, and pointed out', async (text, oddity) => {
  const files = {
    'data/a.db': bytes(await databaseOf(`CREATE TABLE t (n, name); INSERT INTO t VALUES (1, '${text}')`)),
  }
  expect((await tableOf(files)).rows).toEqual([[1, text]])
  expect(await problemsOf(files)).toEqual([
    `data/a.db:1:1 info data: The column "name" of "t" has ${oddity} "${text}", which a query has to match too.`,
  ])
})
