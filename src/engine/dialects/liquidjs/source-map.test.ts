import { expect, test } from 'vitest'
import { runTemplate } from '../../../testing/render.ts'

test('each piece of the output names the token that wrote it', async () => {
  const template = "{% capture c %}x{% endcapture %}{% for n in (1..2) %}{% render 'p', n: n %}{% endfor %}{{ c }}"
  const files = { 'template.liquid': template, 'p.liquid': '<{{ n }}' }
  const { output, sourceMap } = await runTemplate('liquidjs', template, { files })
  const pieces = sourceMap.offsets.map((offset, index) => {
    const { file, begin, end } = sourceMap.spans[sourceMap.spanIndexes[index]]
    return `${output.slice(offset, sourceMap.offsets[index + 1])} ${file} ${files[file].slice(begin, end)}`
  })
  expect(pieces).toEqual([
    '< p.liquid <',
    '1 p.liquid {{ n }}',
    '< p.liquid <',
    '2 p.liquid {{ n }}',
    'x template.liquid {{ c }}',
  ])
})
