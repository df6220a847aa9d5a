import { expect, test } from 'vitest'
import { rememberFiles, updateTo, workspaceOf } from './update.ts'

const ran = { version: 1, dialect: 'liquid', files: { a: 'one', b: 'two', c: { base64: 'AA==' } } }

test.each([
  ['nothing', ran.files, []],
  ['an emptied file', { ...ran.files, a: '' }, ['a']],
  ['a deletion and a new order', { c: ran.files.c, a: 'one' }, []],
  ['names that objects have', JSON.parse('{ "constructor": "x", "__proto__": "y" }'), ['constructor', '__proto__']],
])('an update holds only what changed, and gives the whole workspace: %s', (_, files, changed) => {
  rememberFiles(ran)
  const update = structuredClone(updateTo({ ...ran, title: 'New', files }, ran.files))
  expect([...update.changed.keys()]).toEqual(changed)
  const { title, files: whole } = workspaceOf(update)
  expect([title, Object.entries(whole)]).toEqual(['New', Object.entries(files)])
})
