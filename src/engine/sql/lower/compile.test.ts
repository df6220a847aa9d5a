import { describe, expect, test } from 'vitest'
import { pies, rowsOf, runSql, valueOf } from '../../../testing/sql.ts'

test.each([
  [
    'bigquery',
    'SELECT filling = 3 FROM pies',
    'error «filling = 3» BigQuery would refuse this: no matching signature for operator = for argument types: STRING, INT64.',
  ],
  [
    'postgres',
    'SELECT filling + 1 FROM pies',
    'error «filling + 1» PostgreSQL would refuse this: operator does not exist: text + integer.',
  ],
  ['bigquery', 'SELECT 1 / (id - 1) FROM pies', 'error «1 / (id - 1)» BigQuery would fail here: division by zero.'],
  [
    'bigquery',
    'SELECT CAST(filling AS INT64) FROM pies',
    'error «CAST(filling AS INT64)» BigQuery would fail here: "apple" is not a valid INT64.',
  ],
  [
    'bigquery',
    'SELECT id * 4611686018427387904 FROM pies',
    'error «id * 4611686018427387904» BigQuery would fail here: integer overflow.',
  ],
  [
    'bigquery',
    'SELECT (SELECT id FROM pies)',
    'error «(SELECT id FROM pies)» BigQuery would fail here: a scalar subquery produced more than one row.',
  ],
  [
    'bigquery',
    'SELECT slices, COUNT(*) FROM pies GROUP BY filling',
    'error «slices» BigQuery would refuse this: slices is neither grouped nor aggregated.',
  ],
  [
    'postgres',
    'SELECT slices FROM pies GROUP BY id',
    "warning «slices» slices is neither grouped nor aggregated. PostgreSQL refuses that unless the query groups by the table's primary key.",
  ],
  [
    'bigquery',
    'SELECT id FROM pies WHERE SUM(id) > 1',
    'error «SUM(id)» BigQuery would refuse this: the aggregate function SUM is not allowed in WHERE.',
  ],
  [
    'bigquery',
    'SELECT SUM(MAX(id)) FROM pies',
    'error «MAX(id)» BigQuery would refuse this: aggregations of aggregations are not allowed.',
  ],
  [
    'bigquery',
    'SELECT id FROM pies WHERE slices',
    'error «slices» BigQuery would refuse this: a condition must be BOOL, and this is INT64.',
  ],
  ['bigquery', 'SELECT slice FROM pies', 'error «slice» Unrecognized name "slice". Did you mean "slices"?'],
  ['postgres', 'SELECT "tart" FROM pies', 'error «"tart"» Unrecognized name "tart". Text goes in single quotes.'],
  ['bigquery', 'SELECT id FROM pies a, pies b', 'error «id» The column name "id" is ambiguous.'],
  [
    'bigquery',
    'SELECT 1 FROM `shop-1.food.pie`',
    'error «`shop-1.food.pie`» There is no table "shop-1.food.pie". Did you mean "pies"?',
  ],
  ['bigquery', "SELECT UPER('a')", 'error «UPER» Pipette knows no function UPER for BigQuery. Did you mean "UPPER"?'],
  [
    'bigquery',
    "SELECT UPPER('a', 1)",
    "error «UPPER('a', 1)» No matching signature for UPPER(STRING, INT64) in BigQuery. Pipette knows it for (text).",
  ],
  [
    'bigquery',
    "SELECT UPPER(DISTINCT 'a')",
    "error «UPPER(DISTINCT 'a')» BigQuery would refuse this: UPPER is no aggregate or window function.",
  ],
  [
    'bigquery',
    'SELECT DATE_TRUNC(CURRENT_DATE(), FORTNIGHT)',
    'error «FORTNIGHT» BigQuery would refuse this: "FORTNIGHT" is no unit of time.',
  ],
  ['bigquery', 'SELECT 1 + FROM pies', 'error «FROM» Syntax error: expected an expression but found "FROM".'],
  [
    'bigquery',
    'SELECT 1 FROM pies TABLESAMPLE SYSTEM (1 PERCENT)',
    'error «TABLESAMPLE» Pipette cannot run TABLESAMPLE. The SQL may still be right for BigQuery.',
  ],
  [
    'bigquery',
    'SELECT SAFE.POW(9007199254740993 + id, 1), SAFE.CHR(9007199254740993 + id) FROM pies',
    'error «SAFE.CHR(9007199254740993 + id)» The query stopped here: Pipette cannot use integers beyond 2^53 here.',
  ],
  [
    'postgres',
    'SELECT (1 / 3.0)::text',
    'warning «(1 / 3.0)::text» PostgreSQL may write this number with more places than Pipette does. ROUND it to be sure.',
  ],
])('%s: %s', async (warehouse, sql, wanted) => expect(await rowsOf(warehouse, sql)).toBe(wanted))

