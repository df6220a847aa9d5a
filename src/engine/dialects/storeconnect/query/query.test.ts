import { describe, expect, test } from 'vitest'
import { problems, render, runTemplate } from '../../../../testing/render.ts'

const files = {
  'data/shop.sql': `
    CREATE TABLE item (sfid TEXT, name TEXT, stock INTEGER, live BOOLEAN, day DATE, opens TIME, sent DATETIME, lat REAL, lng REAL, custom_data TEXT);
    INSERT INTO item VALUES
      ('a', 'Öl Lamp', 0, 1, '2026-01-01', '9:00', '2026-01-01 12:00:00', 0, 1, '{"Color__c":"Blue","n__c":2,"ok__c":true}'),
      ('b', 'wick_1', 20, 0, '2026-02-01', '14:30:00', '2026-01-01T12:00:00-05:00', 0, 3, 'not json'),
      ('c', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    CREATE TABLE thing__c (sfid TEXT, name TEXT, size__c INTEGER, kind__c PICKLIST, custom_data TEXT);
    INSERT INTO thing__c VALUES ('t', 'T', 5, 'x', '{"note__c":"Hello"}');`,
}
const here =
  "{% struct p = 'distance', LAT_FIELD: 'lat', lng_field: 'lng', lat_value: 0, lng_value: 0, units: 'km', gte: 1, lt: 200, lte: 999 %}"
const query = (rest, object = 'Item') =>
  runTemplate('storeconnect', `${here}{% query '${object}' as r${rest} %}{{ r | map: 'id' }}`, { files })

test.each([
  [", name: 'öL LAMP'", 'a'],
  [", name: '%L_MP'", 'a'],
  [", name: 'öl%'", 'a'],
  [", name: 'wick__'", ''],
  [", name: '>a'", ''],
  [", name: ['WICK_1', 'öl lamp']", 'ab'],
  [', name: []', ''],
  [', name: nil', 'c'],
  [", stock: '>=0', stock: '<19.5'", 'a'],
  [", stock: ['20', 7]", 'b'],
  [", live: 'false'", 'b'],
  [", day: '2026-02-01'", 'b'],
  [", opens: '<10:00'", 'a'],
  [", sent: '>2026-01-01T16:00:00Z'", 'b'],
  [", data.color__c: 'Blue'", 'a'],
  [", data.color__c: 'blue'", ''],
  [", data.color__c: 'B%'", ''],
  [', data.n__c: 2, data.ok__c: true', 'a'],
  [" order by 'STOCK DESC'", 'cba'],
  [" order by 'live, name desc'", 'bac'],
  [", away: p order by 'away desc'", 'a'],
])('%s', async (rest, ids) => {
  const result = await query(rest)
  expect([result.output, problems(result)]).toEqual([ids, []])
})

test.each([
  [", stock: '>-5'", 'a', 'StoreConnect reads no sign after >, so ">-5" silently means = 0.'],
  [", stock: '2%'", '', '"2%" is not a valid number for stock, so StoreConnect silently finds no records.'],
  [", day: '<2026-02-30'", '', '"<2026-02-30" is not a valid date for day, so StoreConnect silently finds no records.'],
])('%s draws a warning', async (rest, output, message) => {
  expect(await query(rest)).toMatchObject({ output, diagnostics: [{ severity: 'warning', message }] })
})

test.each([
  [", Name: 'x'", 'Item', 'Invalid liquid query field: Name'],
  [", color__c: 'x'", 'Item', 'Invalid liquid query field: color__c'],
  [" order by 'nam'", 'Item', 'Invalid order clause: unknown field "nam"'],
  [" order by 'name up'", 'Item', "Invalid order clause segment: expected '<field name> [asc|desc]'"],
  [" order by 'name,'", 'Item', "Invalid order clause segment: expected '<field name> [asc|desc]'"],
  [" order by 'size__c'", 'Thing__c', 'Invalid order clause: unknown field "size__c"'],
  [", kind__c: 'x'", 'Thing__c', 'Invalid liquid query value: kind__c'],
])('%s fails in place', async (rest, object, message) => {
  expect((await query(rest, object)).output).toBe(`Liquid error (line 1): ${message}`)
})

test.each([
  ["a{% query 'Item' as r order by name desc %}", 'Liquid syntax error: order by clause must be quoted'],
  ["a{% query 'Item' r %}", 'Liquid syntax error: valid syntax: {% query <object_name> as <variable_name> … %}'],
])('%s empties the page', async (template, message) => {
  expect(await runTemplate('storeconnect', template, { files })).toMatchObject({
    output: '',
    diagnostics: [{ code: 'syntax', message }],
  })
})

test.each([
  ["{% query Item as r %}{{ r }} {{ r.size }}{% query 'Nope' as n %}[{{ n.size }}]", 'List[Record] 3[]'],
  [
    "{% query 'Item' as r %}{{ r[1].sent }} {{ r[0].opens }} {{ r[0].live }} {{ r[0].custom_data.color__c }}[{{ r[0].data }}]",
    '2026-01-01T17:00:00Z 09:00:00 true Blue[]',
  ],
  [
    "{% query 'thing__c' as r, size__c: '>4', note__c: 'hel%' %}{{ r.first.size__c | json }} {{ r.first.note__c }}",
    '"5" Hello',
  ],
  [`${here}{% query 'Item' as r, away: p %}{{ r.first.away | round: 2 }}`, '111.19'],
  ["{% query 'Item' as r %}{% query 'Item' as s, live: true %}{{ r | concat: s | uniq | size }}", '3'],
  [
    "{% query 'Item' as r %}{% assign d = r.first | cast: 'items' %}{{ d.data.COLOR__C }}[{{ r.first | cast: 'Product' }}]",
    'Blue[]',
  ],
])('%s', async (template, output) => {
  expect(await render('storeconnect', template, { files })).toBe(output)
})

test('a struct with a bad value is refused', async () => {
  const { output } = await runTemplate('storeconnect', here.replace("'km'", "'yd'"))
  expect(output).toBe("Liquid syntax error: Invalid Struct 'distance': units must be km or mi")
})

describe('only the rows that are shown are fetched', () => {
  const traces = async (body) =>
    (
      await runTemplate('storeconnect', `{% query 'Item' as r %}${body}`, {
        files,
        context: { request: { url: '/?page=2' } },
      })
    ).queries

  test.each([
    ['{% for i in r limit: 2 %}{% endfor %}', { params: [2], rowCount: 2 }],
    ['{% paginate r by 2 %}{% for i in r %}{% endfor %}{% endpaginate %}', { params: [2, 2], rowCount: 1, total: 3 }],
    ['{{ r.first.name }}{{ r.first.sfid }}', { params: [1], rowCount: 1 }],
    ['{{ r.size }}', { params: [], rowCount: 3, unread: true }],
    ['', { params: [], rowCount: 3, unread: true }],
  ])('%s', async (body, trace) => {
    expect(await traces(body)).toMatchObject([trace])
  })
})
