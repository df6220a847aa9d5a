import { expect, linkTo, test } from './playground.ts'

const board = (name, tiles) => `- dashboard: ${name}
  title: ${name} page
  filters: [{ name: Item, explore: sales, field: sales.item }]
  elements:
${tiles.map((tile) => `  - { explore: sales, listen: { Item: sales.item }, ${tile} }`).join('\n')}`

const files = {
  'data/sales.csv': 'item,amount\nFern,10\nPot & lid,5\nFern,20',
  'shop.model.lkml': `explore: sales {}
    view: sales {
      dimension: item { html: <a href="/dashboards/shop::second?Item={{ item._value | replace: '&amp;', '&' | url_encode }}">{{ value }}</a> ;; }
      measure: total { type: sum sql: \${TABLE}.amount ;; }
    }
    test: enough { explore_source: sales { column: total {} } assert: large { expression: \${sales.total} > 50 ;; } }`,
  'first.dashboard.lookml': board('first', [
    'name: Total, type: single_value, fields: [sales.total]',
    'name: Broken, fields: [sales.nothing]',
    'name: Items, fields: [sales.item, sales.total]',
  ]),
  'second.dashboard.lookml': board('second', ['name: Bars, type: looker_bar, fields: [sales.item, sales.total]']),
}

test('a dashboard is filtered, followed by a link, opened in the Explore and tested', async ({ page, app }) => {
  await page.goto(linkTo('looker', files, { entry: 'first.dashboard.lookml' }))
  const tile = (name) => page.getByRole('region', { name, exact: true })
  await expect(tile('Total')).toContainText('35')
  await expect(tile('Broken')).toContainText('Unknown field "sales.nothing"')

  await app.button('Choose values').click()
  await page.getByRole('checkbox', { name: 'Pot & lid' }).check()
  await page.keyboard.press('Escape')
  await expect(tile('Total').locator('.figure')).toHaveText('5')
  await app.button('Items').click()
  await expect(app.sql).toContainText('GROUP BY')

  await tile('Items').frameLocator('iframe').getByRole('link', { name: 'Pot & lid' }).click()
  await expect(tile('Bars').locator('canvas')).toHaveText('Total: Pot & lid 5')
  await expect(page.getByRole('textbox', { name: 'Item', exact: true })).toHaveValue('Pot & lid')

  await tile('Bars').hover()
  await app.button('Open in the Explore').click()
  await expect(app.preview.locator('tbody td > div')).toHaveText(['Pot & lid', '5'])
  await app.tab('Tests').click()
  await expect(page.getByRole('list', { name: 'Tests' })).toContainText('large fails in 1 of 1 row')
})

test('a click on a map or in a table filters the other tiles', async ({ page, app }) => {
  const own = {
    'data/sales.csv': 'land,item,amount\nBrazil,Fern,10\nCN,Pot,5\nBrazil,Pot,20\nAtlantis,Pot,1',
    'shop.model.lkml': `explore: sales {}
      view: sales {
        dimension: land { map_layer_name: countries }
        dimension: item {}
        measure: total { type: sum sql: \${TABLE}.amount ;; }
      }`,
    'a.dashboard.lookml': board('a', [
      'name: Lands, type: looker_map, fields: [sales.land, sales.total]',
      'name: Items, fields: [sales.item, sales.total]',
      'name: Shares, type: looker_pie, fields: [sales.item, sales.total]',
    ]).replace('  elements:', '  crossfilter_enabled: true\n$&'),
  }
  await page.goto(linkTo('looker', own, { entry: 'a.dashboard.lookml' }))
  const tile = (name) => page.getByRole('region', { name, exact: true })
  const legend = tile('Shares').getByRole('listitem')
  await expect(tile('Lands')).toContainText('The map leaves out 1 of 3 rows.')

  await tile('Lands').locator('.region', { hasText: 'Brazil' }).click()
  await expect(legend).toHaveText(['Pot66.7%', 'Fern33.3%'])
  await tile('Items').frameLocator('iframe').getByText('Fern').click()
  await expect(legend).toHaveText(['Fern100.0%'])
  await app.button('Land: Brazil').click()
  await app.button('Item: Fern').click()
  await legend.getByRole('button', { name: 'Pot' }).click()
  await expect(legend).toHaveText(['Pot', 'Fern100.0%'])
})
