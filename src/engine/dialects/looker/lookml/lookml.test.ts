import { expect, test } from 'vitest'
import { cells, runProject, runShop } from '../../../../testing/looker.ts'
import { problems } from '../../../../testing/render.ts'

const count = { fields: ['sales.count'] }
const repeat = (times, write) => Array.from({ length: times }, (_, at) => write(at)).join('\n')

test('a list may start with a comma, and have a space after a minus', async () => {
  const result = await runShop('explore: +sales { fields: [, ALL_FIELDS*, - sales.state, ] }', count)
  expect(problems(result)).toEqual([])
  const names = result.explore.current.fields.map(({ name }) => name)
  expect([names.includes('sales.amount'), names.includes('sales.state')]).toEqual([true, false])
})

test('SQL that lacks its ;; is pointed out', async () => {
  expect(
    problems(await runShop('view: +sales { dimension: a { sql: 1 }\ndimension: b { sql: 2 ;; } }', count)),
  ).toEqual(['shop.model.lkml:1:31 warning lookml: This sql runs on over "dimension: b {". End it with ";;".'])
})

test('an imported project has its own constants, which the importing one may override', async () => {
  const files = (region) => ({
    'manifest.lkml': `constant: base { value: "kit" } constant: region { value: "${region}" }
      local_dependency: { project: "@{base}" override_constant: region { value: "@{region}" } }`,
    'm.model.lkml': 'include: "//@{base}/*.view" explore: t {}',
    'imported_projects/kit/manifest.lkml': 'constant: region { value: "none" } constant: unit { value: "kg" }',
    'imported_projects/kit/t.view.lkml':
      "view: t { sql_table_name: (SELECT 1) ;; dimension: d { sql: '@{region} @{unit}' ;; } }",
  })
  for (const region of ['west', 'east'])
    expect(cells(await runProject(files(region), { view: 't', fields: ['t.d'] }))).toEqual([[`${region} kg`]])
})

test.each([
  ['*.view', ['a']],
  ['*/*', ['b']],
  ['**/*.view.lkml', ['a', 'b', 'c']],
  ['/x/**/c', ['c']],
  ['x/**', ['b', 'c']],
  ['**/y/*', ['c']],
])('include: "%s"', async (pattern, wanted) => {
  const file = (name) => `view: ${name} {} explore: ${name} {}`
  const files = { 'a.view.lkml': file('a'), 'x/b.view.lkml': file('b'), 'x/y/c.view.lkml': file('c') }
  const result = await runProject({ ...files, 'm.model.lkml': `include: "${pattern}"` }, {})
  expect(result.explore.explores.map(({ name }) => name)).toEqual(wanted)
})

test('an include of many stars ends', async () => {
  const result = await runShop(`include: "${'*a'.repeat(20)}*b"`, count, { files: { [`${'a'.repeat(60)}.lkml`]: '' } })
  expect(problems(result)).toEqual([expect.stringContaining('This include does not match any files')])
})

test('lists that splice their parent twice do not double', async () => {
  const chain = repeat(60, (at) => `view: v${at} { extends: [v${at + 1}] drill_fields: [EXTENDED*, EXTENDED*] }`)
  expect(cells(await runShop(`${chain} view: v60 { drill_fields: [id] }`, count))).toEqual([[4]])
})

test('a chain of references that is too long is reported once, and other queries run', async () => {
  const chain = repeat(3000, (at) => `dimension: d${at} { sql: \${d${at + 1}} ;; }`)
  const result = await runShop(`view: +sales { ${chain} dimension: d3000 {} }`, count)
  expect(problems(result)).toEqual([expect.stringContaining('${} references passed the limit of 100 levels')])
  expect(result.table.rows[0][0].value).toBe(4)
})
