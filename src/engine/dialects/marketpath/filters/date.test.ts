import { expect, test } from 'vitest'
import { run } from '../../../run.ts'

test.each([
  ['%-d %B', ['date-format']],
  ['%Y', ['date-format']],
  ['%d', []],
  ['d MMMM', []],
])('the format %j draws the warnings %j', async (format, codes) => {
  const files = { 'template.liquid': `{{ "2026-03-09" | date: "${format}" }}` }
  const { diagnostics } = await run({ version: 1, dialect: 'marketpath', files })
  expect(diagnostics.map(({ code }) => code)).toEqual(codes)
})
