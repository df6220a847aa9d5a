// Turns parsed markup into closures.
import { Fault } from '../base/fault.ts'
import { checkLength } from '../base/limits.ts'
import type { Span } from '../base/span.ts'
import { leadingInteger, toCount, toDouble } from '../values/number.ts'
import { Float, Range, isNil, isTruthy, plain, type Hash, type Value } from '../values/value.ts'
import type { RenderContext } from './context.ts'
import { arityOf, declared, type FilterDeclaration } from './declarations.ts'
import type { Dialect } from './dialect.ts'
import type { Render } from './nodes.ts'
import type { TemplateParser } from './parser.ts'
import { probe } from './probe.ts'
import type { Condition, Expression, FilterCall, FilterChain, Pair } from './syntax.ts'
import type { MarkupToken } from './tokenizer.ts'
import { adviseOnFilter } from './unknown-filter.ts'
import { missedField, missedVariable } from './unknown-names.ts'

export type Evaluate<Result = Value> = (context: RenderContext) => Result
export type Test = Evaluate<boolean>

/** A `needed` value is one that is used and not just tested, so an unknown name in it draws a warning. */
export function compileExpression(expression: Expression, dialect: Dialect, needed = false): Evaluate {
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression
      return () => value
    }
    case 'keyword':
      return () => ''
    case 'list': {
      const items = expression.items.map((item) => compileExpression(item, dialect))
      return (context) => items.map((item) => item(context))
    }
    case 'range':
      return compileRange(expression.from, expression.to, dialect)
    case 'path': {
      const evaluate = compilePath(expression, dialect, needed ? expression.span : undefined)
      return probe.variable?.(expression.span, evaluate) ?? evaluate
    }
  }
}

const variable =
  (name: string, neededAt?: Span): Evaluate =>
  (context) => {
    const value = context.lookup(name)
    if (value === undefined && neededAt) missedVariable(context, name, neededAt)
    return value
  }

const variableProperty =
  (name: string, key: string, property: Dialect['property'], neededAt?: Span): Evaluate =>
  (context) => {
    const holder = context.lookup(name)
    const value = property(holder, key, true, context)
    if (value !== undefined || !neededAt) return value
    if (holder === undefined) missedVariable(context, name, neededAt)
    else missedField(context, holder, key, neededAt)
    return value
  }

function compilePath({ root, steps }: Expression & { kind: 'path' }, dialect: Dialect, neededAt?: Span): Evaluate {
  const { property } = dialect
  const [first] = steps
  if (typeof root === 'string' && first === undefined) return variable(root, neededAt)
  if (typeof root === 'string' && steps.length === 1 && typeof first === 'string')
    return variableProperty(root, first, property, neededAt)
  let start: Evaluate
  if (typeof root === 'string') start = variable(root, neededAt)
  else {
    const named = compileExpression(root, dialect)
    start = (context) => {
      const name = plain(named(context))
      return typeof name === 'string' ? context.lookup(name) : undefined
    }
  }
  const keys = steps.map((step) => (typeof step === 'string' ? step : compileExpression(step, dialect)))
  return (context) => {
    let value = start(context)
    for (const key of keys) {
      const dotted = typeof key === 'string'
      const holder = value
      value = property(holder, dotted ? key : plain(key(context)), dotted, context)
      if (value === undefined && dotted && neededAt) missedField(context, holder, key, neededAt)
    }
    return value
  }
}

function compileRange(from: Expression, to: Expression, dialect: Dialect): Evaluate {
  // Ruby cuts the fraction off a float only in a range of two literals.
  const fixed = from.kind === 'literal' && to.kind === 'literal'
  const bound = (end: Value, context: RenderContext): number => {
    const value = plain(end)
    if (fixed && value instanceof Float) return Math.trunc(toDouble(value))
    if (typeof value === 'string') return Number(leadingInteger(value))
    return isNil(value) ? 0 : toCount(dialect.rangeBound(value, context))
  }
  const [first, last] = [compileExpression(from, dialect), compileExpression(to, dialect)]
  return (context) => new Range(bound(first(context), context), bound(last(context), context))
}

function compilePairs(pairs: Pair[], dialect: Dialect): Evaluate<Hash> {
  const compiled = pairs.map(({ name, value }) => ({ name, evaluate: compileExpression(value, dialect) }))
  return (context) => {
    const hash: Hash = new Map()
    for (const { name, evaluate } of compiled) hash.set(name, evaluate(context) ?? null)
    return hash
  }
}

export type Apply = (input: Value, context: RenderContext) => Value

function compileFilter(call: FilterCall, parser: TemplateParser): Apply {
  const { dialect } = parser
  const filter = declared(dialect.filters, call.name)
  if (!filter) return unknownFilter(call, parser)
  const args = call.args.map(
    (argument) => filter.readArgument?.(argument, parser) ?? compileExpression(argument, dialect, true),
  )
  if (call.named.length > 0) args.push(compilePairs(call.named, dialect))
  const miscount = checkArity(call, filter, args.length)
  if (miscount) return miscount

  const literals = call.args.filter((argument) => argument.kind === 'literal')
  const fixed = literals.length === args.length ? literals.map((argument) => argument.value) : undefined
  return applying(filter.apply, call.span, fixed ?? ((context) => args.map((argument) => argument(context))))
}

