import { equal } from '../../values/compare.ts'
import { isNil, isTruthy, toList, type Value } from '../../values/value.ts'
import type { FilterDeclaration, Filters } from '../declarations.ts'
import { isIndexable, itemProperty, propertiesOf } from './item-property.ts'
import { teas } from './list.ts'

/** Without a value to compare with, any truthy property matches. */
const matches = (found: Value, wanted: Value): boolean => (isNil(wanted) ? isTruthy(found) : equal(found, wanted))

function keeping(matching: boolean): FilterDeclaration['apply'] {
  return (input, [property, wanted]) => {
    if (isNil(property) && !matching) return []
    const items = toList(input)
    const found = propertiesOf(items, property)
    return found && items.filter((_, index) => matches(found[index], wanted) === matching)
  }
}

/** `answer` gets the index of the first match, or -1. Meeting an item without properties first gives nil. */
function finding(answer: (index: number, items: Value[]) => Value): FilterDeclaration['apply'] {
  return (input, [property, wanted]) => {
    const items = toList(input)
    const index = items.findIndex((item) => !isIndexable(item) || matches(itemProperty(item, property), wanted))
    return index >= 0 && !isIndexable(items[index]) ? null : answer(index, items)
  }
}

const args = 'property, [value]'

export const selectFilters: Filters = {
  where: {
    args,
    summary: 'Keeps the items whose property has the value, or is truthy.',
    example: ["{{ teas | where: 'green' | map: 'name' }}", 'Sencha', teas],
    apply: keeping(true),
  },
  reject: {
    args,
    summary: 'Drops the items that `where` would keep.',
    example: ["{{ teas | reject: 'green' | map: 'name' }}", 'assam', teas],
    apply: keeping(false),
  },
  find: {
    args,
    summary: 'The first item that `where` would keep.',
    example: ["{% assign tea = teas | find: 'price', 3 %}{{ tea.name }}", 'assam', teas],
    apply: finding((index, items) => items[index]),
  },
  find_index: {
    args,
    summary: 'The position, from 0, of the first item that `where` would keep.',
    example: ["{{ teas | find_index: 'price', 3 }}", '1', teas],
    apply: finding((index) => (index < 0 ? null : index)),
  },
  has: {
    args,
    summary: 'Whether `where` would keep any item.',
    example: ["{{ teas | has: 'price', 9 }}", 'false', teas],
    apply: finding((index) => index >= 0),
  },
}