describe("Looker's symmetric sum", () => {
  const hash = "('x' || MD5(key::varchar))::bit(64)::bigint::DECIMAL(65, 0) * 18446744073709551616"
  const sum = `SUM(DISTINCT (a.slices + ${hash})) - SUM(DISTINCT ${hash})`

  test('counts each key once', async () => {
    expect(await valueOf('postgres', `SELECT ${sum.replaceAll('key', 'a.id')} FROM pies a, pies b`)).toBe(18)
  })

  test('fails where a key has two values', async () => {
    expect(await valueOf('postgres', `SELECT ${sum.replaceAll('key', 'a.filling')} FROM pies a`)).toMatch(
      /» PostgreSQL would fail here: Non-Unique value/,
    )
  })
})

describe('tables read from files', () => {
  const events = (day, rows) => ({ [`data/events_${day}.json`]: JSON.stringify(rows) })
  const files = {
    ...events(20260501, [
      {
        id: 1,
        day: 20260501,
        note: null,
        device: { os: 'ios', seen: '2026-05-01T10:00:00+02:00' },
        items: [],
        params: [{ key: 'page', value: { text: 'home' } }],
      },
    ]),
    ...events(20260502, [
      {
        id: 2,
        day: 20260502,
        note: null,
        device: { os: 'web' },
        items: [],
        params: [
          { key: 'ms', value: { n: 40 } },
          { key: 'ms', value: { n: 2 } },
        ],
      },
    ]),
  }

  test.each([
    [
      'SELECT id, _TABLE_SUFFIX FROM `p.ga.events_*` ORDER BY 1',
      [
        [1, '20260501'],
        [2, '20260502'],
      ],
    ],
    ["SELECT COUNT(*) FROM ga.events_2026* WHERE _TABLE_SUFFIX > '0501'", [[1]]],
    ['SELECT (SELECT SUM(value.n) FROM UNNEST(params)) FROM `ga.events_*` ORDER BY id', [[null], [42]]],
    ['SELECT e.device.os, device.seen FROM events_20260501 e', [['ios', '2026-05-01 08:00:00']]],
    ["SELECT JSON_VALUE(device, '$.os') FROM events_20260501", [['ios']]],
    ['SELECT p.value.text FROM events_20260501 e, e.params p', [['home']]],
    ['SELECT i.price * 2, note + 1 FROM events_20260501 LEFT JOIN UNNEST(items) i', [[null, null]]],
    ["SELECT PARSE_DATE('%Y%m%d', day) FROM events_20260501", [['2026-05-01']]],
    [
      'SELECT device.oz FROM events_20260501',
      'warning «oz» No row of the data has a field "oz", so it is NULL. Did you mean "os"?',
    ],
    [
      "SELECT day = '20260501' FROM events_20260501",
      'warning «day» The data makes this INT64, and it is used as STRING. If it is INT64 in BigQuery too, the query is refused there.',
    ],
  ])('%s', async (sql, wanted) => expect(await rowsOf('bigquery', sql, files)).toEqual(wanted))

  test('a timestamp in another spelling is compared as a time', async () => {
    const odd = {
      'data/t.sql': "CREATE TABLE t (at DATETIME); INSERT INTO t VALUES ('2026-05-01T10:00:00Z'), ('2026-05-02');",
    }
    expect(await valueOf('bigquery', "SELECT COUNTIF(t.at IN ('2026-05-01 10:00:00', '2026-05-02')) FROM t", odd)).toBe(
      2,
    )
  })
})

