import { expect, test } from 'vitest'
import { sameEnds } from './same-ends.ts'

test.each([
  ['abc', 'axc', 1, 1],
  ['abc', 'abc', 3, 0],
  ['abc', 'xabc', 0, 3],
  ['aa', 'aaa', 2, 0],
  ['abc', '', 0, 0],
])('the lines %j and %j share %i at the start and %i at the end', (before, after, head, tail) => {
  expect(sameEnds([...before], [...after])).toEqual({ head, tail })
})
