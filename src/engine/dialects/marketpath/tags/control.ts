import { Fault } from '../../../base/fault.ts'
import { checkLength } from '../../../base/limits.ts'
import { textOf } from '../../../base/span.ts'
import { alias, type Tags } from '../../../liquid/declarations.ts'
import { nothing, silent } from '../../../liquid/nodes.ts'
import { neverClosed } from '../../../liquid/parser.ts'
import { probe, type Matches } from '../../../liquid/probe.ts'
import type { Expression } from '../../../liquid/syntax.ts'
import { strictChoices } from '../../../liquid/tags/case.ts'
import { compileLoop } from '../../../liquid/tags/for.ts'
import { standardTags } from '../../../liquid/tags/index.ts'
import { onlyPairs, readArguments } from '../arguments.ts'
import { CmsMarkup } from '../markup.ts'
import { equals } from '../operators.ts'
import { readTarget } from '../scope.ts'
import { toCmsText, unwrap } from '../values.ts'

export const controlTags: Tags = {
  case: {
    markup: 'value',
    block: true,
    summary: 'Renders the first `when` with a choice that equals the value, or else `else`.',
    example: ['{% case 2 %}{% when 1 or "2" %}low{% when 2 %}again{% else %}high{% endcase %}', 'low'],
    parse(tag, parser) {
      const markup = new CmsMarkup(tag.markup)
      const written = markup.finish(markup.expression())
      const subject = parser.value(written)
      function compileChoice(choice: Expression): Matches {
        const evaluate = parser.value(choice)
        const matches: Matches = (value, context) => equals(value, evaluate(context), context)
        return probe.choice?.(written, choice, matches) ?? matches
      }
      const sections = parser.sections(tag, ['when', 'else'])
      const { bodies, blank } = parser.branches(sections)
      const otherwise = bodies[sections.findIndex((section) => section.tag.name === 'else')]
      const branches = sections.flatMap(({ tag: own }, index) => {
        if (own.name !== 'when') return []
        return [
          {
            choices: strictChoices(new CmsMarkup(own.markup)).map(compileChoice),
            body: bodies[index],
          },
        ]
      })
      return {
        blank,
        render(context, out) {
          const value = subject(context)
          const chosen = branches.find(({ choices }) => choices.some((matches) => matches(value, context)))
          ;(chosen?.body ?? otherwise)?.(context, out)
        },
      }
    },
  },
  map: {
    markup: '[var|set|assign] name for item in list [offset:n] [limit:n] [reversed]',
    block: true,
    summary: 'A loop that stores a list of what each pass renders.',
    example: [
      '{% map parts for n in (1..3) %}id={{ n }}{% endmap %}{{ parts | join: " OR " }}',
      'id=1 OR id=2 OR id=3',
    ],
    parse(tag, parser) {
      const markup = new CmsMarkup(tag.markup)
      const target = readTarget(markup, parser)
      if (!markup.acceptWord('for')) throw markup.expected('"for"')
      const iterate = compileLoop(markup.loop(), parser)
      const { render } = parser.body(tag)
      return silent((context, out) => {
        const texts: string[] = []
        iterate(context, out, () => {
          const text = context.capture(render).buffer
          if (text !== '' || !(context.breakCalled || context.continueCalled)) checkLength(texts.push(text))
        })
        target.store(context, texts)
      })
    },
  },
  comment: {
    markup: '[label]',
    block: true,
    summary: 'Hides its body. With a label, only the `endcomment` with that label ends it.',
    example: ['a{% comment outer %}{% comment %}{% endcomment %}{% endcomment outer %}b', 'ab'],
    parse(tag, parser) {
      if (!parser.tokens.verbatimUntil('endcomment', textOf(tag.markup).trim())) throw neverClosed(tag)
      return nothing
    },
  },
  literal: alias(standardTags.raw!, 'raw', 'literal'),
  include: {
    markup: 'name [key:value …]',
    summary: "Renders a partial in a child scope. It sees the caller's variables, and its `set` reaches them.",
    example: ['{% include "Card" title:"Dal" %}', '<h2>Dal</h2>', { 'card.liquid': '<h2>{{ title }}</h2>' }],
    parse(tag, parser) {
      const markup = new CmsMarkup(tag.markup)
      const named = parser.value(markup.expression())
      const pairs = readArguments(markup, parser.dialect)
      return (context, out) => {
        const name = toCmsText(unwrap(named(context)))
        if (name === '') throw new Fault('The name of the partial is empty.', { hint: 'Put a fixed name in quotes.' })
        const partial = context.templates.partial(name)
        context.inScope(new Map(onlyPairs(pairs(context), tag.name)), () => context.renderPartial(partial, out), out)
      }
    },
  },
}