/** Apart from its caller, so that the closure does not keep the parsed markup alive. */
function applying(apply: FilterDeclaration['apply'], span: Span, args: Value[] | Evaluate<Value[]>): Apply {
  return (input, context) => {
    try {
      const result = apply(input, typeof args === 'function' ? args(context) : args, context)
      if (isLong(result)) checkLength(result.length)
      if (isLong(result) || isLong(input)) context.job.checkTime()
      return result
    } catch (error) {
      if (error instanceof Fault) error.span ??= span
      throw error
    }
  }
}

const isLong = (value: Value): value is string | Value[] =>
  (typeof value === 'string' || Array.isArray(value)) && value.length > 10_000

function checkArity({ name, span }: FilterCall, filter: FilterDeclaration, count: number): Apply | undefined {
  const [least, most] = arityOf(filter)
  if (count >= least && count <= most) return undefined
  // Ruby counts the input as an argument.
  const expected = least === most ? least + 1 : most === Infinity ? `${least + 1}+` : `${least + 1}..${most + 1}`
  const hint = filter.args ? `Write it as ${name}: ${filter.args}` : `${name} takes no arguments.`
  return () => {
    throw new Fault(`wrong number of arguments (given ${count + 1}, expected ${expected})`, { span, hint })
  }
}

function unknownFilter({ name, span }: FilterCall, parser: TemplateParser): Apply {
  const { filters, unknownFilter: treatment } = parser.dialect
  const reason = parser.dialect.whyMissing('filter', name)
  const { warning, hint, fix } = adviseOnFilter({ name, span }, Object.keys(filters), treatment, reason)
  parser.warn('unknown-filter', warning, span, fix)
  return (input) => {
    if (treatment === 'error') throw new Fault(`Unknown filter "${name}".`, { code: 'unknown-filter', span, hint, fix })
    return input
  }
}

export function compileChain(chain: FilterChain, parser: TemplateParser): Evaluate {
  const [{ value, filters }, { dialect }] = [chain, parser]
  const start = compileExpression(value, dialect, true)
  const steps = filters.map((call, index) => {
    const apply = compileFilter(call, parser)
    return probe.filter?.(chain, index, apply) ?? apply
  })
  if (steps.length === 0) return start
  if (dialect.unknownFilter === 'empty' && filters.some(({ name }) => !declared(dialect.filters, name)))
    return () => null
  return (context) => {
    let result = start(context)
    for (let index = 0; index < steps.length; index++) result = steps[index]!(result, context)
    return result
  }
}

/** `{{ }}` and `echo`. */
export function compileOutput(token: MarkupToken, parser: TemplateParser, markup: Span = token.markup): Render {
  const chain = parser.dialect.parseChain(markup, parser)
  const evaluate = compileChain(chain, parser)
  const print = parser.dialect.printer(chain)
  return (context, out) => out.write(print(evaluate(context), context), token)
}

export function compileCondition(condition: Condition, dialect: Dialect): Test {
  const test = compileTest(condition, dialect)
  return probe.condition?.(condition, test) ?? test
}

function compileTest(condition: Condition, dialect: Dialect): Test {
  if (condition.kind === 'not') {
    const operand = compileCondition(condition.operands[0], dialect)
    return (context) => !operand(context)
  }
  if (condition.kind !== 'test') {
    const operands = condition.operands.map((operand) => compileCondition(operand, dialect))
    return condition.kind === 'and'
      ? (context) => operands.every((operand) => operand(context))
      : (context) => operands.some((operand) => operand(context))
  }
  const { operator: name, left: leftSide, right: rightSide } = condition
  const left = compileExpression(leftSide, dialect)
  if (name === undefined) return (context) => isTruthy(left(context))
  const right: Evaluate = rightSide ? compileExpression(rightSide, dialect) : () => undefined
  const operator = declared(dialect.operators, name)
  if (!operator) {
    return () => {
      throw new Fault(`Unknown operator ${name}`, { hint: `Use one of ${Object.keys(dialect.operators).join(' ')}` })
    }
  }
  const keyword = [leftSide, rightSide].find((side) => side?.kind === 'keyword')
  if (keyword && /^(==|!=|<>)$/.test(name)) {
    const [holds, other] = [dialect.keywords[keyword.name], keyword === leftSide ? right : left]
    const comparable = leftSide.kind !== rightSide?.kind
    return (context) => (comparable && holds(plain(other(context)), context)) === (name === '==')
  }
  if (keyword && /^[<>]=?$/.test(name)) return () => false
  return (context) => operator(left(context), right(context), context)
}
