import { alias, type TagDeclaration, type Tags } from '../../../liquid/declarations.ts'
import { compileChain } from '../../../liquid/compile.ts'
import { silent } from '../../../liquid/nodes.ts'
import { add } from '../../../values/arithmetic.ts'
import { rememberCapture, rememberLiteral } from '../datastore/origins.ts'
import { needNumber } from '../filters/number.ts'
import { CmsMarkup } from '../markup.ts'
import { readTarget, type WriteMode } from '../scope.ts'
import { toCmsText, unwrap } from '../values.ts'

function storing(mode: WriteMode): TagDeclaration['parse'] {
  return (tag, parser) => {
    const markup = new CmsMarkup(tag.markup)
    const target = readTarget(markup, parser, mode)
    markup.expect('=')
    const chain = markup.chain()
    const value = compileChain(chain, parser)
    return silent((context) => {
      if (chain.filters.length === 0) rememberLiteral(context.job, chain.value)
      target.store(context, value(context))
    })
  }
}

function counting(step: 1 | -1): TagDeclaration['parse'] {
  return (tag, parser) => {
    const markup = new CmsMarkup(tag.markup)
    const target = markup.finish(readTarget(markup, parser, 'set'))
    return (context, out) => {
      const value = add(needNumber(unwrap(context.lookup(target.name(context)))), step)
      target.store(context, value)
      out.write(toCmsText(value), tag)
    }
  }
}

const varTag: TagDeclaration = {
  markup: 'name = value',
  summary: 'Stores a value on the innermost scope.',
  example: ['{% var n = 1 %}{% if n %}{% var n = 2 %}{{ n }}{% endif %}{{ n }}', '21'],
  parse: storing('var'),
}

export const variableTags: Tags = {
  var: varTag,
  let: alias(varTag, 'var', 'let'),
  set: {
    markup: 'name = value',
    summary: 'Replaces a value on the nearest scope that has it, or else stores it on the root scope.',
    example: ['{% var n = 1 %}{% if n %}{% set n = 2 %}{% endif %}{{ n }}', '2'],
    parse: storing('set'),
  },
  assign: {
    markup: 'name = value',
    summary: 'Removes a variable from every scope, then stores it on the root scope.',
    example: ['{% if true %}{% var n = 1 %}{% assign n = 2 %}{% endif %}{{ n }}', '2'],
    parse: storing('assign'),
  },
  capture: {
    markup: '[var|set|assign] name',
    block: true,
    summary: 'Stores what its body renders as text.',
    example: ['{% capture var query %}price < {{ 5 | times: 2 }}{% endcapture %}{{ query }}', 'price < 10'],
    parse(tag, parser) {
      const markup = new CmsMarkup(tag.markup)
      const target = markup.finish(readTarget(markup, parser))
      const { render } = parser.body(tag)
      return silent((context) => {
        const captured = context.capture(render)
        rememberCapture(context.job, captured)
        target.store(context, captured.buffer)
      })
    },
  },
  increment: {
    markup: '[var|set|assign] name',
    summary: 'Adds 1 to an ordinary variable, then prints it.',
    example: ['{% increment n %}{% increment n %}{{ n }}', '122'],
    standing: 'assumed',
    parse: counting(1),
  },
  decrement: {
    markup: '[var|set|assign] name',
    summary: 'Takes 1 from an ordinary variable, then prints it.',
    example: ['{% var n = 5 %}{% decrement n %}{{ n }}', '44'],
    parse: counting(-1),
  },
}
