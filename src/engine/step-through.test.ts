import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { detailLines, stepLines, stepThrough } from '../testing/steps.ts'
import { run } from './run.ts'
import { StepThrough } from './step-through.ts'

const teas = JSON.stringify({
  teas: [
    { name: 'Assam', price: 2 },
    { name: 'Sencha', price: 5 },
  ],
})

const through = (dialect, template, files = {}) =>
  stepThrough(dialect, { 'template.liquid': template, 'context.json': teas, ...files })

/** Without context.json, which is the same at every step. */
const detailsAt = async (steps, step, { subject, unfolded } = {}) =>
  detailLines(await steps.describe(subject, step, unfolded)).filter((line) => !line.startsWith('context.json'))

describe.each(['liquid', 'liquidjs'])('in %s', (dialect) => {
  test.each([
    ['a {{ 1 }}\n {% comment %}x{% endcomment %}', ['a ⇒ a ', '{{ 1 }} ⇒ 1\n ']],
    [
      '{% if false %}a{% elsif nil %}b{% else %}c{% endif %}',
      ['{% if false %}', '{% elsif nil %}', '{% else %}', 'c ⇒ c'],
    ],
    ['{% for n in (1..2) %}{% endfor %}', ['1/2 > {% for n in (1..2) %}', '2/2 > {% for n in (1..2) %}']],
    ['{% for n in (1..9) %}{% break %}{% endfor %}.', ['1/9 > {% for n in (1..9) %}', '1/9 > {% break %}', '. ⇒ .']],
    ['{% liquid\nif true\necho 1\nendif %}', ['{% liquid', 'if true', 'echo 1 ⇒ 1']],
    ['{% for n in none %}a{% else %}b{% endfor %}', ['{% for n in none %}', '{% else %}', 'b ⇒ b']],
    [
      '{% capture c %}a{% endcapture %}{{ c }}',
      ['{% capture c %}', 'capture > a ⇒ a', '{% endcapture %}', '{{ c }} ⇒ a'],
    ],
    [
      "{% render 'name' for teas as tea %}",
      [
        "1/2 > {% render 'name' for teas as tea %}",
        '1/2 > name.liquid > {{ tea.name }} ⇒ Assam',
        "2/2 > {% render 'name' for teas as tea %}",
        '2/2 > name.liquid > {{ tea.name }} ⇒ Sencha',
      ],
    ],
  ])('the steps of %j', async (template, expected) => {
    expect(stepLines(await through(dialect, template, { 'name.liquid': '{{ tea.name }}' }).record())).toEqual(expected)
  })

  test('a step has its filters, and the variables of each scope with what it changed', async () => {
    const steps = through(dialect, "{% assign all = 1 %}{% render 'list', teas: teas %}{{ all }}", {
      'list.liquid': '{% for tea in teas %}{% assign label = tea.name | upcase | append: tea.price %}{% endfor %}',
    })
    expect(await detailsAt(steps, 5)).toEqual([
      'tea.name = "Sencha" | upcase = "SENCHA" | append: tea.price = "SENCHA5"',
      'reads tea.price = 5',
      '{% for tea in teas %}: forloop = pass 2 of 2, tea = {name: "Sencha", price: 5}',
      'list.liquid: teas = [{name: "Assam", price: 2}, {name: "Sencha", price: 5}], label = "SENCHA5" [was "ASSAM2"]',
    ])
    expect(await detailsAt(steps, 6)).toEqual(['reads all = 1', 'template.liquid: all = 1'])
  })

  test('a condition has its operands and its verdict', async () => {
    const steps = through(dialect, '{% if teas[0].price < teas[1].price and gone %}a{% elsif teas %}b{% endif %}')
    expect(await detailsAt(steps, 0)).toEqual([
      'and → false (teas[0].price < teas[1].price → true (teas[0].price = 2) (teas[1].price = 5)) (gone → false (gone = nil (not set)))',
    ])
    const entered = [await steps.describe(undefined, 0), await steps.describe(undefined, 1)]
    expect(entered.map(({ entersBody }) => entersBody)).toEqual([false, true])
  })

  test('a value unfolds', async () => {
    const steps = through(dialect, '{% assign tea = teas.last %}')
    expect(await detailsAt(steps, 0, { unfolded: ['variable tea'] })).toContain(
      'template.liquid: tea = (name = "Sencha"; price = 5) [new]',
    )
  })

  test('a tag that fails says why, once', async () => {
    const steps = through(dialect, "{% for n in (1..1) %}{% render 'gone' %}{% endfor %}")
    expect((await steps.record()).steps).toHaveLength(2)
    expect((await steps.describe(undefined, 1)).error).toMatch(/gone/)
  })

  test('a long run is cut, and its lines are still counted whole', async () => {
    const { workspace } = through(dialect, '{% for n in (1..30) %}\n{{ 1 }}{% endfor %}')
    const { steps, isCut, lines, outputs } = await new StepThrough(workspace, 10).record()
    expect([steps.length, isCut, outputs[0].text.length, outputs[0].steps.at(-1)]).toEqual([10, true, 60, 10])
    expect(lines.map(({ line, count }) => `${line}: ${count}`)).toEqual(['1: 1', '2: 30'])
  })
})

