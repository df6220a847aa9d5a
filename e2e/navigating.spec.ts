import { seriousFaults } from './axe.ts'
import { expect, linkTo, test } from './playground.ts'

test('a LookML field is renamed across files, and one undo takes it all back', async ({ page, app }) => {
  await page.goto(
    linkTo('looker', {
      'shop.model.lkml': 'include: "*.view"\nexplore: sales {\n  sql_always_where: ${sales.price} > 1 ;;\n}',
      'sales.view.lkml': 'view: sales { dimension: price { type: number } dimension: id {} }',
      'query.json': '{ "view": "sales", "fields": ["sales.price"] }',
      'data/sales.csv': 'id,price\n1,1\n2,42\n',
    }),
  )
  await expect(app.sql).toContainText('"sales.price"')
  await expect(page.locator('.plain-editor')).toHaveCount(0)
  await app.editor('template').click()
  for (const key of ['ControlOrMeta+End', 'ArrowUp', 'End', ...Array(10).fill('ArrowLeft'), 'Shift+F12'])
    await page.keyboard.press(key)
  await expect(page.getByText('The field price: 3 places in 3 files')).toBeVisible()
  await page.getByRole('tree', { name: 'References' }).getByTitle('Line 3').click()
  await expect(page.getByTestId('editor-template').getByRole('textbox')).toBeFocused()

  await page.keyboard.press('F2')
  await page.getByLabel('New name').fill('id')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('dialog')).toContainText('The view "sales" already has a field "id".')
  expect(await seriousFaults(page, '[role=dialog]')).toEqual([])
  await page.getByLabel('New name').fill('cost')
  await page.keyboard.press('Enter')
  await expect(app.notice).toContainText('Renamed price to cost, with 4 edits in 3 files.')
  await expect(app.sql).toContainText('"sales.cost"')
  await expect(app.text).toContainText('42')

  await page.keyboard.press('ControlOrMeta+z')
  await expect(app.sql).toContainText('"sales.price"')
  await expect(app.problems).toContainText('No problems')
})

test('a large workspace has a tree, quick open, and search and replace', async ({ page, app }) => {
  const unused = Array.from({ length: 200 }, (_, at) => [`old/p${at}.liquid`, at < 2 ? '{{ 1 | nope }}' : 'Tea'])
  const files = {
    'template.liquid': "Tea {% render 'parts/card' %}",
    'parts/card.liquid': `tea ${'a'.repeat(40)}!`,
    ...Object.fromEntries(unused),
  }
  const row = (name) => page.getByRole('treeitem', { name, exact: true })
  await page.goto(linkTo('liquid', files))
  await expect(app.button('2 in use')).toBeVisible()
  await app.button('2 problems, none in the files in use').click()
  await row('parts').click()
  await row('card.liquid').click({ button: 'right' })
  await page.getByRole('menu').waitFor()
  expect(await seriousFaults(page)).toEqual([])
  await page.getByRole('menuitem', { name: 'Rename' }).click()
  await page.getByLabel('File name').fill('tile')
  await page.keyboard.press('Enter')
  await row('tile.liquid').dragTo(row('old'))
  await expect(app.editor('template')).toContainText("'old/tile'")
  await page.getByRole('tree', { name: 'Files' }).press('ArrowLeft')
  await page.keyboard.press('Delete')
  await expect(app.notice).toContainText('Deleted old/ with 201 files.')
  await app.button('Undo').click()

  await page.keyboard.press('ControlOrMeta+p')
  await page.getByRole('combobox', { name: 'Go to a file' }).fill('p177')
  await page.keyboard.press('Enter')
  await app.tab('p177.liquid').click({ button: 'middle' })
  await expect(page.getByRole('tablist', { name: 'template files' })).toHaveText('template.liquid')

  await page.keyboard.press('ControlOrMeta+Shift+f')
  await app.button('Regular expression').click()
  await page.getByLabel('Search in all files').fill('(a+)+$')
  await expect(page.getByText('The search was stopped after 2 s.')).toBeVisible()
  await page.getByLabel('Search in all files').fill('(t)ea')
  await app.button('Replace').click()
  await page.getByLabel('Replace with').fill('$1oast')
  await expect(page.locator('ins').first()).toHaveText('Toast')
  expect(await seriousFaults(page)).toEqual([])
  await app.button('Replace all').click()
  await expect(app.notice).toContainText('Replaced 200 matches in 200 files.')
  await expect(app.text).toContainText('Toast toast')
  await app.button('Undo').click()
  await expect(app.text).toContainText('Tea tea')
})

test('a pane is maximised and restored, and the preview keeps its state', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': '<input aria-label="Note">' }))
  await app.editor('template').waitFor()
  await app.preview.getByLabel('Note').fill('kept')
  await app.button('Maximise the Output pane').click()
  await expect(app.editor('template')).toBeHidden()
  expect((await page.getByTestId('output-preview').boundingBox()).width).toBe(page.viewportSize().width)
  await app.preview.getByLabel('Note').press('Escape')
  await expect(app.editor('template')).toBeVisible()
  await expect(app.preview.getByLabel('Note')).toHaveValue('kept')
})
