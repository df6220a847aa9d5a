import { expect, it } from 'vitest'
import { groupProblems } from './grouping.ts'

it("puts what stopped the run first, then the run's own problems, and the rest under their files", () => {
  const [a, b, note, warning, c, stop] = [
    ['a', 'warning'],
    ['b', 'warning'],
    ['page', 'info'],
    ['page', 'warning'],
    ['b', 'error'],
    ['new', 'error'],
  ].map(([file, severity]) => ({ file, severity }))
  expect(groupProblems([a, b, note, warning, c, stop], (file) => file === 'page', stop)).toEqual({
    own: [stop, warning, note],
    elsewhere: [
      ['b', [c, b]],
      ['a', [a]],
    ],
  })
})
