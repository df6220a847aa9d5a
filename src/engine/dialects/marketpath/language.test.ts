import { describe, expect, test } from 'vitest'
import { problems, render, runTemplate } from '../../../testing/render.ts'

const context = {
  list: ['x', 'y'],
  hash: { a: 1 },
  size: { field_type: 'select', value: 's,m', options: { s: 'Small', m: 'Medium', l: 'Large' } },
  starts: { field_type: 'datetime', value: '2026-05-15T02:00:00Z' },
  blank_text: { field_type: 'text', value: '' },
  weight: { value: 25 },
  request: {
    url: 'https://shop.test/a/b?a=1&&b&a=2&q=50%25+off#top',
    method: 'POST',
    form: { t: ['1', '2'] },
    headers: { 'User-Agent': 'UA' },
    cookies: { 'Is Local': 'true' },
  },
}
const files = { '_Card.liquid': '{{ n }}{% var inner = 1 %}{% set outer = 2 %}' }
const output = (template) => render('marketpath', template, { context, files })

test.each([
  ['true or false and false', true],
  ['false and false or true', true],
  ['10 > "9"', true],
  ['"10" > 9', false],
  ['1 == "1.0"', true],
  ['1 == "x"', false],
  ['true == "True"', true],
  ['nothing < 1', false],
  ['nothing == null', true],
  ['request.date < "2026-05-15"', true],
  ['weight > 20', true],
  ['""', true],
  ['blank_text', true],
  ['blank_text is_valid', false],
  ['0 is_valid and "false" is_valid', true],
  ['list starts_with "x" and "abc" ends_with "bc" and list contains "y"', true],
  ['hash has_key "a" and hash has_value 1', true],
  ['"7" is_int or "7.5" is_int true', false],
  ['request is_object and request.date is_date and 1 is_simple_type and list is_list', true],
  ['request.query_params contains "a=2" and request.query_params has_key "b"', true],
  [`request.cookie['Is Local'] == 'true'`, true],
])('if %s', async (condition, expected) => {
  expect(await output(`{% if ${condition} %}true{% else %}false{% endif %}`)).toBe(String(expected))
})

test.each([
  ['{% var a = 1 %}{% for i in (1..2) %}{{ a }}{% var a = 2 %}{% endfor %}{{ a }}', '111'],
  [
    '{% if true %}{% capture c %}x{% endcapture %}{% capture set d %}y{% endcapture %}{% endif %}[{{ c }}{{ d }}]',
    '[y]',
  ],
  ['{% var n = "real" %}{% assign &n = 5 %}{{ real }}{{ &n }}{% assign var v = 1 %}{{ v }}', '551'],
  ['{% var args = "n:7" %}{% include "/_card" *args %}[{{ inner }}{{ outer }}{{ n }}]', '7[2]'],
  [
    '{% map m for i in (1..4) %}{% if i == 2 %}{% continue %}{% endif %}{{ i }}{% endmap %}{{ m | json_encode }}',
    '["1","3","4"]',
  ],
  ['{% for c in "abc" offset:1 reversed %}{{ c }}{% endfor %}{% for k in hash %}{{ k }}{% endfor %}', 'cba'],
  ['[{{ request.query_params.size }}{{ request.query_params.first }}]', '[]'],
  ['{% if false %}{% elseif true %}y{% endif %}', 'y'],
  [
    '{% create_dictionary d = a:1, "b c":2 %}{% set_dictionary d a:3 %}{% for k in d %}{{ k }}={{ d[k] }};{% endfor %}',
    'a=3;b c=2;',
  ],
  [
    '{{ size }} {{ size.value }} {{ size.selected | last }} {{ size.options.l }} {{ size.label }}',
    'Small, Medium s,m m Large Size',
  ],
  [
    '{{ starts }} {% set_timezone "America/Chicago" %}{{ starts }} {{ starts.date.timezone_short }} {{ starts.date.is_future }}',
    '05/15/2026 05/14/2026 CDT true',
  ],
  [
    '{% var p = request.query_params %}{{ p }} {{ p.a }} [{{ p.b }}] {{ p[3] }} {{ p.length }} {{ p.count }} {{ p.q | urldecode }}',
    'a=1&&b&a=2&q=50%25+off 1,2 [] a=2 5 3 50% off',
  ],
  [
    '{{ request.domain }} {{ request.path }} {{ request.method }} {{ request.post_params.t | last }} {{ request.user_agent }}',
    'shop.test /a/b post 2 UA',
  ],
  ['{{ 2.50 }} {{ 1.5 | times: 2 }} {{ 0.125 | round: 2 }} {{ "a" | replace: "a" "\\0" }}', '2.5 3 0.12 \\0'],
  ['{{ list | slice: -1 }} {{ blank_text | default: "none" }} {{ "x" | ceil }}|{{ "x" | at_least: 1 }}', 'y none |x'],
])('%s', async (template, expected) => {
  expect(await output(template)).toBe(expected)
})

