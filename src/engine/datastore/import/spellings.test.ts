import { describe, expect, test } from 'vitest'
import { bytes, load, problemsOf, tableOf } from '../../../testing/datastore.ts'
import { problems, runTemplate } from '../../../testing/render.ts'

const csvOf = (cells, header = 'a', separator = ',') =>
  [`${header}${separator}b`, ...cells.map((cell) => `"${cell}"${separator}x`)].join('\n')

async function columnOf(csv, options) {
  const { columns, rows } = await tableOf({ 'data/t.csv': csv }, options)
  return [columns[0].split(' ')[1], ...rows.map(([cell]) => cell)]
}

const findingsOf = async (content, options) =>
  (await load({ 'data/t.csv': content }, options && { t: options })).findings

test.each([
  [
    ['3/14/2026', '11-2-1999'],
    ['DATE', '2026-03-14', '1999-11-02'],
  ],
  [
    ['14.03.2026', '2026-11-02'],
    ['DATE', '2026-03-14', '2026-11-02'],
  ],
  [
    ['Saturday, March 14th, 2026', '2-Sept-2026'],
    ['DATE', '2026-03-14', '2026-09-02'],
  ],
  [
    ['14/03/2026 09:30', '02/11/2026'],
    ['DATETIME', '2026-03-14 09:30:00', '2026-11-02 00:00:00'],
  ],
  [
    ['3/14/2026 12:05 AM', 'Nov 2, 2026, 1:00:09 pm'],
    ['DATETIME', '2026-03-14 00:05:00', '2026-11-02 13:00:09'],
  ],
  [
    ['Sat, 14 Mar 2026 23:30:00 -0100', '2026-03-14T01:02:03.5Z'],
    ['DATETIME', '2026-03-15 00:30:00', '2026-03-14 01:02:03.500'],
  ],
  [
    ['12:00 PM', '9:05'],
    ['TIME', '12:00:00', '09:05:00'],
  ],
  [
    ['30/02/2026', '31/02/2026'],
    ['TEXT', '30/02/2026', '31/02/2026'],
  ],
  [
    ['1.2.10', '1.3.11'],
    ['TEXT', '1.2.10', '1.3.11'],
  ],
  [
    ['Y', 'n'],
    ['BOOLEAN', 1, 0],
  ],
  [
    ['t', 'f'],
    ['BOOLEAN', 1, 0],
  ],
  [
    ['WAHR', 'FALSCH'],
    ['BOOLEAN', 1, 0],
  ],
  [
    ['F', 'F'],
    ['TEXT', 'F', 'F'],
  ],
  [
    ["1'234.50", '1,23,456', '−3'],
    ['REAL', 1234.5, 123456, -3],
  ],
  [
    ['1 200', '1\u202f300'],
    ['INTEGER', 1200, 1300],
  ],
  [
    ['4,50', '1.234,25'],
    ['REAL', 4.5, 1234.25],
  ],
  [
    ['+12', '+13'],
    ['INTEGER', 12, 13],
  ],
])('%j is read without a question', async (cells, expected) => {
  expect(await columnOf(csvOf(cells))).toEqual(expected)
  expect(await findingsOf(csvOf(cells))).toEqual([])
})

test.each([
  ['Phone', '612 345 678'],
  ['host', '192.168.100.200'],
  ['version', '1.10'],
  ['country', 'NO'],
])('a %s of %s stays text', async (header, cell) => {
  expect(await columnOf(csvOf([cell], header))).toEqual(['TEXT', cell])
})

test.each([
  [
    'a, b\n1, "x, ""y"""\n2, z',
    [
      [1, 'x, "y"'],
      [2, 'z'],
    ],
  ],
  [
    'a\tb\n"Hi" he said\t1\n"open\t2',
    [
      ['"Hi" he said', 1],
      ['"open', 2],
    ],
  ],
  ['a\n1,5\n2\n2,25\n', [[1.5], [2], [2.25]]],
  ['a,b\n="007",1', [['007', 1]]],
  [
    'Ann,a@example.test\nBo,b@example.test',
    [
      ['Ann', 'a@example.test'],
      ['Bo', 'b@example.test'],
    ],
  ],
  [
    'Sales, March 2026\na,b\nx,1\ny,2',
    [
      ['x', 1],
      ['y', 2],
    ],
  ],
  ['# one\n# two, three\na,b\nx,1', [['x', 1]]],
])('%j is read', async (csv, rows) => {
  expect((await tableOf({ 'data/t.csv': csv })).rows).toEqual(rows)
})

