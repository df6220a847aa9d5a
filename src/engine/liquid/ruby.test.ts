// Each expected value is what Ruby Liquid 5.4.0 printed, on Ruby 3.1 with TZ=America/New_York.
import { describe, expect, test } from 'vitest'
import { runTemplate } from '../../testing/render.ts'

const context = `{"n":7,"f":2.0,"big":123456789012345678901234567890,"s":"a😀b","list":[3,1,2],"mixed":[1,"a",null,[2.0]],"h":{"b":1,"2":[true]},"rows":[{"k":2},{"k":1},{}]}`
const files = { 'p.liquid': '[{{ p }}|{{ x }}|{{ n }}]' }

const answers = {
  arithmetic: [
    [
      '{{ 7 | divided_by: 2 }} {{ -7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }} {{ 1 | divided_by: 3.0 }}',
      '3 -4 3.5 0.3333333333333333',
    ],
    [
      "{{ 2 | times: 1.0 }} {{ 0.0725 | times: 100 }} {{ 0.1 | plus: 0.2 }} {{ 1.1 | minus: '0.9' }}",
      '2.0 7.25 0.3 0.2',
    ],
    ['{{ 0.123456789012 | times: 3.3 }} {{ 1234567890.123 | plus: 0.0000001 }}', '0.4074074037396 1234567890.1230001'],
    ['{{ -7 | modulo: 3 }} {{ 7 | modulo: -3 }} {{ -7.5 | modulo: 2 }} {{ 183.357 | modulo: 12 }}', '2 -2 0.5 3.357'],
    [
      '{{ 9007199254740992 | plus: 1 }} {{ big | times: big | size }} {{ big | divided_by: -7 }}',
      '9007199254740993 25 -17636684144620811271604938270',
    ],
    [
      '{{ 1 | divided_by: 0 }}|{{ 1.0 | divided_by: 0 }}|{{ 0 | divided_by: 0.0 }}|{{ 1.5 | modulo: 0 }}',
      'Liquid error: divided by 0|Infinity|NaN|Liquid error: divided by 0',
    ],
    ['{{ 1.0 | divided_by: 0 | round }}', "Liquid error: Computation results in 'Infinity'"],
    [
      '{{ 2.5 | round }} {{ -2.5 | round }} {{ 1.005 | round: 2 }} {{ f | round: 1 }} {{ 1250 | round: -2 }}',
      '3 -3 1.01 2.0 1300',
    ],
    [
      '{{ 1000000000000000 | times: 1.0 }} {{ 999999999999999 | times: 1.0 }} {{ 0.00001 }} {{ 0.0001 }}',
      '1.0e+15 999999999999999.0 1.0e-05 0.0001',
    ],
    [
      "{{ '3abc' | plus: 1 }} {{ '1.5x' | plus: 1 }} {{ nil | plus: 1 }} {{ list | plus: 1 }} {{ ' 1.50 ' | abs }}",
      '4 2 1 1 1.5',
    ],
    ["{{ 2 | at_least: 2.0 }} {{ f | at_most: 2 }} {{ -1.5 | ceil }} {{ '-1.5' | floor }}", '2 2.0 -1 -2'],
  ],
  'text of every type': [
    [
      "{{ mixed }} {{ mixed | append: '' }} {{ h }} {{ (1..3) }} {{ (1..3) | append: '' }}",
      '1a2.0 [1, "a", nil, [2.0]] {"b"=>1, "2"=>[true]} 1..3 1..3',
    ],
    ["{{ s | size }} {{ s | slice: 1 }} {{ s | truncate: 2, '' }} {{ n | size }} {{ f | size }}", '3 😀 a😀 8 0'],
    ["{{ ' a  b ' | split: ' ' | join: '|' }} {{ ',a,,' | split: ',' | size }} {{ s | split: '' | last }}", 'a|b 2 b'],
    [
      "{{ 'ab' | replace: '', '-' }} {{ 'ab' | replace: 'a', '\\0\\0' }} {{ 'ab' | replace_last: 'b', '\\0' }}",
      '-a-b- aab a\\0',
    ],
    [
      "{{ 'a\\nb' | size }} {{ 'ÉCOLE ß' | capitalize }} {{ \"it's <b>\" | escape }} {{ '*~ é' | url_encode }}",
      '4 École ß it&#39;s &lt;b&gt; %2A~+%C3%A9',
    ],
    [
      "{{ 'a b c' | truncatewords: 0 }} {{ 'abcdef' | truncate: 2 }} {{ 'abc' | slice: -9 }}|{{ 'abc' | slice: 1, nil }}",
      'a... ... |b',
    ],
    [
      "{{ '%zz+%C3%A9' | url_decode }} {{ '%C3' | url_decode }} {{ 'a b' | base64_decode }}",
      '%zz é Liquid error: invalid byte sequence in UTF-8 Liquid error: invalid base64 provided to base64_decode',
    ],
  ],
  lists: [
    [
      "{{ list | sort | join }} {{ rows | sort: 'k' | map: 'k' | join: ',' }} {{ mixed | sort }}",
      '1 2 3 1,2, Liquid error: cannot sort values of incompatible types',
    ],
    [
      "{{ mixed | compact | size }} {{ mixed | reverse | first }} {{ h | first | join: '=' }} {{ h | last }}|",
      '3 2.0 b=1 |',
    ],
    [
      "{% for pair in h %}{{ pair[0] }}={{ pair[1] }};{% endfor %} {{ h.size }} {{ list[-1] }} {{ list['size'] }}|",
      'b=1;2=true; 2 2 |',
    ],
    [
      "{{ list | map: 'k' }} {{ 'a' | concat: 1 }} {{ rows | where: 'k', 2.0 | size }}",
      "Liquid error: cannot select the property 'k' Liquid error: concat filter requires an array argument 1",
    ],
  ],
  'argument counts': [
    [
      "{{ 'a' | upcase: 1 }}|{{ 'a' | append }}|{{ 'a' | slice: 1, 2, 3 }}|{{ 'a' | truncate: 'x' }}",
      'Liquid error: wrong number of arguments (given 2, expected 1)|Liquid error: wrong number of arguments (given 1, expected 2)|Liquid error: wrong number of arguments (given 4, expected 2..3)|Liquid error: invalid integer',
    ],
  ],
  comparisons: [
    [
      "{% if n == 7.0 %}a{% endif %}{% if n == '7' %}b{% endif %}{% if nil < 1 %}c{% endif %}{% if list == list %}d{% endif %}",
      'ad',
    ],
    [
      "{% if '10' > 9 %}a{% endif %}|{% if 9 > '10' %}b{% endif %}|{% if 'B' < 'a' %}c{% endif %}",
      'Liquid error: comparison of String with 9 failed|Liquid error: comparison of Integer with String failed|c',
    ],
    [
      "{% if 'a7' contains n %}a{% endif %}{% if h contains 'b' %}b{% endif %}{% if (1..3) contains 2.5 %}c{% endif %}",
      'abc',
    ],
    ['{% if false and false or true %}a{% else %}b{% endif %}{% if true or false and false %}c{% endif %}', 'bc'],
  ],
  tags: [
    [
      '{% for i in (1..6) limit: 2 %}{{ i }}{% endfor %}-{% for i in (1..6) reversed offset: continue %}{{ i }}{% endfor %}',
      '12-6543',
    ],
    ['{% for c in s limit: 0 %}{{ c }}{% endfor %}{% for c in n %}{% else %}none{% endfor %}', 'a😀bnone'],
    ['{% case n %}{% else %}a{% when 7, 7 %}b{% else %}c{% endcase %}', 'abb'],
    ["{% cycle n, 1 %}{% cycle n, 1 %} {% cycle 1, 2 %}{% cycle 1, 2 %} {% cycle nil, 'a' %}", '77 12 a'],
    ['{% increment n %}{% increment n %}{{ n }} {% assign c = 5 %}{% decrement c %}{{ c }}', '789 -15'],
    ['[{% if true %} {% assign a = 1 %} {% endif %}][{% if true %} {{ nothing }} {% endif %}]', '[][  ]'],
    [
      "{% include 'p' with list %} {% render 'p' with list %} {% render 'p' for list as x %} {% render 'p' with false %}",
      '[3||7][1||7][2||7] [312||] [|3|][|1|][|2|] [||]',
    ],
    [
      '{% tablerow i in list cols: 2 %}{{ tablerowloop.row }}{% endtablerow %}',
      '<tr class="row1">\n<td class="col1">1</td><td class="col2">1</td></tr>\n<tr class="row2"><td class="col1">2</td></tr>\n',
    ],
  ],
  'errors in place': [
    [
      "a{{ 1 | divided_by: 0 }}b{% assign x = 1 | divided_by: 0 %}c{% include 'none' %}d",
      "aLiquid error: divided by 0bcLiquid error: No such template 'none'd",
    ],
    [
      "{% if n is 7 %}a{% endif %}|{% for i in list limit: 'x' %}{{ i }}{% endfor %}|{{ n | nosuch }}",
      'Liquid error: Unknown operator is|Liquid error: invalid integer|7',
    ],
  ],
  'lax parsing': [
    [
      '{{ n + 1 }} {{ n junk | plus: 1 }} {{ n | plus 1 }} {{ n | plus, 1 }} {{ n || minus: 1 }} {{ list.0 }}|',
      '7 8 Liquid error: wrong number of arguments (given 1, expected 2) 8 6 |',
    ],
    [
      '{% if n==7 %}a{% else %}b{% endif %}{% if true && false %}c{% endif %}{% if !n %}d{% endif %}{% if (n > 1) %}e{% endif %}',
      'bcd',
    ],
    ['{% for i in (1..3) limit: 2 reversed %}{{ i }}{% endfor %} {% for i in (1 .. 3) %}{{ i }}{% endfor %}|', '12 |'],
    ["{% assign my var = 1 %}{{ var }} {% render 'p'x: 1 } %} {{ 1.2.3 }} {{ @n }} {{ 'a' 'b' }}", '1 [|1|] 1.2 7 a'],
  ],
  dates: [
    [
      "{{ '2026-03-09T08:05:01+05:30' | date: '%F %T %z %:z [%Z]' }} {{ '2026-03-09T08:05:01Z' | date: '%H %Z' }}",
      '2026-03-09 08:05:01 +0530 +05:30 [] 08 UTC',
    ],
    [
      "{{ '2026-07-01 12:00' | date: '%H %z %Z' }} {{ 1700000000 | date: '%F %R' }} {{ '0' | date: '%Y' }}",
      '12 -0400 EDT 2023-11-14 17:13 1969',
    ],
    ["{{ '2026-03-08 02:30' | date: '%R %Z' }} {{ '2026-11-01 01:30' | date: '%R %Z' }}", '03:30 EDT 01:30 EST'],
    [
      "{{ '03/04/2026' | date: '%B' }} {{ '12/25/2026' | date: '%B' }} {{ '2026-02-30' | date: '%b %-d' }}",
      'April 12/25/2026 Mar 2',
    ],
    [
      "{{ 'Thu, 14 May 2026 3:07 pm' | date: '%a %e %l%P %j' }} {{ 'Dec 31st 2024' | date: '%G-W%V %U %W' }}",
      'Thu 14  3pm 134 2025-W01 52 53',
    ],
    [
      "{{ '2026-03-09 08:05:01.25' | date: '%^a %10B %-m %_m %05d %L %6N %Q %%' }} {{ 1.5 | date: '%Y' }} {{ 'soon' | date: '%Y' }}",
      'MON      March 3  3 00009 250 250000 %Q % 1.5 soon',
    ],
  ],
}

describe.each(Object.entries(answers))('%s', (_, cases) => {
  test.each(cases)('%s', async (template, output) => {
    expect((await runTemplate('liquid', template, { context, files, timezone: 'America/New_York' })).output).toBe(
      output,
    )
  })
})
