import fc from 'fast-check'
import { strToU8, unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { extensionFor } from './data-name.ts'
import { unzipProject, workspaceOf, zipWorkspace } from './project.ts'
import { layOver } from './site-folder.ts'

const opened = (files, usual = 'liquid') => {
  const zip = zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])))
  return workspaceOf('upload.zip', unzipProject('upload.zip', zip), usual)
}

test('a theme opens without its wrapping and clutter, on the platform whose tags it uses', () => {
  const workspace = opened({
    'shop-main/layouts/theme.liquid': '',
    'shop-main/snippets/card.liquid': '',
    'shop-main/pages/about.liquid': '',
    'shop-main/pages/home.liquid': "{%- query 'Product2' as all %}",
    'shop-main/seeds/teas.csv': 'a',
    'shop-main/locales/en.json': '{}',
    'shop-main/logo.png': '',
    'shop-main/.git/config.json': '',
    '__MACOSX/shop-main/._home.liquid': '',
  })
  expect(workspace).toMatchObject({ dialect: 'storeconnect', title: 'shop-main', entry: 'pages/home.liquid' })
  expect(Object.keys(workspace.files).toSorted()).toEqual([
    'data/teas.csv',
    'layouts/theme.liquid',
    'locales/en.json',
    'logo.png',
    'pages/about.liquid',
    'pages/home.liquid',
    'snippets/card.liquid',
  ])
})

test("a Shopify theme is not taken for another platform's by its snippets", () => {
  const workspace = opened({ 'layout/theme.liquid': '{% form %}', 'snippets/card.liquid': '' })
  expect(workspace).toMatchObject({ dialect: 'liquid', settings: { writtenFor: 'shopify' } })
})

test('LookML opens as a project with an empty query, and plain templates in the usual dialect', () => {
  expect(opened({ 'views\\a.view.lkml': 'view: a {}' })).toMatchObject({
    dialect: 'looker',
    files: { 'query.json': '{}\n', 'views/a.view.lkml': 'view: a {}' },
  })
  expect([opened({ 'a.liquid': '' }, 'redmineup').dialect, opened({ 'a.liquid': '' }, 'looker').dialect]).toEqual([
    'redmineup',
    'liquid',
  ])
})

test('what cannot be a workspace is named', () => {
  expect(() => opened({ 'notes.md': '' })).toThrow('upload.zip holds no .liquid or .lkml file.')
  expect(() => opened({ 'pipette.json': '{\n"a" 1 }' })).toThrow(
    'upload.zip/pipette.json:2:5: Invalid JSON: expected a colon',
  )
  expect(() => unzipProject('a.zip', strToU8('PK'))).toThrow('a.zip cannot be unpacked')
})

test('any workspace survives a zip, and no file of it is unpacked outside its folder', () => {
  const part = fc.constantFrom(
    'a',
    'data',
    '..',
    '.hidden',
    '',
    'C:',
    'é',
    'b\\c',
    'pipette.json',
    'x.liquid',
    'y.csv',
    'z.bin',
  )
  const files = fc.dictionary(
    fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/')),
    fc.string({ unit: 'grapheme' }),
  )
  fc.assert(
    fc.property(files, (own) => {
      const workspace = {
        version: 1,
        dialect: 'marketpath',
        title: 'T',
        settings: { timezone: 'UTC' },
        files: { ...own },
      }
      const zip = zipWorkspace(workspace)
      expect(Object.keys(unzipSync(zip)).filter((path) => /^\/|\.\.\/|[\\:]/.test(path))).toEqual([])
      expect(workspaceOf('w.zip', unzipProject('w.zip', zip), 'liquid')).toEqual(workspace)
    }),
    { seed: 5 },
  )
})

test.each([
  ['a\tb\n1\t2', 'tsv'],
  ['a;b\n1;2', 'csv'],
  ['[id],b\n1,2', 'csv'],
  [' [{ "a": 1 }]', 'json'],
  ['{"a":1}\n{"a":2}', 'jsonl'],
  ['-- Teas\nCREATE TABLE t (a);', 'sql'],
])('pasted %j is %s', (text, extension) => {
  expect(extensionFor(text)).toBe(extension)
})

test("a site's theme keeps its settings, texts and assets where they are, and can lie over another", () => {
  const paths = `templates/pages/home.liquid variables.csv translations/en.default.csv assets/a.woff2 stock.csv
    templates/resources/src/styles/a.scss templates/resources/package.json`.split(/\s+/)
  const folder = (own) => own.map((path) => [`theme/${path}`, ''])
  const base = workspaceOf('theme', folder(paths), 'liquid', { routes: true })
  expect(base).toMatchObject({ dialect: 'storeconnect', entry: paths[0], settings: { routes: true } })
  expect(Object.keys(base.files)).toEqual([...paths.slice(0, 4), 'data/stock.csv', paths[5]])

  const laid = layOver(workspaceOf('own', folder(['templates/snippets/a.liquid']), 'liquid'), base)
  expect(laid.entry).toBe('base/templates/pages/home.liquid')
  expect(Object.keys(laid.files).filter((path) => !path.startsWith('base/'))).toEqual([
    'templates/snippets/a.liquid',
    'data/stock.csv',
  ])
})
