// textile-js does the parsing. Redmine's RedCloth differs in what it leaves alone: no typography, and no raw HTML.
import textile from 'textile-js'

type Node = textile.JMLElement | string

/** Characters that the library must not see pass through it as these, from the private use area. */
const shields: Record<string, string> = { '&': '\ue000', '<': '\ue001', '(': '\ue002', '[': '\ue003' }
const shielded = /&|<(?=\/?[a-zA-Z!])(?!\/?(?:pre|code|notextile)\b)|[([](?=(?:c|r|tm|o|[13]\/[24]|\+\/-)[)\]])/gi

// prettier-ignore
const glyphs: Record<string, string> = {
  8594: '->', 215: 'x', 8230: '...', 8212: '--', 8211: '-', 8243: '"', 8221: '"', 8220: '"', 8242: "'", 8217: "'", 8216: "'",
}

function textHtml(text: string, isCode = false): string {
  return text
    .replace(/&#(\d+);/g, (entity, code: string) => glyphs[code] ?? entity)
    .replace(/[<\ue001]/g, '&lt;')
    .replaceAll('>', '&gt;')
    .replace(/\ue000(?=#?\w+;)/g, isCode ? '&amp;' : '&')
    .replaceAll('\ue000', isCode ? '&amp;' : '&#38;')
    .replaceAll('\ue002', '(')
    .replaceAll('\ue003', '[')
}

const isSafeUrl = (url: string): boolean => !/^[^/?#]*[:\ue000]/.test(url) || /^(https?|ftp|mailto):/i.test(url)
const allowedAttribute = /^(href|src|alt|title|class|id|style|lang|align|colspan|rowspan|start|cite)$/

function nodeHtml(node: Node, isCode = false): string {
  if (typeof node === 'string') return textHtml(node, isCode)
  const [tag, ...rest] = node
  const isNode = (part: unknown): part is Node => typeof part === 'string' || Array.isArray(part)
  const attributes = { ...rest.find((part): part is textile.JMLAttributes => !isNode(part)) }
  const html = rest
    .filter(isNode)
    .map((child) => nodeHtml(child, isCode || tag === 'pre' || tag === 'code'))
    .join('')
  const url = String(attributes.href ?? attributes.src ?? '')
  // A single line break stays one, and capitals get no span.
  if (tag === 'br' || tag === '!' || attributes.class === 'caps' || !isSafeUrl(url)) return html
  if (tag === 'a' && /^https?:\/\//i.test(url)) attributes.class = `${attributes.class ?? ''} external`.trim()
  const shown = Object.entries(attributes)
    .filter(([name]) => allowedAttribute.test(name))
    .map(([name, value]) => ` ${name}="${textHtml(String(value ?? '')).replaceAll('"', '&quot;')}"`)
    .join('')
  return tag === 'img' || tag === 'hr' || tag === 'col' ? `<${tag}${shown} />` : `<${tag}${shown}>${html}</${tag}>`
}

function parsed(text: string): textile.JMLDocument {
  const source = text.replace(shielded, (character) => shields[character]!)
  try {
    return textile.jsonml(source)
  } catch {
    // The library fails on some tags that are never closed. As text they do no harm.
    return textile.jsonml(source.replaceAll('<', shields['<']!))
  }
}

export function textileHtml(text: string): string {
  const [, ...blocks] = parsed(text)
  return blocks
    .filter((block) => typeof block !== 'string' || block.trim() !== '')
    .map((block) => nodeHtml(block))
    .join('\n\n\n\t')
}