describe('where a file can be read in two ways', () => {
  test.each([
    [csvOf(['03/04/2026', '05/05/2026']), 'TEXT', { 'Read as 3 April': '2026-04-03', 'Read as 4 March': '2026-03-04' }],
    [
      csvOf(['3/4/2026 9:00']),
      'TEXT',
      { 'Read as 3 April': '2026-04-03 09:00:00', 'Read as 4 March': '2026-03-04 09:00:00' },
    ],
    [csvOf(['3/14/99', '11/2/26']), 'DATE', { 'That is right': '1999-03-14', 'Keep as text': '3/14/99' }],
    [csvOf(['14.03.26']), 'DATE', { 'That is right': '2026-03-14', 'Keep as text': '14.03.26' }],
    [csvOf(['1.200', '7'], 'a', ';'), 'TEXT', { 'Read as 1.2': 1.2, 'Read as 1200': 1200 }],
    [csvOf(['1,200'], 'a', '\t'), 'TEXT', { 'Read as 1200': 1200, 'Read as 1.2': 1.2 }],
    [csvOf(['1,2', '3']), 'TEXT', { 'Read as numbers': 1.2, 'Keep as text': '1,2' }],
    [csvOf(['($1,200.50)', '$3']), 'TEXT', { 'Read as numbers': -1200.5, 'Keep as text': '($1,200.50)' }],
    [csvOf(['4,5 €', '3 €'], 'a', ';'), 'TEXT', { 'Read as numbers': 4.5, 'Keep as text': '4,5 €' }],
    [csvOf(['46095'], 'added'), 'INTEGER', { 'Read as dates': '2026-03-14', 'Keep as numbers': 46095 }],
    [csvOf(['20260314'], 'date'), 'INTEGER', { 'Read as dates': '2026-03-14', 'Keep as numbers': 20260314 }],
  ])('%j asks, and each answer settles it', async (csv, meanwhile, answers) => {
    expect((await columnOf(csv))[0]).toBe(meanwhile)
    const [{ choices }, ...others] = await findingsOf(csv)
    expect(others).toEqual([])
    const given = {}
    for (const { title, options } of choices) {
      given[title] = (await columnOf(csv, options))[1]
      expect(await findingsOf(csv, options)).toEqual([])
    }
    expect(given).toEqual(answers)
  })

  test('another column that leaves no doubt decides, and that is said', async () => {
    const csv = 'a;b;c;d\n03/04/2026;25/04/2026;1.200;4,5'
    expect((await tableOf({ 'data/t.csv': csv })).rows).toEqual([['2026-04-03', '2026-04-25', 1200, 4.5]])
    expect((await findingsOf(csv)).map(({ message }) => message)).toEqual([
      `The column "a" is read as the file's other columns are, so "03/04/2026" is 2026-04-03.`,
      `The column "c" is read as the file's other columns are, so "1.200" is 1200.`,
    ])
  })

  test('a row of totals is pointed out, and left out on request', async () => {
    const csv = 'name,n\na,1\nb,2\nTotal,3\n,\n'
    const [{ message, choices }] = await findingsOf(csv)
    expect(message).toBe('The last row looks like totals, and is read as data.')
    expect(await columnOf(csv, choices[0].options)).toEqual(['TEXT', 'a', 'b'])
  })
})

