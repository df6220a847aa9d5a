import { expect, linkTo, playgroundOn, test } from './playground.ts'

const own = linkTo('liquid', { 'template.liquid': 'mine' }, { title: 'Notes' })

test('a permalink restores everything in another browser', async ({ page, app, context, browser }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.goto('./?sample=marketpath-consent')
  await app.preview.getByRole('link', { name: 'Accept' }).click()
  await expect(app.text).toContainText('Page 1 of visit 1')
  await app.preview.getByRole('link', { name: 'Rooms' }).click()
  await app.append('template', 'Thé 😀')
  await app.button('Share').click()
  await expect(page.getByText('Link copied')).toBeVisible()
  const link = await page.evaluate(() => navigator.clipboard.readText())

  const other = await browser.newPage()
  await other.goto(link)
  await expect(playgroundOn(other).text).toContainText(/Page 2 of visit 1[^]*Thé 😀/)
  await expect(playgroundOn(other).address).toHaveValue('https://example.test/rooms')
  await expect(other).toHaveTitle('A consent banner · Pipette')
  await other.close()
})

test('a reload straight after a keystroke loses nothing', async ({ page, app }) => {
  await page.goto(own)
  await app.append('template', ' and more')
  await page.reload()
  await expect(app.text).toHaveText('mine and more')
  await page.goto('./')
  await expect(app.text).toHaveText('mine and more')
})

test('a cut-off link gets a clear message, and costs no work', async ({ page, app }) => {
  await page.goto(own)
  await app.append('template', '!')
  await page.goto(own.slice(0, -20))
  await expect(page.locator('.notice')).toContainText('This link is cut off or damaged')
  await expect(app.text).toHaveText('mine!')
  await page.reload()
  await expect(page.locator('.notice')).toContainText('This link is cut off or damaged')
  await expect(app.text).toHaveText('mine!')
})

test('opening a sample overwrites nothing: Back and the menu both return to the work', async ({ page, app }) => {
  await page.goto(own)
  await app.append('template', '!')
  await app.button('Samples').click()
  await page.getByRole('button', { name: /A receipt/ }).click()
  await expect(app.text).toContainText('Your receipt')
  await app.append('template', '?')
  await page.goBack()
  await expect(app.text).toHaveText('mine!')
  await app.button('Your work').click()
  await page
    .getByRole('region', { name: 'Your work' })
    .getByRole('button', { name: /^A receipt/ })
    .click()
  await expect(app.text).toContainText(/Your receipt[^]*\?$/)
})

test('two tabs on one draft keep both edits', async ({ page, app, context }) => {
  await page.goto(own)
  await app.append('template', '1')
  await app.button('Your work').click()
  await expect(page.getByText('open now')).toBeVisible()
  const second = await context.newPage()
  await second.goto('./')
  await playgroundOn(second).append('template', 'b')
  await second.reload()
  await expect(playgroundOn(second).text).toHaveText('mine1b')
  await page.keyboard.press('Escape')
  await app.append('template', 'a')
  await page.reload()
  await expect(app.text).toHaveText('mine1a')
  await second.reload()
  await expect(playgroundOn(second).text).toHaveText('mine1b')
})

test('a downloaded workspace opens again', async ({ page, app }) => {
  await page.goto(own)
  await app.button('Share').click()
  for (const file of [await app.download('Download as a file'), await app.download('As a zip')]) {
    await page.goto('./?sample=liquid-receipt')
    await app.button('Samples').click()
    await app.choose('Open a file', file)
    await expect(app.text).toHaveText('mine')
    await expect(page).toHaveTitle('Notes · Pipette')
  }
})

test('saved work is renamed and deleted in the list, and a delete is undone', async ({ page, app }) => {
  await page.goto(own)
  await app.append('template', '!')
  await page.goto('./?sample=liquid-receipt')
  await app.button('Your work').click()
  await app.button('Rename Notes').click()
  await page.keyboard.type('Plans\n')
  await app.button('Delete Plans').click()
  await expect(page.getByRole('region', { name: 'Your work' })).toHaveCount(0)
  await app.button('Undo').click()
  await page.getByRole('button', { name: /^Plans Liquid/ }).click()
  await expect(app.text).toHaveText('mine!')
})

test('undo survives switching files, a rename and another dialect', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': 'mine', 'a.liquid': '' }))
  await app.append('template', '!')
  await app.tab('a.liquid').click()
  await app.tab('template.liquid').dblclick()
  await page.keyboard.type('page\n')
  await page.getByRole('combobox', { name: 'Dialect' }).selectOption('liquidjs')
  await expect(app.text).toHaveText('mine!')
  await app.editor('template').click()
  await page.keyboard.press('ControlOrMeta+z')
  await expect(app.text).toHaveText('mine')
})

