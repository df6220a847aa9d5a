// What Looker accepts in a field, and its manual warns against.
import type { Finding } from '../../../base/diagnostics.ts'
import type { Span } from '../../../base/span.ts'
import { blocks, flag, list, locate, lookmlFinding, scalar, word } from '../lookml/syntax.ts'
import { findField, type ExploreField, type Scope } from './explore.ts'
import { calculatedTypes, valueTypeOf } from './field-types.ts'

type Advice = [message: string, span: Span]

/** A `${}`, and any comparison of it with 'Yes' or 'No'. */
const reference = /\$\{([\w.]+)\}(\s*(?:=|!=|<>)\s*'(?:yes|no)')?/gi

function* onReferences(scope: Scope, field: ExploreField): Generator<Advice> {
  const conditions = blocks(blocks(field.block, 'case')[0], 'when')
  for (const sql of [field.block, ...conditions].flatMap((block) => scalar(block, 'sql') ?? [])) {
    for (const { 0: written, 1: name, 2: comparison, index } of sql.text.matchAll(reference)) {
      const other = findField(scope, field.source, name!)
      const span = () => locate(sql, index, index + written.length)
      if (other?.type === 'yesno' && comparison)
        yield [
          `In SQL, \${${name}} is a condition and not the text 'Yes' or 'No'. Write it alone, or after NOT.`,
          span(),
        ]
      if (other && calculatedTypes.includes(other.type) && other.type !== 'period_over_period')
        yield [
          `"${name}" is a ${other.type}, which is worked out after the query, so another measure gets a wrong value of it.`,
          span(),
        ]
      if (other && /^(min|max)$/.test(field.type) && written === sql.text && valueTypeOf(other) === 'date')
        yield [minMaxAdvice(field), span()]
    }
  }
}

export const minMaxAdvice = ({ type }: ExploreField): string =>
  `A measure of type ${type} works only on numbers, and is empty for a date or text. Use type: date or string, with sql: ${type.toUpperCase()}(…).`

function* onParameters({ block, kind, type, group, timeframe }: ExploreField): Generator<Advice> {
  if (type === 'int') yield ['Looker has removed type: int. Use type: number.', scalar(block, 'type')!.span]
  if (group && flag(block, 'primary_key') && list(block, timeframe ? 'timeframes' : 'intervals')?.length !== 1) {
    const message = 'primary_key applies to each dimension of this group. Put it on a dimension of its own.'
    yield [message, scalar(block, 'primary_key')!.span]
  }

  const [given, choices] = [kind === 'parameter' && scalar(block, 'default_value'), blocks(block, 'allowed_value')]
  if (given && !choices.some((choice) => word(choice, 'value') === given.text)) {
    const meant = choices.find((choice) => word(choice, 'label') === given.text)
    if (meant)
      yield [
        `The default_value "${given.text}" is a label. Looker needs its value, "${word(meant, 'value')}".`,
        given.span,
      ]
  }

  const sql = timeframe && kind === 'dimension' && scalar(block, 'sql')
  const isConverted = flag(block, 'convert_tz') !== false && !/^(date|yyyymmdd)$/.test(word(block, 'datatype') ?? '')
  if (
    sql &&
    isConverted &&
    /\bDATE\s*\(\s*\{%-?\s*date_(start|end)\b|\{%-?\s*date_(start|end)\b[^%]*%\}\s*(AS\s+|::)DATE\b/i.test(sql.text)
  ) {
    const message =
      "This is a date made from a filter's bound, and Looker converts it to the query's time zone as if it were a time. Add convert_tz: no."
    yield [message, sql.span]
  }
}

export const adviceOn = (scope: Scope, field: ExploreField): Finding[] =>
  [...onParameters(field), ...onReferences(scope, field)].map(([message, span]) =>
    lookmlFinding('warning', message, span),
  )
