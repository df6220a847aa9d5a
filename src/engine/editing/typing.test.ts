import fc from 'fast-check'
import { expect, test } from 'vitest'
import { hostFor, syntaxFor } from '../../testing/editing.ts'
import { indentAt } from './lines.ts'
import { wholeTemplate } from './syntax.ts'
import { assistTyping, textOf } from './typing.ts'

const syntaxes = Object.fromEntries(
  await Promise.all(['liquid', 'marketpath', 'storeconnect', 'looker'].map(async (id) => [id, await syntaxFor(id)])),
)

/** Types at the ^ of a file, as the editor would. \b is Backspace, and a list's items are pasted. */
function type(file, keys, dialect = 'liquid') {
  const [before, after] = file.split('^')
  const partsOf = (text) => hostFor(dialect, text)?.parts ?? [wholeTemplate(text)]
  const partAt = (text, at) => partsOf(text).find(({ from, to }) => from <= at && at <= to)
  let typing = { before, closers: [], after }
  for (const key of keys) {
    const { before: old } = typing
    const edited = key === '\b' ? old.slice(0, -1) : old + key + (key === '\n' ? indentAt(old, old.length) : '')
    const keystroke = { syntax: syntaxes[dialect], unit: '  ', partAt }
    typing = assistTyping({ ...typing, before: edited }, { ...keystroke, key: /^[^\b]$/.test(key) ? key : undefined })
  }
  return textOf({ ...typing, before: `${typing.before}^` })
}

test.each([
  ['^', '{{', '{{^}}'],
  ['^', '{{ a', '{{ a^ }}'],
  ['^', '{{- a', '{{- a^ -}}'],
  ['^', '{{-1', '{{-1^}}'],
  ['^', '{%- assign', '{%- assign^ -%}'],
  ['^', '{{ a }}', '{{ a }}^'],
  ['^', '{{- a }}', '{{- a }}^'],
  ['^', '{{ a -}}', '{{ a -}}^'],
  ['^', "{% assign a = '%", "{% assign a = '%^ %}"],
  ['^', '{{ \b\b', '{^'],
  ['^name }}', '{{', '{{^name }}'],
  ['^ name }}', '{{', '{{^ name }}'],
  ['^ {{ b }}', '{{', '{{^}} {{ b }}'],
  ['<a href="^">', '{{', '<a href="{{^}}">'],
  ['{% raw %}^{% endraw %}', '{{', '{% raw %}{{^{% endraw %}'],
  ['^', ['{', '{', ' a }}'], '{{ a }}^'],
  ['^', ['{% if a %}<b>'], '{% if a %}<b>^'],

  ['^', '{% if a %}', '{% if a %}^{% endif %}'],
  ['^', '{%- for a in b -%}', '{%- for a in b -%}^{%- endfor -%}'],
  ['^', '{% assign a = 1 %}', '{% assign a = 1 %}^'],
  ['^ a{% endif %}', '{% if a %}', '{% if a %}^ a{% endif %}'],
  ['{% if a %}^{% endif %}', '{% if b %}', '{% if a %}{% if b %}^{% endif %}{% endif %}'],
  ['^', '{% comment %}{% if a %}', '{% comment %}{% if a %}^{% endcomment %}'],
  ['{% if ^ %}{% endif %}', 'a %}b{% endif %}', '{% if a %}b{% endif %}^'],

  ['^', '<DIV class="a>b">', '<DIV class="a>b">^</DIV>'],
  ['^', '<br><img src="a"><x-y />', '<br><img src="a"><x-y />^'],
  ['^', '{% if a <b and c > d', '{% if a <b and c > d^ %}'],
  ['^', "{{ '<b>", "{{ '<b>^ }}"],
  ['^', '<script>a<b>', '<script>a<b>^</script>'],
  ['^', '<!-- <b>', '<!-- <b>^'],
  ['<b^</b>', '>', '<b>^</b>'],
  ['^', [...'<p>', '<p>a</p>'], '<p><p>a</p>^</p>'],
  ['^', '<ul><li>a<li>b</ul>', '<ul><li>a<li>b</ul>^'],
  ['^', '{% if a %}<b>{% else %}<i>{% endif %}', '{% if a %}<b>{% else %}<i>{% endif %}^'],

  ['^', '<ul>\n', '<ul>\n  ^\n</ul>'],
  ['  {% if a %}^', '\n', '  {% if a %}\n    ^\n  {% endif %}'],
  ['<b>a</b>^', '\n', '<b>a</b>\n^'],
  ['^', '{% liquid\necho a\n%}', '{% liquid\n  echo a\n%}^'],
  ['{% if a %}^{% endif %}', ['{', '%', ' endif %}'], '{% if a %}{% endif %}^'],
  ['^', '<pre>\n', '<pre>\n^</pre>'],
  ['^', '{% if a %}\nb\n{% else %}\nc\n{% endif %}', '{% if a %}\n  b\n{% else %}\n  c\n{% endif %}^'],
  [
    '^',
    '{% case a %}\n{% when 1 %}\nb\n{% when 2 %}',
    '{% case a %}\n  {% when 1 %}\n    b\n  {% when 2 %}^\n{% endcase %}',
  ],
  ['^', '{% liquid\nif a\necho b\nendif', '{% liquid\n  if a\n    echo b\n  endif^\n%}'],
])('%j with %j typed', (file, keys, expected) => expect(type(file, keys)).toBe(expected))

