import { describe, expect, it } from 'vitest'
import { marked, move, renameAt } from '../../../../testing/rename.ts'

const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]))

/** `QQ` is a mention that must be renamed, `qq` one that must stay, and `^` the caret. */
function project({ sales = '', model = '', explore = '', query = {}, ...more }) {
  return {
    'data/sales.csv': 'id,qq,day\n1,5,2026-01-02\n2,7,2026-02-03\n',
    'sales.view.lkml': `view: sales {\n  dimension: id { primary_key: yes }\n  measure: count { type: count }\n  ${sales}\n}`,
    'shop.model.lkml': `include: "*.view"\nexplore: sales { ${explore} }\n${model}`,
    'query.json': JSON.stringify({ model: 'shop', view: 'sales', fields: ['sales.id'], ...query }),
    ...more,
  }
}

const field = 'dimension: ^QQ { type: number sql: ${TABLE}.qq ;; }\n'
const withField = (lookml) => ({ sales: field + lookml })
const rename = (parts, name = 'fresh') =>
  renameAt(
    marked(
      'looker',
      mapTexts(project(parts), (text) => text.replaceAll('QQ', 'qq')),
    ),
    name,
  )

describe('renames exactly the mentions of one field, and the values stay', () => {
  it.each([
    [
      'SQL',
      {
        ...withField('measure: m { type: sum sql: ${QQ} + ${ sales.QQ } + sales.qq ;; } # ${qq}'),
        query: { fields: ['sales.m'] },
      },
    ],
    [
      'Liquid',
      withField(`dimension: d { sql: {% if QQ._in_query %}1{% else %}{% condition sales.QQ %} 2 {% endcondition %}{% endif %} ;;
        html: qq {{ QQ._value }} {{ sales.QQ._rendered_value }} {{ row['sales.QQ'] }} {{ _filters['sales.QQ'] }} ;;
        link: { label: "\\"qq\\" {{ QQ._value }} \\"{{ QQ._value }}\\"" url: "/x" } }
        dimension: e { sql: 1 ;; html: {% assign qq = 1 %}{{ qq }} ;; }`),
    ],
    [
      'lists',
      withField(`set: s { fields: [QQ, -sales.QQ, - QQ] } set: qq { fields: [id] } drill_fields: [QQ, qq*]
        measure: m { type: count filters: [QQ: "5"] filters: { field: QQ value: "7" } drill_fields: [sales.QQ] }
        dimension: d { sql: 1 ;; order_by_field: QQ required_fields: [QQ] suggest_dimension: sales.QQ suggest_explore: sales }`),
    ],
    [
      'the URL of an explore',
      withField(
        'dimension: d { sql: 1 ;; link: { label: "a" url: "/explore/shop/sales?fields=sales.id%2Csales.QQ&f[sales.QQ]={{ value }}" } }',
      ),
    ],
    [
      'joins, by their aliases',
      {
        sales: field,
        'other.view.lkml':
          'view: other { sql_table_name: sales ;; dimension: qq {} dimension: d { sql: ${twin.QQ} + ${qq} ;; } }',
        explore: `always_filter: { filters: [twin.QQ: ">0"] } sql_always_where: \${sales.QQ} > 0 ;; fields: [ALL_FIELDS*, -other.qq]
          join: twin { from: sales fields: [QQ] sql_on: \${twin.QQ} = \${QQ} ;; }
          join: other { sql_on: \${other.qq} = \${twin.QQ} ;; }`,
        model: 'explore: swapped { from: other join: sales { from: other sql_on: ${sales.qq} = ${swapped.qq} ;; } }',
        query: { fields: ['twin.QQ', 'other.d'], sorts: ['twin.QQ desc'], filters: { 'sales.QQ': '>1' } },
      },
    ],
    [
      'heirs and refinements',
      {
        sales: field,
        model: `view: +sales { dimension: QQ { label: "qq" } }
          view: heir { extends: [sales] sql_table_name: sales ;; dimension: QQ { sql: \${EXTENDED} + 1 ;; } }
          explore: heir {}`,
        query: { view: 'heir', fields: ['heir.QQ'] },
      },
    ],
    [
      'a parent that only its heirs complete',
      {
        sales: `extends: [base] ${field}`,
        model: `view: base { extension: required dimension: d { sql: \${QQ} ;; } }
          view: cousin { extends: [base] dimension: QQ { sql: 1 ;; } }`,
        query: { fields: ['sales.d'] },
      },
    ],
    [
      'timeframes and intervals',
      {
        sales: `dimension_group: QQ { type: time timeframes: [date, month] sql: \${TABLE}.day ;; }
          dimension: qq_note { sql: \${^QQ_month} ;; drill_fields: [QQ_date] }`,
        query: { fields: ['sales.QQ_date', 'sales.qq_note'] },
      },
    ],
    [
      'a duration',
      {
        sales: 'dimension_group: ^QQ { type: duration sql_start: ${TABLE}.day ;; sql_end: ${TABLE}.day ;; }',
        query: { fields: ['sales.days_QQ'] },
      },
    ],
    [
      'a constant',
      {
        ...withField('dimension: d { sql: @{twice} ;; }'),
        'manifest.lkml': 'constant: twice { value: "${QQ} + ${QQ}" }',
        query: { fields: ['sales.d'] },
      },
    ],
    [
      'a test, and a file that no model includes',
      {
        sales: field,
        model:
          'test: t { explore_source: sales { column: qq { field: sales.QQ } sorts: [qq: asc] } assert: a { expression: ${sales.QQ} > 0 ;; } }',
        'old/left.lkml': 'explore: left { from: sales sql_always_where: ${left.QQ} > 0 ;; }',
      },
    ],
    [
      'calculations',
      {
        sales: field,
        query: {
          fields: ['QQ'],
          dynamic_fields: '[{"table_calculation":"c","expression":"${sales.QQ} + ${sales.QQ}"}]',
        },
      },
    ],
    [
      'a dashboard',
      {
        sales: field,
        'a.dashboard.lookml': `- dashboard: a
  filters:
  - { name: sales.qq, type: field_filter, explore: sales, field: sales.QQ }
  elements:
  - title: sales.qq
    name: t
    explore: sales
    fields: [sales.QQ]
    sorts: [sales.QQ desc]
    filters: { sales.QQ: '>1' }
    listen: { sales.qq: sales.QQ }
    series_labels: { sales.QQ: sales.qq }
    dynamic_fields:
    - table_calculation: c
      expression: "\${sales.QQ} +
        \${sales.QQ}"`,
      },
    ],
  ])('%s', async (_, parts) => {
    const outcome = await rename(parts)
    const changed = Object.fromEntries(Object.entries(project(parts)).filter(([, text]) => text.includes('QQ')))
    expect(outcome).toMatchObject({ doubts: [], isSame: true, before: { completed: true } })
    expect(outcome.files).toEqual(mapTexts(changed, (text) => text.replace('^', '').replaceAll('QQ', 'fresh')))
  })
})

