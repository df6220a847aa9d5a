import { SyntaxFault } from '../base/fault.ts'
import { toOutput } from '../values/text.ts'
import { isBlank, isEmpty } from '../values/value.ts'
import type { Dialect } from './dialect.ts'
import { parseChain, parseCondition, parseLoop } from './grammar/modes.ts'
import { loopItems, property } from './lookup.ts'
import { operators } from './operators.ts'
import { renderTemplates } from './render.ts'

/** Answers every question as Ruby Liquid 5 does, but has none of its tags and filters. */
export function defineBareDialect(differences: Partial<Dialect>): Dialect {
  const dialect: Dialect = {
    tags: {},
    filters: {},
    globals: {},
    pageVariables: [],
    parseChain,
    parseCondition,
    parseLoop,
    elsifNames: [],
    braceComments: false,
    trimsWhitespace: true,
    operators,
    keywords: { empty: isEmpty, blank: isBlank },
    rangeBound: (value) => value,
    property,
    wrap: (value) => value,
    loopItems,
    printer: () => toOutput,
    blockScopes: false,
    contextIsGlobal: false,
    errorText: (fault, { blank }) =>
      blank ? '' : `Liquid ${fault instanceof SyntaxFault ? 'syntax ' : ''}error: ${fault.message}`,
    syntaxErrorText: () => '',
    unknownFilter: 'pass',
    whyMissing: () => undefined,
    lint: () => [],
    partialPaths: (name) => [name, `${name}.liquid`],
    renderPage: (context, out) => context.renderFile(context.job.entry, out),
    respond: () => undefined,
    prepare: async () => {},
    defaultData: async () => [],
    needs: () => import('./needs/read.ts'),
    review: async () => ({}),
    render: (job) => renderTemplates(job, dialect),
    ...differences,
  }
  return dialect
}
