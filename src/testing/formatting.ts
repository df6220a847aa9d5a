import { parse } from 'parse5'
import { loadPlatform } from '../engine/dialects/help-catalog.ts'
import { formatFile } from '../engine/formatting/format.ts'

/** The answer, with its reason as one line. */
export async function format(text, { path = 'template.liquid', dialect = 'liquid', files, settings, ...more } = {}) {
  const workspace = { version: 1, dialect, settings, files: { ...files, [path]: text } }
  const answer = await formatFile(
    { workspace, path, text, unit: '  ', ...more },
    await loadPlatform(dialect, workspace),
  )
  const { place, text: reason } = answer.reason ?? {}
  return { text: answer.text, reason: place && `${place.file}:${place.line}:${place.column} ${reason}` }
}

const blocks = /^(html|head|body|div|p|ul|li|h1|pre|table|tbody|tr|td)$/

/** A page's elements, attributes and text as a browser shows them. The class `w` keeps whitespace, and `i` is inline. */
export function shown(html) {
  function walk({ tagName, attrs = [], childNodes = [], value, nodeName }, keeps) {
    if (nodeName === '#text') return keeps ? value.replaceAll(' ', '·').replaceAll('\n', '¶') : value
    const has = (word) => attrs.some((attribute) => attribute.name === 'class' && attribute.value === word)
    const isKept = keeps || has('w') || /^(pre|textarea|script|style)$/.test(tagName)
    const inner = childNodes.map((child) => walk(child, isKept)).join('')
    const edge = blocks.test(tagName) && !has('i') ? '§' : ''
    const start = [tagName, ...attrs.map((attribute) => encodeURIComponent(attribute.value))].join(',')
    return tagName ? `${edge}‹${start}›${edge}${inner}${edge}` : inner
  }
  const text = walk(parse(html), false).replace(/\s+/g, ' ')
  const tags = text.match(/‹.*?›/g)
  return [
    tags,
    text
      .replace(/‹.*?›/g, '')
      .replace(/ +/g, ' ')
      .replace(/[ §]*§[ §]*/g, '§'),
  ]
}
