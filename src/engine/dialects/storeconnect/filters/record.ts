import type { Filters } from '../../../liquid/declarations.ts'
import { leadingInteger, truncate } from '../../../values/number.ts'
import { toText } from '../../../values/text.ts'
import { isNumeric } from '../../../values/value.ts'
import { asRecord } from '../record.ts'
import { TypedDrop, castRecord } from '../shop/typed-drop.ts'

const records = "{% query 'Product2' as records %}"

export const recordFilters: Filters = {
  record_fields: {
    summary: "The names of a record's columns.",
    example: [`${records}{{ records.first | record_fields | first }}`, 'sfid'],
    apply: (input) => asRecord(input)?.table.columns.map(({ name }) => name.toLowerCase()) ?? [],
  },
  record_name: {
    summary: "The name of a record's table.",
    example: [`${records}{{ records.first | record_name }}`, 'product2'],
    apply: (input) => asRecord(input)?.table.name.toLowerCase() ?? '',
  },
  record_relationships: {
    summary: 'Always an empty list, as on the platform.',
    example: [`${records}{{ records.first | record_relationships | size }}`, '0'],
    apply: () => [],
  },
  cast: {
    args: 'type',
    summary:
      "Turns a record into its typed drop, or a value into a `'number'` or a `'string'`. Anything else gives nil.",
    example: [
      `${records}{% assign product = records.first | cast: 'Product' %}{{ product.path }}`,
      '/products/enamel-mug',
    ],
    apply(input, [type], { job }) {
      const name = toText(type)
      if (/^string$/i.test(name)) return toText(input)
      if (/^number$/i.test(name)) return isNumeric(input) ? truncate(input) : leadingInteger(toText(input))
      const record = input instanceof TypedDrop ? input.record : asRecord(input)
      return record ? castRecord(job, record, name) : null
    },
  },
  recordize: {
    summary: 'Turns a typed drop back into its record.',
    example: ['{{ current_product | recordize | record_name }}', 'product2'],
    apply: (input) => (input instanceof TypedDrop ? input.record : (asRecord(input) ?? null)),
  },
}
