// The built command, as a user runs it.
import { spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { deflateRawSync } from 'node:zlib'
import { expect, startPipette, test } from './playground.ts'

const command = resolve('dist/cli/main.js')
// Playwright forces colour, which Node warns of on stderr wherever NO_COLOR is set.
const env = { ...process.env, FORCE_COLOR: undefined }

function pipette(files, ...args) {
  const cwd = test.info().outputPath()
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(resolve(cwd, path)), { recursive: true })
    writeFileSync(resolve(cwd, path), content)
  }
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 4e6,
  })
  return { status, stdout, stderr }
}

test('render takes a template, with its partials, context and data', () => {
  const files = {
    'page.liquid': '{% datastore_items t = datastore:name %}{% include "row" %}',
    'row.liquid': '{{ t.first.name }}',
    'unrelated.liquid': '{% broken',
    'vars.json': '{ "name": "teas" }',
    'teas.csv': Buffer.from('\ufeffname\nThé', 'utf16le'),
  }
  const args = ['render', 'page.liquid', '--dialect', 'marketpath', '--context', 'vars.json', '--data', 'teas.csv']
  expect(pipette(files, ...args)).toEqual({ status: 0, stdout: 'Thé', stderr: '' })
  expect(JSON.parse(pipette({}, ...args, '--json').stdout).queries).toHaveLength(1)
})

test('render takes a workspace file or a folder', () => {
  const workspace = JSON.stringify({ version: 1, dialect: 'liquid', files: { 'template.liquid': '{{ 1 | plus: 1 }}' } })
  expect(pipette({ 'w.json': workspace }, 'render', 'w.json').stdout).toBe('2')
  expect(pipette({}, 'render', resolve('samples/liquid-receipt')).stdout).toContain('$65.42')
})

test('an error is shown at its place, and the exit code is 1', () => {
  expect(pipette({ 'a.liquid': 'x\n{{ 1 | divided_by: 0 }}' }, 'render', 'a.liquid')).toEqual({
    status: 1,
    stdout: 'x\nLiquid error: divided by 0',
    stderr: 'a.liquid:2:8: error render: divided by 0\n  {{ 1 | divided_by: 0 }}\n         ^^^^^^^^^^\n',
  })
})

test('bad arguments and bad files are named', () => {
  expect(pipette({}, 'render', 'none.liquid')).toMatchObject({
    status: 1,
    stderr: 'pipette: none.liquid: no such file or folder.\n',
  })
  expect(pipette({ 'w.json': '{\n "a" 1 }' }, 'render', 'w.json').stderr).toBe(
    'pipette: w.json:2:6: Invalid JSON: expected a colon after the name.\n',
  )
  expect(pipette({ 'a/b/pipette.json': '{ "include": { "x": "../../w.json" } }' }, 'link', 'a/b').stderr).toContain(
    '"include" reaches only',
  )
  expect(pipette({}, 'rendr')).toMatchObject({ status: 2, stderr: expect.stringContaining('Unknown command "rendr"') })
})

test('serve shows the page, and opens what link prints', async ({ page }) => {
  const { url: base, stop } = await startPipette()
  try {
    await page.goto(pipette({ 'a.liquid': '{{ 6 | times: 7 }}' }, 'link', 'a.liquid', '--base', base).stdout.trim())
    await expect(page.getByTestId('output-text')).toHaveText('42')
  } finally {
    await stop()
  }
})

test('an ambiguous column is reported with the settings that settle it', () => {
  const files = { 'w/template.liquid': '', 'w/data/t.csv': 'day\n03/04/2026' }
  const [, settings] = /Read as 4 March: (.*)/.exec(pipette(files, 'render', 'w').stderr)
  expect(pipette({ 'w/pipette.json': `{ ${settings} }` }, 'render', 'w')).toEqual({ status: 0, stdout: '', stderr: '' })
})

test('recursive SQL is stopped at the time limit', () => {
  const files = {
    'w/pipette.json': '{ "dialect": "marketpath" }',
    'w/template.liquid': '{% datastore_items all = datastore:"t" query:"n < 0" %}{{ all.size }}',
    'w/data/t.sql': 'CREATE VIEW t AS WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n FROM c',
  }
  expect(pipette(files, 'render', 'w')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('limit: The run passed the time limit of 5 s'),
  })
})

test('a link that inflates without end is stopped', () => {
  const link = `#v1/${deflateRawSync(Buffer.alloc(60e6, 32)).toString('base64url')}`
  expect(pipette({}, 'render', link)).toMatchObject({
    status: 1,
    stderr: 'pipette: The workspace passes the limit of 20 MB for a link.\n',
  })
})

test('a link that some browsers cannot open is printed with a warning', () => {
  const base = `http://pipette.test/${'a'.repeat(100_000)}`
  const { status, stderr } = pipette(
    { 'a.liquid': randomBytes(720_000).toString('base64') },
    'link',
    'a.liquid',
    '--base',
    base,
  )
  expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: The link has 1,0\d\d,\d{3} characters/)])
})

test('check exits 0 only if every check passes', () => {
  const lesson = resolve('samples/courses/liquid-basics/output')
  const { status, stdout } = pipette({}, 'check', lesson)
  expect(status).toBe(1)
  expect(stdout).toMatch(
    /✗ The heading thanks Mina by name\n {4}Expected text:[^]*Thanks, Mina!\n {4}Actual:\n {6}Thanks, friend!/,
  )
  const copy = test.info().outputPath('copy')
  cpSync(lesson, copy, { recursive: true })
  cpSync(`${lesson}/solution`, copy, { recursive: true })
  expect(pipette({}, 'check', copy)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('5 of 5 checks pass.'),
  })
  expect(pipette({}, 'check', resolve('samples/courses/looker'), '--solution').status).toBe(0)
  expect(pipette({}, 'check', resolve('samples/liquid-receipt'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not a lesson'),
  })
})

test('the package depends on exactly what its code imports', () => {
  const scripts = readdirSync('dist', { recursive: true }).filter(
    (path) => path.endsWith('.js') && !path.startsWith('site'),
  )
  const imported = scripts.flatMap((path) =>
    Array.from(
      readFileSync(`dist/${path}`, 'utf8').matchAll(
        /(?:^import .* from |\bimport\()['"]((?:@[\w-]+\/)?[\w][\w.-]*)[/'"]/gm,
      ),
      ([, name]) => name,
    ),
  )
  const { dependencies, imports } = JSON.parse(readFileSync('package.json', 'utf8'))
  expect(new Set([...imported, imports['#sqlite'].default])).toEqual(new Set(Object.keys(dependencies)))
})

test('a folder that holds the entry of its --dialect is read as it stands', () => {
  const files = {
    'w/query.json': '{ "view": "teas", "fields": ["teas.name"] }',
    'w/shop.model.lkml': 'explore: teas {}\nview: teas { dimension: name {} }',
    'w/data/teas.csv': 'name,price\nSencha,4',
    'w/notes/unrelated.csv': 'a,b\n"never closed',
  }
  expect(pipette(files, 'render', 'w', '--dialect', 'looker')).toEqual({
    status: 0,
    stdout: expect.stringContaining('Sencha'),
    stderr: '',
  })
})
