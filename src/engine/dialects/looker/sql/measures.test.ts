import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { cells, runProject, runShop } from '../../../../testing/looker.ts'
import { problems } from '../../../../testing/render.ts'

/** One measure over a table with a row for each [parcel, postage]. */
async function measure(parameters, rows) {
  const files = {
    'data/t.sql': `CREATE TABLE t (parcel INTEGER, postage REAL); INSERT INTO t VALUES ${rows.map((row) => `(${row})`)}`,
    'm.model.lkml': `explore: t {} view: t { measure: m { sql: \${TABLE}.postage ;; ${parameters} } }`,
  }
  return cells(await runProject(files, { view: 't', fields: ['t.m'] }))[0][0]
}

describe("the numbers that Looker's documentation works through", () => {
  const repeated = (...parcels) =>
    parcels.flatMap(([postage, times], id) => Array.from({ length: times }, () => [id, postage]))
  const once = (...values) => values.map((value, id) => [id, value])
  const keyed = 'sql_distinct_key: ${TABLE}.parcel ;;'
  const two = repeated([10, 2], [20, 3])
  const five = repeated([10, 2], [20, 1], [50, 3], [70, 2], [110, 2])
  const low = Array.from({ length: 14 }, (_, index) => 50 + index)

  test.each([
    ['type: sum', two, 80],
    [`type: sum_distinct ${keyed}`, two, 30],
    ['type: average', two, 16],
    [`type: average_distinct ${keyed}`, two, 15],
    ['type: average', once(80, 10, 20, 10, 90), 42],
    ['type: median', once(80, 10, 20, 10, 90), 20],
    ['type: median', once(80, 10, 20, 90), 50],
    [`type: median_distinct ${keyed}`, five.slice(0, 6), 20],
    ['type: percentile percentile: 75', once(...low, 87, 90, 93, 95, 99), 87],
    ['type: percentile percentile: 75', once(...low, 82, 87, 90, 93, 95, 99), 84.5],
    [`type: percentile_distinct percentile: 25 ${keyed}`, five, 20],
    [`type: percentile_distinct percentile: 80 ${keyed}`, five, 90],
    ['type: percentile percentile: 100', five, 110],
    ['type: percentile percentile: 0', five, 10],
  ])('%s', async (parameters, rows, wanted) => expect(await measure(parameters, rows)).toBe(wanted))

  test('keys beyond 2^53 stay apart', async () => {
    expect(
      await measure(`type: sum_distinct ${keyed}`, [
        ['9007199254740992', 1],
        ['9007199254740993', 1],
      ]),
    ).toBe(2)
  })

  test('a key with two values is an error', async () => {
    await expect(
      measure(`type: sum_distinct ${keyed}`, [
        [1, 10],
        [1, 11],
      ]),
    ).rejects.toThrow(
      'query.json:1:9 error sql: The SQLite database encountered an error while running this query. Non-Unique value/primary key (or sql_distinct_key), value overflow or collision when computing sum.',
    )
  })
})

test.each([
  ['type: count_distinct sql: ${state} ;;', 2],
  ['type: min sql: ${amount} ;;', 10],
  ['type: max sql: ${amount} ;; filters: [state: "open"]', 45],
  ['type: list list_field: state', 'open, paid'],
  ['type: count filters: [state: "paid", amount: "<50"]', 2],
  ['type: sum sql: ${amount} ;; filters: { field: shops.town value: "Bath" }', 75],
  ['type: sum sql: ${amount} ;; filters: [state: "void"]', 0],
  ['type: average sql: ${amount} ;; filters: [state: "void"]', null],
  ['type: number sql: ${total} / ${count} ;;', 43],
  ['type: number sql: 1.0 * ${total} / ${count} ;;', 43.75],
  ['type: yesno sql: ${total} > 100 ;;', 'Yes'],
  ['type: date sql: MAX(${sold_raw}) ;;', '2026-05-14'],
  ['sql: MIN(${state}) ;;', 'open'],
])('%s, with and without a fan-out', async (parameters, wanted) => {
  for (const more of [[], ['lines.count']]) {
    const result = await runShop(`view: +sales { measure: m { ${parameters} } }`, { fields: ['sales.m', ...more] })
    expect(cells(result)[0][0]).toBe(wanted)
  }
})

test('a view without a primary key loses the measures that a fan-out would change', async () => {
  const lookml = 'view: +sales { dimension: id { primary_key: no } }'
  const result = await runShop(lookml, { fields: ['sales.total', 'lines.count'] })
  expect(problems(result)).toEqual([
    'query.json:1:28 error query: The measure "sales.total" is not available in explore "sales". The join "lines" fans out "sales", which has no primary key. Add primary_key: yes to a dimension.',
  ])
  expect(result.explore.current.withheld.map(({ name }) => name)).toEqual(['sales.count', 'sales.total'])
})

test('where the query does not fan it out, such a measure is right and gets a warning', async () => {
  const result = await runShop('view: +sales { dimension: id { primary_key: no } }', { fields: ['sales.total'] })
  expect(cells(result)).toEqual([[175]])
  expect(problems(result)).toEqual([
    'query.json:1:28 warning query: The measure "sales.total" is left out of the field picker. The join "lines" fans out "sales", which has no primary key. Add primary_key: yes to a dimension.',
  ])
})

