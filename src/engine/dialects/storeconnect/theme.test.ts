import { expect, test } from 'vitest'
import { problems, render, runTemplate } from '../../../testing/render.ts'

const context = {
  v: '<b>',
  a: { v: '<b>', body_content: '<b>', list: [1, 2, 3, 4, 5, 6, 7, 8, 9] },
  request: { url: '/list?q=a+b&page=5&all_products_page=99' },
  forms: { login: { values: { username: '<u>' }, errors: { username: ['is taken'] }, required: ['username'] } },
}
const files = {
  'snippets/show.liquid': '{% default label: "none", size: 1 %}{{ label }}{{ size }}{{ local }}{{ v }}',
  'templates/snippets/first.liquid': '{% for p in all_products limit: 1 %}{{ p.name }}{% endfor %}',
  'translations/en.default.csv':
    'Key,Value\nhi,"Hi, %{name} <3"\nbold_html,<b>\nn.zero,none\nn.#2,pair\nn.3_5,few\nn.other,%{count}\nonly.one,one',
}

test.each([
  [
    '{{ v }} {{ a.v }} {{ a["v"] | escape }} {{ a.body_content }} {{ a.v | json }}',
    '<b> &lt;b&gt; &amp;lt;b&amp;gt; <b> "<b>"',
  ],
  [
    "{% assign local = 1 %}{% render '/show', label: nil } %}|{% render 'show', label: 'x{{ local }}' %}",
    '1<b>|x11<b>',
  ],
  ['a{# note #}b{% raw %}{# kept #}{% endraw %}<style>p{#x</style>', 'ab{# kept #}<style>p{#x</style>'],
  [
    "{{ 'hi' | t }} {{ 'hi' | t, name: v, extra: 1 }} {{ 'bold_html' | t }}",
    'Hi, %{name} &lt;3 Hi, &lt;b&gt; &lt;3 <b>',
  ],
  ["{% for n in (0..6) %}{{ 'n' | t: count: n }} {% endfor %}", 'none 1 pair few few few 6 '],
  ["{{ 'no.such' | t }}", 'missing translation: `sc.locale.no.such` for locale: `en`'],
  ["{% render 'show', label: 't.n.zero' %}", 'none1<b>'],
  ['[{{ v | nosuch | default: 1 }}]', '[]'],
  ['{% for p in all_products %}x{% endfor %}{{ all_products.size }}', '12'],
  ["{% paginate all_products by 5 %}{{ paginate.current_page }} {% render 'first' %}{% endpaginate %}", '3 Day Pack'],
  ['{% paginate a.list by 2 %}{{ a.list }} {{ a.v }} {{ paginate.next.url }}{% endpaginate %}', '9 &lt;b&gt; '],
  [
    '{% paginate a.list by 1, window: 1 %}{% for p in paginate.parts %}{{ p.page | default: "…" }}{% endfor %} {{ paginate.previous.url }}{% endpaginate %}',
    '1…456…9 /list?q=a+b&amp;page=4&amp;all_products_page=99',
  ],
  ['{% paginate a.list by 0 %}{{ a.list.size }}/{{ paginate.pages }}{% endpaginate %}', '9/1'],
  [
    "{% require 'a.css', media: 'print' %}{% require 'a.css' %}",
    '<link rel="stylesheet" href="/assets/a.css" media="print">',
  ],
  [
    "{{ -7 | money }} {{ 7 | money, compact: false }} [{{ nil | money }}] {{ 1.005 | money, unit: '€' }}",
    '-$7 $7.00 [] €1.01',
  ],
  [
    "{{ 'Nowhere' | now }} {{ '2026-02-01 09:00' | datetime, timezone: 'Australia/Sydney' }}",
    'Invalid Timezone: Nowhere 2026-02-01T09:00:00+11:00',
  ],
  ["{{ '[x](javascript:alert(1)) <img src=x onerror=y> <script>a<b</script>' | markdown }}", '<p><a>x</a>  a&lt;b</p>'],
  ["[{{ 'text' | pluck: 'a' }}{{ a.list | paginate: 1 }}{{ '{' | deserialize }}]", '[]'],
])('%s', async (template, output) => {
  expect(await render('storeconnect', template, { context, files })).toBe(output)
})

test('a form has its method, its fields and their errors', async () => {
  const body =
    "{% assign f = form.fields['username'] %}{{ f.value }} {{ f.required? }} {{ form.errors.first.full_messages }}"
  expect(
    await render('storeconnect', `{% form 'login', data-x: v, product: 1 %}${body}{% endform %}`, { context }),
  ).toMatch(/^<form action="\/login" method="post" data-x="&lt;b&gt;"><input [^>]+><u> true Username is taken<\/form>$/)
  expect(await render('storeconnect', "{% form 'account' %}{% endform %}")).toContain('name="_method" value="put"')
})

test('the page goes into its inner layout, and that into the theme', async () => {
  const layouts = {
    'layouts/theme.liquid': '<html>{{ body_content }}{{ x }}</html>',
    'layouts/account.liquid': '<main>{{ yield }}</main>',
  }
  expect(await render('storeconnect', "{% layout 'account' %}{% assign x = 1 %}<p>", { files: layouts })).toBe(
    '<html><main><p></main></html>',
  )
})

test.each([
  ["{% include 'show' %}", 'This liquid context does not allow includes.'],
  ["{% form 'contact' %}{% endform %}", 'internal'],
  ["{% cache '' %}{% endcache %}", 'internal'],
  ['{% context a: 1 %}', 'Context tag can only be used within a component'],
  ["{{ 'hi' | t: other: 1 }}", 'missing interpolation argument :name in "Hi, %{name} &lt;3"'],
  ["{{ 'only' | t: count: 2 }}", "translation data for 'only' can not be used with :count => 2"],
  ["{{ 1 | set_key: 'a', 1 }}", 'set_key needs a map'],
])('%s fails in place', async (template, message) => {
  expect((await runTemplate('storeconnect', `a\n${template}b`, { files })).output).toBe(
    `a\nLiquid error (line 2): ${message}b`,
  )
})

test('a missing snippet is empty, with a warning', async () => {
  const result = await runTemplate('storeconnect', "a{% render 'card' %}b")
  expect([result.output, ...problems(result)]).toEqual([
    'ab',
    'template.liquid:1:12 warning missing-partial: Liquid template not found: snippets/card. Nothing is printed for it. Add the file snippets/card.liquid.',
  ])
})

test('session variables and headers reach the response, and the next request', async () => {
  const { response } = await runTemplate(
    'storeconnect',
    "{% session view: 'grid' %}{% header name: 'X-A', value: 'b' %}",
  )
  expect(response.headers['X-A']).toBe('b')
  expect(
    await render('storeconnect', '{{ session_variables.view }}', {
      context: { request: { cookies: response.cookies } },
    }),
  ).toBe('grid')
})
