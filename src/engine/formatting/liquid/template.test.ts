import fc from 'fast-check'
import { expect, test } from 'vitest'
import { format, shown } from '../../../testing/formatting.ts'
import { render, runTemplate } from '../../../testing/render.ts'
import { loadPlatform } from '../../dialects/help-catalog.ts'

test.each([
  [
    '<ul>{%for a in b limit:2%}<li>{{a|plus:1|f:"x|y",b:2}}</li>{%else%}<li>None</li>{%endfor%}</ul>',
    '<ul>\n  {% for a in b limit: 2 %}\n    <li>{{ a | plus: 1 | f: "x|y", b: 2 }}</li>\n  {% else %}\n    <li>None</li>\n  {% endfor %}\n</ul>\n',
  ],
  ['<p>\n        a <b>b</b>c   \n\n\n\nd\n   </p>', '<p>\n  a <b>b</b>c\n\n  d\n</p>\n'],
  ['{%assign a=1%}{%assign b  =  2%}<p>a</p>', '{% assign a = 1 %}\n{% assign b = 2 %}\n<p>a</p>\n'],
  ['<div>a{% if b %}<p>c</p>{% endif %}d</div>', '<div>\n  a{% if b %}\n    <p>c</p>\n  {% endif %}d\n</div>\n'],
  [
    '<p>{% case a %}\n{% when 1 %}\nb\n{% else %}\nc\n{% endcase %}</p>\n',
    '<p>{% case a %}\n  {% when 1 %}\n    b\n  {% else %}\n    c\n{% endcase %}</p>\n',
  ],
  ['<p\nid="a"\n      title="b\n c"\n   >d</p>\n', '<p\n  id="a"\n  title="b\n c"\n>d</p>\n'],
  [
    '<hr>\n{% liquid\nif a\necho b|upcase\n    else\n# c\nendif\n  %}\n',
    '<hr>\n{% liquid\n  if a\n    echo b | upcase\n  else\n    # c\n  endif\n%}\n',
  ],
  [
    '<div>\n{% if a %}\n<div a>\n{% else %}\n<div b>\n{% endif %}\nc\n</div>\n</div>\n',
    '<div>\n  {% if a %}\n    <div a>\n  {% else %}\n    <div b>\n  {% endif %}\n    c\n  </div>\n</div>\n',
  ],
  ['<table><tr><td>a</td></tr></table>', '<table>\n  <tr>\n    <td>a</td>\n  </tr>\n</table>\n'],
])('%j is laid out', async (text, expected) => {
  expect(await format(text)).toEqual({ text: expected })
  expect(await format(expected)).toEqual({ text: expected })
})

test.each([
  '<pre>\n   a{% if b %}\n c{% endif %}<p>d</p></pre>\n',
  '<p><textarea>\n     a\n</textarea></p>\n',
  '<script>\n     let a = `\n b`\n     </script>\n',
  '<p style="white-space: pre-line">a\n\n\n      b</p>\n',
  '<p class="whitespace-pre-wrap">a\n      b</p>\n',
  '<hr>\n{% capture a %}\n      <p>b</p><p>c</p>{% endcapture %}\n',
  '<hr>\n{%raw%}\n      {{a|b}}{%endraw%}\n',
  '<hr>\n{% if a==b %}c{% endif %}\n',
  "<hr>\n{% assign a = 'b  ,\n      c' %}\n",
  '<span>a</span><span>b</span>',
  '<b>a<p hidden>b</p>c</b>',
  '<td>a</td><td>b</td>',
  '<{{ tag }}>\n      a</{{ tag }}>\n<hr>\n',
])('%j is left as it is', async (text) => expect(await format(text)).toEqual({ text }))

