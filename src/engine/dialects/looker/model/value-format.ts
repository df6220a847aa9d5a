// The format of a field's numbers, from its `value_format` or `value_format_name`.
import { didYouMean, type Finding } from '../../../base/diagnostics.ts'
import type { Span } from '../../../base/span.ts'
import { locate, lookmlFault, lookmlFinding, scalar } from '../lookml/syntax.ts'
import type { Model } from './model.ts'
import { isValidFormat } from './number-format.ts'
import type { Field } from './view.ts'

const decimals = (count: number): string => `#,##0${count > 0 ? `.${'0'.repeat(count)}` : ''}`

const builtIn = new Map([
  ['id', '0'],
  ...[0, 1, 2, 3, 4].flatMap((count): [string, string][] => [
    [`decimal_${count}`, decimals(count)],
    [`percent_${count}`, `${decimals(count)}%`],
  ]),
  ...Object.entries({ usd: '$', gbp: '£', eur: '€' }).flatMap(([name, sign]): [string, string][] => [
    [name, sign + decimals(2)],
    [`${name}_0`, sign + decimals(0)],
  ]),
])

/** Looker has no date formats, so a letter that Excel would read as part of a date is plain text. A clock such as `h:mm:ss` shows a number of days. */
const withPlainLetters = (format: string): string =>
  format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|E[+-]|General|(\p{L})/giu, (part, letter?: string) =>
    letter ? `\\${letter}` : part,
  )

const condition = /\[\s*[<>=][^\]]*\]/

function withTwoConditions(format: string): string {
  const [first, second, third = ''] = format.match(/(?:"[^"]*"|\\.|[^;])+/g) ?? []
  return condition.test(third) ? [first, second, third.replace(condition, '')].join(';') : format
}

/** The field's Excel-style format, if it has one. */
export function formatOf({ block, type }: Field, { formats }: Model, findings?: Finding[]): string | undefined {
  const [own, name] = [scalar(block, 'value_format'), scalar(block, 'value_format_name')]
  const written = own?.text ?? (name && (formats.get(name.text) ?? builtIn.get(name.text)))
  if (name && written === undefined) {
    throw lookmlFault(
      `Unknown value format "${name.text}".`,
      name.span,
      didYouMean(name.text, [...builtIn.keys(), ...formats.keys()]),
    )
  }
  if (!written) return type === 'int' ? '0' : undefined
  return readFormat(written, own ? locate(own, 0, own.text.length) : name!.span, findings)
}

export function readFormat(written: string, span: Span, findings?: Finding[]): string {
  // A last backslash has nothing to escape.
  const whole = written.replace(/\\.?/g, (escape) => (escape.length > 1 ? escape : ''))
  const shortened = withTwoConditions(whole)
  if (shortened !== whole) {
    const message = 'Looker reads only two conditions of a format. Every other number gets its third part.'
    findings?.push(lookmlFinding('warning', message, span))
  }
  const format = /[hm]]?:[ms]/i.test(shortened.replace(/"[^"]*"/g, '')) ? shortened : withPlainLetters(shortened)
  if (!isValidFormat(format)) throw lookmlFault(`Invalid value format "${written}".`, span)
  return format
}
