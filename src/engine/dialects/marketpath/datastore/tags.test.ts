import { expect, test } from 'vitest'
import { problems, render, runTemplate } from '../../../../testing/render.ts'

const files = {
  'data/teas.csv': `name,price,green,picked,tags,url,notes_html
Sencha,4.0,true,2026-04-20,"light, spring",/sencha,<i>grassy</i>
Assam & Co,3,false,2025-06-01,strong,,
Ölong,6.5,,2026-01-15,light,,`,
  'data/pots.json':
    '[{ "title": "Kyusu", "price": 5, "date_created": "2026-01-01" }, { "title": "Betty", "price": 1, "date_created": "2026-02-01" }]',
}

const names = (args) =>
  render('marketpath', `{% datastore_items found = ${args} %}{{ found | map: "name" | join: "," }}`, {
    files,
    context: { entity: { name: 'Teas' } },
  })

test.each([
  ['datastore:entity query:"" filter:null', 'Sencha,Assam & Co,Ölong'],
  ['datastore:"teas" filter:"öL"', 'Ölong'],
  ['datastore:"Teas" sort_by:"price" sort_direction:"desc" limit:2', 'Ölong,Sencha'],
  ['datastore:"Teas" limit:1 page:3', 'Ölong'],
  ['datastore:"Teas" limit:1 page:3 start:2', 'Assam & Co'],
  ['datastore:"Teas" limit:1 page:"junk"', 'Sencha'],
  ['datastore:"Pots"', 'Betty,Kyusu'],
  [`datastore:"Teas" query:"picked >= '1/15/2026'"`, 'Sencha,Ölong'],
  ['datastore:"Teas" query:"green = false"', 'Assam & Co'],
  ['datastore:"Teas" tag:"LIGHT" has_url:false', 'Ölong'],
  ['datastore:"Teas" tag:"spring" tag:"strong"', 'Sencha,Assam & Co'],
  ['datastore:"Teas" datastore:"Pots" query:"price > 3" sort_by:"price"', 'Sencha,Kyusu,Ölong'],
  ['datastore:"Nowhere"', ''],
  [`*'datastore:"Teas" limit:1'`, 'Sencha'],
])('%s', async (args, expected) => {
  expect(await names(args)).toBe(expected)
})

test.each([
  [
    '{{ t.size }} {{ t.total_count }} {{ t.total_pages }} {{ t.page }} {{ t.start }} {{ t.object_type }}',
    '2 3 2 1 1 datastore_items',
  ],
  ['{{ t[1].name }} {{ t[1].name.value }} {{ t[0].notes_html }}', 'Assam &amp; Co Assam & Co <i>grassy</i>'],
  [
    '{{ t.first.price }} {{ t.first.picked }} {{ t.first.picked.date.day_of_week }} {{ t.first.green.checked }}',
    '4 04/20/2026 Monday true',
  ],
  ['{{ t.first.tags }} {{ t.first.tags.count }} {{ t.first.datastore.title }}', 'light, spring 2 Teas'],
  ['{{ t }}', '<a href="https://example.test/sencha">Sencha</a>Assam &amp; Co'],
  ['{% if t.last.notes_html %}set{% endif %} {% unless t.last.notes_html is_valid %}blank{% endunless %}', 'set blank'],
  [
    '{% datastore_item one = t.last.guid %}{{ one.price }}{% datastore_item none = "x" %} {{ none.is_valid }}',
    '3 false',
  ],
  [
    '{% datastore_items both = t t %}{% datastore_items once = t t unique datastore:"Teas" %}{{ both.size }} {{ once.size }}',
    '4 3',
  ],
  ['{% datastore_items output_to_template datastore:"Pots" limit:1 %}', 'Betty'],
  [
    '{% if true %}{% datastore_items gone = datastore:"Pots" %}{% datastore_items set kept = datastore:"Pots" %}{% endif %}{{ gone.size }}/{{ kept.size }}',
    '/2',
  ],
  ['{% datastore_items r = datastore:"Teas" sort_by:"random" %}{{ r | map: "price" | sort | join }}', '3 4 6.5'],
])('%s', async (template, expected) => {
  expect(await render('marketpath', `{% datastore_items t = datastore:"Teas" limit:2 %}${template}`, { files })).toBe(
    expected,
  )
})

test('a query is traced with the SQL that ran, and text stays in its parameters', async () => {
  const template = `\n{% datastore_items t = datastore:"Teas" query:"price > 3 - name contains '; --'" sort_by:"name" limit:1 page:2 %}{{ t.total_count }}`
  const { queries } = await runTemplate('marketpath', template, { files })
  expect(queries).toMatchObject([
    {
      line: 2,
      source: 'Teas',
      tree: { kind: 'and' },
      sql: 'SELECT rowid, *\nFROM "teas"\nWHERE "price" > ?\n  AND ("name" LIKE ?) IS NOT TRUE\nORDER BY "name" COLLATE NOCASE, rowid\nLIMIT ? OFFSET ?',
      params: [3, '%; --%', 1, 1],
      rowCount: 1,
      total: 2,
    },
  ])
})

test('only the first 200 queries are traced', async () => {
  const result = await runTemplate(
    'marketpath',
    '{% for i in (1..250) %}{% datastore_items t = datastore:"Teas" %}{% endfor %}',
    { files },
  )
  expect([result.queries.length, result.queryCount]).toEqual([200, 250])
})

test('a query of thousands of terms, or groups 100 deep, runs', async () => {
  const wide = Array.from({ length: 3000 }, (_, n) => `price >= ${n + 6}`).join(' or ')
  const deep = `${'(name and (green or '.repeat(50)}price${'))'.repeat(50)}`
  expect(await names(`datastore:"Teas" query:"${wide}"`)).toBe('Ölong')
  expect(await names(`datastore:"Teas" query:"${deep}"`)).toBe('Sencha,Assam & Co,Ölong')
})

test('misspelt names draw warnings', async () => {
  const result = await runTemplate('marketpath', '{% datastore_items t = datastore:"Tees" limt:1 %}', { files })
  expect(problems(result)).toEqual([
    'template.liquid:1:1 warning unknown-argument: Marketpath ignores the unknown argument "limt". Did you mean "limit"?',
    'template.liquid:1:34 warning unknown-datastore: Unknown datastore "Tees". Did you mean "teas"?',
  ])
})
