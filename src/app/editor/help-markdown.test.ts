import { marked } from 'marked'
import { expect, test } from 'vitest'
import { markdownOf } from './help-markdown.ts'

test.each(['![a](https://example.com/a.png)', '<img src=x>', '**a** `b` www.example.com', '```\n# a\n[b](c)', '    a'])(
  "a user's %j stays text",
  (text) => {
    const html = markdownOf({ signature: text, note: text }).map((part) => marked.parse(part))
    expect(html.join('').match(/(?<=<)\w+/g)).toEqual(['pre', 'code', 'p'])
  },
)
