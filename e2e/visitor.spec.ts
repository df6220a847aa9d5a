import { expect, linkTo, test } from './playground.ts'

test('a consent banner, over three requests and a lapse', async ({ page, app }) => {
  await page.goto('./?sample=marketpath-consent')
  await app.preview.getByRole('link', { name: 'Accept' }).click()
  await expect(app.text).toContainText('Page 1 of visit 1')
  await expect(app.text).not.toContainText('May we remember you?')

  await app.preview.getByRole('link', { name: 'Sauna' }).click()
  await expect(app.text).toContainText('Page 2 of visit 1')
  await app.append('template', 'edited')
  await expect(app.text).toContainText(/Page 2 of visit 1[^]*edited/)
  await app.button('Next request').click()
  await expect(app.text).toContainText(/Page 3 of visit 1\.\s+You were last at \/sauna/)

  await app.tab('Response').click()
  const permissions = page.getByRole('region', { name: 'Permissions' })
  await expect(permissions.getByRole('row', { name: /session/ })).toContainText(/allowed.*2026-05-28 10:30/)
  await expect(page.getByRole('region', { name: 'Cookies' })).toContainText('_mp_permissions')
  await app.button('Move the clock').click()
  await app.button('+1 hour').click()
  await expect(permissions).not.toContainText('ads')
  await app.button('+1 month').click()
  await expect(permissions).toContainText('None on record')
  await expect(app.text).toContainText('May we remember you?')
})

test('Reset starts a new visitor', async ({ page, app }) => {
  await page.goto('./?sample=marketpath-consent')
  await app.preview.getByRole('link', { name: 'Accept' }).click()
  await expect(app.text).toContainText('Page 1')
  await app.button('Next request').click()
  await expect(app.text).toContainText('Page 2')
  await app.button('Reset: start as a new visitor').click()
  await expect(app.text).toContainText('May we remember you?')
  await expect(app.editor('context')).not.toContainText('cookies')
})

test('a pager and the address bar page through a product list', async ({ page, app }) => {
  await page.goto('./?sample=storeconnect-products')
  await app.preview.getByRole('link', { name: '2' }).click()
  await expect(app.address).toHaveValue('https://example.test/products?page=2')
  await expect(app.preview.getByRole('heading', { name: 'Hand Axe' })).toBeVisible()
  await expect(app.sql).toContainText('LIMIT 4 OFFSET 4')
  await app.address.fill('/products?page=3')
  await app.address.press('Enter')
  await expect(app.preview.getByRole('heading', { name: 'Enamel Mug' })).toBeVisible()
  await expect(app.sql).toContainText('3 rows of 11')
})

test('a search form works', async ({ page, app }) => {
  await page.goto('./?sample=marketpath-search')
  await app.preview.getByRole('textbox').fill('CRÊPES')
  await app.preview.getByRole('button', { name: 'Search' }).click()
  await expect(app.preview.getByRole('heading', { level: 2 })).toHaveText([/Crêpes/])
})

test('a posted form can redirect, and set a cookie on the way', async ({ page, app }) => {
  const template = `{% if request.method == "post" %}{% set_cookie "who" request.post_params.name %}{% redirect "/hello" %}{% endif %}
    Hello {{ cookies.who }} <form method="post"><input name="name" value="Ada"><button>Send</button></form>`
  await page.goto(linkTo('marketpath', { 'template.liquid': template, 'context.json': '{ // kept\n}' }))
  await app.preview.getByRole('button', { name: 'Send' }).click()
  await app.button('Follow the redirect').click()
  await expect(app.preview.getByText('Hello Ada')).toBeVisible()
  await expect(app.editor('context')).toContainText('// kept')
})

test('an editor style is applied to sample content', async ({ page, app }) => {
  await page.goto('./?sample=marketpath-editor-styles')
  await app.tab('Styles').click()
  const link = page.frameLocator('[data-testid=styles-content]').getByRole('link')
  await expect(app.button('Apply Button')).toBeDisabled()
  await link.click()
  await app.button('Apply Button').click()
  await expect(link).toHaveCSS('background-color', 'rgb(11, 101, 96)')
  await app.problems.getByRole('button', { name: /out of order/ }).click()
  await expect(app.tab('editor.css')).toHaveAttribute('aria-selected', 'true')
})

test('a new request starts at the top, with fresh fields, and is an undo step of its own', async ({ page, app }) => {
  const template = '<input aria-label="Note"><p style="height: 3000px"></p><a href="/next">More</a>'
  await page.goto(linkTo('marketpath', { 'template.liquid': template, 'context.json': '{}\n' }))
  await app.append('context', '// mine')
  await app.preview.getByLabel('Note').fill('typed')
  await app.preview.getByRole('link').click()
  await expect(app.preview.getByLabel('Note')).toHaveValue('')
  await expect(app.preview.getByLabel('Note')).toBeInViewport()
  await app.editor('context').click()
  await page.keyboard.press('ControlOrMeta+z')
  await expect(app.editor('context')).toHaveText('{}// mine')
})
