import { expect, linkTo, test } from './playground.ts'

const choose = (page, name) => page.getByRole('combobox', { name: 'Dialect' }).selectOption({ label: name })

test('choosing a platform offers its starter context, and the one before can be had back', async ({ page, app }) => {
  const files = { 'template.liquid': '[{{ provider.name }}|{{ mine }}]', 'context.json': '{ "mine": "kept" }' }
  await page.goto(linkTo('liquid', files))
  await choose(page, '3scale')
  await expect(app.text).toHaveText('[|kept]')
  await app.button('Use the starter context').click()
  await expect(app.text).toHaveText('[Tideline|]')
  await app.button('Undo').click()
  await expect(app.text).toHaveText('[|kept]')
})

test('a workspace without a project is offered one for Looker, and keeps its renamed template', async ({
  page,
  app,
}) => {
  await page.goto(linkTo('liquid', { 'main.liquid': 'mine' }, { entry: 'main.liquid' }))
  await choose(page, 'Looker')
  await app.button('Add a starter project').click()
  await expect(app.preview.getByText('$200.00')).toBeVisible()
  await choose(page, 'Liquid')
  await expect(app.text).toHaveText('mine')
})

test('3scale: a blank workspace shows a page at once, logged in or not', async ({ page, app }) => {
  await page.goto(linkTo('3scale', { 'template.liquid': '' }))
  await app.button('Samples').click()
  await app.button('Blank workspace').click()
  await expect(app.preview.getByText(/^Hello, /)).toBeVisible()
  await page.getByRole('checkbox', { name: 'Logged in' }).uncheck()
  await expect(app.preview.getByRole('link', { name: 'Sign up' })).toBeVisible()
  await page.reload()
  await expect(page.getByRole('checkbox', { name: 'Logged in' })).not.toBeChecked()
})

test('3scale: a stylesheet that is a template gets its variables, its imports and its images', async ({
  page,
  app,
}) => {
  const files = {
    'main_layout.liquid': '<link rel="stylesheet" href="/css/a.css">{% content %}',
    'index.html.liquid': '<p>Hi</p>',
    'css/a.css.liquid': '@import "b.css";',
    'css/b.css.liquid': 'p { color: {{ ink }}; background: url(../dot.svg) }',
    'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'context.json': '{ "ink": "teal" }',
  }
  await page.goto(linkTo('3scale', files, { settings: { routes: true } }))
  await expect(app.preview.getByText('Hi')).toHaveCSS('color', 'rgb(0, 128, 128)')
  await expect(app.preview.getByText('Hi')).toHaveCSS('background-image', /^url\("data:image\/svg/)
})

test('3scale: an email shows its headers, and whether it would be sent', async ({ page, app }) => {
  const template = `{% email %}{% subject 'Welcome aboard' %}{% bcc 'audit@example.test' %}{% endemail %}Hello`
  await page.goto(linkTo('3scale', { 'template.liquid': template }, { settings: { email: true } }))
  await app.tab('Response').click()
  const response = page.getByTestId('response')
  await expect(response).toContainText('would be sent')
  await expect(response.getByRole('row', { name: /subject Welcome aboard/i })).toBeVisible()
  await app.replace('template', '{% email %}{% do_not_send %}{% endemail %}')
  await expect(response).toContainText('would not be sent')
})

test('RedmineUP: the invoice is printed alone, with its page rules', async ({ page, app }) => {
  await page.goto('./?sample=redmineup-invoice')
  await expect(app.text).toContainText('@page')
  await page.evaluate(() => {
    document.addEventListener(
      'load',
      ({ target: { contentWindow: view } }) => {
        if (view) view.print = () => (window.printed = view.document.documentElement.outerHTML)
      },
      true,
    )
  })
  await page.keyboard.press('Shift+Alt+P')
  await expect.poll(() => page.evaluate(() => window.printed)).toMatch(/Invoice[^]*@page/)
})

test('Infopark: markers show in editor mode, and links walk the content tree', async ({ page, app }) => {
  await page.goto(linkTo('infopark', { 'template.liquid': '' }))
  await app.button('Samples').click()
  await app.button('Blank workspace').click()
  await app.preview.getByRole('link', { name: 'Our telescopes' }).first().click()
  await expect(app.preview.getByRole('heading')).toHaveText('Our telescopes')
  const markers = app.preview.locator('[id^=nps_marker_id_]')
  await expect(markers).toHaveCount(0)
  await page.getByRole('checkbox', { name: 'Editor mode' }).check()
  await expect(markers.first()).toHaveCSS('outline-style', 'dashed')
})

test("the template's tree is the default without queries, and is offered with them", async ({ page, app }) => {
  await page.goto(linkTo('redmineup', { 'template.liquid': 'a\n{% if paid %}{{ total | round }}{% endif %}' }))
  await expect(app.tree).toContainText('paid')
  await expect(app.sql.or(page.getByRole('region', { name: 'Datastore' }))).toHaveCount(0)
  await expect(page.locator('.plain-editor')).toHaveCount(0)
  await app.tree.getByRole('button', { name: 'round', exact: true }).click()
  await expect(page.getByTestId('editor-template').getByRole('textbox')).toBeFocused()
  await page.keyboard.type('plus: 1 | ')
  await expect(app.tree.getByRole('button', { name: /^plus/ })).toBeVisible()
  await choose(page, 'Marketpath')
  await app.tab('Template tree').click()
  await expect(app.tree.getByRole('button', { name: /^if/ })).toBeVisible()
})
