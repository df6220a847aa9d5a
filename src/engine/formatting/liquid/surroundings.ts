// Whether a template's whitespace may be shown as it is: because it is not HTML, or because a value opens a `<pre>`.
import { textOf, within, type Span } from '../../base/span.ts'
import { blockElements, inlineElements, tableElements } from '../../editing/html-elements.ts'
import type { Reason } from '../formatted.ts'
import { elementAround, type Nesting, type Node } from './nesting.ts'
import type { Reading } from './pieces.ts'

export type Template = Nesting & { reading: Reading }

const otherFormats = /\.(json|js|s?css|txt|text|csv|tsv|xml|md|rss|atom|ics|ya?ml|sql)(\.liquid)?$/i
const keepingTag = /<(\/?)(pre|textarea|script|style|xmp|listing|code)(?![\w-])/gi

export const isOutsideElements = (node: Node): boolean => node.kind === 'text' && !elementAround(node)

/** `isSure` is false for a file that has neither HTML nor text of its own, such as a list of partials. */
export function whyNotHtml({ nodes, reading: { source } }: Template): (Reason & { isSure: boolean }) | undefined {
  const spanOf = ({ from, to }: Node) => within(source, from, to)
  const reason = (text: string, node?: Node, isSure = true) => ({
    text,
    isSure,
    span: node ? spanOf(node) : within(source, 0, 0),
  })
  if (otherFormats.test(source.file ?? '')) return reason('this file is not HTML')
  const type = nodes.find(
    (node) =>
      node.piece?.name && node.piece.role === 'single' && /content[_-]type(?![^]*html)/i.test(textOf(spanOf(node))),
  )
  if (type) return reason('this sets a type that may not be HTML', type)
  const words = nodes.filter(isOutsideElements)
  const isKnown = (name = '') =>
    blockElements.has(name) || tableElements.has(name) || /^(html|head|body|meta|link|h\0)$/.test(name)
  const first = nodes.find(({ piece }) => !piece)
  const isHtml = nodes.some(({ tag }) => isKnown(tag?.name)) || inlineElements.has(first?.tag?.name ?? '')
  if (!isHtml) return reason('this may be plain text', words[0], words.length > 0)
  const data = nodes.find((node) => (isOutsideElements(node) ? /["{[]|^[,;|]+$/ : /^<\?xml/).test(textOf(spanOf(node))))
  return data && reason('this looks like JSON, CSV or XML', data)
}

function opensKeepingElement(text: string): boolean {
  return [...text.matchAll(keepingTag)].reduce((open, [, slash]) => Math.max(0, open + (slash ? -1 : 1)), 0) > 0
}

/** A string, a capture or a raw block can start a `<pre>`, or the middle of a tag, that the HTML around it goes on with. */
export function hiddenOpening({ source, pieces }: Reading): Reason | undefined {
  const piece = pieces.find(({ from, to, name, role, prints }) => {
    const text = source.input.slice(from, to)
    if (/^(comment|doc|#|if|elsif|unless|when)$/.test(name)) return false
    return opensKeepingElement(text) || (role === 'whole' && prints && /<[a-z!][^>]*$/i.test(text))
  })
  return (
    piece && { text: 'this may start an element that shows its whitespace', span: within(source, piece.from, piece.to) }
  )
}

/** The same for a value of a JSON file. */
export function openingInJson(file: Span): Reason | undefined {
  const found = [...file.input.matchAll(/"(?:[^"\\]|\\.)*"/g)].find(([text]) =>
    opensKeepingElement(text.replaceAll('\\/', '/')),
  )
  return (
    found && {
      text: 'this value may start an element that shows its whitespace',
      span: within(file, found.index, found.index),
    }
  )
}
