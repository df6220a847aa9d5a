// A new user's way through a theme and a LookML project.
import { expect, linkTo, preview, test } from './playground.ts'

const editor = '[data-testid=editor-template] .view-lines'
const [tabs, shownTab] = ['.open-tabs [role=tab]', '.open-tabs [aria-selected=true]']

/** Enough files for a tree. */
const spares = (pathOf, textOf) => Object.fromEntries([...'abcdefgh'].map((name) => [pathOf(name), textOf(name)]))

const theme = {
  'layouts/theme.liquid': '<a href="/products">Shop</a> <a href="/cart">Cart</a>{{ body_content }}',
  'pages/home.liquid': '<h1>Welcome</h1>',
  'pages/cart.liquid': '<h1>Your basket</h1>',
  'pages/products.liquid': "{% render 'heading', words: 'our teas' %}",
  'snippets/heading.liquid': '<h1>{{words|capitalize}}</h1>',
  ...spares((name) => `snippets/${name}.liquid`, String),
}

const project = {
  'shop.model.lkml': 'include: "*.view"\nexplore: teas {}',
  'teas.view.lkml':
    'view: teas {\n  dimension: name { html: <b>{{ value | upcase }}</b> ;; }\n  measure: count { type: count }\n}',
  'sales.dashboard.lookml': `- dashboard: sales
  title: Sales
  elements:
  - { name: all, title: All teas, explore: teas, type: single_value, fields: [teas.count] }`,
  'query.json': '{ "view": "teas", "fields": ["teas.name", "teas.count"], "sorts": ["teas.name"] }',
  'data/teas.csv': 'name\nAssam\nSencha',
  ...spares(
    (name) => `${name}.view.lkml`,
    (name) => `view: ${name} {}`,
  ),
}

async function pick(app, keys, text) {
  await app.press(...keys)
  await app.click('.picker input')
  await app.type(text)
  await app.press('Enter')
}

async function rename(app, name, to) {
  await app.click(`${editor} span span`, name)
  await app.press('F2')
  await app.shows('.modal input', name)
  await app.type(to)
  await app.press('Enter')
  await app.shows('.notice', `Renamed ${name} to ${to}`)
}

test('a theme is clicked through, changed across its files and stepped through, and outlives a reload', async ({
  app,
}) => {
  await app.open(linkTo('storeconnect', theme, { entry: 'pages/home.liquid', settings: { routes: true } }))
  await app.shows(editor, 'Welcome')
  await app.click(`${preview}a`, 'Cart')
  await app.shows(shownTab, 'cart.liquid')
  await app.click(`${preview}a`, 'Shop')
  await app.shows(tabs, /^home.liquid\nproducts.liquid$/)
  expect(await app.look(({ found }) => found.map((hint) => hint.scrollHeight - hint.clientHeight), '.empty')).toEqual([
    0, 0,
  ])

  // The focus is in the preview.
  await pick(app, ['Control', 'p'], 'heading')
  await app.shows(editor, '{{words|capitalize}}')
  await pick(app, ['F1'], 'format doc')
  await app.shows(editor, /\{\{\swords\s\|\scapitalize\s\}\}/)
  await rename(app, 'words', 'caption')

  await pick(app, ['F1'], 'replace in all')
  await app.click('[aria-label="Search in all files"]')
  await app.type('teas')
  await app.button('Replace')
  await app.type('tins')
  await app.click('button:enabled', 'Replace all')
  await app.shows(`${preview}h1`, 'Our tins')

  await app.reload()
  await app.shows(`${preview}h1`, 'Our tins')
  await app.shows(shownTab, 'heading.liquid')
  await app.shows(editor, 'caption')
  await app.press('F8')
  await app.shows('[data-testid=step-tag]', "render 'heading', caption: 'our tins'")
})

test('in a LookML project, a field is renamed, a cell is stepped through and a dashboard runs', async ({ app }) => {
  await app.open(linkTo('looker', project))
  await app.shows(`${preview}b`, /^ASSAM\nSENCHA$/)
  await app.click('[role=treeitem]', 'teas.view.lkml')
  await rename(app, 'count', 'total')

  await app.button('Steps')
  await app.button('Step forward')
  await app.shows('[data-testid=step-work]', '"ASSAM"')

  await app.button('Explore')
  await app.shows(`${preview}b`, 'ASSAM')
  await pick(app, ['F1'], 'sales')
  await app.shows('[data-slot=output]', /2\s*All teas/)
})