test.each([
  ['liquid', '^', '{% paginate a by 2 %}', '{% paginate a by 2 %}^'],
  ['storeconnect', '^', '{% paginate a by 2 %}', '{% paginate a by 2 %}^{% endpaginate %}'],
  ['marketpath', '^', '{% comment x %}', '{% comment x %}^{% endcomment x %}'],
  ['looker', 'html: ^ ;;', '<b>{{ value', 'html: <b>{{ value^ }}</b> ;;'],
  ['looker', 'sql: ^ ;;', 'ARRAY<INT64>{% condition a %}', 'sql: ARRAY<INT64>{% condition a %}^{% endcondition %} ;;'],
  ['looker', 'label: "^"', '{{', 'label: "{{^}}"'],
  ['looker', 'view: a ^', '{{<b>', 'view: a {{<b>^'],
])('in %s, %j with %j typed', (dialect, file, keys, expected) => expect(type(file, keys, dialect)).toBe(expected))

test('a template that is typed in full comes out as it was typed, but for its indentation', () => {
  const leaf = fc.constantFrom(
    'a',
    ' ',
    '\n',
    '<br>',
    '{{ a }}',
    '{{a}}',
    '{{- a | minus: -1 -}}',
    "{{ a | date: '%Y' }}",
    '{ "a": {} }',
    '{%assign a = 1%}',
    '{%- echo a %}',
    '<script>if (a<b) {}</script>',
    '{% raw %}{{ <b>{% if</b>{% endraw %}',
    '{% liquid\nif a\necho 1\nendif\n%}',
    '<ul><li>a<li>b</ul>',
    '<!-- <p> -->',
    '<a title="<b>">a</a>',
  )
  const pairs = fc.constantFrom(
    ['<div>', '</div>'],
    ['<p class="{{ a }}" {% if a > 1 %}hidden{% endif %}>', '</p>'],
    ['{% if a %}', '{% endif %}'],
    ['{%- if a -%}', '{% else %}b{%endif%}'],
    ['{% for a in b %}', '{%- endfor -%}'],
  )
  const { template } = fc.letrec((tie) => ({
    template: fc.array(fc.oneof({ maxDepth: 3 }, leaf, tie('block')), { maxLength: 4 }).map((items) => items.join('')),
    block: fc.tuple(pairs, tie('template')).map(([[open, close], body]) => open + body + close),
  }))
  const unindented = (text) => text.replace(/^ +/gm, '')
  fc.assert(
    fc.property(template, (text) => void expect(unindented(type('^', text))).toBe(unindented(`${text}^`))),
    { seed: 19, numRuns: 100 },
  )
})
