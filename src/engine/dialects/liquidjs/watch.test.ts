import fc from 'fast-check'
import { Liquid } from 'liquidjs'
import { describe, expect, test } from 'vitest'
import { Inspection } from '../../inspect/inspection.ts'
import { enableCoverage } from '../../liquid/coverage.ts'
import { runJob } from '../../run.ts'

const context = { n: 2, key: 'name', user: { name: 'Ada', tags: ['a', 'b'] }, rows: [{ a: 1.5 }, { a: null }, {}] }
const partials = {
  'p.liquid': '[{{ n }}{{ x.a }}{% if x %}{{ user.name }}{% assign n = 7 %}{% else %}-{% endif %}]',
  'frame.liquid': '<{% block b %}{{ n }}{% endblock %}>',
}

async function inspect(template, dialect = 'liquidjs') {
  const files = { ...partials, 'template.liquid': template, 'context.json': JSON.stringify(context) }
  const { result, job } = await runJob({ version: 1, dialect, files })
  const coverage = (path = 'template.liquid') => {
    const { readings, branches } = new Inspection(job).coverage(path)
    const textAt = ({ line, column, endLine, endColumn }) =>
      files[path].split('\n')[line - 1].slice(column - 1, endLine > line ? undefined : endColumn - 1)
    return {
      readings: readings.map(({ place, values }) => `${textAt(place)} = ${values.join(' ')}`),
      skipped: branches.filter(({ ran }) => !ran).map(({ tag }) => textAt(tag).trim()),
    }
  }
  return { result, coverage }
}

const value = fc.constantFrom(
  ...`n x x.a usr user.nmae user[key] user.tags[n] rows rows[rows[0].a] rows.first.a.b "ab".size (1..n) nil empty ‘a’
  forloop forloop.index forloop.next.x forloop.parentloop.index0 tablerowloop.col block.super`.split(/\s+/),
)
const filter = fc.oneof(
  fc.constantFrom('', '| upcse', '| size', '| map: "a"', '| where: "a"', '| where_exp: "r", "r.a < n" | json'),
  value.map((argument) => `| default: ${argument}`),
)
const { body } = fc.letrec((tie) => ({
  body: fc.array(tie('statement'), { maxLength: 4 }).map((statements) => statements.join(' ')),
  statement: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(value, filter).chain(([a, f]) => fc.constantFrom(`{{ ${a} ${f} }}`, `{%- assign x = ${a} ${f} -%}`)),
    value.chain((a) =>
      fc.constantFrom(
        `{% render 'p', x: ${a} %}`,
        `{% render 'p' for ${a} as x %}`,
        `{% include 'p' %}{% increment n %}{% cycle ${a}, 1 %}`,
        `{% liquid\nif ${a}\nbreak\nelse\necho ${a}\nendif %}`,
      ),
    ),
    fc
      .tuple(value, value, tie('body'), tie('body'))
      .chain(([a, b, one, other]) =>
        fc.constantFrom(
          `{% if ${a} %}${one}{% elsif ${a} == ${b} %}{% else %}${other}{% endif %}`,
          `{% case ${a} %}{% when ${b}, 2 %}${one}{% else %}${other}{% endcase %}`,
          `{% for x in rows %}${one}{% endfor %}{% for x in ${a} %}{% else %}${other}{% endfor %}`,
          `{% tablerow x in ${a} cols: n %}${one}{% endtablerow %}`,
          `{% capture x %}${one}{% endcapture %}{% comment %}${other}{% endcomment %}`,
        ),
      ),
  ),
}))
const page = body.chain((text) => fc.constantFrom(text, `{% layout 'frame' %}{% block b %}${text}{% endblock %}`))

async function expectStockOutput() {
  const stock = new Liquid({ templates: { p: partials['p.liquid'], frame: partials['frame.liquid'] } })
  const same = fc.asyncProperty(page, async (template) => {
    const { output, completed } = (await inspect(template)).result
    expect([output, completed]).toEqual([stock.parseAndRenderSync(template, structuredClone(context)), true])
  })
  await fc.assert(same, { seed: 7, numRuns: 300 })
}

// Probes cannot be turned off again, so these come first.
describe('without probes', () => {
  test('the output is that of the stock library', expectStockOutput)

  test('nothing is recorded', async () => {
    const { coverage } = await inspect('{% if n %}{{ n }}{% else %}b{% endif %}')
    expect(coverage()).toEqual({ readings: [], skipped: [] })
  })
})

describe('with probes', () => {
  test.beforeAll(enableCoverage)

  test('the output is that of the stock library', expectStockOutput)

  test.each([
    ['{% for r in rows %}{{ r.a }}{% endfor %}', ['rows = [{a: 1.5}, {a: nil}, {}]', 'r.a = 1.5 nil']],
    ['{{ user[key] | append: n }}', ['key = "name"', 'user[key] = "Ada"', 'n = 2']],
    ['{% if n > 1 and user.tags %}{% endif %}', ['n = 2', 'user.tags = ["a", "b"]']],
    ['{% for i in (2..n) %}{{ forloop }}{% endfor %}', ['n = 2', 'forloop = {index: 1, length: 1}']],
    ['{{ "ab"[n] }}{{ "a" | split: "," | where_exp: "r", "r" }}', ['n = 2']],
  ])('%s shows its values', async (template, readings) => {
    expect((await inspect(template)).coverage().readings).toEqual(readings)
  })

  test.each([
    ['{% if n == 1 %}a{% elsif n %}b{% else %}c{% endif %}', ['{% if n == 1 %}', '{% else %}']],
    [
      '{% case n %}{% when 1 %}a{% when 2 %}{% unless n %}b{% endunless %}{% endcase %}',
      ['{% when 1 %}', '{% unless n %}'],
    ],
    [
      '{% for r in rows -%} {%- else %}b{% endfor %}{% tablerow r in x %}c{% endtablerow %}',
      ['{%- else %}', '{% tablerow r in x %}'],
    ],
    ['{% if n %}{% comment %}{% else %}{% endcomment %}{% raw %}{% else %}a{% endraw %}{% endif %}', []],
    ["{% layout 'frame' %}{% block b %}{% if n %}a{% else %}b{% endif %}{% endblock %}", ['{% else %}']],
  ])('%s dims what did not run', async (template, skipped) => {
    expect((await inspect(template)).coverage().skipped).toEqual(skipped)
  })

  test('a partial adds up its renderings, however it is named', async () => {
    const { coverage } = await inspect("{% render 'p', n: 1 %}{% render 'p.liquid', n: 3 %}")
    expect(coverage('p.liquid')).toEqual({ readings: ['n = 1 3', 'x.a = nil', 'x = nil'], skipped: ['{% if x %}'] })
  })

  test("another dialect's run of the same text leaves no branch behind", async () => {
    const template = '{% liquid\n  if n\n    echo 1\n  else\n    echo 2\n  endif %}'
    for (const dialect of ['liquid', 'liquidjs', 'liquid'])
      expect((await inspect(template, dialect)).coverage().skipped).toEqual(['else'])
  })
})
