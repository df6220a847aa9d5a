import type { RenderContext } from '../../liquid/context.ts'
import type { Operator } from '../../liquid/dialect.ts'
import { Time } from '../../time/time.ts'
import { compare, equal, orderings } from '../../values/compare.ts'
import { Float, isInteger, isNil, isNumeric, type Value } from '../../values/value.ts'
import { asDate } from './dates.ts'
import { asBoolean, asNumber, entriesOf, isList, isValid, itemsOf, operandOf, toCmsText, unwrap } from './values.ts'

const isSimple = (value: Value): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || isNumeric(value) || value instanceof Time

/** Orders two simple values after converting the right one to the type of the left. */
export function order(left: Value, right: Value, { job }: RenderContext): number | undefined {
  if (!isSimple(left) || !isSimple(right)) return undefined
  if (typeof left === 'string') {
    const text = toCmsText(right)
    return left < text ? -1 : left > text ? 1 : 0
  }
  const converted =
    typeof left === 'boolean' ? asBoolean(right) : left instanceof Time ? asDate(right, job) : asNumber(right)
  if (converted === undefined) return undefined
  return typeof left === 'boolean' ? Number(left) - Number(converted) : compare(left, converted)
}

export const equals: Operator = (leftSide, rightSide, context) => {
  const [left, right] = [operandOf(leftSide, context), operandOf(rightSide, context)]
  return isSimple(left) ? order(left, right, context) === 0 : equal(left, right)
}

const differs: Operator = (left, right, context) => !equals(left, right, context)

function ordering(holds: (order: number) => boolean): Operator {
  return (left, right, context) => {
    const found = order(operandOf(left, context), operandOf(right, context), context)
    return found !== undefined && holds(found)
  }
}

const holds = (items: Value[], wanted: Value): boolean => items.some((item) => equal(unwrap(item), unwrap(wanted)))

/** `part` picks the items of a list that may be the operand. */
function searching(inText: (text: string, wanted: string) => boolean, part: (items: Value[]) => Value[]): Operator {
  return (left, right, context) => {
    const [object, operand] = [operandOf(left, context), operandOf(right, context)]
    if (typeof object === 'string') return !isNil(operand) && inText(object, toCmsText(operand))
    return holds(part(itemsOf(object) ?? []), operand)
  }
}

export const comparisonOperators: Record<string, Operator> = {
  '==': equals,
  '!=': differs,
  '<>': differs,
  ...Object.fromEntries(Object.entries(orderings).map(([symbol, test]) => [symbol, ordering(test)])),
  contains: searching(
    (text, wanted) => text.includes(wanted),
    (items) => items,
  ),
  starts_with: searching(
    (text, wanted) => text.startsWith(wanted),
    (items) => items.slice(0, 1),
  ),
  ends_with: searching(
    (text, wanted) => text.endsWith(wanted),
    (items) => items.slice(-1),
  ),
  has_key: (left, right) => entriesOf(left)?.has(toCmsText(unwrap(right))) ?? false,
  has_value: (left, right) => holds([...(entriesOf(left)?.values() ?? [])], right),
}

/** With the operand `true`, a string that converts passes too. */
function typeTest(
  is: (value: Value) => boolean,
  converts: (text: string, context: RenderContext) => boolean,
): Operator {
  return (value, loosely, context) =>
    is(value) || (loosely === true && typeof value === 'string' && converts(value, context))
}

export const typeOperators: Record<string, Operator> = {
  is_valid: isValid,
  is_string: (value) => typeof value === 'string',
  is_simple_type: isSimple,
  is_object: (value, listsToo) => !isNil(value) && !isSimple(value) && (listsToo === true || !isList(value)),
  is_list: typeTest(isList, () => true),
  is_boolean: typeTest(
    (value) => typeof value === 'boolean',
    (text) => asBoolean(text) !== undefined,
  ),
  is_number: typeTest(isNumeric, (text) => asNumber(text) !== undefined),
  is_date: typeTest(
    (value) => value instanceof Time,
    (text, { job }) => asDate(text, job) !== undefined,
  ),
  is_int: typeTest(
    (value) => isInteger(value) || (value instanceof Float && Number.isInteger(value.value)),
    (text) => /^[+-]?\d+$/.test(text),
  ),
}

export const operators = { ...comparisonOperators, ...typeOperators }
