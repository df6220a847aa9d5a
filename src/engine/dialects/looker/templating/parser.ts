// Looker checks names before it renders, so parsing keeps a list of those that a template reads and sets.
import { Markup } from '../../../liquid/grammar/markup.ts'
import { TemplateParser } from '../../../liquid/parser.ts'
import type { Expression } from '../../../liquid/syntax.ts'
import { strictChoices } from '../../../liquid/tags/case.ts'
import type { MarkupToken } from '../../../liquid/tokenizer.ts'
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
  /** The variables that the template sets, each with the number of names read before it first does. */
  readonly assigned = new Map([
    ['forloop', 0],
    ['tablerowloop', 0],
  ])

  /** The standard `case` reads its choices by itself, so they are read once more here. */
  override sections(block: MarkupToken, dividers?: string[]): ReturnType<TemplateParser['sections']> {
    const sections = super.sections(block, dividers)
    for (const { tag } of sections) if (tag.name === 'when') strictChoices(new NotingMarkup(tag.markup, this))
    return sections
  }
}

export const notesOf = (parser: TemplateParser): NotingParser => parser as NotingParser

// A LookML name may start with digits, as `30_day_rate` does.
const word = /\d*[a-zA-Z_][\w-]*\??/y
const digitName = /\d+[a-zA-Z_]\w*(?=\.[a-zA-Z_])/y

export class NotingMarkup extends Markup {
  protected override wordPattern = word

  constructor(
    source: Span,
    private readonly parser: TemplateParser,
  ) {
    super(source, true)
  }

  protected override operand(): Expression {
    const mark = this.mark()
    const root = this.take(digitName)
    const expression: Expression = root
      ? { kind: 'path', root, steps: this.steps(), span: this.since(mark) }
      : super.operand()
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
