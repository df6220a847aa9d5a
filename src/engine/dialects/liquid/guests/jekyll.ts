import { parse as parseYaml } from 'yaml'
import { messageOf, SyntaxFault } from '../../../base/fault.ts'
import { textOf, within } from '../../../base/span.ts'
import { perJob } from '../../../job/job.ts'
import type { RenderContext } from '../../../liquid/context.ts'
import type { TagDeclaration } from '../../../liquid/declarations.ts'
import { fileSequence, TextNode } from '../../../liquid/nodes.ts'
import type { Output } from '../../../liquid/output.ts'
import { TextToken } from '../../../liquid/tokenizer.ts'
import { escapeHtml } from '../../../values/encoding.ts'
import { tryJson } from '../../../values/json.ts'
import { toOutput } from '../../../values/text.ts'
import { isHash, type Hash } from '../../../values/value.ts'
import { skipped, words, type Guest } from './guest.ts'

type Parse = TagDeclaration['parse']

const frontMatter = /^---[ \t]*\r?\n([^]*?)^(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/my

const frontMatterOf = perJob(({ files, entry, diagnostics }): { end: number; page: Hash } => {
  const source = files.source(entry)
  frontMatter.lastIndex = 0
  const [whole = '', yaml = ''] = frontMatter.exec(source.input) ?? []
  try {
    const page = tryJson(JSON.stringify(parseYaml(yaml, { logLevel: 'error' }) ?? {}))
    return { end: whole.length, page: isHash(page) ? page : new Map() }
  } catch (error) {
    const message = `The front matter is not valid YAML, so it is left out: ${messageOf(error).split('\n')[0]!.replace(/:$/, '.')}`
    diagnostics.warn('syntax', message, within(source, 0, whole.length))
    return { end: whole.length, page: new Map() }
  }
})

function renderBody(context: RenderContext, out: Output): void {
  const { end } = frontMatterOf(context.job)
  const nodes = context.templates.nodes(context.job.entry).flatMap((node) => {
    const { token } = node
    return token.begin >= end ? node : token.end > end ? new TextNode(new TextToken(token, end, token.end)) : []
  })
  fileSequence(context.job.entry, nodes)(context, out)
}

/** `name.html key="value" other=variable`, where the name is not quoted and may be an output. */
const include: Parse = (tag, parser) => {
  const { markup } = tag
  const [head, variable, name] = /^(?:\{\{(.*?)\}\}|['"]?([^\s'"]+)['"]?)/.exec(textOf(markup)) ?? []
  if (head === undefined)
    throw new SyntaxFault(`Invalid syntax for ${tag.name}. Write {% ${tag.name} file.html key="value" %}.`)
  const valueAt = (end: number, text: string) =>
    parser.chain(within(markup, markup.begin + end - text.length, markup.begin + end))
  const named = variable === undefined ? () => name : valueAt(head.length - 2, variable)
  const pairs = [...textOf(markup).matchAll(/([\w-]+)\s*=\s*("[^"]*"|'[^']*'|[\w.[\]-]+)/g)].map(
    ({ 0: whole, 1: key = '', 2: value = '', index }) => ({ key, value: valueAt(index + whole.length, value) }),
  )
  return (context, out) => {
    const path = toOutput(named(context))
    const partial = context.templates.findPartial(path)
    if (!partial)
      return context.warn('missing-partial', `There is no file ${path}, so this prints nothing. Add _includes/${path}.`)
    const given: Hash = new Map(pairs.map(({ key, value }) => [key, value(context) ?? null]))
    context.inScope(new Map([['include', given]]), (inner) => inner.renderPartial(partial, out), out)
  }
}

const path: Parse = (tag, parser) => {
  parser.warn('unsupported', `{% ${tag.name} %} prints the file's name here, and not its address on the site.`, tag)
  return (_, out) => out.write(`/${textOf(tag.markup).trim().replace(/^\//, '')}`, tag)
}

const plugin = skipped("is a plugin's, and prints nothing here.")

export const jekyll: Guest = {
  name: 'Jekyll',
  terms: `Its front matter becomes "page", and its tags are let through. Layouts, Markdown, Jekyll's own filters and a site's posts are not there.`,
  tags: {
    include,
    include_relative: include,
    highlight(tag, parser) {
      const { render } = parser.body(tag)
      return (context, out) =>
        out.write(
          `<pre><code>${escapeHtml(context.capture(render).buffer.replace(/^[\r\n]+|\s+$/g, ''))}</code></pre>`,
          tag,
        )
    },
    link: path,
    post_url: path,
    seo: plugin,
    feed_meta: plugin,
    gist: plugin,
  },
  filters: words(`absolute_url array_to_sentence_string cgi_escape date_to_long_string date_to_rfc822 date_to_string
    date_to_xmlschema find_exp group_by group_by_exp inspect jsonify markdownify normalize_whitespace number_of_words
    relative_url sassify scssify slugify smartify to_integer uri_escape where_exp xml_escape`),
  variables: words('content include jekyll layout page paginator site'),
  sign: /^---[ \t]*\r?\n(?:[^]*?\n)?---[ \t]*\r?\n|\{%-?\s*include\s+[\w/-]+\.(?:html|md)\b|\bsite\.(?:posts|baseurl|data)\b/,
  differences: {
    partialPaths: (name) => [`_includes/${name}`, name, `${name}.liquid`],
    renderPage: renderBody,
    globals: {
      page: {
        summary: 'The front matter.',
        example: ['---\ntitle: Tea\n---\n{{ page.title }}', 'Tea'],
        read: ({ job }, given) => new Map([...(isHash(given) ? given : []), ...frontMatterOf(job).page]),
      },
    },
  },
}
