import { decodeHTML } from 'entities/decode'
import { Marked } from 'marked'
import { escapeHtml } from '../../../values/encoding.ts'
import { slugOf } from './slug.ts'

const isSafeUrl = (url: string): boolean => /^(https?:|mailto:|tel:|[^:]*([/?#]|$))/i.test(decodeHTML(url))
const inlineTag = /^<\/?(b|i|u|s|em|strong|small|sub|sup|br|kbd|mark|code|del|ins|p|div|span)\s*\/?>$/i

/** Of raw HTML, only simple tags without attributes survive. */
function cleanHtml(html: string): string {
  return html
    .replace(/<(script|style)\b[^]*?(<\/\1\s*>|$)|<!--[^]*?(-->|$)/gi, '')
    .replace(/<[^<>]*>|[<>]/g, (tag) => (inlineTag.test(tag) ? tag : tag.length === 1 ? escapeHtml(tag) : ''))
}

const markdown = new Marked({
  gfm: true,
  renderer: {
    html: ({ text }) => cleanHtml(text),
    // Text inside an inline <script> or <code> is marked as already escaped, and would be printed raw.
    text: (token) => ('escaped' in token && token.escaped ? escapeHtml(token.text) : false),
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${slugOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`
    },
    link({ href, tokens }) {
      return isSafeUrl(href) ? false : `<a>${this.parser.parseInline(tokens)}</a>`
    },
    image: ({ href, text }) => (isSafeUrl(href) ? false : escapeHtml(text)),
  },
})

export const toHtml = (text: string): string => markdown.parse(text, { async: false }).trimEnd()
