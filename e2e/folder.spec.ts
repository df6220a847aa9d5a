// `pipette serve FOLDER`, beside the user's own editor.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { seriousFaults } from './axe.ts'
import { expect, playgroundOn, startPipette, test } from './playground.ts'

const home = (heading) => `<h1>${heading}</h1>\n<p style="height: 3000px">{% render 'note' %}</p>`

test('a save on disk appears, and an edit in the page is kept as a copy', async ({ page }) => {
  const folder = test.info().outputPath('shop')
  const save = (path, text) => writeFileSync(join(folder, path), text)
  mkdirSync(folder, { recursive: true })
  save('index.liquid', home('Open'))
  save('note.liquid', 'first')
  const [app, bar] = [playgroundOn(page), page.getByRole('region', { name: 'Folder' })]
  const body = app.preview.locator('body')
  let server = await startPipette('serve', folder)
  try {
    await page.goto(server.url)
    await expect(bar).toContainText('Following shop')
    await expect(body).toHaveText('Open first')
    await expect(page.locator('.plain-editor')).toHaveCount(0)
    await app.editor('template').click()
    await page.keyboard.press('ControlOrMeta+Home')
    await page.keyboard.press('ArrowDown')
    await body.evaluate(() => scrollTo(0, 500))

    save('index.tmp', `{% # new %}\n${home('Shut')}`)
    renameSync(join(folder, 'index.tmp'), join(folder, 'index.liquid'))
    await expect(body).toHaveText('Shut first')
    expect(await body.evaluate(() => scrollY)).toBe(500)

    await page.keyboard.type('mine ')
    await expect(bar).toContainText('Your edit to index.liquid is kept as a copy')
    save('note.liquid', 'second')
    await expect(body).toHaveText('Shut mine second')
    expect(readFileSync(join(folder, 'index.liquid'), 'utf8')).not.toContain('mine')
    save('index.liquid', home('Later'))
    await expect(bar).toContainText('index.liquid changed on disk too')
    expect(await seriousFaults(page)).toEqual([])

    await page.reload()
    await expect(body).toHaveText('Shut mine second')
    await app.button('Back to the folder').click()
    await expect(body).toHaveText('Later second')

    await server.stop()
    await expect(bar).toContainText('The server is gone')
    save('note.liquid', 'third')
    server = await startPipette('serve', folder, '--port', new URL(server.url).port)
    await expect(body).toHaveText('Later third')
    await app.button('Your work').click()
    await page.getByRole('button', { name: /^shop \(copy\)/ }).click()
    await expect(body).toHaveText('Shut mine second')
    await expect(bar).toContainText('Not following')
  } finally {
    await server.stop()
  }
})
