import { describe, expect, it } from 'vitest'
import { marked, referencesAt, renameAt } from '../../../../testing/rename.ts'

const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]))

/** `QQ` is a mention that must be renamed, `qq` one that must stay, `«»` what the rename adds, and `^` the caret. */
const project = ({ model, query = {}, ...more }) => ({
  'data/qq.csv': 'id,amount\n1,5\n2,7\n',
  'data/sales.csv': 'id,qq_id\n1,1\n2,1\n3,2\n',
  'sales.view.lkml': 'view: sales { dimension: id { primary_key: yes } dimension: qq_id {} }',
  'shop.model.lkml': `include: "*.view"\n${model}`,
  'query.json': JSON.stringify({ model: 'shop', view: 'sales', fields: ['sales.id'], ...query }),
  ...more,
})

const asWritten = (parts) =>
  marked(
    'looker',
    mapTexts(project(parts), (text) => text.replace(/«.*?»/g, '').replaceAll('QQ', 'qq')),
  )
const rename = (parts, name = 'fresh') => renameAt(asWritten(parts), name)

const fields = 'dimension: id { primary_key: yes } dimension: amount { type: number } measure: count { type: count }'
const view = (more = '', name = '^QQ') => `view: ${name} { sql_table_name: qq ;; ${fields} ${more} }\n`
const joined = (more = '') => `explore: sales { join: QQ { sql_on: \${sales.qq_id} = \${QQ.id} ;; } ${more} }\n`
const query = { fields: ['QQ.amount'], filters: { 'QQ.id': '>0' }, sorts: ['QQ.amount desc'] }
const dashboard = (tile) => ({ 'a.dashboard.lookml': `- dashboard: a\n  elements:\n  - name: qq\n    ${tile}` })

const safely = { doubts: [], isSame: true, before: { completed: true } }

/** The files that the rename changes, as it leaves them. */
function asRenamed(parts) {
  const changed = Object.fromEntries(Object.entries(project(parts)).filter(([, text]) => /QQ|«/.test(text)))
  return mapTexts(changed, (text) => text.replace(/[«»^]/g, '').replaceAll('QQ', 'fresh'))
}

