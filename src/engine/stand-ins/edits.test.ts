import { expect, test } from 'vitest'
import { runProject } from '../../testing/looker.ts'
import { runTemplate } from '../../testing/render.ts'

/** The stand-ins of `after` when it follows `before`, and when it follows something unrelated. */
async function bothWays(standInsOf, before, after) {
  await standInsOf(before)
  const edited = await standInsOf(after)
  await standInsOf(after, { unrelated: true })
  return [edited, await standInsOf(after)]
}

test.each([
  ['{{ x | times: 7 }}', '{{ x | times: 8 | upcase }}'],
  ['{{ x | times: 7 }}', '{{ x | times: y }}'],
  ['{{ x | upcase }}', '{{ x | plus: 1 }}'],
  ['{{ x | plus: 1 }}', '{{ x | append: 1 | plus: 1 }}'],
  ['{{ x | split: "," }}', '{{ x | split: ";" }}'],
  ['{{ x | where: "a", 1 }}', '{{ x | where: "a", 2 }}'],
  ['<a title="{{ x }}">', '<a href="{{ x }}">'],
  ['{% assign a = x %}{{ a.b }}', '{% assign a = x | append: 1 %}{{ a.b }}'],
  ...[
    (n) => `{% assign q = 'rooms > ' | append: ${n} %}`,
    (n) => `{% capture q %}rooms > {{ 1 | times: ${n} }}{% endcapture %}`,
  ].map((set) => [500, 900].map((n) => `${set(n)}{% datastore_items a = datastore:"Inns" query:q %}`)),
])('%s, then %s', async (before, after) => {
  const standInsOf = async (template, context) =>
    (await runTemplate('marketpath', template, { standIns: true, context })).standIns
  const [edited, fresh] = await bothWays(standInsOf, before, after)
  expect(edited).toEqual(fresh)
})

test.each([
  ['${TABLE}.n + 7', '${TABLE}.n - 8'],
  ['${TABLE}.n + 7', '${TABLE}.m + 7'],
  ['${TABLE}.n + 7', '${TABLE}.n + 7 +'],
  ['${TABLE}.n / 10', '${TABLE}.n / 100000'],
  ['${TABLE}.n > 700', '${TABLE}.n > 800'],
  ['${TABLE}.n', 'LOWER(${TABLE}.n)'],
  ['${TABLE}.d > ${today} - 900', '${TABLE}.d > ${today} - 1900'],
  ["IF(${TABLE}.n = 'a', 1, 2)", "IF(${TABLE}.n = 'b', 1, 2)"],
  ['(SELECT MAX(n) FROM t)', '(SELECT MAX(n) FROM u)'],
])('sql: %s, then %s', async (before, after) => {
  const standInsOf = async (sql, context) => {
    const model = `explore: a {} view: a {
      dimension: today { sql: CURRENT_DATE() ;; }
      dimension: x { sql: ${sql} ;; }
      dimension: y { sql: CASE WHEN \${x} IS NULL THEN 1 END ;; } }`
    const settings = { standIns: true, warehouse: 'bigquery' }
    return (await runProject({ 'a.model.lkml': model }, { view: 'a', fields: ['a.x'] }, context, settings)).standIns
  }
  const [edited, fresh] = await bothWays(standInsOf, before, after)
  expect(edited).toEqual(fresh)
})
