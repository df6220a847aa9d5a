import { readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { readJsonFile } from '../state/json-file.ts'
import { choicesBetween, withChoices } from './choices.ts'
import { editedPaths, merge } from './merge.ts'
import { readChoices } from './stored-choices.ts'

const folder = (files, keys = {}) => ({ version: 1, dialect: 'looker', ...keys, files })
const context = (text) => folder(text === undefined ? {} : { 'context.json': text })

test.each([
  // The base, the page, the disk; then what is shown, and the conflicts.
  [{ a: '1', b: '1' }, { a: '1', b: '1' }, { a: '2', c: '1' }, { a: '2', c: '1' }, []],
  [{ a: '1', b: '1' }, { a: 'mine', b: '1' }, { a: '1', b: '2' }, { a: 'mine', b: '2' }, []],
  [{ a: '1' }, { a: 'mine' }, { a: '2' }, { a: 'mine' }, ['a']],
  [{ a: '1' }, { a: 'mine' }, {}, { a: 'mine' }, ['a']],
  [{ a: '1' }, { a: 'mine' }, { a: 'mine' }, { a: 'mine' }, []],
  [{ a: '1' }, { b: 'mine' }, { a: '1', c: '1' }, { b: 'mine', c: '1' }, []],
  [
    { 'query.json': '{}' },
    { 'query.json': 'mine' },
    { 'query.json': '{}', a: '1' },
    { 'query.json': 'mine', a: '1' },
    [],
  ],
  [{ 'query.json': '{}' }, { 'query.json': 'mine' }, { 'query.json': 'saved' }, { 'query.json': 'saved' }, []],
])('%j, as %j in the page and %j on disk', (base, page, next, files, conflicts) => {
  expect(merge(folder(base), folder(page), folder(next))).toEqual({ workspace: folder(files), conflicts })
})

test.each([
  [undefined, '{ "request": { "url": "/cart" } }', false],
  ['{"a":[1,{}]} // mine', '{\n "a": [1, {}],\n "dashboard_filters": { "x": "y" }\n} // mine', false],
  ['{ "a": 2 }', '{ "a": 2.0 }', true],
  ['{ "a": "x y" }', '{ "a": "xy" }', true],
  ['{}', '{ "a": [] }', true],
  ['{}', '{} // mine', true],
  ['{}', '{ "request": ', true],
])('from %j, the context %j is an edit: %s', (base, page, isEdit) => {
  expect(editedPaths(context(base), context(page))).toEqual(isEdit ? ['context.json'] : [])
})

test("the visitor's place outlasts a save of context.json, which keeps its comments and floats", () => {
  const base = context('{ "request": { "url": "/", "ip": "1" } }')
  const page = context('{ "request": { "url": "/cart", "ip": "1", "cookies": { "a": "b" } } }')
  const text = merge(base, page, context('// mine\n{ "n": 2.0, "request": { "url": "/", "ip": "2" } }')).workspace
    .files['context.json']
  expect(readJsonFile(text)).toEqual({ n: 2, request: { url: '/cart', ip: '2', cookies: { a: 'b' } } })
  expect(text).toMatch(/^\/\/ mine[^]*2\.0/)
  const moved = context('{ "request": 5 }')
  expect(merge(base, page, moved).workspace).toEqual(moved)
})

test('a setting stays as chosen until the folder changes that one', () => {
  const [base, page] = [{ standIns: true }, { standIns: false, warehouse: 'mysql' }].map((settings) =>
    folder({}, { settings }),
  )
  const next = folder({}, { settings: { standIns: true, warehouse: 'postgres', timezone: 'UTC' } })
  expect(merge(base, page, next).workspace.settings).toEqual({
    standIns: false,
    warehouse: 'postgres',
    timezone: 'UTC',
  })
})

test.each([
  [{ 'new/b': 'b', a: 'a' }, 'new/b'],
  [{ a: 'a' }, 'a'],
])('a chosen entry follows its file, or gives way: %j', (files, entry) => {
  const base = folder({ a: 'a', b: 'b' }, { entry: 'a' })
  expect(merge(base, { ...base, entry: 'b' }, { ...base, files }).workspace.entry).toBe(entry)
})

test('choices that an earlier release stored still hold', () => {
  const stored = readFileSync(new URL('../../testing/frozen/folder-choices.json', import.meta.url), 'utf8')
  vi.stubGlobal('localStorage', {
    getItem: (key) => ({ 'pipette.folder.a1': stored, 'pipette.folder.b2': '[null' })[key],
  })
  const base = folder({ 'query.json': '{}\n' }, { settings: { standIns: true } })
  const page = withChoices(base, readChoices('a1'))
  expect(page).toMatchObject({ settings: { standIns: false }, files: { 'query.json': '{ "view": "teas" }' } })
  expect(readJsonFile(page.files['context.json'])).toEqual({ user_attributes: { city: 'Oslo' } })
  expect(choicesBetween(base, page)).toEqual(JSON.parse(stored))
  expect(readChoices('b2')).toEqual([])
})
