import { seriousFaults } from './axe.ts'
import { expect, test } from './playground.ts'

const [dialog, output, data] = ['[role=dialog]', '[data-slot=output]', '[data-slot=data]']

/** For each sample: the part of its first screen that is new, and the controls to press, with what each shows. */
const views = {
  'marketpath-recipes': [
    'html',
    {
      'Why this row?': dialog,
      Reference: dialog,
      Samples: dialog,
      Settings: dialog,
      Share: dialog,
      Text: output,
      Compare: output,
    },
  ],
  'marketpath-consent': [output, { Response: output }],
  'marketpath-editor-styles': [output, { Styles: output }],
  'looker-pivot-and-access': ['html', { 'Bar chart': output }],
  '3scale-plans': [output, { Lessons: dialog }],
  'marketpath-search': [output, { Tables: data, 'How this table is read': dialog, 'Import data files': dialog }],
}

for (const [sample, [first, controls]] of Object.entries(views)) {
  test(`axe finds nothing serious: ${sample}`, async ({ page, app }) => {
    await page.goto(`./?sample=${sample}`)
    await expect(app.editor('template')).toBeVisible()
    await expect(app.problems).toContainText('Rendered')
    expect(await seriousFaults(page, first)).toEqual([])
    for (const [name, shown] of Object.entries(controls)) {
      await app.button(name).or(app.tab(name)).click()
      await page.locator(shown).waitFor()
      expect(await seriousFaults(page, shown), name).toEqual([])
      await page.keyboard.press('Escape')
    }
  })
}

test('axe finds nothing serious: a lesson', async ({ page, app }) => {
  await page.goto('./?course=liquid-basics')
  await app.append('template', ' ')
  await page.getByRole('button', { name: /^Hint 1/ }).click()
  await page.getByText('Expected text').waitFor()
  expect(await seriousFaults(page)).toEqual([])
  await app.button('Solution').click()
  await page.locator(dialog).waitFor()
  expect(await seriousFaults(page, dialog), 'solution').toEqual([])
  await page.keyboard.press('Escape')
  await app.button('More for this lesson').click()
  await page.getByRole('button', { name: /^Edit a copy/ }).click()
  await page.getByText('Ready: the starter fails').waitFor()
  expect(await seriousFaults(page, '[data-slot=lesson]'), 'authoring').toEqual([])
  await app.button('Add to a course').click()
  await page.getByLabel('Permalink').waitFor()
  expect(await seriousFaults(page, dialog), 'course').toEqual([])
})