it('keeps the column that a field read by its own name, in a table and in a derived one', async () => {
  const { files, isSame, before } = await rename({
    sales: 'dimension: ^QQ {\n    type: number\n  }',
    model: 'view: top { derived_table: { explore_source: sales { column: qq {} } } dimension: qq {} } explore: top {}',
    query: { view: 'top', fields: ['top.qq'] },
  })
  expect(files['sales.view.lkml']).toContain('dimension: fresh {\n    sql: ${TABLE}.qq ;;\n    type: number')
  expect(files['shop.model.lkml']).toContain('column: qq { field: fresh } } } dimension: qq {}')
  expect([isSame, before.table.rows.length]).toEqual([true, 2])
})

it('leaves a reference by an alias as it is', async () => {
  const { files } = await rename({
    sales: 'dimension: ^QQ { alias: [old] sql: 1 ;; } dimension: d { sql: ${old} + ${QQ} ;; }',
  })
  expect(files['sales.view.lkml']).toContain('${old} + ${fresh}')
})

it.each([
  [withField(''), 'count', 'The view "sales" already has a field "count".'],
  [withField('dimension: d { alias: [was] }'), 'was', 'The view "sales" already has a field "was".'],
  [
    { sales: field, model: 'view: heir { extends: [sales] dimension: d {} }' },
    'd',
    'The view "heir" already has a field "d".',
  ],
  [
    { sales: 'dimension_group: ^QQ { type: time } dimension: d_date {}' },
    'd',
    'The view "sales" already has a field "d_date".',
  ],
  [
    withField('dimension: d { html: {{ QQ }} ;; }'),
    'value',
    'At sales.view.lkml:5, "value" would mean something else.',
  ],
  [
    withField('dimension: d { sql: ${gone} ;; }'),
    'gone',
    '"gone" is already in use at sales.view.lkml:5, and the two would become one.',
  ],
  [withField(''), 'a b', 'A field cannot be named "a b". Use letters, digits and _.'],
])('refuses %j to %s', async (parts, name, refusal) => {
  expect(await rename(parts, name)).toEqual({ refusal })
})

it.each([
  [
    "dimension: d { html: {% if _field._name == 'sales.qq' %}a{% endif %} ;; }",
    'This may name the field, and is not changed.',
  ],
  ['dimension: d { html: {% if qq._value %} ;; }', 'This cannot be read, and may name "qq".'],
  ['dimension d { sql: ${qq} ;; }', 'This cannot be read, and may name "qq".'],
])('says what it may miss: %s', async (lookml, message) => {
  expect((await rename(withField(lookml))).doubts).toEqual([`sales.view.lkml:5 ${message}`])
})

it.each([
  ['sales.view', { 'sales.view.lkml': 'views/a.view.lkml' }, 'include: "/views/a.view.lkml"'],
  ['*.view', { 'sales.view.lkml': 'views/a.view.lkml' }, 'include: "*.view"\ninclude: "/views/a.view.lkml"'],
  ['*.view', { 'shop.model.lkml': 'models/shop.model.lkml' }, 'include: "/*.view"'],
])('an include of %s follows %j', async (pattern, moves, expected) => {
  const files = project({ 'shop.model.lkml': `include: "${pattern}"\nexplore: sales {}`, 'other.view.lkml': '' })
  expect(await move(marked('looker', files), moves)).toMatchObject({
    files: { 'shop.model.lkml': `${expected}\nexplore: sales {}` },
    doubts: [],
    isSame: true,
  })
})
