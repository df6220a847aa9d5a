import { expect, test } from 'vitest'
import { problems, runTemplate } from '../../../testing/render.ts'

const review = (css) => runTemplate('marketpath', '', { files: { 'editor.css': css } })

test.each([
  [".note { -style-title: 'A; note'; color: red }", { title: 'A; note', className: 'note', elements: ['*'] }],
  ['P.lead { /* first */ -mp-title: "Lead" }', { title: 'Lead', className: 'lead', elements: ['p'] }],
  ["a.go { -mp-elements: 'button, span'; -style-title: 'Go' }", { elements: ['a', 'button', 'span'] }],
  ["@media print { a.go { -style-elements: '*'; -style-title: 'Go' } }", { elements: ['*'] }],
])('%s is offered', async (css, format) => {
  const result = await review(css)
  expect(result.editorStyles.formats).toMatchObject([format])
  expect(problems(result)).toEqual([])
})

test.each([
  [".a, p.a { -style-title: 'A' }", 'it is a compound selector'],
  [".a.b { -style-title: 'A' }", 'it is a compound selector'],
  ["div a.b { -style-title: 'A' }", 'it is a compound selector'],
  [".a { -style-title: 'A'; -style-elements: 'p' }", 'its declarations are out of order'],
  [".a { color: red; -style-title: 'A' }", 'its declarations are out of order'],
  ['.a { color: red }', 'it has no title'],
  ['#main > p { color: red }', 'too specific to match in the editor, where content is not inside "#main"'],
  ['.a { color: red', 'Invalid CSS: Unclosed block'],
])('%s is flagged at its line', async (css, reason) => {
  const result = await review(`p { margin: 0 }\n  ${css}`)
  expect(result.editorStyles.formats).toEqual([])
  expect(result.diagnostics).toMatchObject([
    { file: 'editor.css', line: 2, column: 3, message: expect.stringContaining(reason) },
  ])
})

test('ordinary rules draw no warning', async () => {
  const css =
    ".box { -style-title: 'Box' } .box:hover, .box p, ul li, a[href$='.pdf'] { color: red } @keyframes k { 50.5% { top: 0 } }"
  expect(problems(await review(css))).toEqual([])
})
