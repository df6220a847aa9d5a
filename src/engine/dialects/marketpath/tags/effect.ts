import type { RenderContext } from '../../../liquid/context.ts'
import type { TagDeclaration } from '../../../liquid/declarations.ts'
import { silent } from '../../../liquid/nodes.ts'
import type { MarkupToken } from '../../../liquid/tokenizer.ts'
import { readArguments, type Argument } from '../arguments.ts'
import { CmsMarkup } from '../markup.ts'

/** A tag that takes the usual arguments, changes something and prints nothing. */
export function effect(
  apply: (args: Argument[], context: RenderContext, tag: MarkupToken) => void,
): TagDeclaration['parse'] {
  return (tag, parser) => {
    const args = readArguments(new CmsMarkup(tag.markup), parser.dialect)
    return silent((context) => apply(args(context), context, tag))
  }
}
