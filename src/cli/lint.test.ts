import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { afterAll, expect, test, vi } from 'vitest'
import type { LintFormat } from './lint-report.ts'
import { lint } from './lint.ts'
import type { LoadOptions } from './load.ts'

const root = mkdtempSync(join(tmpdir(), 'pipette-lint-'))
afterAll(() => rmSync(root, { recursive: true }))

const files = {
  'broken/src/a,b.liquid': "\n{% render '100%' %}",
  'doubtful/a.liquid': '{{ a | upcas }}',
  'base/layouts/theme.liquid': '{% if a %}',
  'base/snippets/card.liquid': '',
  'theme/snippets/list.liquid': "{% render 'card' %}",
  'repository/README.md': '',
  'repository/package.json': '{}',
  'repository/looker/shop.model.lkml': 'connection: "c"\ninclude: "/views/*.view"\nexplore: teas {}',
  'repository/looker/views/teas.view.lkml': 'view: teas {}',
  'changes/snippets/list.liquid': Array.from('abcdefghij', (name) => `{% render '${name}' %}`).join(''),
  'orders.view.lkml': 'view: orders {',
}
for (const [path, text] of Object.entries(files)) {
  mkdirSync(dirname(join(root, path)), { recursive: true })
  writeFileSync(join(root, path), text)
}

async function linted(path: string, format: LintFormat, options: LoadOptions = {}) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  const code = await lint(join(root, path), options, format)
  const text = log.mock.calls.join('\n')
  log.mockRestore()
  return { code, text }
}

test('a warning is shown at its place on disk, and passes', async () => {
  const { code, text } = await linted('doubtful', 'text')
  expect(code).toBe(0)
  expect(text.split('\n')).toEqual([
    `${root}/doubtful/a.liquid:1:8: warning unknown-filter: Unknown filter "upcas". Its input passes through unchanged. Did you mean "upcase"?`,
    '  {{ a | upcas }}',
    '         ^^^^^',
    '0 errors and 1 warning, checked as Liquid.',
  ])
})

test('an annotation is escaped, and names the file from the working folder', async () => {
  const { code, text } = await linted('broken', 'github')
  expect(code).toBe(1)
  expect(text.split('\n')[0]).toBe(
    `::error file=${relative('', root)}/broken/src/a%2Cb.liquid,line=2,endLine=2,col=1,endColumn=20,title=missing-partial::No such template '100%25'. Add a file named 100%25.liquid.`,
  )
})

test("a base theme supplies partials, and its problems are in the base's folder", async () => {
  const { text } = await linted('theme', 'json', { over: join(root, 'base') })
  expect(JSON.parse(text)).toMatchObject({
    dialect: 'storeconnect',
    diagnostics: [{ file: 'base/layouts/theme.liquid', path: `${root}/base/layouts/theme.liquid`, severity: 'error' }],
  })
})

test('a lone LookML file is read as LookML', async () => {
  const { code, text } = await linted('orders.view.lkml', 'json')
  expect([code, JSON.parse(text).dialect]).toEqual([1, 'looker'])
})

test('a project in a folder of a repository is checked from that folder', async () => {
  expect(await linted('repository', 'text')).toEqual({ code: 0, text: '0 errors and 0 warnings, checked as Looker.' })
})

test('a theme that lacks many partials is pointed to --over, and its own problems come before those of its base', async () => {
  const alone = await linted('changes', 'text', { dialect: 'storeconnect' })
  expect(alone.text.split('\n').at(-2)).toBe(
    'If this theme holds only its changes, name its base theme with --over PATH.',
  )
  const { text } = await linted('changes', 'github', { over: join(root, 'base') })
  expect(text.split('\n').at(-2)).toMatch(/^::error file=.*\/base\/layouts/)
})
