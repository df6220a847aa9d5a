import { expect, test } from 'vitest'
import { filterableValue } from '../../../../testing/result-table.ts'
import { afterClick } from './cross-filters.ts'

const bath = { field: 'shops.town', expression: 'Bath', tile: 'Towns' }

test.each([
  ['Towns', [['shops.town', 'Bath']], []],
  ['Towns', [['shops.town', 'York']], [{ ...bath, expression: 'York' }]],
  ['Map', [['shops.town', 'Bath']], [{ ...bath, tile: 'Map' }]],
  ['Items', [['lines.item', 'Pot']], [bath, { field: 'lines.item', expression: 'Pot', tile: 'Items' }]],
  ['Items', [['custom_group', 'Pots']], undefined],
])('with Bath selected, a click in %s on %j', (tile, values, expected) =>
  expect(
    afterClick(
      [bath],
      tile,
      values.map(([field, value]) => filterableValue(field, value)),
    ),
  ).toEqual(expected),
)
