// Custom fields, attachments, and the figures of a report.
import type { FilterDeclaration, Filters } from '../../../liquid/declarations.ts'
import { DeclaredDrop, asType } from '../../../liquid/drops.ts'
import { property } from '../../../liquid/lookup.ts'
import { add, divide } from '../../../values/arithmetic.ts'
import { compareText } from '../../../values/compare.ts'
import { escapeHtml, urlDecode } from '../../../values/encoding.ts'
import { toDouble, toNumber } from '../../../values/number.ts'
import { toText } from '../../../values/text.ts'
import {
  Float,
  isBlank,
  isHash,
  isNil,
  member,
  toList,
  type Hash,
  type Numeric,
  type Value,
} from '../../../values/value.ts'
import { drops } from '../drops/index.ts'
import { total } from '../drops/invoices.ts'
import { comparison, grouping, issues, listTest, propertyOf, selecting } from './arrays.ts'

function cast(value: Value, format: Value): Value {
  if (Array.isArray(value)) return value.map((item) => cast(item, format))
  if (format === 'bool' && typeof value === 'string') return value === '1'
  if (format !== 'int' && format !== 'float') return value
  return isBlank(value) ? null : format === 'int' ? toNumber(value) : new Float(toDouble(toNumber(value)))
}

/** From `{ "Team": "Web" }`, or a list of `{ name, value, field_format }` as Redmine's API gives it. */
function customFields(owner: Value): Hash {
  const given = member(owner, 'custom_fields')
  if (isHash(given)) return given
  return new Map(
    toList(given).map((field) => [
      toText(member(field, 'name')),
      cast(member(field, 'value'), member(field, 'field_format')),
    ]),
  )
}

const customField = (owner: Value, name: Value): Value => customFields(owner).get(toText(name))

const attachmentNamed = (owner: Value, name: string): Value =>
  toList(member(owner, 'attachments')).find((file) => toText(member(file, 'filename')) === name)

const statistic = (
  summary: string,
  name: string,
  output: string,
  of: (sorted: Numeric[]) => Numeric | undefined,
): FilterDeclaration => ({
  args: '[property]',
  summary: `${summary} of the items, or of one property of them, as a float. Reporter plugin only.`,
  example: [`{{ issues.all | ${name}: 'estimated_hours' }}`, output, issues],
  apply(input, [key]) {
    const values = toList(input).map((item) => (isNil(key) ? item : propertyOf(item, key)))
    const numbers = values.filter((value) => !isNil(value)).map((value) => toDouble(toNumber(value)))
    return of(numbers.toSorted((a, b) => a - b).map((number) => new Float(number)))
  },
})

const attached = { 'context.json': '{ "issue": { "attachments": [{ "id": 9, "filename": "plan.png" }] } }' }

export const recordFilters: Filters = {
  custom_field: {
    args: 'name',
    summary: 'The value of a custom field, by its exact name; nil if there is none.',
    example: ["{{ issues.all.first | custom_field: 'Team' }}", 'Web', issues],
    apply: (input, [name]) => customField(input, name),
  },
  custom_fields: {
    summary: 'The names of the custom fields.',
    example: ['{{ issues.all.first | custom_fields | join }}', 'Team', issues],
    apply: (input) => [...customFields(input).keys()],
  },
  where_custom_field: {
    args: 'name, value, [operator]',
    summary:
      'Keeps the items whose custom field, as text, passes `==`, `<>`, `>`, `<`, `match`, `all`, `any` or `exclude`. Reporter plugin only.',
    example: ["{{ issues.all | where_custom_field: 'Team', 'Ops' | map: 'id' }}", '2', issues],
    apply(input, [name, wanted, given]) {
      const operator = toText(given ?? '==')
      const test =
        comparison(operator, wanted, (found) => compareText(toText(found), toText(wanted))) ??
        listTest(operator, wanted)
      return selecting(input, (item) => test(customField(item, name)))
    },
  },
  group_by_custom_field: {
    args: 'name',
    summary: 'Like `group_by`, by a custom field. Reporter plugin only.',
    example: ["{{ issues.all | group_by_custom_field: 'Team' | map: 'name' | join }}", 'Web Ops', issues],
    apply: (input, [name]) => grouping(input, (item) => customField(item, name)),
  },
  attachment: {
    args: 'filename',
    summary: "The path on disk of an attachment, as the vendor's page says; nil if there is none.",
    example: ["{{ issue | attachment: 'plan.png' }}", '/var/www/redmine/files/9_plan.png', attached],
    apply(input, [name], context) {
      const real =
        input instanceof DeclaredDrop && input.kindName === 'Invoice'
          ? 'nil, since an invoice shows no attachments'
          : 'an attachment drop'
      context.warn(
        'vendor-differs',
        `The vendor's page says that "attachment" gives a path on disk. The current plugin gives ${real}.`,
      )
      return member(asType('Attachment', attachmentNamed(input, toText(name)), { drops, job: context.job }), 'diskfile')
    },
  },
  parse_inline_attachments: {
    args: 'object',
    summary: 'In HTML, swaps the bare name of an attached image for its URL.',
    example: [
      `{{ '<img src="plan.png">' | parse_inline_attachments: issue }}`,
      '<img src="/attachments/download/9/plan.png">',
      attached,
    ],
    apply: (input, [owner]) =>
      toText(input).replace(/\bsrc="([^/"]+)"/g, (whole, name: string) => {
        const file = attachmentNamed(owner, name) ?? attachmentNamed(owner, urlDecode(name))
        return member(file, 'image?') ? `src="${escapeHtml(toText(member(file, 'url')))}"` : whole
      }),
  },
  call_method: {
    args: 'name',
    standing: 'assumed',
    summary: 'Reads a property. The real filter calls any Ruby method.',
    example: ["{{ issues.all.last | call_method: 'closed?' }}", 'true', issues],
    apply: (input, [name]) => property(input, toText(name), true),
  },
  sum: statistic('The sum', 'sum', '7.0', (numbers) => total(numbers, toNumber)),
  avg: statistic('The mean', 'avg', '3.5', (numbers) => numbers[0] && divide(total(numbers, toNumber), numbers.length)),
  median: statistic(
    'The median',
    'median',
    '3.5',
    (numbers) => numbers[0] && divide(add(numbers[(numbers.length - 1) >> 1]!, numbers[numbers.length >> 1]!), 2),
  ),
  min: statistic('The least', 'min', '2.0', (numbers) => numbers[0]),
  max: statistic('The greatest', 'max', '5.0', (numbers) => numbers.at(-1)),
}
