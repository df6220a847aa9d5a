import { isEmpty, isNil, isTruthy, member, plain } from '../../values/value.ts'
import type { FilterDeclaration } from '../declarations.ts'

export const defaultFilter: FilterDeclaration = {
  args: '[fallback], [allow_false: true]',
  summary: 'Replaces nil, false and anything empty.',
  example: ["{{ nickname | default: 'friend' }}", 'friend'],
  apply(input, args) {
    const missing = isTruthy(member(args[1], 'allow_false')) ? isNil(input) : !isTruthy(plain(input))
    return missing || isEmpty(input) ? (args.length > 0 ? args[0] : '') : input
  },
}
