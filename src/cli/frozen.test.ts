// What earlier releases wrote must open in every later one. Add to src/testing/frozen, and never change what is there.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { decodePermalink, run } from '../engine/index.ts'
import { withSolution } from '../engine/workspace/lesson.ts'
import { checkLesson } from '../testing/render.ts'
import { loadPath } from './load.ts'

const frozen = (name) => fileURLToPath(new URL(`../testing/frozen/${name}`, import.meta.url))
const json = (name) => JSON.parse(readFileSync(frozen(name), 'utf8'))
const links = json('links.json')

test.each([
  ['link', links.workspace],
  ['file', frozen('workspace.pipette.json')],
  ['zip', frozen('workspace.zip')],
])('a version 1 %s opens whole, and gives the same output', async (kind, path) => {
  const [{ files, ...keys }, { files: own, ...expected }] = [loadPath(path, {}), json('workspace.pipette.json')]
  expect(keys).toEqual(expected)
  // A zip holds bytes, and those that are Unicode come back as text.
  expect(files).toEqual(kind === 'zip' ? { ...own, 'data/teas.csv': 'Name;Price\r\nThé 😀;4,5\r\nCup;1\r\n' } : own)
  expect(await run({ ...keys, files })).toMatchObject({ output: 'Thé 😀 4.5;12:30 2.5', diagnostics: [] })
})

test('every sample file that a link has ever named is still there', () => {
  expect(Object.values(decodePermalink(links.sampleFiles).files).map((text) => typeof text)).toEqual(
    Array(19).fill('string'),
  )
})

test.each([links.course, frozen('course.pipette.json')])(
  'a version 1 course opens, and its checks hold',
  async (path) => {
    const course = loadPath(path, {})
    expect(course).toEqual(json('course.pipette.json'))
    const [lesson] = course.lessons
    expect([(await checkLesson(lesson)).passed, (await checkLesson(withSolution(lesson))).passed]).toEqual([
      false,
      true,
    ])
  },
)

test.each([
  [{}, 3.5, 'AS teas_each'],
  [{ warehouse: 'postgres' }, 3, 'AS "teas.each"'],
])('a workspace keeps its warehouse, unless the command names one: %j', async (options, value, alias) => {
  const { table, queries } = await run(loadPath(frozen('warehouse.pipette.json'), options))
  expect([table.rows[0][0].value, queries[0].warehouseSql]).toEqual([value, expect.stringContaining(alias)])
})

test("a table's footer and unnamed column, and an .xls file, are read as they were stored", async () => {
  expect(await run(loadPath(frozen('table-options.pipette.json'), {}))).toMatchObject({
    output: 'Sencha green;Assam black;Cup',
    diagnostics: [],
  })
})

test.each([
  [{}, 'Ana has 2 Ridge Tent. Saved'],
  [{ url: '/' }, 'Home'],
  [{ url: '/products/day-pack', entry: 'named.liquid' }, 'Named Day Pack'],
])('a site keeps its routes, its base theme and its visitor: %j', async (options, output) => {
  expect(await run(loadPath(frozen('routes.pipette.json'), options))).toMatchObject({ output, diagnostics: [] })
})

test('a workspace keeps its dashboard, the filters chosen for it, and its tests', async () => {
  const workspace = loadPath(frozen('dashboard.pipette.json'), {})
  expect((await run(workspace)).dashboard).toMatchObject({
    title: 'Tea stock',
    filters: [{ name: 'Kind', value: 'green' }],
    tiles: [{ name: 'Stock', title: 'Stock', type: 'single_value', table: { rows: [[{ value: 35 }]] } }],
  })
  expect((await run({ ...workspace, settings: { tests: true } })).tests).toMatchObject([
    { name: 'stocked', passed: true },
  ])
})

test('a dashboard keeps the value that was selected in one tile', async () => {
  const { tiles } = (await run(json('cross-filter.pipette.json'))).dashboard
  expect(tiles.map(({ table }) => table.rows.map((row) => row.at(-1).value))).toEqual([[50, 35], [35]])
})

test('a workspace makes up what it lacks, and reads the rows that it kept for a derived table', async () => {
  const { table, madeUp } = await run(loadPath(frozen('stand-ins.pipette.json'), {}))
  expect([madeUp.tables, table.rows.map((row) => row[0].value)]).toEqual([['shops'], [0.25, 0.75]])
})

test('a variable that names its object is a record', async () =>
  expect((await run(json('record.pipette.json'))).output).toBe('product2 /products/tea'))

test('a template keeps the platform that it was written for', async () =>
  expect((await run(json('guest.pipette.json'))).output).toBe('Tea'))

test('a query keeps its calculations, custom fields and custom filter', async () => {
  const { table } = await run(json('calculations.pipette.json'))
  expect(table.rows.map((row) => row.map(({ value }) => value))).toEqual([
    ['Sencha', 3, 0.75],
    ['Assam', 1, 0.25],
  ])
})
