// Looker checks names before it renders, so parsing keeps a list of those that a template reads and sets.
import { changeTo } from '../../../base/fixes.ts'
import { checkNesting } from '../../../base/limits.ts'
import { textOf, type Span } from '../../../base/span.ts'
import { Markup } from '../../../liquid/grammar/markup.ts'
import { TemplateParser } from '../../../liquid/parser.ts'
import { groupFromRight, type Condition, type Expression, type FilterCall } from '../../../liquid/syntax.ts'
import { strictChoices } from '../../../liquid/tags/case.ts'
import type { MarkupToken } from '../../../liquid/tokenizer.ts'

/** A variable as far as it is spelled out: `a.b['c']`. */
export interface Name {
  parts: string[]
  span: Span
  /** The tag that takes it as its field, such as `parameter`. */
  tag?: string
}

/** A variable that is tested for being equal to a text. The span is that of the text. */
export interface Comparison {
  parts: string[]
  text: string
  span: Span
}

export class NotingParser extends TemplateParser {
  readonly names: Name[] = []
  readonly comparisons: Comparison[] = []
  /** The variables that the template sets, each with the number of names read before it first does. */
  readonly assigned = new Map([
    ['forloop', 0],
    ['tablerowloop', 0],
  ])

  /** The standard `case` reads its choices by itself, so they are read once more here. */
  override sections(block: MarkupToken, dividers?: string[]): ReturnType<TemplateParser['sections']> {
    const sections = super.sections(block, dividers)
    const subject = block.name === 'case' ? new NotingMarkup(block.markup, this).expression() : undefined
    for (const { tag } of sections) {
      if (tag.name !== 'when') continue
      for (const choice of strictChoices(new NotingMarkup(tag.markup, this))) this.noteComparison(subject, choice)
    }
    return sections
  }

  noteComparison(variable: Expression | undefined, other: Expression | undefined): void {
    if (variable?.kind !== 'path' || other?.kind !== 'literal' || typeof other.value !== 'string') return
    const parts = [variable.root, ...variable.steps]
    if (parts.every((part) => typeof part === 'string'))
      this.comparisons.push({ parts, text: other.value, span: other.span })
  }
}

export const notesOf = (parser: TemplateParser): NotingParser => parser as NotingParser

// A LookML name may start with digits, as `30_day_rate` does.
const word = /\d*[a-zA-Z_][\w-]*\??/y
const digitName = /\d+[a-zA-Z_]\w*(?=\.[a-zA-Z_])/y
/** A parenthesis that opens no range. */
const groupStart = /\((?!\s*[\w.-]+?\s*\.\.)/y

export class NotingMarkup extends Markup {
  protected override wordPattern = word
  private groups = 0

  constructor(
    source: Span,
    private readonly parser: TemplateParser,
  ) {
    super(source, true)
  }

  /** Tests joined by `and` and `or`, up to the end or a closing parenthesis. */
  private joined(): Condition {
    const mark = this.mark()
    const tests = [this.test()]
    const joiners: ('and' | 'or')[] = []
    for (let joiner; (joiner = this.acceptWord('and', 'or')); tests.push(this.test())) joiners.push(joiner)
    // Without its parentheses, a group would take in all that follows it.
    if (tests.some(({ kind }, at) => kind !== 'test' && joiners.slice(at).some((joiner) => joiner !== kind))) {
      const message =
        'These parentheses group here, but Looker does not document that they do. Nested if tags are safe.'
      this.parser.warn('parentheses', message, this.since(mark))
    }
    return groupFromRight(tests, joiners)
  }

  override condition(): Condition {
    return this.finish(this.joined())
  }

  protected override test(): Condition {
    if (this.take(groupStart)) {
      checkNesting(this.groups++, 'brackets')
      const group = this.joined()
      this.groups--
      this.expect(')')
      return group
    }
    const test = super.test()
    if (test.kind === 'test' && /^(==|!=|<>)$/.test(test.operator ?? '')) {
      notesOf(this.parser).noteComparison(test.left, test.right)
      notesOf(this.parser).noteComparison(test.right, test.left)
    }
    return test
  }

  /** Looker's own blocks leave out the colon, as in `replace '-', '/'`. */
  protected override filterArguments(call: FilterCall): void {
    if (!this.sees("'") && !this.sees('"')) return super.filterArguments(call)
    const { span, name } = call
    const message = `A colon must follow "${name}". Without it, Looker may not pass these arguments on.`
    this.parser.warn('syntax', message, span, changeTo(span, `${name}:`))
    do this.filterArgument(call)
    while (this.accept(','))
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
    const braced = expression.kind === 'literal' && /^["']\{\{\s*([\w.]+)\s*\}\}["']$/.exec(textOf(expression.span))
    if (braced) {
      const message = 'Inside a tag, {{ }} in quotes is plain text. For the value, write the name alone.'
      this.parser.warn('nested-output', message, expression.span, changeTo(expression.span, braced[1]!))
    }
    return expression
  }
}
