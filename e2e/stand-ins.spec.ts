import { expect, linkTo, test } from './playground.ts'

test('a template without data is offered stand-ins, which are marked and can be kept', async ({ page, app }) => {
  const template = 'Hello {{ customer.first_name }}{% datastore_items inns = datastore:"Inns" %}, {{ inns.size }} inns'
  await page.goto(linkTo('marketpath', { 'template.liquid': template }))
  await app.button('Make up stand-in data').first().click()

  const greeting = app.preview.getByText(/^Hello [A-Z]\w+, 12 inns$/)
  const shown = await greeting.textContent()
  await expect(page.getByTestId('stand-ins')).toContainText('customer, Inns')
  await expect(page.getByTestId('made-up-variables')).toContainText('"first_name"')
  await expect(page.getByTestId('data-grid')).toContainText('Made up')
  await expect(app.sql).toContainText('Made up')

  await app.button('Keep as files').click()
  await expect(page.getByTestId('stand-ins')).toBeHidden()
  await expect(app.editor('context')).toContainText('first_name')
  await expect(app.editor('data')).toContainText('CREATE')
  await expect(greeting).toHaveText(shown)
})

test('a template that prints nothing shows the variables that it set', async ({ page }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': '{% assign total = 6 | times: 7 %}' }))
  await expect(page.getByTestId('silent-run')).toContainText(/total\W*42/)
})
