import { expect, test } from 'vitest'
import { hostFor, syntaxFor } from '../../testing/editing.ts'
import { render } from '../../testing/render.ts'
import { catalog } from '../workspace/catalog.ts'
import { toggleComment } from './comments.ts'

/** The selection runs from the first ^ to the last. Gives the text, and the same after a second toggle. */
async function toggled(marked, dialect) {
  const syntax = await syntaxFor(dialect)
  function once([text, range]) {
    const { edits, widened } = toggleComment(text, range, syntax, hostFor(dialect, text))
    const moved = (at) => edits.reduce((sum, { from, to, text }) => sum + (from < at ? text.length - to + from : 0), at)
    const { from, to } = widened ?? range
    const result = edits.reduceRight((all, edit) => all.slice(0, edit.from) + edit.text + all.slice(edit.to), text)
    return [result, { from: moved(from), to: moved(to) }]
  }
  const [from, last] = [marked.indexOf('^'), marked.lastIndexOf('^')]
  const first = once([marked.replaceAll('^', ''), { from, to: Math.max(from, last - 1) }])
  return [first[0], once(first)[0]]
}

test.each([
  ['liquid', '  <b>^{{ a }}</b>', '  {% comment %} <b>{{ a }}</b> {% endcomment %}'],
  ['liquid', '^a\nb\n^c', '{% comment %} a\nb {% endcomment %}\nc'],
  ['liquid', '^', '{% comment %}  {% endcomment %}'],
  ['liquid', "{% render 'a',\n  ^b: 1\n%}", "{% comment %} {% render 'a',\n  b: 1\n%} {% endcomment %}"],
  ['liquid', '{% liquid\n  ^if a\n    echo 1^\n%}', '{% liquid\n  # if a\n  #   echo 1\n%}'],
  ['liquid', '^{% raw %}\na{% endraw %}', '{% comment %} {% raw %}\na{% endraw %} {% endcomment %}'],
  [
    'marketpath',
    '^a{% comment %}b{% endcomment %}',
    '{% comment off %} a{% comment %}b{% endcomment %} {% endcomment off %}',
  ],
  ['looker', 'view: a {\n  ^label: "b"\n}', 'view: a {\n  # label: "b"\n}'],
  ['looker', '^sql: a ;;', '# sql: a ;;'],
  ['looker', '^sql: a\n  + b ;;', '# sql: a\n#   + b ;;'],
  ['looker', 'sql:\n  ^a +\n  b ;;', 'sql:\n  -- a +\n  b ;;'],
  ['looker', 'sql: a\n  ^+ b ;;', 'sql: a\n  /* + b */ ;;'],
  ['looker', 'sql:\n  ^{{ a }} +\n  b ;;', 'sql:\n  {% comment %} {{ a }} + {% endcomment %}\n  b ;;'],
  ['looker', 'html:\n  ^<b>a</b> ;;', 'html:\n  {% comment %} <b>a</b> {% endcomment %} ;;'],
])('in %s, %j is commented and comes back', async (dialect, marked, expected) =>
  expect(await toggled(marked, dialect)).toEqual([expected, marked.replaceAll('^', '')]),
)

test.each([
  ['liquid', '{% comment %}\n  ^a\n  b\n{% endcomment %}\nc', '  a\n  b\nc'],
  ['liquid', '^{%- # a -%}', 'a'],
  ['storeconnect', '^{# a #}', 'a'],
])('in %s, the comment of %j is taken away', async (dialect, marked, expected) =>
  expect((await toggled(marked, dialect))[0]).toBe(expected),
)

test('where no comment would work, it says so', async () => {
  await expect(toggled('{% raw %}\n^a\n{% endraw %}', 'liquid')).rejects.toThrow(
    'Inside {% raw %}, a comment is only more text.',
  )
  const flat = { ...(await syntaxFor('liquid')), commentNesting: 'none' }
  expect(() => toggleComment('a{% comment %}b{% endcomment %}', { from: 0, to: 0 }, flat)).toThrow(
    'These lines hold a comment, and in this dialect one comment cannot hold another.',
  )
})

test.each(catalog.filter(({ project }) => !project).map(({ id }) => id))(
  'in %s, a comment prints nothing',
  async (id) => {
    const [text] = await toggled('a\n^{% if true %}{% comment %}b{% endcomment %}{{ 1 }}\nc', id)
    expect(await render(id, text)).toBe('a\n\nc')
  },
)
