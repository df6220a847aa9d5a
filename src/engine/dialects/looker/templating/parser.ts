// Looker checks names before it renders, so parsing keeps a list of those that a template reads and sets.
import { Markup } from '../../../liquid/grammar/markup.ts'
import { TemplateParser } from '../../../liquid/parser.ts'
import type { Expression } from '../../../liquid/syntax.ts'
import type { Span } from '../../../span.ts'

/** A variable as far as it is spelled out: `a.b['c']`. */
export interface Name {
  parts: string[]
  span: Span
  /** The tag that takes it as its field, such as `parameter`. */
  tag?: string
}

export class NotingParser extends TemplateParser {
  readonly names: Name[] = []
  readonly assigned = new Set(['forloop', 'tablerowloop'])
}

export const notesOf = (parser: TemplateParser): NotingParser => parser as NotingParser

export class NotingMarkup extends Markup {
  constructor(
    source: Span,
    private readonly parser: TemplateParser,
  ) {
    super(source, true)
  }

  protected override operand(): Expression {
    const expression = super.operand()
    if (expression.kind === 'path' && typeof expression.root === 'string') {
      const parts = [expression.root]
      for (const step of expression.steps) {
        const part = typeof step !== 'string' && step.kind === 'literal' ? step.value : step
        if (typeof part !== 'string') break
        parts.push(part)
      }
      notesOf(this.parser).names.push({ parts, span: expression.span })
    }
    return expression
  }
}
