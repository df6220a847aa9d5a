import { expect, linkTo, test } from './playground.ts'

test('typing a query changes the output, the SQL and the tree', async ({ page, app, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.goto('./')
  await expect(app.preview.getByRole('heading', { name: 'Miso soup' })).toBeVisible()
  await expect(app.problems).toContainText('No problems')

  await app.replace(
    'template',
    '{% datastore_items r = datastore:"Recipes" query:"minutes > 50" %}{{ r | map: "name" | join: "," }}',
  )
  await expect(app.text).toHaveText('Beef stew,Roast squash')
  await page.keyboard.press('Home')
  await page.keyboard.press('ControlOrMeta+Home')
  for (let step = 0; step < '{% datastore_items r = datastore:"Recipes" query:"'.length; step++)
    await page.keyboard.press('ArrowRight')
  await page.keyboard.type('is_vegan and ')

  await expect(app.preview.locator('body')).toHaveText('Roast squash')
  await expect(app.sql).toContainText('"is_vegan" IS TRUE')
  await expect(app.sql).toContainText('1 row')
  await expect(app.tree.getByRole('treeitem')).toHaveText([/^AND/, /is_vegan is set/, /minutes > 50/])
  await app.button('Copy as runnable SQL').click()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /"minutes" > 50\s+ORDER BY rowid\s+LIMIT 25;$/,
  )
})

test('each query that ran can be picked', async ({ page, app }) => {
  await page.goto('./?sample=storeconnect-promotions')
  await expect(app.tree).toContainText('s_c__end_date__c')
  await page.getByRole('combobox', { name: 'Query' }).selectOption('1')
  await expect(app.tree).toContainText('s_c__start_date__c > "2026-05-14"')
})

test('a broken edit keeps the last output, and the problem leads to its place', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': "good {% render 'card' %}", 'card.liquid': 'card' }))
  await expect(app.text).toHaveText('good card')
  await app.replace('template', 'one\n{% iff %}')
  await expect(app.problems).toContainText(`Unknown tag 'iff'. Did you mean "if"?`)
  await expect(page.locator('.squiggly-error')).toBeVisible()
  await expect(app.text).toHaveText('good card')

  await app.tab('card.liquid').click()
  await app.problems.getByRole('button', { name: /template.liquid:2:1/ }).click()
  await page.keyboard.type('here')
  await expect(app.editor('template')).toContainText('here{% iff %}')
})

test('broken JSON and bad SQL each get a clear message, and cost no work', async ({ page, app }) => {
  await page.goto('./?sample=marketpath-hotels')
  await expect(app.text).toContainText('Casa Azulejo')
  await app.replace('context', '{ "a": 1 "b": 2 }')
  await expect(app.problems).toContainText('Invalid JSON: expected a comma before this.context.json:1:10')
  await app.replace('context', '{}')
  await app.replace('data', 'CREATE TABEL hotels (name);')
  await expect(app.problems).toContainText('SQL error: near "TABEL": syntax error.data/hotels.sql:1:8')
  await expect(app.text).toContainText('Casa Azulejo')
  await page.reload()
  await expect(app.editor('data')).toContainText('CREATE TABEL')
  await expect(app.editor('template')).toContainText('datastore_items hotels')
})

test('an endless loop is stopped, and typing goes on', async ({ page, app }) => {
  const endless = '{% for a in (1..99999999999) %}{% endfor %}'
  await page.goto(linkTo('liquid', { 'template.liquid': endless }))
  await app.append('context', '{}')
  await expect(app.editor('context')).toHaveText('{}')
  await expect(app.problems).toContainText('time limit of 5 s')
  await app.append('template', 'x')
  await expect(app.problems).toContainText('Running')
  await app.replace('template', 'mended')
  await expect(app.text).toHaveText('mended')
})

test('the watchdog stops SQL that cannot be interrupted', async ({ page, app }) => {
  const view = 'CREATE VIEW v AS WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT n FROM r'
  await page.goto(linkTo('storeconnect', { 'template.liquid': "{% query 'v' as r %}{{ r.size }}", 'data/a.sql': view }))
  await expect(app.problems).toContainText('time limit of 5 s')
  await app.replace('template', 'mended')
  await expect(app.text).toHaveText('mended')
})

test('files are added, renamed, deleted and restored', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': "{% render 'card' %}" }))
  await app.button('Add a template file').click()
  await page.keyboard.type('draft\n')
  await app.append('template', 'From the partial')
  await app.button('Rename draft.liquid').click()
  await page.keyboard.type('template\n')
  await expect(page.getByRole('textbox', { name: 'File name' })).toHaveJSProperty(
    'validationMessage',
    'There is already a file named template.liquid.',
  )
  await page.getByRole('textbox', { name: 'File name' }).fill('card')
  await page.keyboard.press('Enter')
  await expect(app.text).toHaveText('From the partial')
  await app.button('Delete card.liquid').click()
  await expect(app.problems).toContainText("No such template 'card'")
  await app.button('Undo').click()
  await expect(app.text).toHaveText('From the partial')
})

test('the dialect and the parse mode are chosen in the page', async ({ page, app }) => {
  await page.goto(linkTo('liquidjs', { 'template.liquid': '{{ 7 | divided_by: 2 }}' }))
  await expect(app.text).toHaveText('3.5')
  await page.getByRole('combobox', { name: 'Dialect' }).selectOption('liquid')
  await expect(app.text).toHaveText('3')
  await app.append('template', '{{ 1 2 }}')
  await expect(app.text).toHaveText('31')
  await page.getByRole('combobox', { name: 'Parse mode' }).selectOption('strict')
  await expect(app.problems.getByLabel('error')).toBeVisible()
})

test('the theme is kept, and panes resize', async ({ page, app }) => {
  await page.goto('./')
  await app.button('Switch to the dark theme').click()
  await page.reload()
  await expect(page.locator('.monaco-editor.vs-dark').first()).toBeVisible()
  await page.mouse.move(720, 300)
  await page.mouse.down()
  await page.mouse.move(500, 300, { steps: 4 })
  await page.mouse.up()
  expect((await page.getByTestId('editor-template').boundingBox()).width).toBeLessThan(520)
})

test('on a phone the panes are tabs', async ({ page, app }) => {
  await page.setViewportSize({ width: 390, height: 844 })
  await page.goto('./')
  await expect(app.preview.getByText('8 recipes')).toBeVisible()
  await app.tab('Context').click()
  await app.replace('context', '{ "avoid": "egg" }')
  await app.tab('SQL').click()
  await expect(app.sql).toBeVisible()
  await expect(app.sql).toContainText('6 rows')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
})

test('Escape and then Tab leaves the editor', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': 'a' }))
  await app.append('template', 'b')
  await page.keyboard.press('Escape')
  await page.keyboard.press('Tab')
  await expect(page.getByTestId('editor-template').getByRole('textbox')).not.toBeFocused()
  await expect(app.text).toHaveText('ab')
})
