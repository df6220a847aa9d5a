import { loadSqlite } from '../src/engine/datastore/sqlite.ts'
import { run } from '../src/engine/index.ts'
import { alternate, assertSame, type Ratio } from './measure.ts'

const script = `
  CREATE TABLE items (sfid TEXT, name TEXT, price INTEGER, live BOOLEAN, added DATETIME, notes TEXT);
  WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 100000)
  INSERT INTO items SELECT 'id' || n,
    CASE n % 5 WHEN 0 THEN 'Storm Lamp ' WHEN 1 THEN 'Éclair Tin ' WHEN 2 THEN 'Wool Sock ' ELSE 'Camp Stove ' END || n,
    n * 7919 % 100003, n % 3 > 0, strftime('%Y-%m-%dT%H:%M:%SZ', 1750000000 + n * 300, 'unixepoch'), 'Made to be mended, batch ' || (n % 97)
  FROM numbers`

const names = '{% for item in found %}{{ item.name }};{% endfor %}'
const marketpath = (args: string, rest = '') => `{% datastore_items found = datastore:"Items" ${args} %}${names}${rest}`

/** `where` and `order` are the hand-written statement. With `counts`, the page also shows the number of matches. */
const pages = [
  {
    name: 'Marketpath, a sorted page of 25',
    dialect: 'marketpath',
    template: marketpath('query:"live and name contains LAMP and price > 500" sort_by:"price" page:3'),
    where: "live AND name LIKE '%lamp%' AND price > 500",
    order: 'price LIMIT 25 OFFSET 50',
  },
  {
    name: 'Marketpath, with a total',
    dialect: 'marketpath',
    template: marketpath('query:"notes contains 42 - live"', '{{ found.total_count }}'),
    where: "notes LIKE '%42%' AND NOT live",
    order: 'rowid LIMIT 25',
    counts: true,
  },
  {
    name: 'Marketpath, any case beyond ASCII',
    dialect: 'marketpath',
    template: marketpath('query:"name contains éCLAIR" sort_by:"price"'),
    where: "(name LIKE '%éclair%' OR name LIKE '%Éclair%')",
    order: 'price LIMIT 25',
  },
  {
    name: 'StoreConnect, under paginate',
    dialect: 'storeconnect',
    template: `{% query 'Items' as found, name: '%lamp%', live: true order by 'price desc' %}{% paginate found by 25 %}${names}{{ paginate.records }}{% endpaginate %}`,
    where: "name LIKE '%lamp%' AND live",
    order: 'price DESC LIMIT 25',
    counts: true,
  },
  {
    name: 'StoreConnect, under for … limit:',
    dialect: 'storeconnect',
    template: `{% query 'Items' as found, added: '>=2026-01-01', price: '<50000' order by 'name' %}${names.replace('found', 'found limit: 25')}`,
    where: "added >= '2026-01-01' AND price < 50000",
    order: 'name COLLATE NOCASE LIMIT 25',
  },
]

/** A whole `run` after an edit, against the bare statements on the same sql.js, over 100,000 rows. */
export async function queryRatios(): Promise<Ratio[]> {
  const database = new (await loadSqlite()).Database()
  database.exec(`PRAGMA cache_size = -200000; ${script}`)
  const ratios: Ratio[] = []
  for (const { name, dialect, template, where, order, counts } of pages) {
    const ours = async (round: number) =>
      (
        await run({
          version: 1,
          dialect,
          files: { 'template.liquid': template + ' '.repeat(round), 'data/items.sql': script },
        })
      ).output
    const byHand = () => {
      const rows = database.exec(`SELECT * FROM items WHERE ${where} ORDER BY ${order}`)[0]!.values
      const total = counts ? database.exec(`SELECT count(*) FROM items WHERE ${where}`)[0]!.values[0]![0] : ''
      return rows.map((row) => `${row[1]};`).join('') + total
    }
    assertSame(name, await ours(0), byHand())
    ratios.push({ name: `${name}, against hand-written SQL`, target: 1.5, ...(await alternate(ours, byHand, 41)) })
  }
  return ratios
}
