import { expect, linkTo, test } from './playground.ts'

test('a visitor fills the cart of a styled shop, and the editor follows', async ({ page, app }) => {
  await page.goto('./?sample=storeconnect-site')
  await expect(app.preview.locator('.banner')).toHaveCSS('background-image', /^url\("data:image\/svg/)
  await app.preview.getByRole('link', { name: 'Travel Mug' }).click()
  await expect(app.tab('product.liquid')).toHaveAttribute('aria-selected', 'true')
  await app.preview.getByLabel('Quantity').fill('2')
  await app.preview.getByRole('button', { name: 'Add to cart' }).click()
  await app.preview.getByRole('link', { name: 'Cart (2)' }).click()
  await expect(app.preview.getByText('Total $39')).toBeVisible()

  await app.button('Back').click()
  await expect(app.preview.getByRole('heading', { name: 'Travel Mug' })).toBeVisible()
  await app.button('Forward').click()
  await app.preview.getByRole('link', { name: 'Remove' }).click()
  await expect(app.preview.getByText('Your cart is empty.')).toBeVisible()
})

test("SCSS compiles under the page's policy, and an error in it keeps the last styles", async ({ page, app }) => {
  const scss = 'resources/src/styles/packs/a.scss'
  const files = { 'pages/home.liquid': "{% require 'styles/a.css' %}<p>Hi", [scss]: '$ink: red; p { color: $ink }' }
  await page.goto(linkTo('storeconnect', files, { entry: 'pages/home.liquid', settings: { routes: true } }))
  await expect(app.preview.getByText('Hi')).toHaveCSS('color', 'rgb(255, 0, 0)')
  await app.tab(scss).click()
  await app.replace('template', 'p { color: $none }')
  await expect(app.problems).toContainText('Undefined variable')
  await expect(app.preview.getByText('Hi')).toHaveCSS('color', 'rgb(255, 0, 0)')
})
