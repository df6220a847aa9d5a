// A partial's whitespace counts if any template, directly or through others, uses it where whitespace counts.
import { textOf, within, type Span } from '../../base/span.ts'
import type { DialectHelp } from '../../help/dialect-help.ts'
import type { Reason } from '../formatted.ts'
import { whyNotHtml, type Template } from './surroundings.ts'

interface Use {
  /** Without one, it may be any template. */
  name?: string
  /** What it prints is kept as it is, or filtered, or is not part of the page's text. */
  isVerbatim: boolean
  span: Span
}

/** A layout prints the page as a variable, or through a tag. */
const pageVariable = /(?:\{\{-?|=)\s*(?:content|content_for_layout|body_content|yield)(?![\w.-])/
const pageTag = /\{%-?\s*(?:content|block)\b/

const isFiltered = (markup: string): boolean => /\|(?!\s*default\b)/.test(markup)

function usesIn(template: Template, { partialFolders = {}, impliedPartials = [] }: DialectHelp): Use[] {
  const { source } = template.reading
  const tags = ['include', 'include_relative', 'render', ...Object.keys(partialFolders)].join('|')
  const naming = new RegExp(String.raw`(?:\{%-?|\n)\s*(?:${tags})\s+(?:["']([^"'{]+)["'](?!\s*\|)|\S)`, 'g')
  const isText = template.doubt !== undefined || whyNotHtml(template)?.isSure === true
  return template.nodes.flatMap(({ piece, gap, tag, from, to }): Use[] => {
    if (!piece || /^(comment|doc|raw|#)$/.test(piece.name)) return []
    const span = within(source, from, to)
    const text = textOf(span)
    const isCaptured = piece.role === 'whole' || (piece.name === 'liquid' && /^\s*capture\b/m.test(text))
    const isVerbatim = isText || isCaptured || gap === 'verbatim' || tag !== undefined
    const uses: Use[] = [...text.matchAll(naming)].map(([, name]) => ({ name, isVerbatim, span }))
    // These come as values, which a filter can take apart.
    const asValue = (markup: RegExp) => ({
      span,
      isVerbatim: isVerbatim || isFiltered(text.slice(text.search(markup))),
    })
    for (const [markup, names] of impliedPartials)
      if (markup.test(text)) uses.push(...names.map((name) => ({ ...asValue(markup), name })))
    const page = (/layout/i.test(source.file ?? '') ? [pageTag, pageVariable] : [pageTag]).find((one) => one.test(text))
    return page && asValue(page).isVerbatim ? [...uses, asValue(page)] : uses
  })
}

/** Without what platforms let a partial's name leave out. */
const keyOf = (name: string): string =>
  `/${name
    .toLowerCase()
    .replace(/(\.\w+)+$/, '')
    .replace(/^\.*\//, '')}`.replaceAll('/_', '/')

const mayName = (name: string, path: string): boolean =>
  name.endsWith('/') ? keyOf(path).includes(keyOf(name)) : keyOf(path).endsWith(keyOf(name))

export function verbatimUse(path: string, templates: Template[], help: DialectHelp): Reason | undefined {
  const all = templates.flatMap((template) => usesIn(template, help))
  const files = new Set([path])
  for (const file of files) {
    const uses = all.filter(({ name, span }) => (name ? mayName(name, file) : span.file !== file))
    const found = uses.find(({ isVerbatim }) => isVerbatim)
    if (found) return { text: 'a tag may use this file where whitespace counts', span: found.span }
    for (const { span } of uses) files.add(span.file!)
  }
  return undefined
}
