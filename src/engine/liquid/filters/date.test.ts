import { expect, test } from 'vitest'
import { run } from '../../run.ts'

test.each([
  ['3/14/2026', '3/14/2026', ['not-a-date']],
  ['2026-03-14', '14 March', []],
  ['unknown', 'unknown', []],
])('%j as a date prints %j', async (text, printed, codes) => {
  const files = { 'template.liquid': `{{ '${text}' | date: '%-d %B' }}` }
  const { output, diagnostics } = await run({ version: 1, dialect: 'liquid', files })
  expect([output, diagnostics.map(({ code }) => code)]).toEqual([printed, codes])
})
