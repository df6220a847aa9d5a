import { expect, test } from 'vitest'
import { readSamples } from '../../scripts/samples.ts'
import { outlineOf } from './outline.ts'

const outline = (dialect, template) => outlineOf({ version: 1, dialect, files: { 'a.liquid': template } }, 'a.liquid')

const shape = (nodes) =>
  nodes
    .map(({ kind, label, children }) => `${kind}:${label}${children.length > 0 ? `(${shape(children)})` : ''}`)
    .join(' ')

test.each([
  [
    'liquid',
    ' Hi {{ a.b | plus: 1 | abs }}\n',
    'text:Hi output:a.b | plus: 1 | abs(value:a.b filter:plus(value:1) filter:abs)',
  ],
  [
    'liquid',
    '{% if a and b or c > 1 %}x{% elsif d %} {% else %}z{% endif %}',
    'tag:if(value:and(value:a value:or(value:b value:>(value:c value:1))) text:x branch:elsif(value:d) branch:else(text:z))',
  ],
  ['liquid', '{% for i in (1..3) %}{% assign n = i %}{% endfor %}', 'tag:for(value:(1..3) tag:assign(value:i))'],
  [
    'liquid',
    '{% case a %}{% when 1 %}x{% endcase %}{% comment %}{{ y }}{% endcomment %}',
    'tag:case(branch:when(text:x)) tag:comment',
  ],
  ['liquid', '{% liquid\n if a\n echo b\n endif %}', 'tag:liquid(tag:if(value:a tag:echo(value:b)))'],
  ['3scale', "{% email %}{% cc 'a' %}{% endemail %}", 'tag:email(tag:cc)'],
  ['infopark', '{% if !a %}{% endif %}', 'tag:if(value:not(value:a))'],
  ['liquidjs', ' Hi {{ a | plus: 1 }}', 'text:Hi output:a | plus: 1(value:a filter:plus)'],
  [
    'liquidjs',
    '{% if not a and b > 1 %}x{% else %}{% assign n = 2 | abs %}{% endif %}',
    'tag:if(value:and(value:not(value:a) value:>(value:b value:1)) text:x branch:else(tag:assign(value:2 filter:abs)))',
  ],
  [
    'liquidjs',
    '{% liquid\n if a\n echo b\n endif %}{% raw %}{{ x }}{% endraw %}',
    'tag:liquid(tag:if(value:a tag:echo(value:b))) tag:raw(text:{{ x }})',
  ],
])('%s: %s', async (dialect, template, tree) => {
  expect(shape(await outline(dialect, template))).toBe(tree)
})

test.each(['liquid', 'liquidjs', 'marketpath'])('%s gives each node its place and markup', async (dialect) => {
  const [, tag] = await outline(dialect, 'a\n {%- if  b == 1 -%}{% endif %}')
  expect(tag).toMatchObject({ detail: 'b == 1', place: { file: 'a.liquid', line: 2, column: 2, endColumn: 20 } })
  expect(tag.children[0].place).toMatchObject({ line: 2, column: 10, endColumn: 16 })
})

test.each([
  ['liquid', '{% if %}'],
  ['liquidjs', '{% nope %}'],
  ['unknown', 'a'],
])('%s has no outline of %s', async (dialect, template) => {
  expect(await outline(dialect, template)).toBeUndefined()
})

test.each(readSamples().filter(({ workspace }) => workspace.files['template.liquid']))(
  '$id has an outline of plain data',
  async ({ workspace }) => {
    const nodes = await outlineOf(workspace, 'template.liquid')
    expect(nodes.length).toBeGreaterThan(0)
    expect(structuredClone(nodes)).toStrictEqual(nodes)
  },
)
