// The operands, verdicts and filter results of the watched step. The library's expressions change nothing, so each
// part is simply worked out once more.
import {
  Expression,
  TypeGuards,
  defaultOperators,
  evalToken,
  isTruthy,
  toValue,
  toValueSync,
  type Context,
  type Filter,
  type Token,
  type Value as Chain,
} from 'liquidjs'
import type { ShownCondition } from '../../../stepping/recording.ts'
import type { StepWatch } from '../../../stepping/step-watch.ts'
import { wholeOf } from '../values.ts'

/** Reading `block.super` would render a block. */
const isVariable = (token: unknown): token is Token =>
  TypeGuards.isPropertyAccessToken(token) && !token.getText().startsWith('block.')

export function noteRead(token: unknown, context: Context, watch: StepWatch): void {
  if (TypeGuards.isRangeToken(token)) for (const end of [token.lhs, token.rhs]) noteRead(end, context, watch)
  if (isVariable(token)) watch.read(token.getText(), wholeOf(toValueSync(evalToken(token, context, true))))
}

function evaluate(postfix: Token[], context: Context): unknown {
  const expression = new Expression([])
  expression.postfix.push(...postfix)
  return toValueSync(expression.evaluate(context, true))
}

const textOfAll = (tokens: Token[]): string =>
  tokens[0]!.input.slice(Math.min(...tokens.map(({ begin }) => begin)), Math.max(...tokens.map(({ end }) => end)))

function conditionOf(postfix: Token[], context: Context, watch: StepWatch): ShownCondition {
  const stack: { tokens: Token[]; shown: ShownCondition }[] = []
  for (const token of postfix) {
    const operator = TypeGuards.isOperatorToken(token) ? token.operator : undefined
    const sides = operator ? stack.splice(operator === 'not' ? -1 : -2) : []
    const tokens = [...sides.flatMap((side) => side.tokens), token]
    const verdict = isTruthy(toValue(evaluate(tokens, context)), context)
    const shown = /^(and|or|not)$/.test(operator ?? '')
      ? { text: operator!, verdict, operands: [], parts: sides.map((side) => side.shown) }
      : {
          text: textOfAll(tokens),
          verdict,
          operands: tokens.flatMap((own) => watch.takeRead(own.getText()) ?? []),
          parts: [],
        }
    stack.push({ tokens, shown })
  }
  return stack[0]!.shown
}

function filterText({ name, args }: Filter): string {
  const shown = args.map((given) => (Array.isArray(given) ? `${given[0]}: ${given[1]?.getText()}` : given.getText()))
  return shown.length > 0 ? `${name}: ${shown.join(', ')}` : name
}

const chainText = ({ initial, filters }: Chain): string =>
  [textOfAll(initial.postfix), ...filters.map(filterText)].join(' | ')

/** One choice of a `when`. `subject` is what `chain` gave when the `case` began, as a body may have changed it since. */
export function noteChoice(chain: Chain, subject: unknown, choice: Token, context: Context, watch: StepWatch): void {
  const name = chain.initial.valid() ? chainText(chain) : 'nil'
  if (chain.filters.length > 0 || chain.initial.postfix.some(isVariable)) watch.read(name, wholeOf(subject))
  noteRead(choice, context, watch)
  watch.addCondition({
    text: `${name} == ${choice.getText()}`,
    verdict: Boolean(toValueSync(defaultOperators['==']!(toValue(subject), evaluate([choice], context), context))),
    operands: [name, choice.getText()].flatMap((own) => watch.takeRead(own) ?? []),
    parts: [],
  })
}

/** Gives the chain's value. */
export function followChain(chain: Chain, context: Context, watch: StepWatch, isCondition: boolean): unknown {
  const { initial, filters } = chain
  const { postfix } = initial
  const given = filters.flatMap(({ args }) =>
    args.map((argument) => (Array.isArray(argument) ? argument[1] : argument)),
  )
  for (const token of [...postfix, ...given]) noteRead(token, context, watch)
  let value = evaluate(postfix, context)
  if (filters.length === 0) {
    if (isCondition) watch.addCondition(conditionOf(postfix, context, watch))
    return value
  }
  const shown = watch.startChain(textOfAll(postfix), wholeOf(value))
  for (const filter of filters) {
    value = toValueSync(filter.render(value, context))
    watch.extendChain(shown, filterText(filter), wholeOf(value))
  }
  const text = chainText(chain)
  if (isCondition) watch.addCondition({ text, verdict: isTruthy(toValue(value), context), operands: [], parts: [] })
  return value
}
