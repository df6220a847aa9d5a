import { expect, test } from 'vitest'
import { problems, render, runTemplate } from '../../../testing/render.ts'

const context = {
  obj: 2,
  named_object: { top: '/', pic: 9 },
  root: {
    id: 1,
    name: 'top',
    children: [
      {
        id: 2,
        name: 'news',
        permalink: 'latest',
        title: 'Q & A',
        n: '5',
        none: '',
        body: '<a href="objid:4#x">b</a>',
        note: { html: '<i>' },
        starts: '2026-03-09T08:00:00Z',
        kinds: ['x', 'y'],
        links: [{ destination: 4 }, { url: 'https://example.test/?a&b' }, { destination: '/news/b', title: '<T>' }],
        no_links: [],
        children: [
          { id: 9, name: 'p.png', title: 'A "pic"' },
          { id: 4, name: 'a', title: 'Four', valid_until: '2026-01-01' },
          { id: 3, name: 'b' },
        ],
      },
    ],
  },
}
const files = { 'parts/_show.html.liquid': '{{ obj.name }}{{ mine }}{% assign inner = 1 %}' }

test.each([
  [
    '{{ obj.title | size }} {{ obj.title | upcase }} {{ obj.title | escape }}{{ obj.title.size }}',
    '9 Q &AMP; A Q &amp;amp; A',
  ],
  ["{{ obj.n | plus: 1 }} {{ 'n' | append: obj.n }} {{ obj.starts }}", '6 n5 2026-03-09 08:00:00 UTC'],
  ['{{ obj.body }}{{ obj.note }}', '<a href="/4/a#x">b</a><i>'],
  ["{{ obj.kinds }} {{ obj.kinds | join: '+' }}{% for k in obj.kinds %}!{% endfor %}", '["x", "y"] x+y'],
  [
    "{{ obj.toclist | map: 'display_title' | join }} {{ obj.sorted_toclist.first.path }} {{ obj.children.size }}",
    'b Four /news/a 3',
  ],
  [
    '{{ named_object.pic.ancestors | map: "display_title" | join: "/" }} {{ obj.parent.root? }} {{ obj.toclist.last.active? }}',
    'top/Q & A true false',
  ],
  [
    '{% for l in obj.links %}{{ l | link_to }}{% endfor %}',
    '<a href="/4/a">Four</a><a href="https://example.test/?a&amp;b">https://example.test/?a&amp;b</a><a href="/3/b">&lt;T&gt;</a>',
  ],
  [
    '{{ obj.links[0].internal? }} {{ obj.links[1].external? }} {{ obj.links.first.destination.id }} {{ obj.links | url }}',
    'true true 4 /4/a',
  ],
  [
    "{{ '<' | link_to: obj }}{{ nil | link_to: obj }}{{ 'x' | link_to: obj.links[7] }}{{ obj.no_links | image_tag }}{{ 'x' | url }}",
    '<a href="/latest">&lt;</a><a href="/latest"></a>',
  ],
  [
    '{{ named_object.pic | image_tag | link_to: obj }}{{ named_object.pic | image_tag: obj.title }}',
    '<a href="/latest"><img alt="A &quot;pic&quot;" src="/9/p.png" /></a><img alt="Q &amp; A" src="/9/p.png" />',
  ],
  [
    '{% if obj.none == blank and obj.no_links == empty and obj.title != blank and obj.title != nil %}ok{% endif %}',
    'ok',
  ],
  ["{% assign mine = 1 %}{% assign name = 'parts/show' %}{% template name %}{{ inner }}", 'news'],
  [
    "{{ 'a' | times: 4 }} {{ '1' | plus: '1' }} {{ 1.1 | times: 3 }} {{ '-1.5' | plus: 0 }}",
    '0 2 3.3000000000000003 -1',
  ],
  ['[{% if true %} {% assign a = 1 %} {% endif %}]{% actionmarker obj go %}x{% endactionmarker %}', '[  ]'],
])('%s', async (template, output) => {
  const result = await runTemplate('infopark', template, { context, files })
  expect([result.output, ...problems(result)]).toEqual([output])
})

const marked = (id, html) => `<span class="" id="nps_marker_id_${id}">${html}</span>`
const action = (call) =>
  `<a class="nps_action_marker nps_marker_id_0" href="javascript:parent.openActionDialog(${call},null,'_blank')">x</a>`.replaceAll(
    "'",
    '&#x27;',
  )

