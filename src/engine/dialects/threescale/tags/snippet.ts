import type { RenderContext } from '../../../liquid/context.ts'
import type { Example, TagDeclaration } from '../../../liquid/declarations.ts'
import { member, type Value } from '../../../values/value.ts'

/** A tag that prints a piece of the portal's own markup. */
export const snippet = (
  summary: string,
  example: Example,
  html: (context: RenderContext) => string,
): TagDeclaration => ({
  markup: '',
  summary,
  example,
  parse: (tag) => (context, out) => out.write(html(context), tag),
})

/** An example for a tag whose output is too long to show whole. */
export const prints = (tag: string, part: string, context: object = {}): Example => [
  `{% capture html %}{% ${tag} %}{% endcapture %}{% if html contains '${part}' %}yes{% endif %}`,
  'yes',
  { 'context.json': JSON.stringify(context) },
]

/** A dotted path from a top-level variable. */
export function read(context: RenderContext, path: string): Value {
  const [root, ...keys] = path.split('.')
  return keys.reduce(member, context.lookup(root!))
}
