import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { utils, write } from '@e965/xlsx'
import { strToU8, zipSync } from 'fflate'
import writeXlsxFile from 'write-excel-file/node'
import { expect, linkTo, test } from './playground.ts'

const listing =
  '{% datastore_items all = datastore:"teas" %}{% for t in all %}{{ t.name }} {{ t.price | plus: 1 }};{% endfor %}'
const withData = (files = {}) => linkTo('marketpath', { 'template.liquid': listing, ...files })
const fileOf = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) })

async function importFile(app, file) {
  await app.button('Import data files').click()
  await app.choose('Choose files', file)
}

async function drop(page, target, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([own, bytes]) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([new Uint8Array(bytes)], own))
      return transfer
    },
    [name, [...Buffer.from(content)]],
  )
  await target.dispatchEvent('dragenter', { dataTransfer })
  await expect(page.getByText('Drop to add')).toBeVisible()
  await target.dispatchEvent('drop', { dataTransfer })
}

test('a workbook is imported, and leaves again as CSV and as SQLite', async ({ page, app }) => {
  await page.goto(withData())
  await importFile(
    app,
    fileOf(
      'teas.xlsx',
      await writeXlsxFile([
        ['Name', 'Price'],
        ['=Assam', 2.5],
      ]).toBuffer(),
    ),
  )
  await expect(app.text).toHaveText('=Assam 3.5;')
  await app.button('Export data').click()
  expect(String((await app.download('This table as CSV')).buffer)).toBe(`\ufeffname,price\r\n"'=Assam",2.5\r\n`)
  await app.button('Export data').click()
  const sqlite = await app.download('All tables as SQLite')
  expect(await app.download('Download the output')).toMatchObject({
    name: 'output.html',
    buffer: Buffer.from('=Assam 3.5;'),
  })

  await app.button('Delete data/teas.xlsx').click()
  await expect(app.text).not.toContainText('Assam')
  await importFile(app, sqlite)
  await expect(app.text).toHaveText('=Assam 3.5;')
})

test('a dropped file asks what is ambiguous, and the answer is kept', async ({ page, app }) => {
  await page.goto(withData())
  await drop(page, app.editor('template'), 'teas.csv', Buffer.from('Name;Price\r\nThé;1.200\r\n', 'latin1'))
  await expect(app.problems).toContainText('"1.200" could be 1.2 or 1200')
  await expect(page.getByTestId('data-grid')).toContainText('Semicolons, windows-1252')
  await app.button('Read as 1200').click()
  await expect(app.text).toHaveText('Thé 1201;')
  await page.reload()
  await expect(app.text).toHaveText('Thé 1201;')
  await app.tab('Tables').click()
  await page.getByLabel('Type of price').selectOption('REAL')
  await expect(app.text).toHaveText('Thé 2.2;')
})

test('a file of the same name overwrites nothing until asked', async ({ page, app }) => {
  await page.goto(withData({ 'data/teas.csv': 'name,price\nOld,1' }))
  await drop(page, app.editor('template'), 'teas.csv', 'name,price\nNew,2')
  await expect(app.tab('teas_2.csv')).toBeVisible()
  await expect(app.text).toHaveText('Old 2;')
  await app.button('Replace data/teas.csv instead').click()
  await expect(app.text).toHaveText('New 3;')
  await drop(page, app.editor('template'), 'template.liquid', 'Dropped')
  await app.button('Replace template.liquid instead').click()
  await app.append('template', '!')
  await expect(app.text).toHaveText('Dropped!')
  await app.button('Undo').click()
  await expect(app.notice).toContainText('template.liquid has changed since then')
  await drop(page, app.editor('template'), 'teas.numbers', '')
  await expect(app.notice).toContainText('teas.numbers cannot be read. Save it as .xlsx or .csv.')
})

test('pasted cells become a table, which is edited in the grid by mouse and keyboard', async ({ page, app }) => {
  await page.goto(withData())
  await app.button('Import data files').click()
  await page.getByLabel('Or paste cells').fill('Name\tPrice\nAssam\t2\nMate\t3')
  await page.getByLabel('Table name').fill('teas')
  await app.button('Add the table').click()
  await page.getByRole('gridcell', { name: 'Assam' }).click()
  await page.keyboard.type('Sencha\n')
  await page.keyboard.press('ArrowRight')
  await page.keyboard.type('\n9\n')
  await expect(app.text).toHaveText('Sencha 10;Mate 4;')
  await app.button('Delete row 2').click()
  await expect(app.text).toHaveText('Sencha 10;')
  await page.getByRole('gridcell', { name: 'Add a row' }).click()
  await page.keyboard.type('Rooibos')
  await page.keyboard.press('Tab')
  await page.keyboard.type('4\n')
  await expect(app.text).toHaveText('Sencha 10;Rooibos 5;')
  await app.tab('Source').click()
  await expect(app.editor('data')).toContainText('Rooibos')

  await app.tab('Tables').click()
  await page.getByRole('gridcell', { name: 'Rooibos' }).click()
  await page.keyboard.type('Mint\n')
  await expect(app.text).toContainText('Mint')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(app.text).toContainText('Rooibos')
  await page.keyboard.type('\nSage\n')
  await expect(app.text).toContainText('Sage')
  await app.tab('Source').click()
  await expect(app.editor('data')).toContainText('Sage')
})

