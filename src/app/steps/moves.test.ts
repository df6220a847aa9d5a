import { beforeAll, expect, test } from 'vitest'
import { stepLines, stepThrough } from '../../testing/steps.ts'
import { moves } from './moves.ts'

let recording

beforeAll(async () => {
  recording = await stepThrough('liquid', {
    'template.liquid': "{% for n in (1..2) %}\n{% render 'part' %}{{ n }}\n{% endfor %}\nend",
    'part.liquid': '{% for m in (1..2) %}\n{{ m }}{% endfor %}',
  }).record()
})

test('the steps that the moves below are among', () => {
  const pass = [
    '{% for n in (1..2) %}',
    "{% render 'part' %}",
    '{% for m in (1..2) %}',
    '{{ m }}',
    '{% for m in (1..2) %}',
    '{{ m }}',
    '{{ n }}',
  ]
  expect(stepLines(recording).map((line) => line.replace(/^.* > | ⇒.*/gs, ''))).toEqual([...pass, ...pass, 'end'])
})

test.each([
  ['into', 1, 2, 0],
  ['into', 0, 1, undefined],
  ['over', 1, 6, 0],
  ['over', 6, 7, 1],
  ['over', 5, 6, 4],
  ['out', 3, 6, 1],
  ['out', 8, 14, 0],
  ['out', 14, undefined, undefined],
  ['pass', 0, 7, undefined],
  ['pass', 3, 4, 2],
  ['pass', 4, 6, 2],
  ['pass', 8, 14, 7],
  ['pass', 14, undefined, 11],
])('%s from step %i leads on to %s, and back to %s', (name, from, forward, backward) => {
  expect([1, -1].map((direction) => moves[name](recording, from, direction, () => false))).toEqual([forward, backward])
})

test.each([
  ['template.liquid', 2, [1, 8]],
  ['template.liquid', 1, [0, 7]],
  ['template.liquid', 4, [14]],
  ['template.liquid', 3, []],
  ['part.liquid', 2, [3, 5, 10, 12]],
])('a breakpoint in %s on line %i stops once each time, both ways', (path, marked, expected) => {
  function stops(from, direction) {
    const next = moves.breakpoint(recording, from, direction, (file, line) => file === path && line === marked)
    return next === undefined ? [] : [next, ...stops(next, direction)]
  }
  expect([stops(-1, 1), stops(15, -1).toReversed()]).toEqual([expected, expected])
})