describe('a view is renamed with the aliases that it gives, and the values stay', () => {
  it.each([
    [
      'a join, a query and another query file',
      { model: view() + joined(), query, 'b.json': '{ "view": "sales", "fields": ["QQ.id"] }' },
    ],
    [
      'from',
      {
        model: `${view()} explore: sales { join: c { from: QQ sql_on: \${c.id} = 1 ;; } join: QQ { from: QQ } } explore: b { from: QQ }`,
        query: { fields: ['c.amount'] },
      },
    ],
    [
      'an explore of its name',
      {
        model: `${view()} explore: qq { «view_name: QQ »sql_always_where: \${QQ.id} > 0 ;; } explore: named { view_name: QQ }`,
        query: { view: 'qq', ...query },
      },
    ],
    [
      'an heir of such an explore',
      {
        model: `${view()} explore: qq { «view_name: QQ »} explore: sales { «view_name: sales »extends: [qq] }`,
      },
    ],
    [
      'its table, and those of its heirs',
      {
        model: `view: ^QQ { «sql_table_name: qq ;; »${fields} } view: +QQ {} view: +sales { extends: [QQ] } ${joined()}`,
        'sales.view.lkml': 'view: sales { «sql_table_name: sales ;; »dimension: qq_id {} }',
        query: { fields: ['sales.id', 'QQ.amount'] },
      },
    ],
    [
      'a view that is only extended',
      { model: 'view: ^QQ { label: "qq" } view: +sales { extends: [QQ] } explore: sales {}' },
    ],
    [
      'lists and sets',
      {
        model:
          view('set: s { fields: [id] }') +
          joined(`fields: [sales*, QQ*, - QQ.s*, -QQ.count] always_join: [QQ] always_filter: { filters: [QQ.amount: ">0"] }
            join: b { from: sales required_joins: [QQ] sql_on: 1 = 1 ;; }`) +
          'view: other { set: qq { fields: [id] } drill_fields: [qq*, QQ.s*] }',
      },
    ],
    [
      'Liquid',
      {
        model:
          view(`dimension: d { sql: {% if QQ._in_query and _view._name == 'QQ' %}{% condition QQ.id %} 1 {% endcondition %}{% endif %} ;;
            html: qq.png {{ QQ.id._value }} {{ row['QQ.id'] }} {{ _filters['QQ.id'] }} {% assign a = 'sales.id,QQ.id' %} ;;
            link: { label: "qq" url: "/explore/shop/sales?fields=sales.id%2CQQ.id&f[QQ.amount]={{ value }}" } }`) +
          joined(),
        query: { fields: ['QQ.d'] },
      },
    ],
    [
      'SQL outside ${}',
      {
        model: `${view(`dimension: d { sql: QQ.amount + "QQ".id + length('qq.id') /* qq.id */ ;; }`)}
          view: t { derived_table: { sql: SELECT qq.id FROM \${QQ.SQL_TABLE_NAME} AS qq ;; } }
          explore: sales { join: QQ { sql: LEFT JOIN main.qq AS QQ ON QQ.id = sales.qq_id ;; } }`,
        query: { fields: ['QQ.d'] },
      },
    ],
    [
      'the items of a list',
      {
        model: `view: ^QQ { dimension: qq { sql: QQ ;; } }
          explore: sales { join: QQ { sql: LEFT JOIN UNNEST(\${TABLE}.qq) QQ ;; } }`,
      },
    ],
    [
      'an alias that one text shares with it',
      {
        model: `${view()} ${joined()} view: +sales { dimension: d { sql: \${QQ.id} ;; } }
          explore: b { from: sales join: QQ { from: sales sql_on: \${QQ.id} = 1 ;; } }`,
        query: { fields: ['sales.d'] },
      },
    ],
    [
      'a test, a constant and a dashboard',
      {
        model: `${view('dimension: d { sql: @{c} ;; }') + joined()}
          test: t { explore_source: sales { column: id { field: QQ.id } } assert: a { expression: \${QQ.id} > 0 ;; } }`,
        'manifest.lkml': 'constant: c { value: "${QQ.id}" }',
        ...dashboard('explore: sales\n    fields: [QQ.id]\n    listen: { qq: QQ.id }\n    title: qq.id'),
      },
    ],
    [
      'one model of two',
      {
        model: view() + joined(),
        'other.model.lkml': `${view('', 'qq')} explore: qq { sql_always_where: \${qq.id} > 0 ;; }`,
        ...dashboard('model: other\n    explore: qq\n    fields: [qq.id]'),
      },
    ],
    [
      'an explore that is extended through a missing _config',
      {
        model: `${view()} explore: sales { extends: [a_config] join: QQ { sql_on: 1 = 1 ;; } }
          explore: a_core { extension: required sql_always_where: QQ.id > 0 ;; }`,
        query,
      },
    ],
    ['from a use', { model: view('', 'QQ') + joined('sql_always_where: ${^QQ.id} > 0 ;;'), query }],
  ])('%s', async (_, parts) => {
    const { files, ...outcome } = await rename(parts)
    expect(outcome).toMatchObject(safely)
    expect(files).toEqual(asRenamed(parts))
  })
})

describe('an explore is renamed, and its fields keep their names', () => {
  const inExplore = { view: 'QQ', fields: ['qq.amount'] }
  it.each([
    [
      'named after its view',
      { model: `${view('', 'qq')} explore: ^QQ { «view_name: qq »} explore: +QQ {}`, query: inExplore },
    ],
    ['with from', { model: 'explore: ^QQ { «view_name: qq »from: sales }', query: { view: 'QQ', fields: ['qq.id'] } }],
    ['only there to be extended', { model: 'explore: ^QQ { extension: required } explore: sales { extends: [QQ] }' }],
    [
      'wherever it is named',
      {
        model: `explore: ^QQ { view_name: qq }
          ${view(
            `dimension: d { sql: {% case _explore._name %}{% when 'QQ' %}1{% else %}2{% endcase %} ;;
            suggest_explore: QQ suggest_dimension: qq.id html: <a href="/explore/{{ _model._name }}/QQ">qq</a> ;; }`,
            'qq',
          )}
          view: t { derived_table: { explore_source: QQ { column: id { field: qq.id } } } }`,
        query: { view: 'QQ', fields: ['qq.d'] },
        ...dashboard("explore: QQ\n    series: [{ view: qq }]\n    note_text: '[qq](/explore/shop/QQ?fields=qq.id)'"),
      },
    ],
  ])('%s', async (_, parts) => {
    const { files, ...outcome } = await rename(parts)
    expect(outcome).toMatchObject(safely)
    expect(files).toEqual(asRenamed(parts))
  })
})

