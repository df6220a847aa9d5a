import { expect, it } from 'vitest'
import { problemCounts, rowsOf, treeOf } from './rows.ts'

it('lists folders first, numbers in their order, and nothing of a closed folder', () => {
  const tree = treeOf(['a.liquid', 'x/p10.liquid', 'x/p2.liquid', 'x/y/z.liquid', 'new/'])
  expect(rowsOf(tree, (id) => id !== 'x/y/').map(({ id, level }) => `${level} ${id}`)).toEqual([
    '1 new/',
    '1 x/',
    '2 x/y/',
    '2 x/p2.liquid',
    '2 x/p10.liquid',
    '1 a.liquid',
  ])
})

it("counts a file's errors and warnings for its folders too", () => {
  const problems = [
    { file: 'x/y/a', severity: 'error' },
    { file: 'x/b', severity: 'warning' },
    { file: 'c', severity: 'info' },
  ]
  expect(Object.fromEntries(problemCounts(problems))).toEqual({
    'x/': { error: 1, warning: 1 },
    'x/y/': { error: 1, warning: 0 },
    'x/y/a': { error: 1, warning: 0 },
    'x/b': { error: 0, warning: 1 },
  })
})
