import { describe, expect, test } from 'vitest'
import { render } from '../../testing/render.ts'
import { catalog } from './catalog.ts'

const code = (text) => `\`${text.replaceAll('\n', '⏎').replaceAll('|', '\\|')}\``

function section(title, declarations, signature) {
  const rows = Object.entries(declarations)
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, declaration]) => {
      const [template, output] = declaration.example
      const summary = declaration.summary + (declaration.standing === 'assumed' ? ' _Assumed._' : '')
      return `| ${code(signature(name, declaration))} | ${summary} | ${code(template)} | ${output && code(output)} |\n`
    })
  return rows.length
    ? `\n## ${title}\n\n| Form | What it does | Example | Gives |\n|---|---|---|---|\n${rows.join('')}`
    : ''
}

const referencePage = (name, { tags, filters, globals }) =>
  `# ${name} reference\n\nMade from the declarations in the source by \`npx vitest run -u declarations\`. A test runs every example.\n` +
  section(
    'Tags',
    tags,
    (tag, { markup, block }) => `{% ${`${tag} ${markup}`.trim()} %}${block ? `…{% end${tag} %}` : ''}`,
  ) +
  section('Filters', filters, (filter, { args }) => (args ? `${filter}: ${args}` : filter)) +
  section('Globals', globals, (global) => global)

const loaded = await Promise.all(catalog.map(async (entry) => ({ ...entry, ...(await entry.load()) })))

describe.each(loaded.filter(({ dialect }) => Object.keys(dialect.tags).length > 0))('$id', ({ id, name, dialect }) => {
  const declarations = [dialect.tags, dialect.filters, dialect.globals].flatMap((table) => Object.entries(table))

  test.each(declarations)('the example of %s gives what it says', async (_, { example: [template, output, files] }) => {
    expect(await render(id, template, { files })).toBe(output)
  })

  test('the reference page is current', async () => {
    await expect(referencePage(name, dialect)).toMatchFileSnapshot(`../../../docs/reference/${id}.md`)
  })
})