describe('measures under random join trees', () => {
  const row = fc.record({ value: fc.option(fc.integer({ min: -20, max: 20 })), colour: fc.nat(1), link: fc.nat(4) })
  const view = fc.record({
    rows: fc.array(row, { minLength: 1, maxLength: 5 }),
    parent: fc.nat(),
    relationship: fc.constantFrom('many_to_one', 'one_to_many', 'one_to_one', 'many_to_many'),
    type: fc.constantFrom('left_outer', 'inner', 'full_outer'),
  })
  const columnsOf = {
    many_to_one: ['link', 'id'],
    one_to_many: ['id', 'link'],
    one_to_one: ['id', 'id'],
    many_to_many: ['link', 'link'],
  }
  const sum = (values) => values.reduce((a, b) => a + b, 0)
  const valuesOf = (rows) => rows.flatMap(({ value }) => value ?? []).sort((a, b) => a - b)
  const arithmetic = {
    'type: count': (rows) => rows.length,
    'type: count filters: [value: ">0"]': (rows) => rows.filter(({ value }) => value > 0).length,
    'type: sum sql: ${value} ;;': (rows) => sum(valuesOf(rows)),
    'type: sum sql: ${value} ;; filters: [colour: "1"]': (rows) =>
      sum(valuesOf(rows.filter(({ colour }) => colour === 1))),
    'type: average sql: ${value} ;;': (rows) =>
      valuesOf(rows).length ? sum(valuesOf(rows)) / valuesOf(rows).length : null,
    'type: median sql: ${value} ;;': (rows) => {
      const values = valuesOf(rows)
      return values.length ? (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2 : null
    },
  }

  function projectOf(views) {
    const fields = [
      'id { primary_key: yes type: number }',
      'value { type: number }',
      'colour { type: number }',
      'link {}',
    ].map((field) => `dimension: ${field}`)
    const measures = Object.keys(arithmetic).map((parameters, index) => `measure: m${index} { ${parameters} }`)
    const joins = views.slice(1).map(({ at, parent, relationship, type }) => {
      const [theirs, own] = columnsOf[relationship]
      return `join: v${at} { type: ${type} relationship: ${relationship} sql_on: \${v${parent}.${theirs}} = \${v${at}.${own}} ;; }`
    })
    const tables = views.map(
      ({ at, rows }) =>
        `CREATE TABLE v${at} (id, value, colour, link); INSERT INTO v${at} VALUES ${rows.map((r) => `(${r.id}, ${r.value}, ${r.colour}, ${r.link})`)};`,
    )
    const lookml = views.map(({ at }) => `view: v${at} { ${[...fields, ...measures].join(' ')} }`)
    return { 'data/t.sql': tables.join('\n'), 'm.model.lkml': `explore: v0 { ${joins.join(' ')} } ${lookml.join(' ')}` }
  }

  /** Each joined row as a map from a view's number to its row. */
  function joinedRows(views, used) {
    let joined = views[0].rows.map((own) => ({ 0: own }))
    for (const { at, parent, relationship, type, rows } of views.slice(1).filter((other) => used.has(other.at))) {
      const [theirs, own] = columnsOf[relationship]
      const meets = (left, right) => left[parent]?.[theirs] === right[own]
      const unmatched = type === 'full_outer' ? rows.filter((right) => !joined.some((left) => meets(left, right))) : []
      joined = joined.flatMap((left) => {
        const found = rows.filter((right) => meets(left, right)).map((right) => ({ ...left, [at]: right }))
        return found.length > 0 || type === 'inner' ? found : [left]
      })
      joined.push(...unmatched.map((right) => ({ [at]: right })))
    }
    return joined
  }

  test('equal plain arithmetic over the distinct rows of their view', async () => {
    const property = fc.asyncProperty(
      fc.array(view, { minLength: 2, maxLength: 5 }),
      fc.array(fc.nat(), { minLength: 2, maxLength: 4 }),
      async (drawn, picks) => {
        const views = drawn.map((own, at) => ({
          ...own,
          at,
          parent: at && own.parent % at,
          rows: own.rows.map((r, id) => ({ ...r, id })),
        }))
        const [by, ...rest] = picks.map((pick) => pick % views.length)
        const measured = [...new Set(rest)]
        const used = new Set([by, ...measured])
        for (const at of used) used.add(views[at].parent)
        const joined = joinedRows(views, used)
        const wanted = [null, 0, 1].flatMap((colour) => {
          const group = joined.filter((rows) => (rows[by]?.colour ?? null) === colour)
          const results = measured.flatMap((at) =>
            Object.values(arithmetic).map((work) => work([...new Set(group.flatMap((rows) => rows[at] ?? []))])),
          )
          return group.length > 0 ? [[colour, ...results]] : []
        })
        const fields = [
          `v${by}.colour`,
          ...measured.flatMap((at) => Object.keys(arithmetic).map((_, index) => `v${at}.m${index}`)),
        ]
        expect(cells(await runProject(projectOf(views), { view: 'v0', fields, sorts: [fields[0]] }))).toEqual(wanted)
      },
    )
    await fc.assert(property, { seed: 20260514, numRuns: 150 })
  })
})
