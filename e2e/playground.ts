import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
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
    notice: page.locator('.notice').last(),
    async replace(pane, text) {
      await editor(pane).click()
      await page.keyboard.press('ControlOrMeta+a')
      await page.keyboard.insertText(text)
    },
    /** Presses a button that asks for files. */
    async choose(name, files) {
      const chooser = page.waitForEvent('filechooser')
      await page.getByRole('button', { name, exact: true }).click()
      await (await chooser).setFiles(files)
    },
    /** Presses a button that downloads a file. */
    async download(name) {
      const downloading = page.waitForEvent('download')
      await page.getByRole('button', { name }).click()
      const download = await downloading
      return {
        name: download.suggestedFilename(),
        buffer: readFileSync(await download.path()),
        mimeType: 'application/octet-stream',
      }
    },
    async append(pane, text) {
      await editor(pane).click()
      await page.keyboard.press('ControlOrMeta+End')
      await page.keyboard.type(text)
    },
  }
}

/** The built command's server, on loopback. */
export async function startPipette(...args) {
  const server = spawn(process.execPath, ['dist/cli/main.js', '--port', '0', ...args])
  const [url] = /http:\/\/127\.0\.0\.1\S+/.exec(String(await once(server.stdout, 'data')))
  return { url, stop: async () => server.kill() && once(server, 'exit') }
}

/** Every test also fails if the page throws, breaks its own security policy, or sends a request to another origin. */
export const test = base.extend({
  app: async ({ page, baseURL }, provide) => {
    const faults = []
    page.on('pageerror', (error) => faults.push(error.message))
    await page.exposeFunction('noteViolation', (text) => faults.push(text))
    await page.addInitScript(() => {
      if (window === top)
        addEventListener('securitypolicyviolation', (event) =>
          noteViolation(`${event.violatedDirective} ${event.blockedURI}`),
        )
    })
    await page.route(
      (url) => url.origin !== new URL(baseURL).origin,
      (route) => faults.push(route.request().url()) && route.abort(),
    )
    await provide(playgroundOn(page))
    expect(faults).toEqual([])
  },
})
