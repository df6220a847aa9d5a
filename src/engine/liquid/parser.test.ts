import { describe, expect, test } from 'vitest'
import { problems, render, runTemplate } from '../../testing/render.ts'

const problemsOf = async (template, options) => problems(await runTemplate('liquid', template, options))

test.each([
  ['a\n{% iff x %}', `2:1 error unknown-tag: Unknown tag 'iff'. Did you mean "if"?`],
  ['{% if x %}\n', "1:1 error syntax: 'if' tag was never closed. Add {% endif %}."],
  ['{% if x %}{% endfor %}', "1:11 error syntax: 'endfor' is not a valid delimiter for if tags. use endif"],
  ['{% endif %}', "1:1 error unknown-tag: Unknown tag 'endif'. No block is open here."],
  [
    '{% if a %}\r\n{% elsif %}{% endif %}',
    "2:1 error syntax: Syntax Error in tag 'if' - Valid syntax: if [expression]",
  ],
  [
    'x {% if',
    String.raw`1:3 error syntax: Tag '{%' was not properly terminated with regexp: /\%\}/. A tag needs a name and a closing %}.`,
  ],
  [
    "{{ 'a' | upcas }}",
    '1:10 warning unknown-filter: Unknown filter "upcas". Its input passes through unchanged. Did you mean "upcase"?',
  ],
  ['{{ 1 | divided_by: 0 }}', '1:8 error render: divided by 0'],
  ["{% render 'crad' %}", `1:1 error missing-partial: No such template 'crad'. Did you mean "card"?`],
  [
    '{{ “a” }}',
    '1:4 warning lax-syntax: Expected a value, but found "“". Liquid needs straight quotes. Lax parsing reads this as: a',
  ],
  [
    '{% if a && b %}{% endif %}',
    '1:9 warning lax-syntax: Expected nothing more, but found "&". Lax parsing reads this as: a',
  ],
  [
    '{% if a %}{% else if b %}{% endif %}',
    '1:19 warning lax-syntax: Text after "else" is skipped. For another condition, write "elsif".',
  ],
])('%j is reported', async (template, problem) => {
  expect(await problemsOf(template, { files: { 'card.liquid': '' } })).toEqual([`template.liquid:${problem}`])
})

describe('parse modes', () => {
  test.each([
    ['{{ a b }}', ['warning', 'error', 'error']],
    ['{% if a = 1 %}{% endif %}', ['warning', 'error', 'error']],
    ['{% cycle 1 2 %}', ['warning', 'warning', 'error']],
    ['{% case a b %}{% endcase %}', ['warning', 'warning', 'error']],
    ["{{ 'a' | append: 'b', }}", ['warning', 'error', undefined]],
    ['{% if a==1 %}{% endif %}', ['warning', undefined, undefined]],
    [
      "{% for i in (1..2) reversed limit: 1, offset: 1 %}{% cycle 'g': 1, 2 %}{% endfor %}",
      [undefined, undefined, undefined],
    ],
  ])('%s', async (template, severities) => {
    const results = await Promise.all(
      ['lax', 'strict', 'strict2'].map((parseMode) => runTemplate('liquid', template, { parseMode })),
    )
    expect(results.map((result) => result.diagnostics[0]?.severity)).toEqual(severities)
  })
})

test('a partial that is never used is checked, and does not stop the page', async () => {
  const result = await runTemplate('liquid', 'ok', { files: { 'spare.liquid': '{% nope %}' } })
  expect(result).toMatchObject({ output: 'ok', completed: true })
  expect(problems(result)).toEqual(["spare.liquid:1:1 error unknown-tag: Unknown tag 'nope'"])
})

test('a broken partial prints its error where it is used', async () => {
  const result = await runTemplate('liquid', "a{% render 'p' %}b", { files: { 'p.liquid': '{% nope %}' } })
  expect(result.output).toBe("aLiquid syntax error: Unknown tag 'nope'b")
  expect(result.diagnostics).toHaveLength(1)
})

test.each([
  ['{% doc %}{{ a {% enddoc %}b', 'b'],
  ['{% comment %}{% if ... %}{% raw %}{% endcomment %}{% endraw %}{% endcomment %}b', 'b'],
  ['a {%- raw -%} b {%- endraw -%} c', 'a b c'],
  ["{% if ' ' == blank and nil == blank and nil != empty %}y{% endif %}", 'y'],
  ['{% tablerow i in (1..3) %}{% break %}{% endtablerow %}', '<tr class="row1">\n<td class="col1"></td></tr>\n'],
  ['{% liquid liquid echo 1 %}', '1'],
])('as Liquid after 5.4: %s', async (template, output) => {
  expect(await render('liquid', template)).toBe(output)
})

test('the source map names the token behind each piece of output', async () => {
  const files = { 'p.liquid': '<{{ x }}>' }
  const { output, sourceMap } = await runTemplate('liquid', "Hi {% render 'p', x: 42 %}", { files })
  const pieces = sourceMap.offsets.map((offset, at) => [
    output.slice(offset, sourceMap.offsets[at + 1]),
    sourceMap.spans[sourceMap.spanIndexes[at]],
  ])
  expect(pieces).toEqual([
    ['Hi ', { file: 'template.liquid', begin: 0, end: 3 }],
    ['<', { file: 'p.liquid', begin: 0, end: 1 }],
    ['42', { file: 'p.liquid', begin: 1, end: 8 }],
    ['>', { file: 'p.liquid', begin: 8, end: 9 }],
  ])
})
