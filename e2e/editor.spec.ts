import { seriousFaults } from './axe.ts'
import { expect, linkTo, test } from './playground.ts'

const lines = (app) => app.editor('template').locator('.view-line')

test('typing closes and indents, a line is commented, and formatting is one undo step', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': '' }))
  await app.append('template', '<ul>{% for n in (1..2) %}<li>{{n}}</li>{% endfor %}</ul>\n<p>\nx{{ 3')
  await expect(lines(app)).toHaveText([/<\/ul>$/, '<p>', /^\s\sx\{\{\s3\s\}\}$/, '</p>'])
  await page.keyboard.press('ControlOrMeta+/')
  await expect(app.text).toHaveText('<ul><li>1</li><li>2</li></ul> <p> </p>')
  await page.keyboard.press('ControlOrMeta+/')
  await page.keyboard.press('Shift+Alt+F')
  await expect(lines(app)).toHaveCount(9)
  await page.keyboard.press('ControlOrMeta+z')
  await expect(lines(app)).toHaveCount(4)
  await expect(app.text).toHaveText('<ul><li>1</li><li>2</li></ul> <p> x3 </p>')
})

test('the palette opens from the preview and from the settings, which are remembered', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': '<h1>\nTea\n</h1>' }))
  await app.editor('template').waitFor()
  await app.preview.getByText('Tea').click({ button: 'middle' })
  await page.keyboard.press('F1')
  await expect(page.getByRole('option', { name: 'Editor: Format Document' })).toContainText('Shift+Alt+F')
  await page.keyboard.type('fold all')
  expect(await seriousFaults(page, '[role=dialog]')).toEqual([])
  await page.keyboard.press('Enter')
  await expect(lines(app)).toHaveCount(2)

  await app.button('Settings').click()
  await page.getByLabel('Font size').selectOption('16')
  expect(await seriousFaults(page, '[role=dialog]')).toEqual([])
  await page.getByRole('button', { name: 'All commands' }).click()
  await page.getByRole('option', { name: 'Vim keys' }).click()
  await expect(page.getByTestId('vim').first()).toContainText('NORMAL')
  await page.reload()
  await expect(app.editor('template')).toHaveCSS('font-size', '16px')
  await expect(page.getByTestId('vim').first()).toContainText('NORMAL')
})
