import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { readSamples } from '../../../scripts/samples.ts'
import { run } from '../index.ts'
import { entryOf } from './files.ts'
import { decodePermalink, encodePermalink } from './links.ts'
import { packLink, unpackLink } from './permalink.ts'
import { archive } from './sample-archive.ts'

const nameOf = (text) => createHash('sha256').update(text).digest('base64url').slice(0, 12)
const samples = readSamples()

/** Data, and whatever else is long and seldom the file that a user edits. */
const travelling = samples.flatMap(({ workspace }) =>
  Object.entries(workspace.files).flatMap(([path, text]) =>
    text.length > (path.startsWith('data/') ? 200 : 800) && path !== entryOf(workspace) ? [text] : [],
  ),
)

test('the archive has every sample file that travels by name: `vitest -u` adds new ones', async () => {
  const entries = Object.entries({ ...archive, ...Object.fromEntries(travelling.map((text) => [nameOf(text), text])) })
  await expect(
    `// Links name these texts, so none may ever be changed or removed. Its test adds to it.
export const archive: Record<string, string> = {
${entries.map(([name, text]) => `  '${name}': ${JSON.stringify(text)},`).join('\n')}
}
`,
  ).toMatchFileSnapshot('./sample-archive.ts')
})

test('each name is made from its text', () => {
  expect(Object.values(archive).map(nameOf)).toEqual(Object.keys(archive))
})

test.each(samples)('a link to $id is short, and opens whole', ({ workspace }) => {
  const link = `https://example.test/tools/pipette/${encodePermalink(workspace, { short: true })}`
  expect(link.length).toBeLessThan(2000)
  expect(decodePermalink(link)).toEqual(workspace)
})

test('a changed data set travels whole, and `run` reads a named one', async () => {
  const { workspace } = samples.find(({ id }) => id === 'marketpath-recipes')
  const short = (files) => unpackLink(encodePermalink({ ...workspace, files }, { short: true }))
  const changed = `${workspace.files['data/recipes.csv']}\n`
  expect(short({ 'data/recipes.csv': changed }).files).toEqual({ 'data/recipes.csv': changed })
  expect(short(workspace.files).files['data/recipes.csv']).toEqual({
    sample: nameOf(workspace.files['data/recipes.csv']),
  })
  expect((await run(short(workspace.files))).output).toBe((await run(workspace)).output)
})

test('an unknown name, and names without end, are refused', () => {
  const linkTo = (files) => packLink({ version: 1, dialect: 'liquid', files })
  expect(() => decodePermalink(linkTo({ 'a.csv': { sample: 'constructor' } }))).toThrow(
    'The file "a.csv" is a sample that this Pipette does not have. Open it in a newer Pipette.',
  )
  const many = Array.from({ length: 60_000 }, (_, index) => [index, { sample: Object.keys(archive)[0] }])
  expect(() => decodePermalink(linkTo(Object.fromEntries(many)))).toThrow('limit of 20 MB')
})