/** Each step's tag, with the conditions that it tested. */
async function testsOf(steps) {
  const lines = stepLines(await steps.record())
  const all = []
  for (const [at, line] of lines.entries())
    all.push([line, ...(await detailsAt(steps, at)).filter((detail) => detail.includes(' → '))].join('  '))
  return all
}

describe.each(['liquid', 'liquidjs', 'marketpath'])('a case in %s', (dialect) => {
  test.each([
    [
      '{% case teas.size %}{% when 1 %}a{% when 3, teas[0].price %}b{% endcase %}',
      [
        '{% case teas.size %}',
        '{% when 1 %}  teas.size == 1 → false (teas.size = 2)',
        '{% when 3, teas[0].price %}  teas.size == 3 → false (teas.size = 2)  teas.size == teas[0].price → true (teas.size = 2) (teas[0].price = 2)',
        'b ⇒ b',
      ],
    ],
    [
      '{% case 5 %}{% when 1 %}{% else %}c{% endcase %}',
      ['{% case 5 %}', '{% when 1 %}  5 == 1 → false', '{% else %}', 'c ⇒ c'],
    ],
    ['{% case 5 %}{% when 5 %}{% endcase %}.', ['{% case 5 %}', '{% when 5 %}  5 == 5 → true', '. ⇒ .']],
  ])('shows each when that it tries: %s', async (template, expected) => {
    expect(await testsOf(through(dialect, template))).toEqual(expected)
  })
})

test.each([
  ['liquid', ['{% when 2 %}  n == 2 → true (n = 2)', 'b ⇒ b']],
  ['liquidjs', ['{% when 2 %}  n == 2 → false (n = 1)']],
  ['marketpath', []],
])('after a when that changes its subject, a case in %s goes on by its own rule', async (dialect, rest) => {
  const template = '{% assign n = 1 %}{% case n %}{% when 1 %}{% assign n = 2 %}{% when 2 %}b{% endcase %}'
  expect((await testsOf(through(dialect, template))).slice(4)).toEqual(rest)
})

test('a test that cannot change the verdict is marked as not needed', async () => {
  expect(await detailsAt(through('liquid', '{% if true or gone %}{% endif %}'), 0)).toEqual([
    'or → true (true → true) (gone → not needed)',
  ])
})

test("Marketpath's blocks are scopes, and a dictionary that changes in place shows as it was then", async () => {
  const steps = through(
    'marketpath',
    '{% create_dictionary d = a:1 %}{% if d %}{% var n = 1 %}{% set_dictionary d = b:2 %}{% endif %}',
  )
  expect(await detailsAt(steps, 2)).toEqual(['{% if d %}: n = 1 [new]', 'template.liquid: d = {a: 1}'])
  expect(await detailsAt(steps, 3)).toEqual(['{% if d %}: n = 1', 'template.liquid: d = {a: 1, b: 2} [was {a: 1}]'])
})