test('a link of the LiquidJS playground opens, and one of a newer format says so', async ({ page, app }) => {
  await page.goto(`./#${btoa('{{ 7 | divided_by: n }}')},${btoa('{"n":2}')}`)
  await expect(app.text).toHaveText('3.5')
  await page.goto('./#v2/abc')
  await expect(app.notice).toContainText('format version 2, which is newer')
})

test('Share gives a short link to an edited sample, and offers the file for a long one', async ({ page, app }) => {
  await page.goto('./?sample=looker-fan-out')
  await app.append('template', '# Mine')
  await app.button('Share').click()
  const link = await page.getByLabel('Permalink').inputValue()
  expect(link.length).toBeLessThan(2000)
  await expect(page.getByText(`in ${link.length.toLocaleString('en')} characters`)).toBeVisible()
  await page.goto(linkTo('liquid', { 'template.liquid': Array.from({ length: 1500 }, (_, n) => n * n).join() }))
  await app.button('Share').click()
  await expect(page.getByText('Chat tools may cut a link this long')).toBeVisible()
  await page.goto(link)
  await expect(app.sql).toContainText('rows')
})

test('full storage is said so, with a way out that stays', async ({ page, app }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = function () {
      Object.defineProperty(this.transaction, 'error', { value: new DOMException('', 'QuotaExceededError') })
      this.transaction.abort()
    }
  })
  await page.goto(own)
  await app.append('template', '!')
  await expect(app.notice).toContainText('cannot be saved in this browser: its storage is full.')
  await app.button('Dismiss').click()
  expect(JSON.parse((await app.download('Not saved')).buffer).files).toEqual({ 'template.liquid': 'mine!' })
})

test('a workspace that hung reopens paused, and runs on request', async ({ page, app }) => {
  await page.goto(
    linkTo('liquid', {
      'template.liquid': '{% for a in (1..999999) %}{% for b in (1..999999) %}{% endfor %}{% endfor %}',
    }),
  )
  await expect(app.problems).toContainText('time limit of 5 s')
  await page.reload()
  await expect(page.getByText('it has opened paused')).toBeVisible()
  await app.replace('template', 'mended')
  await expect(app.text).toHaveText('')
  await app.button('Run it').click()
  await expect(app.text).toHaveText('mended')
})

test('a slow download is not taken for a hang', async ({ page, app, context }) => {
  const asked = new Promise((resolve) => context.route(/\.wasm$/, resolve, { times: 1 }))
  await page.goto('./?sample=marketpath-recipes')
  await asked
  await page.waitForTimeout(1500)
  await page.reload()
  await expect(app.problems).toContainText('Rendered')
})

test('a version 1 draft opens', async ({ page, app }) => {
  await page.goto(own)
  await expect(app.text).toHaveText('mine')
  const draft = {
    id: 'frozen',
    revision: 'r1',
    savedAt: 4e12,
    workspace: { version: 1, dialect: 'liquid', files: { 'template.liquid': 'kept' } },
  }
  await page.evaluate(
    (record) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('pipette')
        opening.onupgradeneeded = () => opening.result.createObjectStore('drafts')
        opening.onsuccess = () =>
          (opening.result.transaction('drafts', 'readwrite').objectStore('drafts').put(record, record.id).onsuccess =
            resolve)
      }),
    draft,
  )
  await page.goto('./')
  await expect(app.text).toHaveText('kept')
})

test('deletes are undone one after another', async ({ page, app }) => {
  const files = { 'template.liquid': `{% include 'a' %}{% include 'b' %}`, 'a.liquid': 'A', 'b.liquid': 'B' }
  await page.goto(linkTo('liquid', files))
  for (const name of ['a.liquid', 'b.liquid']) {
    await app.tab(name).click()
    await app.button(`Delete ${name}`).click()
  }
  await app.button('Undo').click()
  await app.button('Undo').click()
  await expect(app.text).toHaveText('AB')
})

test('work that the browser refuses to store survives a look at a sample', async ({ page, app }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new Error('blocked')
    }
  })
  await page.goto(linkTo('liquid', { 'template.liquid': 'one' }))
  await app.append('template', ' two')
  await expect(page.getByText('Your work cannot be saved')).toBeVisible()
  await app.button('Samples').click()
  await page.getByRole('button', { name: /^What's for supper/ }).click()
  await expect(app.text).not.toHaveText('one two')
  await page.goBack()
  await expect(app.text).toHaveText('one two')
})
