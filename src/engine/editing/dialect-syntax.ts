// A dialect is asked by giving its parser small templates, so that no fact about it is declared twice.
import { messageOf } from '../base/fault.ts'
import type { Platform } from '../help/dialect-help.ts'
import type { Dialect } from '../liquid/dialect.ts'
import { TemplateParser } from '../liquid/parser.ts'
import type { LiquidSyntax } from './syntax.ts'

function faultOf(input: string, dialect: Dialect): string | undefined {
  try {
    if (dialect.outline) dialect.outline({ file: '', input, begin: 0, end: input.length })
    else new TemplateParser(dialect, 'lax').parse(input)
    return undefined
  } catch (error) {
    return messageOf(error)
  }
}

export function syntaxOf({ dialect, tags }: Platform): LiquidSyntax {
  const parses = (input: string) => faultOf(input, dialect) === undefined
  // The tags of a guest platform do not say whether they are blocks.
  const isBlock = (name: string) => tags[name]!.block ?? faultOf(`{% ${name} %}`, dialect)?.includes('never closed')
  const nests = parses('{% comment %}{% comment %}{% endcomment %}{% endcomment %}')
  const hasLabels = parses('{% comment a %}{% endcomment %}{% endcomment a %}')
  return {
    blocks: Object.keys(tags).filter(isBlock),
    branches: ['else', 'elsif', 'when', ...dialect.elsifNames],
    braceComments: dialect.braceComments,
    commentNesting: nests ? 'plain' : hasLabels ? 'labelled' : 'none',
  }
}
