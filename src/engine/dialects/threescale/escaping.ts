// The portal escapes where it evaluates a value with its filters, so `assign` escapes as an output does.
import { wrapFilters, type FilterDeclaration, type Filters, type TagDeclaration } from '../../liquid/declarations.ts'
import type { Dialect } from '../../liquid/dialect.ts'
import { silent } from '../../liquid/nodes.ts'
import { readAssignment } from '../../liquid/tags/variables.ts'
import { escapeHtml } from '../../values/encoding.ts'
import { SafeText, htmlOf, unmarked } from '../../values/html.ts'
import { toOutput } from '../../values/text.ts'
import { isHash, plain, type Value } from '../../values/value.ts'
import { escapes } from './portal.ts'

/** Lists and hashes are printed as they are, and so are the values of `cycle`, which come as a list. */
export const printer: Dialect['printer'] = ({ value: { kind } }) =>
  kind === 'list'
    ? toOutput
    : (value, { job }) => (escapes(job) && !Array.isArray(value) && !isHash(value) ? htmlOf(value) : toOutput(value))

export const assignTag: TagDeclaration = {
  markup: 'name = value',
  summary: 'Stores a value. Text is stored escaped, while text that was marked safe loses the mark.',
  example: ["{% assign a = '1<2' %}{{ a }} {{ a.size }}", '1&lt;2 6'],
  parse({ markup }, parser) {
    const [name, evaluate] = readAssignment(markup, parser)
    return silent((context) => {
      const value = evaluate(context)
      const escaped = typeof value === 'string' && escapes(context.job)
      context.assign(name, escaped ? new SafeText(escapeHtml(value)) : unmarked(value))
    })
  },
}

/** Safe text, a URL or a field, as the text that it stands for. */
export const asText = (value: Value): Value => (typeof plain(value) === 'string' ? plain(value) : value)

/** The result of a standard filter is escaped like any text, and its example has to show that. */
function asPrinted(filter: FilterDeclaration): FilterDeclaration {
  const [template, output, files] = filter.example
  return { ...filter, example: [template, escapeHtml(output), files] }
}

/** Liquid's own filters see plain text. Only `append` and `default` keep the mark of safe text. */
export const overSafeText = (filters: Filters): Filters =>
  wrapFilters(
    Object.fromEntries(Object.entries(filters).map(([name, filter]) => [name, asPrinted(filter)])),
    (apply, name) => (input, args, context) => {
      if (name === 'append' && input instanceof SafeText) return new SafeText(input.html + htmlOf(args[0]))
      if (name === 'default') return apply(plain(input) === '' ? '' : input, args, context)
      return apply(asText(input), args.map(asText), context)
    },
  )
