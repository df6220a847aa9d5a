import { expect, test } from 'vitest'
import { noTestNotice } from './test.ts'

test.each([
  ['# test: a {}\nview: test {}', false, 'The project has no test block.'],
  ['view: a {}\n  test: a {}', false, 'a.lkml has one, but no model includes that file.'],
  ['view a {}\ntest: a {}', true, 'a.lkml has one, but an error may hide it.'],
])('says why no test was found in %j', (text, hasError, cause) => {
  const workspace = { version: 1, dialect: 'looker', files: { 'notes.md': 'test: a {}', 'a.lkml': text } }
  expect(noTestNotice(workspace, hasError)).toBe(`No test was found, so nothing was tested. ${cause}`)
})