test("a page's pieces keep their steps through a layout", async () => {
  const { outputs, tags, steps } = await through('storeconnect', 'body', {
    'layouts/theme.liquid': '<main>{{ body_content }}</main>',
  }).record()
  expect(outputs.map(({ text }) => text)).toEqual(['<main>body</main>'])
  expect(outputs[0].steps.map((step) => tags[steps[step].tag].text)).toEqual(['<main>', 'body', '</main>'])
})

describe('in Looker', () => {
  const project = () =>
    stepThrough('looker', {
      'shop.model.lkml': `explore: teas {}
view: teas {
  dimension: name {
    sql: {% if teas.count._in_query %}\${TABLE}.name{% else %}'all'{% endif %} ;;
    html: {{ value | upcase }} ;;
    link: { label: "Find" url: "/find/{{ value }}" }
  }
  measure: count { type: count }
}`,
      'data/teas.csv': 'name,price\nAssam,2\nSencha,5',
      'query.json': JSON.stringify({
        view: 'teas',
        fields: ['teas.name', 'teas.count'],
        sorts: ['teas.name'],
        total: true,
      }),
    })

  test('the SQL comes first, with its references as written', async () => {
    const recording = await project().record()
    expect(recording.subjects).toEqual([
      { id: 'sql', group: 'The SQL' },
      { id: 'row 0 0', group: 'Teas Name', label: 'Row 1: Assam' },
      { id: 'row 1 0', group: 'Teas Name', label: 'Row 2: Sencha' },
    ])
    expect(stepLines(recording)).toEqual(['{% if teas.count._in_query %}', '${TABLE}.name ⇒ ${TABLE}.name'])
    expect(recording.tags[0].place).toMatchObject({ file: 'shop.model.lkml', line: 4, column: 10 })
  })

  test('a cell has its html and its links, and the values of its row', async () => {
    const steps = project()
    expect((await steps.record('row 1 0')).outputs.map(({ label, text }) => [label, text])).toEqual([
      ['html of teas.name', 'SENCHA'],
      ['link url of teas.name', '/find/Sencha'],
    ])
    expect(await detailsAt(steps, 0, { subject: 'row 1 0' })).toEqual([
      'value = "Sencha" | upcase = "SENCHA"',
      'This cell: value = "Sencha", rendered_value = "Sencha", filterable_value = "Sencha", link = ""',
      'Its row: teas.count = 1',
    ])
  })
})

const template = fc.letrec((tie) => ({
  body: fc.array(tie('part'), { maxLength: 3 }).map((parts) => parts.join('')),
  part: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      ' ',
      'a',
      '{{ n | plus: 1 }}',
      '{% assign n = 3 %}',
      '{{ c }}',
      "{% include 'part' %}",
      '{% break %}',
    ),
    tie('body').map((body) => `{% for n in (1..2) %}${body}{% endfor %}`),
    tie('body').map((body) => `{% capture c %}${body}{% endcapture %}`),
    fc.tuple(tie('body'), tie('body')).map(([yes, no]) => `{% if n == 1 %}${yes}{% else %}${no}{% endif %}`),
  ),
})).body

test.each(['liquid', 'liquidjs', 'marketpath', 'storeconnect'])(
  'recording changes no output in %s, and its last step can be found again',
  (dialect) =>
    fc.assert(
      fc.asyncProperty(template, async (text) => {
        const steps = through(dialect, `{% for pass in (1..1) %}${text}{% endfor %}{% assign end = 1 %}`, {
          'part.liquid': '[{{ n }}]',
        })
        const recording = await steps.record()
        expect(recording.outputs[0].text).toBe((await run(steps.workspace)).output)
        expect((await detailsAt(steps, recording.steps.length - 1)).join()).toContain('end = 1 [new]')
      }),
      { seed: 19, numRuns: 40 },
    ),
)
