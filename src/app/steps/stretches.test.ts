import { expect, test } from 'vitest'
import { stepThrough } from '../../testing/steps.ts'
import { offsetIn, stretchesOf, writerOf, writingPoint } from './stretches.ts'

const page = { isAside: false, text: '<b>body</b>', offsets: [0, 3, 7], steps: [1, 0, 2] }

test('a page that is written before its layout shows in its place', () => {
  const stretches = stretchesOf(page, 0)
  expect(stretches.map(({ when, from, to }) => `${when} ${page.text.slice(from, to)}`)).toEqual([
    'future <b>',
    'now body',
    'future </b>',
  ])
  expect([0, 1, 2].map((step) => writingPoint(page, step))).toEqual([7, 3, 11])
  expect([offsetIn([stretches[1]], 2), offsetIn([stretches[1]], 4)]).toEqual([5, undefined])
})

test.each([
  ['A long enough sentence, which is then printed whole', '{{ text }}'],
  ['Short', '{{ kept }}'],
])('clicking the captured text %j leads to %s', async (text, expected) => {
  const { outputs, steps, tags } = await stepThrough('liquid', {
    'template.liquid': '{% capture kept %}\n <p>{{ text }}</p>{% endcapture %}Before {{ kept }} ',
    'context.json': JSON.stringify({ text }),
  }).record()
  expect(tags[steps[writerOf(outputs, outputs[0], outputs[0].text.indexOf(text))].tag].text).toBe(expected)
})
