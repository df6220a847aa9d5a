// The plain data that markup is parsed into, whichever grammar read it.
import type { Span } from '../base/span.ts'
import { inspect } from '../values/text.ts'
import type { Value } from '../values/value.ts'

export type Expression = { span: Span } & (
  | { kind: 'literal'; value: Value }
  | { kind: 'keyword'; name: 'empty' | 'blank' }
  /** A root that is an expression names the variable indirectly: `[name]`. */
  | { kind: 'path'; root: Step; steps: Step[] }
  | { kind: 'range'; from: Expression; to: Expression }
  | { kind: 'list'; items: Expression[] }
)

/** `.name` or `[expression]`. */
export type Step = string | Expression

export interface Pair {
  name: string
  value: Expression
}

export interface FilterCall {
  name: string
  args: Expression[]
  named: Pair[]
  span: Span
}

export interface FilterChain {
  value: Expression
  filters: FilterCall[]
}

export type Condition =
  | { kind: 'test'; left: Expression; operator?: string; right?: Expression }
  | { kind: 'and' | 'or'; operands: Condition[] }
  | { kind: 'not'; operands: [Condition] }

export interface Loop {
  variable: string
  collection: Expression
  reversed: boolean
  options: Pair[]
}

export const literal = (value: Value, span: Span): Expression => ({ kind: 'literal', value, span })

/** A bare word: a literal if it is one of Liquid's, else a variable. */
export function wordExpression(word: string, span: Span): Expression {
  if (word === 'empty' || word === 'blank') return { kind: 'keyword', name: word, span }
  if (word === 'true' || word === 'false') return literal(word === 'true', span)
  return word === 'nil' || word === 'null' ? literal(null, span) : { kind: 'path', root: word, steps: [], span }
}

/** The name, when the expression is a variable and nothing more. */
export const bareName = (expression: Expression | undefined): string | undefined =>
  expression?.kind === 'path' && expression.steps.length === 0 && typeof expression.root === 'string'
    ? expression.root
    : undefined

export const optionNamed = (options: Pair[], name: string): Expression | undefined =>
  options.findLast((option) => option.name === name)?.value

/** Ruby has no precedence: `a and b or c` is `a and (b or c)`. */
export function groupFromRight(tests: Condition[], joiners: ('and' | 'or')[]): Condition {
  let condition = tests.at(-1)!
  for (let end = joiners.length; end > 0;) {
    const kind = joiners[end - 1]!
    let start = end - 1
    while (joiners[start - 1] === kind) start--
    condition = { kind, operands: [...tests.slice(start, end), condition] }
    end = start
  }
  return condition
}

export function showExpression(expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return inspect(expression.value)
    case 'keyword':
      return expression.name
    case 'range':
      return `(${showExpression(expression.from)}..${showExpression(expression.to)})`
    case 'list':
      return `[${expression.items.map(showExpression).join(', ')}]`
    case 'path':
      return [expression.root, ...expression.steps]
        .map((step, index) => (typeof step === 'string' ? (index ? `.${step}` : step) : `[${showExpression(step)}]`))
        .join('')
  }
}

export const showPair = ({ name, value }: Pair): string => `${name}: ${showExpression(value)}`

export function showFilter({ name, args, named }: FilterCall): string {
  const shown = [...args.map(showExpression), ...named.map(showPair)].join(', ')
  return shown ? `${name}: ${shown}` : name
}

export const showChain = ({ value, filters }: FilterChain): string =>
  [showExpression(value), ...filters.map(showFilter)].join(' | ')

export function showCondition(condition: Condition): string {
  if (condition.kind === 'not') return `not ${showCondition(condition.operands[0])}`
  if (condition.kind !== 'test') return condition.operands.map(showCondition).join(` ${condition.kind} `)
  const { left, operator, right } = condition
  return [showExpression(left), operator, right && showExpression(right)].filter(Boolean).join(' ')
}

export const showLoop = ({ variable, collection, reversed, options }: Loop): string =>
  [variable, 'in', showExpression(collection), ...(reversed ? ['reversed'] : []), ...options.map(showPair)].join(' ')
