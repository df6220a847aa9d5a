import { seriousFaults } from './axe.ts'
import { expect, linkTo, test } from './playground.ts'

test('steps backwards through a loop in a partial', async ({ page, app }) => {
  await page.goto(
    linkTo('liquid', {
      'template.liquid': "<h1>Teas</h1>\n{% render 'list', teas: teas %}\n<p>End</p>",
      'list.liquid': '{% for tea in teas %}\n{% assign loud = tea | upcase %}\n<b>{{ loud }}</b>\n{% endfor %}',
      'context.json': '{ "teas": ["Assam", "Sencha", "Oolong"] }',
    }),
  )
  await expect(app.editor('template')).toContainText('Teas')
  await page.keyboard.press('F10')
  const [tag, work, output] = ['step-tag', 'step-work', 'step-output'].map((id) => page.getByTestId(id))
  const [stack, variables] = ['Stack', 'Variables'].map((name) => page.getByRole('region', { name }))

  await page.getByRole('slider', { name: 'Step' }).press('End')
  await expect(tag).toHaveText('<p>End</p>')
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.press('ArrowLeft')
  await expect(tag).toHaveText('{{ loud }}')
  await expect(stack).toContainText(/pass 3 of 3.*list.liquid.*template.liquid/)
  await expect(app.editor('template')).toContainText(/loud.*3×/)

  await app.button('Previous pass of the loop').click({ clickCount: 2 })
  await expect(variables.locator('.changed')).toHaveText([/pass 2 of 3/, /"Sencha"was "Assam"/])
  await expect(output.locator('.written-past')).toHaveText('<h1>Teas</h1> <b>ASSAM</b>')

  const line = await page.getByTestId('editor-template').locator('.line-numbers', { hasText: '2' }).boundingBox()
  await page.mouse.click(line.x - 8, line.y + 10)
  await page.keyboard.press('Alt+F8')
  await expect(work).toHaveText('tea"Assam"| upcase"ASSAM"')
  expect(await seriousFaults(page, '[data-slot=output]')).toEqual([])

  await app.button('Step back out of the partial or loop').click()
  await expect(tag).toHaveText("{% render 'list', teas: teas %}")
  await expect(app.editor('template')).toContainText('Teas')

  await page.getByRole('slider', { name: 'Step' }).press('End')
  await page.getByRole('tablist', { name: 'Show the output as' }).getByRole('tab', { name: 'Preview' }).click()
  await page.frameLocator('[title="The output so far"]').getByText('SENCHA').click()
  await expect(work).toHaveText('loud"SENCHA"')
})
