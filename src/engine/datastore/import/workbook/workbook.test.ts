import { utils, write } from '@e965/xlsx'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { bytes, load, problemsOf, tableOf } from '../../../../testing/datastore.ts'

const number = (v, z) => ({ t: 'n', v, z })

function workbook(sheets, bookType = 'xlsx', properties = undefined) {
  const book = utils.book_new()
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name)
  return write({ ...book, Workbook: properties }, { type: 'buffer', bookType, bookSST: true })
}

function withPart(zip, name, change) {
  const parts = unzipSync(zip)
  return bytes(zipSync({ ...parts, [name]: strToU8(change(strFromU8(parts[name]))) }))
}

const trees = [
  ['Name', 'Price', 'Live', 'Added'],
  ['Érable', 1.125, true, number(46_095, 'm/d/yy')],
]
const clean = await tableOf({ 'data/t.csv': 'name,price,live,added\nÉrable,1.125,true,2026-03-14' })

test.each([
  ['xlsx', 'xlsx'],
  ['xlsm', 'xlsm'],
  ['xlsb', 'xlsb'],
  ['xls', 'biff8'],
  ['xls', 'xlml'],
  ['ods', 'ods'],
])('a .%s written as %s gives its table', async (extension, bookType) => {
  const files = { [`data/t.${extension}`]: bytes(workbook({ Sheet1: trees }, bookType)) }
  expect(await tableOf(files)).toEqual(clean)
  expect(await problemsOf(files)).toEqual([])
})

test.each([
  'name\tprice\nOak\t2',
  '<table><tr><th>name</th><th>price</th></tr><tr><td>Oak</td><td>2</td></tr></table>',
])('an .xls that is really %j gives its table', async (text) =>
  expect((await tableOf({ 'data/t.xls': text })).rows).toEqual([['Oak', 2]]),
)

test.each([
  [number(501, '00000'), '00501'],
  [number(78_051_120, '000\\-00\\-0000'), '078-05-1120'],
  [number(0.125, '0.0%'), 0.125],
  [number(1200.5, '"$"#,##0.00'), 1200.5],
  [number(12, '0 "days"'), 12],
  [number(46_095.5, '[$-409]d\\ mmmm\\ yyyy'), '2026-03-14 12:00:00'],
  [number(59, 'yyyy-mm-dd'), '1900-02-28'],
  [number(0.75, 'h:mm AM/PM'), '18:00:00'],
])('the cell %j is %j', async (cell, value) => {
  expect((await tableOf({ 'data/t.xlsx': bytes(workbook({ t: [['value'], [cell]] })) })).rows).toEqual([[value]])
})

test('days may count from 1904', async () => {
  const book = workbook({ t: [['day'], [number(44_633, 'm/d/yy')]] }, 'xlsx', { WBProps: { date1904: true } })
  expect((await tableOf({ 'data/t.xlsx': bytes(book) })).rows).toEqual([['2026-03-14']])
})

test('a date format of an East Asian edition, which the file does not spell out, gives dates', async () => {
  const book = withPart(workbook({ t: trees }), 'xl/styles.xml', (xml) => xml.replace('numFmtId="14"', 'numFmtId="31"'))
  expect(await tableOf({ 'data/t.xlsx': book })).toEqual(clean)
})

test.each([
  ['<t>Oak</t><r><t> tree</t></r>', 'Oak tree'],
  ['<t>Oak</t> <t> tree</t>', 'Oak tree'],
  ['<t/><r><t>Oak</t></r>', 'Oak'],
  ['<t>Oak</t><rPh sb="0" eb="1"><t>ohk</t></rPh>', 'Oak'],
  ['<r><t>Oak </t></r><r><t><![CDATA[<é> &#127795;]]></t></r>', 'Oak <é> &#127795;'],
  ['<t>&#x1F333; &#127795; &#233; &amp;#127795;</t>', '🌳 🌳 é &#127795;'],
])('the text %s is whole, be it shared, in its cell or with a prefix', async (markup, text) => {
  const book = workbook({ t: [['name'], ['Elm']] })
  const inCell = (inner) =>
    withPart(book, 'xl/worksheets/sheet1.xml', (xml) =>
      xml.replace(/(?<=r="A2" t=")s"><v>1<\/v>/, `inlineStr">${inner}`),
    )
  const forms = [
    withPart(book, 'xl/sharedStrings.xml', (xml) => xml.replace('<t>Elm</t>', markup)),
    inCell(`<is>${markup}</is>`),
    inCell(`<is>${markup}</is>`.replace(/(?<=<\/?)(?=(is|r|t|rPh)\b)/g, 'x:')),
  ]
  for (const form of forms) expect((await tableOf({ 'data/t.xlsx': form })).rows).toEqual([[text]])
})

test('an emoji that is written as a number is whole in the other formats too', async () => {
  const [sheets, spell] = [{ t: [['name'], ['Elm']] }, (xml) => xml.replace('Elm', '&#x1F333;')]
  const ods = withPart(workbook(sheets, 'ods'), 'content.xml', spell)
  expect((await tableOf({ 'data/t.ods': ods })).rows).toEqual([['🌳']])
  expect((await tableOf({ 'data/t.xls': spell(strFromU8(workbook(sheets, 'xlml'))) })).rows).toEqual([['🌳']])
})

test('a workbook whose sheets have nonsense for names says so', async () => {
  expect(await problemsOf({ 'data/t.xlsb': bytes(workbook({ 'a\0b': trees }, 'xlsb')) })).toEqual([
    expect.stringContaining('cannot be read as a workbook: its list of sheets is in an unknown form. It is skipped.'),
  ])
})

test('neither a hidden sheet nor a cover takes the name of the file', async () => {
  const sheets = {
    Lists: [
      ['a', 'b'],
      [1, 2],
    ],
    Cover: [['Prices']],
    Trees: trees,
  }
  const files = { 'data/t.xlsx': bytes(workbook(sheets, 'xlsx', { Sheets: [{ Hidden: 1 }, {}, {}] })) }
  expect(await tableOf(files)).toEqual(clean)
  expect(await problemsOf(files)).toEqual([
    'data/t.xlsx:1:1 info data: data/t.xlsx makes a table of each of its sheets: Cover, Trees, Lists (hidden). "Trees" also answers to "t".',
  ])
})

test('an OpenDocument sheet that repeats a row without end meets a limit', async () => {
  const book = withPart(workbook({ t: trees }, 'ods'), 'content.xml', (xml) =>
    xml.replace('<table:table-row', '<table:table-row table:number-rows-repeated="999999999"'),
  )
  expect(await problemsOf({ 'data/t.ods': book })).toEqual([expect.stringContaining('limit of 20 million cells')])
})

describe('a workbook that earlier releases skipped', () => {
  test.each([
    ['data/t.xlsx', bytes(workbook({ t: [['name'], ['Own']] }))],
    ['data/t.tsv', 'name\nOwn'],
    ['data/z.sql', "CREATE TABLE t (name); INSERT INTO t VALUES ('Own')"],
  ])('leaves its name to %s', async (path, content) => {
    const files = { 'data/t.ods': bytes(workbook({ t: trees }, 'ods')), [path]: content }
    expect((await tableOf(files)).rows).toEqual([['Own']])
    expect((await load(files)).tables).toHaveLength(2)
  })

  test('is still only skipped if it cannot be read', async () => {
    expect(await problemsOf({ 'data/t.xlsb': 'no workbook' })).toEqual([
      'data/t.xlsb:1:1 warning data: data/t.xlsb is not a workbook. It is skipped. Save it from the spreadsheet as .xlsx or .csv, with no password.',
    ])
  })
})