it('renames a join with from, in its own explore only', async () => {
  const parts = {
    model: `explore: sales { join: ^QQ { from: sales sql_on: \${QQ.id} = 1 ;; } }
      explore: b { from: sales join: qq { from: sales sql_on: \${qq.id} = 1 ;; } }`,
    query: { fields: ['QQ.id'] },
  }
  expect(await rename(parts)).toMatchObject({ ...safely, files: asRenamed(parts) })
})

it.each([
  [`${view()}explore: qq {}`, 'view', ['2 definition', '3']],
  [`${view('', 'qq')}explore: ^qq {}`, 'explore', ['3 definition']],
  ['explore: sales { join: ^qq { from: sales sql_on: ${qq.id} ;; } }', 'join', ['2 definition', '2']],
])('lists the references in %j', async (model, kind, lines) => {
  const found = await referencesAt(asWritten({ model }))
  expect(found.kind).toBe(kind)
  expect(found.places.map(({ line, isDefinition }) => `${line}${isDefinition ? ' definition' : ''}`)).toEqual(lines)
})

it.each([
  [{ model: view() }, 'sales', 'There is already a view named "sales".'],
  [{ model: 'explore: ^qq { from: sales } explore: sales {}' }, 'sales', 'There is already an explore named "sales".'],
  [{ model: view() + joined('join: b { from: sales }') }, 'B', 'The explore "sales" already has a view named "b".'],
  [{ model: view() }, 'a-b', 'A view cannot be named "a-b". Use letters, digits and _.'],
  [{ model: view() }, 'row', 'Liquid has a variable "row", which would hide the view.'],
  [
    { model: view() + joined('sql_always_where: qq.id > 0 ;;') },
    'order',
    'SQL names this view outside ${}, where "order" would need quotes.',
  ],
  [
    { model: `${view()}explore: sales { join: gone {} }` },
    'gone',
    '"gone" is already in use at shop.model.lkml:3, and the two would become one.',
  ],
  [
    { model: 'view: ^order {} explore: order {}' },
    'fresh',
    'The view "order" reads the table of its own name. Give it a sql_table_name first.',
  ],
  [{ model: 'explore: sales { join: ^qq {} }' }, 'fresh', 'The view "qq" is not in this project.'],
  [
    { model: 'include: "//p/*.view" view: +^qq {}', 'imported_projects/p/a.view.lkml': 'view: qq {}' },
    'fresh',
    '"qq" is used by imported_projects/p/a.view.lkml, which belongs to another project.',
  ],
  [
    { model: 'view: ^a_core {} view: a { extends: [a_config] }' },
    'fresh',
    '"a_core" is extended by "a_config" of another project, which is not here.',
  ],
])('refuses %j to %s', async (parts, name, refusal) => {
  expect(await rename(parts, name)).toEqual({ refusal })
})

const mayBe = 'This may be the same name, and is not changed.'
const derived = 'view: ^qq { derived_table: { sql: SELECT 1 AS id FROM qq ;; } }'

it.each([
  [view('dimension: d { sql: (SELECT max(qq.id) FROM qq) ;; }') + joined(), mayBe],
  [`${view().trim()} explore: a { extension: required sql_always_where: qq.id > 0 ;; }`, mayBe],
  [view('dimension: d { link: { url: "/explore/elsewhere/sales?fields=qq.detail*" } }') + joined(), mayBe],
  [view('dimension: d { link: { url: "/explore/elsewhere/sales?fields=qq.id" } }') + joined(), mayBe],
  [
    view('dimension: d { label: "{{ _view._name | split: \'_\' }}" }') + joined(),
    'This works with the name as a text, and may then give something else.',
  ],
  [view('dimension: d { html: {% if qq._in_query %} ;; }'), 'This cannot be read, and may name "qq".'],
  [
    `${derived} view: b { derived_table: { sql: SELECT * FROM qq ;; } }`,
    'This may read the derived table by its name, and is not changed.',
  ],
  [
    'view: ^qq { derived_table: { sql_create: CREATE TABLE a ;; } }',
    'data/qq.csv stands for this view by its name. Rename that table too.',
  ],
])('says what it may miss: %s', async (model, message) => {
  expect([...new Set((await rename({ model })).doubts)]).toEqual([`shop.model.lkml:2 ${message}`])
})
