// A lesson's text is a stranger's input. It may format text and link to the web, and do nothing else.
import DOMPurify from 'dompurify'
import { Marked } from 'marked'
import { useCallback } from 'react'
import { escapeHtml } from '../../engine/values/encoding.ts'

const longestText = 50_000

const markdown = new Marked({
  // A lesson about templates means its HTML as text.
  tokenizer: { html: () => undefined, tag: () => undefined },
  renderer: {
    heading({ tokens, depth }) {
      const name = depth > 2 ? 'h4' : 'h3'
      return `<${name}>${this.parser.parseInline(tokens)}</${name}>`
    },
    image: ({ href, text }) => (href.startsWith('data:image/') ? false : escapeHtml(text)),
  },
})

const allowed = {
  ALLOWED_TAGS: 'p br hr h3 h4 ul ol li blockquote pre code strong em del a img table thead tbody tr th td'.split(' '),
  ALLOWED_ATTR: ['href', 'src', 'alt'],
  ALLOWED_URI_REGEXP: /^(https?|mailto):/i,
  ADD_URI_SAFE_ATTR: ['alt'],
  RETURN_DOM_FRAGMENT: true as const,
}

function nodesOf(text: string): DocumentFragment {
  const nodes = DOMPurify.sanitize(markdown.parse(text.slice(0, longestText), { async: false }), allowed)!
  for (const link of nodes.querySelectorAll('a')) Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' })
  return nodes
}

export function Markdown({ text }: { text: string }) {
  const fill = useCallback((element: HTMLElement | null) => element?.replaceChildren(nodesOf(text)), [text])
  return <div className="prose" ref={fill} />
}
