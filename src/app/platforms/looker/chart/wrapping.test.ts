import { expect, test } from 'vitest'
import { bottomLabels, sideLabel } from './wrapping.ts'

const texts = ['Pots and pans', 'Tea']

test.each([
  [600, [['Pots and pans'], ['Tea']]],
  [190, [['Pots and', 'pans'], ['Tea']]],
  [120, [['Pots and pans'], ['Tea']]],
])('labels under columns, in %i pixels', (width, lines) =>
  expect(bottomLabels(texts, { width, height: 300 })).toEqual(lines),
)

test.each([
  [2, ['Pots and', 'pans']],
  [20, ['Pots and…']],
])('the label of one of %i bars', (count, lines) =>
  expect(sideLabel(texts[0], count, { width: 150, height: 300 })).toEqual(lines),
)