test.each([
  ['.note { white-space: pre-wrap }', '<p class="note">a\n      b</p>\n'],
  ['@media print { div > #a:hover { white-space: pre } }', '<p id="a">a\n      b</p>\n'],
  ['.a { &-b { white-space: pre } }', '<p class="a-{{ b }}">a\n      b</p>\n'],
  ['ul, nav li { display: inline-block }', '<ul><li>a</li><li>b</li></ul>'],
])('under the style %j, %j is left as it is', async (css, text) =>
  expect(await format(text, { files: { 'a.css': css } })).toEqual({ text }),
)

const partial = '<p>\n      {{a}}</p>'
const inPartial = (files) => ({ path: 'snippets/card.liquid', files })

test.each([
  ['Dear {{a}},\n      b', {}, 'template.liquid:1:1', 'this may be plain text'],
  ['{{a}},"<p>\n   b</p>"', {}, 'template.liquid:1:6', 'this looks like JSON, CSV or XML'],
  [partial, { path: 'a.json.liquid' }, 'a.json.liquid:1:1', 'this file is not HTML'],
  [partial, { isPlainText: true }, 'template.liquid:1:1', 'the output is not HTML'],
  [
    `{% set_content_type 'text/csv' %}${partial}`,
    { dialect: 'marketpath' },
    'template.liquid:1:1',
    'this sets a type that may not be HTML',
  ],
  [partial, { files: { 'a.css': 'body { white-space: pre }' } }, 'a.css:1:8', 'this style shows all whitespace'],
  [
    `{% if b %}<pre>{% endif %}${partial}`,
    {},
    'template.liquid:1:11',
    'this element may show its whitespace, and it is not certain where it ends',
  ],
  [
    `<a {% if b %}>{% endif %}${partial}`,
    {},
    'template.liquid:1:4',
    'this block begins and ends in different parts of the HTML',
  ],
  [`{{ '<pre>' }}${partial}`, {}, 'template.liquid:1:1', 'this may start an element that shows its whitespace'],
  [
    partial,
    inPartial({ 'a.liquid': "<pre>{% render 'b' %}</pre>", 'b.liquid': "{% render 'card' %}" }),
    'a.liquid:1:6',
    'a tag may use this file where whitespace counts',
  ],
  [
    partial,
    inPartial({ 'a.liquid': '{% capture c %}{% include name %}{% endcapture %}' }),
    'a.liquid:1:1',
    'a tag may use this file where whitespace counts',
  ],
  [
    partial,
    { dialect: 'storeconnect', path: 'snippets/menu.liquid', files: { 'a.js.liquid': '{{ menu.render }}' } },
    'a.js.liquid:1:1',
    'a tag may use this file where whitespace counts',
  ],
])('of %j with %j, only the tags are tidied', async (text, options, place, because) =>
  expect(await format(text, options)).toEqual({
    text: text.replace('{{a}}', '{{ a }}'),
    reason: `${place} The whitespace between its tags is left as it is, because ${because}.`,
  }),
)

test.each([
  ['{% if a -%}\n        b\n {%- endif %}', '{% if a -%}\n  b\n{%- endif %}'],
  ['{% if a -%}\n     b\n     c{% endif %}', '{% if a -%}\n     b\n     c{% endif %}'],
])('the plain text %j is indented if Liquid trims all of its lines', async (text, expected) =>
  expect((await format(text)).text).toBe(expected),
)

test('no line is broken under a stylesheet that cannot be read', async () => {
  const text = '<link rel="stylesheet" href="https://example.test/a.css"><ul><li>a</li></ul>'
  expect(await format(text)).toEqual({
    text,
    reason: 'template.liquid:1:1 No line was broken, because this stylesheet may make any element inline.',
  })
})

test.each([
  ['liquid', '<p>\n {% if a %}', "template.liquid:2:2 'if' tag was never closed. Add {% endif %}."],
  ['liquidjs', '<p>\n {% if a %}', 'template.liquid:2:2 tag {% if a %} not closed.'],
])('in %s, %j is declined', async (dialect, text, reason) =>
  expect(await format(text, { dialect })).toEqual({ reason }),
)