test.each([
  [
    "{{ obj.n | append: '!' }}{{ obj.n | editmarker: false | append: obj.n }}{{ obj.name }}",
    true,
    `${marked(0, '5!')}55${marked(1, 'news')}`,
  ],
  ['{{ obj.n | link_to: obj }}{{ obj.display_title }}', true, `<a href="/latest">${marked(0, 5)}</a>Q & A`],
  ['{{ obj.n }}{{ obj.n | editmarker }}', false, `5${marked(0, 5)}`],
  ['{% actionmarker obj.toclist go %}x{% endactionmarker %}', true, action("'go',[3,4],2,'{}'")],
  [
    "{% assign v = 'a b' %}{% actionmarker obj.links.first go k:v w:word %}x{% endactionmarker %}",
    true,
    action("'go',[4],2,'{%22k%22%3A%22a%20b%22%2C%22w%22%3A%22word%22}'"),
  ],
])('in editor mode, %s', async (template, autoMarkers, output) => {
  expect(await render('infopark', template, { context, editorMode: true, autoMarkers })).toBe(output)
})

test.each([
  ['/', 'top'],
  ['/latest', 'news'],
  ['/3/b', 'b'],
])('without obj, the address %s chooses the object', async (url, name) => {
  expect(await render('infopark', '{{ obj.name }}', { context: { root: context.root, request: { url } } })).toBe(name)
})

const advice = 'Capture it with | editmarker: false, and test the captured text.'
const hyphen = "This platform's Liquid is older than whitespace control, so it reads the hyphen as part of the markup."

test.each([
  [
    "{% if obj.n == '5' %}y{% else %}n{% endif %}",
    'n',
    `1:1 warning field-comparison: A field is a wrapper that equals no value, so this test ignores what it holds. ${advice}`,
  ],
  [
    "{% if obj.title contains 'Q' %}y{% endif %}",
    'Liquid error: a field cannot be searched with contains',
    `1:1 error render: a field cannot be searched with contains. ${advice}`,
  ],
  [
    '{% if obj.title and !obj.nope %}y{% endif %}',
    'y',
    `1:21 warning vendor-differs: The vendor's page tests for nil with "!", but the real connector skips that character, so the branch runs when the field is set. Use unless.`,
  ],
  [
    '{% if obj.none == empty %}y{% endif %}',
    'y',
    `1:1 warning vendor-differs: The vendor's page says that an empty or missing field equals "empty", but in the real connector it does not. Compare with blank.`,
  ],
  [
    '{{ named_object.tip }}.',
    "Liquid error: The NamedLink 'tip' does not exist.",
    `1:1 error render: The NamedLink 'tip' does not exist. Did you mean "top"?`,
  ],
  [
    '{{ obj | link_to }}',
    'Liquid error: link_to needs a text for an object',
    '1:10 error render: link_to needs a text for an object. Write obj.title | link_to: obj.',
  ],
  [
    '{{ obj.nope | editmarker }}',
    'Liquid error: editmarker needs a field that has a value',
    '1:15 error render: editmarker needs a field that has a value. This one is not set. Test it with != blank first.',
  ],
  [
    "{% template 'nope' %}",
    'Liquid error: Missing partial nope',
    '1:1 error missing-partial: Missing partial nope. Add a file named nope.liquid.',
  ],
  ['{% template %}', '', "1:1 error syntax: Error in tag 'template' - Valid syntax: template '[name-of-template]'"],
  [
    '{% actionmarker obj %}{% endactionmarker %}',
    '',
    "1:1 error syntax: Syntax Error in 'actionmarker' - Valid syntax: actionmarker obj [action] [foo:bar]",
  ],
  [
    '{% actionmarker obj.x go %}{% endactionmarker %}',
    "Liquid error: actionmarker has no object in 'obj.x'",
    "1:1 error render: actionmarker has no object in 'obj.x'. It takes an object, an internal link, or a list of them.",
  ],
  [
    'a{% break %}',
    '',
    "1:2 error unknown-tag: Unknown tag 'break'. Infopark runs Liquid 2.4, and this tag came in a later release.",
  ],
  [
    "{{ nil | default: 'x' }}",
    '',
    '1:10 warning unknown-filter: Unknown filter "default". Its input passes through unchanged. Infopark runs Liquid 2.4, and this filter came in a later release.',
  ],
  [
    '{%- if a %}',
    '',
    String.raw`1:1 error syntax: Tag '{%- if a %}' was not properly terminated with regexp: /\%\}/. ${hyphen}`,
  ],
])('%s is reported', async (template, output, problem) => {
  const result = await runTemplate('infopark', template, { context })
  expect([result.output, ...problems(result)]).toEqual([output, `template.liquid:${problem}`])
})

test('an output with hyphens prints nothing, and trims nothing', async () => {
  const result = await runTemplate('infopark', "a {{- 'x' -}} b")
  expect([result.output, problems(result)[0]]).toEqual(['a  b', `template.liquid:1:3 warning lax-syntax: ${hyphen}`])
})
