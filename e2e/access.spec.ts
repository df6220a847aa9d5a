import { seriousFaults } from './axe.ts'
import { expect, test } from './playground.ts'

const views = {
  'marketpath-recipes': ['Why this row?', 'Reference', 'Samples', 'Settings', 'Share', 'Text', 'Compare'],
  'marketpath-consent': ['Response'],
  'marketpath-editor-styles': ['Styles'],
  'looker-pivot-and-access': ['Bar chart'],
  '3scale-plans': ['Lessons'],
  'marketpath-search': ['Tables', 'How this table is read', 'Import data files'],
}

/** The other controls open a dialog. */
const inPlace = ['Text', 'Compare', 'Response', 'Styles', 'Bar chart', 'Tables']

for (const colorScheme of ['light', 'dark']) {
  for (const [sample, controls] of Object.entries(views)) {
    test(`axe finds nothing serious: ${sample}, ${colorScheme}`, async ({ page, app }) => {
      await page.emulateMedia({ colorScheme })
      await page.goto(`./?sample=${sample}`)
      await expect(app.editor('template')).toBeVisible()
      await expect(app.problems).toContainText('Rendered')
      expect(await seriousFaults(page)).toEqual([])
      for (const name of controls) {
        await app.button(name).or(app.tab(name)).click()
        if (!inPlace.includes(name)) await page.getByRole('dialog').waitFor()
        expect(await seriousFaults(page), name).toEqual([])
        await page.keyboard.press('Escape')
      }
    })
  }

  test(`axe finds nothing serious: a lesson, ${colorScheme}`, async ({ page, app }) => {
    await page.emulateMedia({ colorScheme })
    await page.goto('./?course=liquid-basics')
    await app.append('template', ' ')
    await page.getByRole('button', { name: /^Hint 1/ }).click()
    await page.getByText('Expected text').waitFor()
    expect(await seriousFaults(page)).toEqual([])
    await app.button('Solution').click()
    expect(await seriousFaults(page), 'solution').toEqual([])
    await page.keyboard.press('Escape')
    await app.button('More for this lesson').click()
    await page.getByRole('button', { name: /^Edit a copy/ }).click()
    await page.getByText('Ready: the starter fails').waitFor()
    expect(await seriousFaults(page), 'authoring').toEqual([])
    await app.button('Add to a course').click()
    await page.getByLabel('Permalink').waitFor()
    expect(await seriousFaults(page), 'course').toEqual([])
  })
}
