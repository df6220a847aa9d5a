import { deflateRawSync } from 'node:zlib'
import { test as base, expect } from '@playwright/test'

export { expect }

export const linkTo = (dialect, files, more = {}) =>
  `./#v1/${deflateRawSync(JSON.stringify({ version: 1, dialect, files, ...more })).toString('base64url')}`

/** The page's parts, by the names that a user would give them. */
export function playgroundOn(page) {
  const editor = (pane) => page.getByTestId(`editor-${pane}`).locator('.view-lines')
  return {
    editor,
    preview: page.frameLocator('[data-testid=output-preview]'),
    text: page.getByTestId('output-text'),
    sql: page.getByTestId('sql'),
    tree: page.getByTestId('query-tree'),
    problems: page.getByTestId('problems'),
    address: page.getByRole('textbox', { name: 'Address' }),
    button: (name) => page.getByRole('button', { name, exact: true }),
    tab: (name) => page.getByRole('tab', { name, exact: true }),
    async replace(pane, text) {
      await editor(pane).click()
      await page.keyboard.press('ControlOrMeta+a')
      await page.keyboard.insertText(text)
    },
    async append(pane, text) {
      await editor(pane).click()
      await page.keyboard.press('ControlOrMeta+End')
      await page.keyboard.type(text)
    },
  }
}

/** Every test also fails if the page throws, or sends a request to another origin. */
export const test = base.extend({
  app: async ({ page, baseURL }, provide) => {
    const faults = []
    page.on('pageerror', (error) => faults.push(error.message))
    await page.route(
      (url) => url.origin !== new URL(baseURL).origin,
      (route) => faults.push(route.request().url()) && route.abort(),
    )
    await provide(playgroundOn(page))
    expect(faults).toEqual([])
  },
})
