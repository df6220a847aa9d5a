import { abs, add, ceil, divide, floor, modulo, multiply, round, subtract } from '../../values/arithmetic.ts'
import { compare } from '../../values/compare.ts'
import { toNumber, truncate } from '../../values/number.ts'
import type { Numeric } from '../../values/value.ts'
import type { FilterDeclaration, Filters } from '../declarations.ts'

const numeric =
  (calculate: (input: Numeric, operand: Numeric) => Numeric): FilterDeclaration['apply'] =>
  (input, args) =>
    calculate(toNumber(input), toNumber(args[0]))

export const atLeast = (input: Numeric, least: Numeric): Numeric => ((compare(least, input) ?? 0) > 0 ? least : input)
export const atMost = (input: Numeric, most: Numeric): Numeric => ((compare(most, input) ?? 0) < 0 ? most : input)

export const mathFilters: Filters = {
  plus: { args: 'number', summary: 'Adds.', example: ['{{ 0.1 | plus: 0.2 }}', '0.3'], apply: numeric(add) },
  minus: { args: 'number', summary: 'Subtracts.', example: ["{{ '5' | minus: 2 }}", '3'], apply: numeric(subtract) },
  times: { args: 'number', summary: 'Multiplies.', example: ['{{ 2 | times: 1.0 }}', '2.0'], apply: numeric(multiply) },
  divided_by: {
    args: 'number',
    summary: 'Divides. Two integers give an integer, rounded down.',
    example: ['{{ 7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }}', '3 3.5'],
    apply: numeric(divide),
  },
  modulo: {
    args: 'number',
    summary: 'The remainder, with the sign of the divisor.',
    example: ['{{ -7 | modulo: 3 }}', '2'],
    apply: numeric(modulo),
  },
  abs: { summary: 'Drops the sign.', example: ['{{ -4 | abs }}', '4'], apply: numeric(abs) },
  ceil: { summary: 'Rounds up to an integer.', example: ['{{ 1.2 | ceil }}', '2'], apply: numeric(ceil) },
  floor: { summary: 'Rounds down to an integer.', example: ['{{ 1.8 | floor }}', '1'], apply: numeric(floor) },
  round: {
    args: '[places]',
    summary: 'Rounds, with halves going away from zero.',
    example: ['{{ 2.5 | round }} {{ 1.005 | round: 2 }}', '3 1.01'],
    apply: numeric((input, places) => round(input, Number(truncate(places)))),
  },
  at_least: {
    args: 'number',
    summary: 'Raises a number to a minimum.',
    example: ['{{ 2 | at_least: 5 }}', '5'],
    apply: numeric(atLeast),
  },
  at_most: {
    args: 'number',
    summary: 'Lowers a number to a maximum.',
    example: ['{{ 9 | at_most: 5 }}', '5'],
    apply: numeric(atMost),
  },
}
