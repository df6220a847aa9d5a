import { expect, it } from 'vitest'
import { marked, move, referencesAt, renameAt } from '../../testing/rename.ts'

it.each([
  [
    'liquid',
    "{% render 'a' %}{% include 'a.liquid' %}",
    'a.liquid',
    'x/b.liquid',
    "{% render 'x/b' %}{% include 'x/b.liquid' %}",
  ],
  ['liquid', "{% render 'a' with 1 %}", 'a.liquid', 'b.liquid', "{% render 'b' with 1 as a %}"],
  ['liquid', "{% render 'a' with 1 %}", 'a.liquid', 'x/a.liquid', "{% render 'x/a' with 1 %}"],
  ['liquidjs', "{% layout './a' %}", 'a.liquid', 'b.liquid', "{% layout './b' %}"],
  ['marketpath', '{% include "/Card" %}', 'card.liquid', 'x/tile.liquid', '{% include "/x/tile" %}'],
  [
    'storeconnect',
    "{% render 'x/c' %}",
    'templates/snippets/x/c.liquid',
    'templates/snippets/d.liquid',
    "{% render 'd' %}",
  ],
  ['storeconnect', "{% component 'c' %}", 'components/c.liquid', 'components/x/c.liquid', "{% component 'x/c' %}"],
  ['3scale', "{% include 'x/c' %}", 'x/_c.html.liquid', 'y/_d.html.liquid', "{% include 'y/d' %}"],
  ['3scale', '{% portlet news %}', 'portlets/news.liquid', 'portlets/blog.liquid', '{% portlet blog %}'],
  ['infopark', "{% template 'c' %}", '_c.html.liquid', 'x/_d.html.liquid', "{% template 'x/d' %}"],
])('%s: %s follows %s to %s', async (dialect, template, from, to, expected) => {
  const outcome = await move(marked(dialect, { 'template.liquid': template, [from]: '[{{ a }}]' }), { [from]: to })
  expect(outcome).toMatchObject({ files: { 'template.liquid': expected }, doubts: [], isSame: true })
  expect(outcome.before.output).toContain('[')
})

it('keeps a tag on its partial when another file takes the name', async () => {
  const files = { 'template.liquid': "{% render 'a' %}", 'a.liquid': 'mine', 'b.liquid': 'other' }
  expect(await move(marked('liquid', files), { 'b.liquid': 'a' })).toMatchObject({
    files: { 'template.liquid': "{% render 'a.liquid' %}" },
    isSame: true,
  })
})

it.each([
  [
    'liquid',
    "{% render 'a' %}\n{% assign n = 'a' %}{% include n %}",
    'a.liquid',
    'template.liquid:2 This may name a.liquid, and is not changed.',
  ],
  ['liquid', '{% include n %}', 'a.liquid', 'template.liquid:1 This may name a.liquid.'],
  [
    'liquid',
    "{% assign b = 1 %}{% include 'a' %}",
    'a.liquid',
    `template.liquid:1 This passes a variable of its partial's name, so "b" may get another value.`,
  ],
  ['liquid', '<link href="/a.css">', 'a.css', 'template.liquid:1 This may name a.css, and is not changed.'],
  ['3scale', '{% menu %}', 'menu.liquid', 'template.liquid:1 This tag cannot name b.liquid.'],
  [
    'storeconnect',
    '',
    'layouts/theme.liquid',
    'layouts/theme.liquid:1 The platform may look for layouts/theme.liquid by its path.',
  ],
])('says what a move may break in %s: %s, %s', async (dialect, template, from, doubt) => {
  const { doubts } = await move(marked(dialect, { 'template.liquid': template, [from]: '' }), { [from]: 'b.liquid' })
  expect(doubts).toEqual([doubt])
})

it('renames the file from a tag that names it', async () => {
  const files = { 'template.liquid': "{% include 'x/^a' %}", 'x/_a.html.liquid': 'A', 'x/_c.html.liquid': '' }
  expect(await renameAt(marked('3scale', files), 'y/b')).toMatchObject({
    files: { 'template.liquid': "{% include 'y/b' %}" },
    moves: [['x/_a.html.liquid', 'y/_b.html.liquid']],
    isSame: true,
  })
  expect(await renameAt(marked('3scale', files), 'x/c')).toEqual({
    refusal: 'There is already a file named x/_c.html.liquid.',
  })
})

it('finds the tags that name a file', async () => {
  const { workspace } = marked('liquid', { 'template.liquid': "\n{% render 'a' %}{% render 'b' %}", 'a.liquid': '' })
  const { places } = await referencesAt({ workspace, path: 'a.liquid' })
  expect(places.map(({ file, line }) => `${file}:${line}`)).toEqual(['a.liquid:1', 'template.liquid:2'])
})

it('says that it would have to change a base theme', async () => {
  const files = { 'base/pages/home.liquid': "{% render 'a' %}", 'snippets/a.liquid': '' }
  const site = marked('storeconnect', files, { entry: 'base/pages/home.liquid', settings: { routes: true } })
  expect((await move(site, { 'snippets/a.liquid': 'snippets/b.liquid' })).doubts).toEqual([
    'base/pages/home.liquid:1 This changes the base theme, which stays as it is on the platform.',
  ])
})
