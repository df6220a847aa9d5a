import { expect, test } from 'vitest'
import { cutOf, pageHtml } from './page-html.ts'

test('an ordinary page is shown whole, however large its styles and images', () => {
  const output = `<style>${'a{}'.repeat(50_000)}</style><img src="data:${'x'.repeat(200_000)}">${'<p>Tea</p>'.repeat(700)}`
  expect(pageHtml({ output })).toBe(output)
})

test('a long page is cut between elements, and keeps the styles that follow', () => {
  const output = `${'<p>Tea</p>'.repeat(5000)}<style>p {}</style>`
  expect(pageHtml({ output })).toBe(`${'<p>Tea</p>'.repeat(800)}<style>p {}</style>`)
  expect(cutOf({ output }, 7)).toBe(output.length)
})

test('long text is cut too', () => {
  expect(cutOf({ output: `${'x'.repeat(100_000)}<p>` }, 2)).toBe(60_000)
})