describe('the header', () => {
  test.each([
    'Prices\nExported,today\n\nFor review\nname,price,stock,size\nCup,2,1,S\nPot,3,1,L',
    'Report,Sales\nOn,2026-01-01\n\nname,price,stock,size\nCup,2,1,S\nPot,3,1,L',
    'Prices;;;\n;;;\nname;price;stock;size\nCup;2;1;S\nPot;3;1;L',
    ',,Prices,,\n,name,price,stock,size\n,Cup,2,1,S\n,Pot,3,1,L',
    '```csv\nname,price,stock,size\nCup,2,1,S\nPot,3,1,L\n```',
    '|name|price|stock|size|\n|---|--:|---|---|\n| Cup | 2 | 1 | S |\n|Pot|3|1|L|',
  ])('is found in %j', async (csv) => {
    expect(await tableOf({ 'data/t.csv': csv })).toEqual(
      await tableOf({ 'data/t.csv': 'name,price,stock,size\nCup,2,1,S\nPot,3,1,L' }),
    )
  })

  test.each([
    ['Cup,2.5\nPot,3', ['column_1 TEXT', 'column_2 REAL'], 1],
    ['Cup,2\nPot,3', ['cup TEXT', '2 INTEGER'], 1],
    ['name,2025\nPot,3', ['name TEXT', '2025 INTEGER'], 0],
    [',name\n0,Pot\n1,Cup', ['column_1 INTEGER', 'name TEXT'], 0],
  ])('of %j gives %j', async (csv, columns, questions) => {
    expect((await tableOf({ 'data/t.csv': csv })).columns).toEqual(columns)
    expect(await findingsOf(csv)).toHaveLength(questions)
  })
})

describe('options', () => {
  test('name the separator, the header and the encoding', async () => {
    const content = bytes(Buffer.from('x\na:b\n\xd7\xe0\xe9:1', 'latin1'))
    const options = { separator: ':', headerRow: 2, encoding: 'windows-1251' }
    expect(await tableOf({ 'data/t.csv': content }, options)).toEqual({
      columns: ['a TEXT', 'b INTEGER'],
      rows: [['Чай', 1]],
    })
    expect(await findingsOf(content, options)).toEqual([])
  })

  test('a chosen type empties the cells that do not fit it, and names them', async () => {
    const settings = { files: { 'data/t.csv': 'a\n007\nn/a\n2.5' }, tables: { t: { columns: { a: 'INTEGER' } } } }
    expect(await columnOf(settings.files['data/t.csv'], settings.tables.t)).toEqual(['INTEGER', 7, null, null])
    expect(problems(await runTemplate('liquid', '', settings))).toEqual([
      'data/t.csv:3:1 warning data: In the column "a", "n/a" cannot be read as INTEGER, so it is NULL, as is 1 other cell.',
    ])
  })

  test("a script's column can be given another type", async () => {
    const files = { 'data/a.sql': `CREATE TABLE t ("Day" TEXT, n INT); INSERT INTO t VALUES ('3/4/2026', 1)` }
    expect(await tableOf(files, { columns: { Day: 'DATE month-first' } })).toEqual({
      columns: ['Day DATE', 'n INTEGER'],
      rows: [['2026-03-04', 1]],
    })
  })

  test.each([
    [{ t: { columns: { a: 'INTEGR' } } }, '"tables.t.columns.a" must be a type. Did you mean "INTEGER"?'],
    [{ t: { encoding: 'runes' } }, '"tables.t.encoding" must be the name of an encoding, such as windows-1250.'],
    [[], '"tables" must be an object of table names and their options.'],
  ])('%j is refused', async (tables, cause) => {
    expect(problems(await runTemplate('liquid', '', { files: { 'data/t.csv': 'a' }, tables }))).toEqual([
      `pipette.json:1:1 error settings: The setting ${cause}`,
    ])
  })
})

test.each([
  ['sold', '46095\n46047', true],
  ['dob', '25600\n31004', true],
  ['salary', '46095\n46047', false],
  ['zip', '46032\n46204', false],
  ['budget', '45000\n42500', false],
  ['visits', '46095\n61047', false],
])('whether the column %s of %j is asked about as dates: %s', async (name, cells, isAsked) => {
  const problems = await problemsOf({ 'data/t.csv': `${name}\n${cells}` })
  expect(problems.join().includes('could be the date')).toBe(isAsked)
})

test.each([
  ['source,destination\n/us,/about\n/jobs,/careers', false],
  ['host,owner\nshop.example,@ann\nblog.example,@bo', false],
  ['/us,/about\n/jobs,/careers\n/old,/new', true],
  ['AC/DC,rock\nABBA,pop\nMUSE,indie', true],
])('whether the header of %j is asked about: %s', async (csv, isAsked) => {
  expect((await problemsOf({ 'data/t.csv': csv })).join().includes('looks like data')).toBe(isAsked)
})
