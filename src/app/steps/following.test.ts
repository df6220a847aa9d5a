import { expect, test } from 'vitest'
import { stepThrough } from '../../testing/steps.ts'
import { followLines, followStep } from './following.ts'

test.each([
  ['a line added above', 'x|a|b|c', 3],
  ['a line added below', 'a|b|x|c', 2],
  ['a line removed above', 'b|c', 1],
  ['every line rewritten', 'A|B|C', 2],
  ['lines added on both sides', 'x|a|  b|c|y', 3],
  ['the line itself removed', 'a|c', 1],
  ['everything removed', '', 1],
])('a breakpoint follows %s', (_, after, line) => {
  expect(followLines([2], 'a\nb\nc', after.replaceAll('|', '\n'))).toEqual([line])
})

const record = (template) => stepThrough('liquid', { 'template.liquid': template }).record()

test.each([
  ['tags added before it', '{{ 1 }}{{ 2 }}\n{% for n in (1..3) %}{{ n }}{% endfor %}', 5],
  ['an edit to the tag itself', '{% for n in (1..3) %}{{ n | plus: 1 }}{% endfor %}', 3],
  ['a shorter loop', '{% for n in (1..1) %}{{ n }}{% endfor %}', 1],
  ['another template', 'a{{ b }}c{{ d }}e', 0],
])('the second pass of an output is found again after %s', async (_, template, step) => {
  expect(followStep(await record('{% for n in (1..3) %}{{ n }}{% endfor %}'), 3, await record(template))).toBe(step)
})
