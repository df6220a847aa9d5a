import { expect, linkTo, test } from './playground.ts'

const teas = { 'data/teas.csv': 'name,price\nSencha,4\nAssam,3' }
const list = (page) => page.locator('.suggest-widget.visible')
const option = (page, name) => list(page).locator('.monaco-list-row', { hasText: name }).first()
const lines = (app) => app.editor('template').locator('.view-line')

async function take(page, typed, name, key = 'Enter') {
  await page.keyboard.type(typed)
  await expect(list(page).locator('.monaco-list-row.focused')).toContainText(name)
  await page.keyboard.press(key)
}

test('a query and its loop are written from suggestions', async ({ page, app }) => {
  await page.goto(linkTo('marketpath', { 'template.liquid': '', ...teas }))
  await app.editor('template').click()
  await take(page, '{% datastore_items found = datastore:"t', 'teas')
  await take(page, '" query:"pr', 'price')
  await take(page, ' < 4" %}{% fo', 'for')
  await page.keyboard.type('tea in found ')
  await page.keyboard.press('Tab')
  await take(page, '{{ tea.na', 'name', 'Tab')
  await take(page, ' | upc', 'upcase')
  await page.keyboard.type(' }}')
  await expect(app.editor('template')).toContainText('{% endfor %}')
  await expect(app.preview.locator('body')).toHaveText('ASSAM')
  await expect(app.editor('template').locator('.mark-variable')).toHaveText('price')
})

test('Enter after a whole word starts a line, and plain text gets no list', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': '', 'context.json': '{ "tea": 1 }' }))
  await app.append('template', '{% if')
  await expect(option(page, 'if')).toBeVisible()
  await page.keyboard.press('Enter')
  await page.keyboard.type('tea %}te', { delay: 100 })
  await page.keyboard.press('Enter')
  await page.keyboard.type('{% endif %}', { delay: 100 })
  await expect(lines(app)).toHaveText(['{% if', 'tea %}te', '{% endif %}'])
  await expect(list(page)).toBeHidden()
})

test('a hover describes a filter, and F12 goes to a partial', async ({ page, app }) => {
  await page.goto(
    linkTo('liquid', { 'template.liquid': "{{ 1 | plus: 1 }}{% render 'card' %}", 'card.liquid': 'Card' }),
  )
  // Until the line is coloured it is one element, whose middle is not the filter.
  await app.editor('template').getByText('plus', { exact: true }).hover()
  await expect(page.locator('.monaco-hover:visible')).toContainText('Documented')
  await app.editor('template').getByText('card').click()
  await page.keyboard.press('F12')
  await expect(lines(app)).toHaveText(['Card'])
})

test('a LookML reference is completed, and leads to its field', async ({ page, app }) => {
  const files = {
    'a.model.lkml': 'include: "*.view"\nexplore: teas { sql_always_where: ',
    'teas.view.lkml': 'view: teas {\n  dimension: price { description: "<b>Each</b> **cup**" }\n}',
    'query.json': '{ "view": "teas", "fields": ["teas.price"] }',
  }
  await page.goto(linkTo('looker', { ...files, ...teas }))
  await app.append('template', '')
  await take(page, '${teas.pr', 'price')
  await page.keyboard.type(' > 3 ;; }')
  await expect(app.sql).toContainText('> 3')
  const reference = app.editor('template').getByText('${teas.price}')
  await reference.hover({ position: { x: 70, y: 8 } })
  await expect(page.locator('.monaco-hover:visible')).toContainText('<b>Each</b> **cup**')
  await reference.click({ position: { x: 70, y: 8 }, modifiers: ['ControlOrMeta'] })
  await expect(app.editor('template')).toContainText('description')
})

test('the reference opens an example by keyboard, and the work comes back', async ({ page, app }) => {
  await page.goto(linkTo('storeconnect', { 'template.liquid': 'Mine' }))
  await app.append('template', ' alone')
  await app.button('Reference').press('Enter')
  await expect(page.getByRole('searchbox')).toBeFocused()
  await page.keyboard.type('query')
  await app.button('Open the example of query').press('Enter')
  await expect(app.preview.locator('body')).toHaveText('Travel Mug, Enamel Mug')
  await app.button('Back to your work').click()
  await expect(app.preview.locator('body')).toHaveText('Mine alone')
})

test("the reference fits a phone's header", async ({ page, app }) => {
  await page.setViewportSize({ width: 390, height: 800 })
  await page.goto(linkTo('storeconnect', { 'template.liquid': '' }))
  await expect(app.button('Reference')).toBeInViewport({ ratio: 1 })
  expect(await page.getByRole('banner').evaluate((header) => header.scrollWidth)).toBe(390)
})
