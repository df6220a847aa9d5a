import { SyntaxFault } from '../../../base/fault.ts'
import { textOf, within } from '../../../base/span.ts'
import type { RenderContext } from '../../../liquid/context.ts'
import { pick, type TagDeclaration, type Tags } from '../../../liquid/declarations.ts'
import type { TemplateParser } from '../../../liquid/parser.ts'
import { standardTags } from '../../../liquid/tags/index.ts'
import type { MarkupToken } from '../../../liquid/tokenizer.ts'
import { answersOf, type Answers } from './answers.ts'
import { filtered } from './globals.ts'
import { unmarked } from './marks.ts'
import { notesOf, NotingMarkup } from './parser.ts'
import { worksIn } from './uses.ts'

type Print = (field: string, answers: Answers, context: RenderContext) => string

/** A tag that takes the name of a field, and prints nothing where Looker does not support it. */
function fieldTag(compile: (tag: MarkupToken, parser: TemplateParser) => Print): TagDeclaration['parse'] {
  return (tag, parser) => {
    // Shipped blocks also write the name as a reference.
    const written = unmarked(textOf(tag.markup)).trim()
    const name = /^\$\{(.*)\}$/.exec(written)?.[1] ?? written
    const begin = tag.markup.begin + written.indexOf(name)
    // In a field's own SQL, a condition may leave the name out.
    const isOwn = name === '' && tag.name === 'condition'
    if (!isOwn && !/^\w+(\.\w+)?$/.test(name)) throw new SyntaxFault(`'${tag.name}' takes the name of one field`)
    const span = within(tag, begin, begin + name.length)
    if (!isOwn) notesOf(parser).names.push({ parts: name.split('.'), span, tag: tag.name })
    const print = compile(tag, parser)
    return (context, out) => {
      const answers = answersOf(context)
      if (!worksIn(tag.name, answers.use)) return
      const text = print(name, answers, context)
      // After a minus, a negative number would start an SQL comment.
      out.write(text.startsWith('-') && out.buffer.endsWith('-') ? ` ${text}` : text, tag)
    }
  }
}

const boundTag = (side: 'start' | 'end'): TagDeclaration['parse'] =>
  fieldTag(() => (field, answers) => answers.dateBound(field, side))

/** A standard tag that sets the variable which its markup starts with. */
const setting = (declaration: TagDeclaration): TagDeclaration => ({
  ...declaration,
  parse(tag, parser) {
    const { assigned, names } = notesOf(parser)
    const [name, before] = [/[\w-]+/.exec(textOf(tag.markup))?.[0] ?? '', names.length]
    const statement = declaration.parse(tag, parser)
    // A loop's variable is set throughout its body. The others are set only once their value has been read.
    const from = /^(for|tablerow)$/.test(tag.name) ? before : names.length
    assigned.set(name, Math.min(from, assigned.get(name) ?? from))
    return statement
  },
})

const march = filtered({ 'sales.period': '2026-03' })

export const tags: Tags = {
  ...pick(standardTags, 'if unless break continue cycle ifchanged raw comment # echo liquid'),
  ...Object.fromEntries(
    Object.entries(pick(standardTags, 'assign capture for tablerow increment decrement')).map(([name, tag]) => [
      name,
      setting(tag),
    ]),
  ),
  case: {
    ...standardTags.case!,
    parse(tag, parser) {
      const subject = new NotingMarkup(tag.markup, parser)
      subject.finish(subject.expression())
      return standardTags.case!.parse(tag, parser)
    },
  },
  parameter: {
    markup: 'name',
    summary: "A parameter's value, written as SQL for its type. In a label or description it is the bare value.",
    example: ['sql: {% parameter grain %} ;;', 'Month', filtered({ 'sales.grain': 'Month' })],
    parse: fieldTag(() => (field, answers) => answers.parameter(field)),
  },
  condition: {
    markup: 'field',
    block: true,
    summary: "Applies the field's filter to the SQL in its body. Without a filter it is `1=1`.",
    example: [
      'type: yesno sql: {% condition place %} ${town} {% endcondition %} ;;',
      'Yes',
      filtered({ 'sales.place': 'B%' }),
    ],
    parse: fieldTag((tag, parser) => {
      const { render } = parser.body(tag)
      return (field, answers, context) => answers.condition(field, () => context.capture(render).buffer)
    }),
  },
  incrementcondition: {
    markup: '',
    block: true,
    summary: 'Limits an incremental derived table to its newest rows. Every table is built whole here, so it is `1=1`.',
    example: ['type: yesno sql: {% incrementcondition %} ${town} {% endincrementcondition %} ;;', 'Yes'],
    standing: 'assumed',
    parse(tag, parser) {
      parser.body(tag)
      return (_, out) => out.write('1=1', tag)
    },
  },
  date_start: {
    markup: 'field',
    summary: "The start of the field's date filter, or `NULL` if it has none.",
    example: ['sql: {% date_start period %} ;;', '2026-03-01 00:00:00', march],
    parse: boundTag('start'),
  },
  date_end: {
    markup: 'field',
    summary: "The end of the field's date filter, itself outside the range, or `NULL` if it has none.",
    example: ['sql: {% date_end period %} ;;', '2026-04-01 00:00:00', march],
    parse: boundTag('end'),
  },
}
