import { expect, test } from 'vitest'
import { diffOutputs } from './line-diff.ts'

const shown = (before, after) =>
  diffOutputs(before, after).map(
    ({ kind, parts }) => `${kind} ${parts.map(({ text, changed }) => (changed ? `[${text}]` : text)).join('')}`,
  )

test('a changed line has its words marked, and distant lines fold', () => {
  expect(shown('a\nb\nc\nd\nhalf is 3\nz', 'a\nb\nc\nd\nhalf is 4\nz')).toEqual([
    'gap 2 lines are the same',
    'same c',
    'same d',
    'removed half is [3]',
    'added half is [4]',
    'same z',
  ])
})

test('whitespace counts', () => {
  expect(shown('a b', 'a  b')).toEqual(['removed a[ ]b', 'added a[  ]b'])
})
