import { expect, test } from 'vitest'
import { arranged } from './grid.ts'

test('tiles without a position fill the room beside a tall one', () => {
  const boxes = [
    [16, 6],
    [8, 3],
    [8, 3],
    [24, 2],
  ].map(([width, height]) => ({ name: '', box: { width, height } }))
  expect(arranged(boxes).map(({ style }) => [style['--row'], style['--column']])).toEqual([
    [1, 1],
    [1, 17],
    [4, 17],
    [7, 1],
  ])
})
