// What each stretch of a statement came from: a place in the LookML, or a part of the query.
import type { Span } from '../../../base/span.ts'
import type { Range } from '../../../sql/problem.ts'
import { locate, type Block, type Text } from '../lookml/syntax.ts'
import type { Source } from '../model/explore.ts'
import type { Join } from '../model/joins.ts'
import type { Filter } from '../query/filters.ts'
import type { Region } from '../spelling/regions.ts'

/** A stretch of a LookML value. */
export interface Origin {
  kind: 'origin'
  value: Text
  begin: number
  end: number
  /** The SQL is this very text, and not what a reference or some Liquid made of it. */
  verbatim?: boolean
}

/** A selected field's id, a keyword such as `ORDER BY`, a filter, a join, a source for its `sql_where`, or an `sql_always_…`. */
export type Owner = string | Filter | Join | Source | Text

export type Label = Origin | { kind: 'clause'; owner: Owner }

export const wholeOf = (value: Text): Origin => ({ kind: 'origin', value, begin: 0, end: value.text.length })

/** For SQL that Looker writes around a field's own, or instead of it. */
export const nameOf = ({ name, span }: Block): Origin => wholeOf({ text: name, span })

/** The narrowest place in the LookML that wrote all of a range of the statement. */
export function spanOf(regions: Region<Label>[], { begin, end }: Range): Span | undefined {
  const origins = regions.filter((region): region is Region<Origin> => region.label.kind === 'origin')
  const at = origins.findLastIndex((region) => region.begin <= begin && end <= region.end)
  const whole = origins[at]
  // A parenthesis that the author left open is noticed only in what Looker writes after it.
  if (!whole) return origins.findLast((region) => region.end <= begin)?.label.value.span
  const { value } = whole.label
  const pieces = [...origins.slice(at + 1).filter(({ label }) => label.value === value), whole]
  const offsetOf = (position: number, side: 'begin' | 'end'): number => {
    const inside = side === 'end' ? position - 1 : position
    const { label, ...piece } = pieces.find((region) => region.begin <= inside && inside < region.end) ?? whole
    return label.verbatim ? label.begin + position - piece.begin : label[side]
  }
  const [from, to] = [offsetOf(begin, 'begin'), offsetOf(end, 'end')]
  // A loop can write a later part of the value first.
  return from < to ? locate(value, from, to) : value.span
}

export const isInManifest = (span: Span | undefined): boolean => /(^|\/)manifest\.lkml$/.test(span?.file ?? '')