test("a dialect's own blocks and comments are known", async () => {
  const text = '<div>\n{# {{a}} #}\n{% paginate a by 2 %}\nb\n{% endpaginate %}\n</div>\n'
  expect((await format(text, { dialect: 'storeconnect' })).text).toBe(
    '<div>\n  {# {{a}} #}\n  {% paginate a by 2 %}\n    b\n  {% endpaginate %}\n</div>\n',
  )
})

test.each(['marketpath', 'storeconnect', '3scale', 'infopark'])(
  'each tag of %s prints the same once its delimiters are padded',
  async (dialect) => {
    for (const { example } of Object.values((await loadPlatform(dialect)).tags)) {
      const [tight, files] = [example[0].replace(/(\{[{%]) | ([%}]\})/g, '$1$2'), example[2]]
      const { text = tight } = await format(tight, { dialect, files, isPlainText: true })
      const [before, after] = [
        await runTemplate(dialect, tight, { files }),
        await runTemplate(dialect, text, { files }),
      ]
      expect([text, after.output]).toEqual([text, before.output])
    }
  },
)

const leaves = fc.constantFrom(
  ...'x|y z| |\n|\n\n\n   |<br>|<!--\n c -->|{{a}}|{{- b -}}|{%assign v=1%}|{%- assign v = 2 -%}'.split('|'),
  "{%include 'card'%}",
  '{% if a %}{% break %}{% endif %}',
  '{% if b %}{% continue %}{% endif %}',
  '<textarea>\n  t\n </textarea>',
  '<script>\n   s\n</script>',
  '{% raw %} {{r}}\n   {% endraw %}',
  '{% liquid\n      echo a\n%}',
)
const wrappers = fc.constantFrom(
  ...'<div>…</div>|<div>…</div>|<span>…</span>|<ul><li>…</li><li>l</li></ul>|<pre>…</pre>'.split('|'),
  '<div class="w">…</div>',
  '<div class="i">…</div>',
  '<div\n   title="t\n u"{% if a %}\n id="d"{% endif %}>…</div>',
  '<table><tr><td>…</td></tr></table>',
  '{% if a %}…{% endif %}',
  '{%if b%}…{%else%}<div>e</div>{%endif%}',
  '{%- unless a -%}…{%- endunless %}',
  '{% for n in (1..2) %}…{% endfor %}',
  '{% case a %}{% when true %}…{% when true %}w{% else %}<div></div>{% endcase %}',
  '{% capture c %}…{% endcapture %}{{ c | size }}',
  '{% if a %}<div>{% else %}<div id="o">{% endif %}…</div>',
)
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 4 }, leaves, tie('wrapped'), tie('wrapped')), { maxLength: 3 })
    .map((items) => items.join('')),
  wrapped: fc.tuple(wrappers, tie('content')).map(([wrapper, inner]) => wrapper.replace('…', () => inner)),
}))

test('a page and its partial show the same once formatted, in every branch, and stay formatted', async () => {
  const style = '<style>.w { white-space: pre } .i { display: inline }</style>'
  const property = fc.asyncProperty(
    fc.constantFrom('liquid', 'liquidjs'),
    content,
    content,
    async (dialect, page, card) => {
      const files = {
        'template.liquid': `${style}<span>${page}</span>`,
        'card.liquid': card.replaceAll("{%include 'card'%}", ''),
      }
      const formatted = {}
      for (const [path, text] of Object.entries(files))
        formatted[path] = (await format(text, { dialect, path, files })).text
      for (const [path, text] of Object.entries(formatted))
        expect((await format(text, { dialect, path, files: formatted })).text).toBe(text)
      for (const [a, b] of [
        [true, false],
        [false, true],
        [false, false],
        [true, true],
      ]) {
        const show = async (all) =>
          shown(await render(dialect, all['template.liquid'], { files: all, context: { a, b } }))
        expect(await show(formatted)).toEqual(await show(files))
      }
    },
  )
  await fc.assert(property, { seed: 19, numRuns: 60 })
})
