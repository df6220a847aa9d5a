import { expect, linkTo, test } from './playground.ts'

const misspelt = linkTo('liquid', { 'template.liquid': '{{ nmae }}', 'context.json': '{ "name": "Ada" }' })

test('a fix is applied by keyboard, and undone from the notice or the editor', async ({ page, app }) => {
  await page.goto(misspelt)
  await expect(app.editor('template')).toContainText('nmae')
  await app.button('Change to name').press('Enter')
  await expect(app.problems).toContainText('No problems')
  await expect(app.preview.locator('body')).toHaveText('Ada')
  await app.button('Undo').click()
  await app.button('Change to name').press('Enter')
  await expect(app.problems).toContainText('No problems')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(app.problems).toContainText('Unknown variable "nmae"')
})

test('undoing a fix never discards what was typed after it', async ({ page, app }) => {
  await page.goto(misspelt)
  await app.button('Change to name').click()
  await app.append('template', '!')
  await app.button('Undo').click()
  await expect(page.getByText('has changed since then.')).toBeVisible()
  await expect(app.preview.locator('body')).toHaveText('Ada!')
})

test('the editor offers the fix on Ctrl+.', async ({ page, app }) => {
  await page.goto(misspelt)
  await expect(app.editor('template')).toContainText('nmae')
  await app.problems.getByRole('button', { name: /Unknown variable/ }).click()
  await page.keyboard.press('ControlOrMeta+.')
  await expect(page.locator('.action-widget').first()).toContainText('Change to name')
  await page.keyboard.press('Enter')
  await expect(app.preview.locator('body')).toHaveText('Ada')
})

test('Ctrl+. mends the slip on the line being typed, and Ctrl+Z takes it back', async ({ page, app }) => {
  await page.goto(linkTo('liquidjs', { 'template.liquid': '', 'context.json': '{ "name": "Ada" }' }))
  await app.replace('template', '{{ nmae }}\n{{ name | upcse }}')
  await expect(app.problems).toContainText('2 problems')
  await page.keyboard.press('ControlOrMeta+.')
  const offers = page.locator('.action-widget').first()
  await expect(offers).toContainText('Change to upcase')
  await expect(offers).not.toContainText('Change to name')
  await page.keyboard.press('Enter')
  await expect(app.preview.locator('body')).toHaveText('ADA')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(app.editor('template')).toContainText('upcse')
})

test("another platform's tag offers the switch, and each listed problem has its own fix", async ({ page, app }) => {
  const template = `{% capture q %}name = "{{ request.query_params.q }}" OR price > 1 AND price < 4{% endcapture %}
{% datastore_items teas = datastore:"Teas" query:q %}{{ teas.size }}`
  await page.goto(linkTo('liquid', { 'template.liquid': template, 'data/teas.csv': 'name,price\nAssam,3' }))
  await app.button('Switch to Marketpath').click()
  await expect(app.problems).toContainText('2 problems')
  await app.button('Double the quotes').click()
  await expect(app.problems).not.toContainText('2 problems')
  await app.button('Put each AND in parentheses').click()
  await expect(app.problems).toContainText('No problems')
  await expect(app.preview.locator('body')).toHaveText('1')
})