test('cells and links that are pasted on the page are taken, and those pasted in an editor are not', async ({
  page,
  app,
  context,
}) => {
  await context.grantPermissions(['clipboard-write'])
  async function paste(target, text) {
    await target.click()
    await page.evaluate((own) => navigator.clipboard.writeText(own), text)
    await page.keyboard.press('ControlOrMeta+v')
  }
  await page.goto(linkTo('marketpath', { 'template.liquid': '' }))
  await paste(app.editor('template'), 'a\tb\n1\t2')
  await expect(app.text).toHaveText('a b 1 2')
  await paste(page.getByRole('heading', { name: 'Datastore' }), 'name\tprice\nAssam\t2')
  await expect(page.getByRole('gridcell', { name: 'Assam' })).toBeVisible()
  await paste(
    page.getByRole('heading', { name: 'SQL' }),
    `https://example.test/playground.html#${btoa('Pasted')},${btoa('{}')}`,
  )
  await expect(app.text).toHaveText('Pasted')
})

test('a zip of LookML and a folder of templates each open as a new workspace', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': 'mine' }))
  const model = Buffer.from(
    '\ufeff# Teas\rexplore: teas {}\rview: teas { dimension: name { label: "Thé" } }',
    'utf16le',
  )
  await drop(
    page,
    app.editor('template'),
    'shop.zip',
    zipSync({ 'shop/a.model.lkml': model, 'shop/teas.csv': strToU8('name\nAssam') }),
  )
  await expect(app.text).toContainText(/Teas Thé.*Assam/s)
  await page.goBack()
  await expect(app.text).toHaveText('mine')

  const files = { 'index.liquid': "{% render 'parts/card' %}", 'parts/card.liquid': 'Card', 'other.liquid': 'Other' }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(test.info().outputPath('theme', path)), { recursive: true })
    writeFileSync(test.info().outputPath('theme', path), text)
  }
  await app.button('Samples').click()
  await app.choose('Open a folder', test.info().outputPath('theme'))
  await expect(app.text).toHaveText('Card')
  await app.tab('other.liquid').click()
  await app.button('Render other.liquid as the page').click()
  await expect(app.text).toHaveText('Other')
})

test('a large table is drawn only where it is in view, and is saved with later edits', async ({ page, app }) => {
  await page.goto(linkTo('marketpath', { 'template.liquid': '' }))
  const rows = Array.from({ length: 20_000 }, (_, n) => `item ${n},${n}`)
  await importFile(app, fileOf('big.csv', `name,n\n${rows.join('\n')}`))
  await app.append('template', 'Typed')
  await page.reload()
  await expect(app.text).toHaveText('Typed')
  await expect(page.getByTestId('data-grid')).toContainText('20,000 rows')
  await page
    .getByRole('region', { name: 'Rows of big' })
    .evaluate((element) => element.scrollTo(0, element.scrollHeight))
  await expect(page.getByRole('cell', { name: 'item 19999' })).toBeVisible()
  expect(await page.getByTestId('data-grid').getByRole('row').count()).toBeLessThan(50)
})

test('an import that never ends shows progress, and Cancel takes it back', async ({ page, app }) => {
  await page.goto(withData({ 'data/teas.csv': 'name,price\nAssam,1' }))
  await importFile(
    app,
    fileOf('endless.sql', 'WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT max(n) FROM c'),
  )
  await expect(page.getByRole('progressbar', { name: 'Loading the data' })).toBeVisible()
  await app.button('Cancel').click()
  await expect(app.notice).toContainText('The import was cancelled.')
  await expect(app.tab('endless.sql')).toHaveCount(0)
  await app.append('template', '!')
  await expect(app.text).toHaveText('Assam 2;!')
})

test('a long output is previewed in part, and whole on request', async ({ page, app }) => {
  await page.goto(linkTo('liquid', { 'template.liquid': '{% for n in (1..5000) %}<p>{{ n }}</p>{% endfor %}' }))
  await expect(page.getByText('This is the first 14% of the output.')).toBeVisible()
  await app.preview.getByText('800', { exact: true }).scrollIntoViewIfNeeded()
  await expect(app.preview.locator('p')).toHaveCount(1600)
  await app.button('Show all').click()
  await expect(app.preview.locator('p')).toHaveCount(5000)
})

test('an old workbook asks about its footer, and a dump says what it skips', async ({ page, app }) => {
  const book = utils.book_new()
  utils.book_append_sheet(book, utils.aoa_to_sheet([['Name', 'Price'], ['Thé', 2], [], ['Draft']]), 'Sheet1')
  await page.goto(withData())
  await drop(page, app.editor('template'), 'teas.xls', write(book, { type: 'buffer', bookType: 'biff8' }))
  await expect(app.text).toHaveText('Thé 3;')
  await expect(app.problems).toContainText('"Draft" stands below the table')
  await app.button('It is data').click()
  await expect(app.text).toHaveText('Thé 3;Draft 1;')

  await importFile(app, fileOf('more.sql', "INSERT INTO public.teas VALUES ('Assam', 4);\nCALL refill();"))
  await expect(app.text).toHaveText('Thé 3;Draft 1;Assam 5;')
  await expect(app.problems).toContainText('Pipette does not run CALL')
})