describe('.NET formats', () => {
  test.each([
    ['d', '03/09/2026'],
    ['D', 'Monday, 09 March 2026'],
    ['g', '03/09/2026 15:04'],
    ['s', '2026-03-09T15:04:05'],
    ['Y', '2026 March'],
    ['%d', '9'],
    ['h:mm tt zzz', '3:04 PM +00:00'],
    ["ddd 'the' d\\t\\h, YYYY ss.fff", 'Mon the 9th, YYYY 05.120'],
  ])('date %s', async (format, expected) => {
    expect(await output(`{{ "2026-03-09T15:04:05.12Z" | date: "${format}" }}`)).toBe(expected)
  })

  test.each([
    [1.005, 'F2', '1.01'],
    [-1234567.5, 'N0', '-1,234,568'],
    [42, 'D4', '0042'],
    [0.256, 'P1', '25.6 %'],
    [255, 'X4', '00FF'],
    [1234.5, 'E2', '1.23E+003'],
    [1234.5, '#,##0.00', '1,234.50'],
    [0.5, '#.##', '.5'],
    [3, '00.##', '03'],
    [-5, '0;(0);none', '(5)'],
    [0, '0;(0);none', 'none'],
    [0.07, '0%', '7%'],
    [1500000, '0.0,,', '1500000.0'],
    [1500000, '#,##0,K', '1,500K'],
    [8005551234, '(###) ###-####', '(800) 555-1234'],
  ])('number %s as %s', async (number, format, expected) => {
    expect(await output(`{{ ${number} | format_number: "${format}" }}`)).toBe(expected)
  })
})

describe('errors', () => {
  test('a run-time error prints in place, and rendering goes on', async () => {
    const result = await runTemplate('marketpath', 'a{{ 1.5 | divided_by: 0 }}b{% var x = 1 | nope %}c')
    expect(result.output).toBe('aLiquid error: divided by 0bLiquid error: Unknown filter "nope".c')
    expect(problems(result).toSorted()).toEqual([
      'template.liquid:1:11 error render: divided by 0',
      'template.liquid:1:43 error unknown-filter: Unknown filter "nope".',
    ])
  })

  test("a visitor's text in an error stays text", async () => {
    const result = await runTemplate('marketpath', '{{ 1 | minus: typed }}', { context: { typed: '<b>' } })
    expect(result.output).toBe('Liquid error: "&lt;b>" is not a number.')
  })

  test('a syntax error replaces the page', async () => {
    const result = await runTemplate('marketpath', 'a{% if (a or b) %}{% endif %}')
    expect(result.output).toBe('Liquid syntax error: Parentheses are not allowed in a condition')
    expect(result.diagnostics).toMatchObject([{ code: 'syntax', column: 8 }])
  })

  test.each([
    ['{% render "x" %}', "1:1 error unknown-tag: Unknown tag 'render'"],
    [
      '{% set_dictionary hash = a:2 %}',
      '1:1 error render: "hash" is not an editable dictionary. Copy it with copy_to_dictionary.',
    ],
    ['{% var &nothing = 1 %}', '1:9 error render: &nothing names no variable: its value is empty.'],
    [
      '{% include "_card" n:1 | plus: 1 %}',
      "1:24 error syntax: A tag's arguments take no filters. Store the filtered value with var first.",
    ],
  ])('%s', async (template, problem) => {
    expect(problems(await runTemplate('marketpath', template, { context, files }))).toEqual([
      `template.liquid:${problem}`,
    ])
  })
})