test('text stays text', async () => {
  expect(await valueOf('bigquery', String.raw`SELECT CONCAT('\'); --\x00', filling) AS ${'`a"b`'} FROM pies`)).toMatch(
    /^'\); --/,
  )
})

test('the columns have their types', async () => {
  const { compiled } = await runSql('bigquery', 'SELECT id / 2 AS half, DATE(baked), [filling] FROM pies', pies)
  expect(compiled.columns).toMatchObject([
    { name: 'half', type: { kind: 'float' } },
    { type: { kind: 'date' } },
    { type: { kind: 'array', element: { kind: 'text' } } },
  ])
})

test.each([
  ['bigquery', 'p.id > 1', '(p.id > 1)'],
  ['bigquery', 'LEFT JOIN shop.pies q USING (id)', 'LEFT JOIN pies AS q ON (p.id = q.id)'],
  [undefined, 'LEFT JOIN shop.pies q USING (id)', 'LEFT JOIN pies q USING (id)'],
  [undefined, 'LEFT(p.filling, 1) AS first', 'substr(p.filling, 1, 1) AS first'],
])("%s: %s is found in SQLite's text", async (warehouse, piece, wanted) => {
  const sql =
    'SELECT LEFT(p.filling, 1) AS first FROM shop.pies p LEFT JOIN shop.pies q USING (id) WHERE p.id > 1 AND TRUE'
  const { compiled } = await runSql(warehouse, sql)
  const { begin, end } = compiled.rangeOf({ begin: sql.indexOf(piece), end: sql.indexOf(piece) + piece.length })
  expect(compiled.sql.slice(begin, end)).toBe(wanted)
})

test('a star leaves out the pseudocolumns', async () => {
  const files = { 'data/logs.csv': 'id,_PARTITIONTIME\n1,2026-05-14 00:00:00' }
  const sql = 'SELECT *, DATE(_PARTITIONTIME) FROM (SELECT *, _PARTITIONTIME FROM logs)'
  expect(await rowsOf('bigquery', sql, files)).toEqual([[1, '2026-05-14 00:00:00', '2026-05-14']])
})

test("an array that no struct of the data has is not taken for a table's name", async () => {
  const files = { 'data/jobs.json': '[{ "steps": [{ "kind": "a" }] }]' }
  const sql = 'SELECT (SELECT COUNT(*) FROM step.parts) FROM jobs, UNNEST(steps) AS step'
  expect(await runSql('bigquery', sql, files)).toMatchObject({
    rows: [[0]],
    problems: ['warning «parts» No row of the data has a field "parts", so it is NULL.'],
  })
})

test.each([
  ['00001.pies', [[3]]],
  ['``', 'error «``» Syntax error: expected a table but found "``".'],
  ['`..`', 'error «`..`» Syntax error: expected a table but found "`..`".'],
])('the table %s', async (name, answer) =>
  expect(await rowsOf('bigquery', `SELECT COUNT(*) FROM ${name}`)).toEqual(answer),
)

test("a WITH's struct is built once a row, however many of its fields are read", async () => {
  const sql = 'WITH a AS (SELECT STRUCT(id, filling) AS pie FROM pies) SELECT pie.id, pie.filling FROM a LIMIT 1'
  const { rows, compiled } = await runSql('bigquery', sql)
  expect([rows, compiled.sql]).toEqual([[[1, 'apple']], expect.stringContaining('a AS MATERIALIZED (')])
})
