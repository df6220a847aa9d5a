import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readEditorSettings } from './stored-settings.ts'

test('the settings open as they were first stored', () => {
  const stored = readFileSync(new URL('../../testing/frozen/editor-settings.json', import.meta.url), 'utf8')
  expect(readEditorSettings(stored)).toEqual({ wrap: 'never', fontSize: 16, vim: true })
})

test.each([undefined, '', '{', 'null', '7', '{ "wrap": 1, "fontSize": 9000, "vim": "yes" }'])(
  '%j gives the defaults',
  (text) => expect(readEditorSettings(text)).toEqual({ wrap: 'templates', fontSize: 13, vim: false }),
)
