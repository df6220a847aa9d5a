import { expect, test } from 'vitest'
import { runTemplate } from '../../testing/render.ts'
import { outputOf, sourceOf } from './source-map.ts'

const template = 'one\r\ntwo {% for n in (1..2) %}<{{ n }}>{% endfor %}'
const result = await runTemplate('liquid', template)
const file = 'template.liquid'
const lit = (line, column, block) =>
  outputOf(result, template, { file, line, column }, block).map((range) => result.output.slice(...range))

test('the cursor lights what its tag wrote, or its line of text, or its block', () => {
  expect(lit(2, 30)).toEqual(['1', '2'])
  expect(lit(2, 2)).toEqual(['two '])
  expect(lit(2, 8, { line: 2, column: 26, endLine: 2, endColumn: 35 })).toEqual(['<1><2>'])
})

test('output leads to its tag, and text to the very character', () => {
  const at = (text) => sourceOf(result, result.output.indexOf(text), () => template)
  expect(at('2')).toMatchObject({ file, line: 2, column: 27 })
  expect(at('w')).toMatchObject({ file, line: 2, column: 2 })
})
