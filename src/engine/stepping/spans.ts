import { textOf, within, type Span } from '../base/span.ts'

/** A block's tags, in its file. The first is its own. */
export interface BlockTags {
  tags: Span[]
  endTag?: Span
}

export const contains = (outer: Span, inner: Span): boolean => outer.begin <= inner.begin && inner.end <= outer.end

/** Nothing if it is all whitespace. */
export function trimmed(span: Span): Span | undefined {
  const text = textOf(span)
  const [begin, end] = [span.end - text.trimStart().length, span.begin + text.trimEnd().length]
  return begin < end ? within(span, begin, end) : undefined
}

const tagOrLine = /\{%.*?%\}|[^\r\n]*/sy

/** The tag that begins at `offset`, or inside `liquid` that line. */
export function tagAt(file: Span, offset: number): Span {
  tagOrLine.lastIndex = offset
  const text = tagOrLine.exec(file.input)![0]
  return within(file, offset, offset + (text.startsWith('{%') ? text : text.replace(/\s*-?%\}.*/, '')).length)
}

/** A `liquid` tag's lines are steps of their own, so its own step is only its opening. */
export function ownPartOf(tag: Span): Span {
  const opening = /^\{%-?\s*liquid\b/.exec(textOf(tag))?.[0]
  return within(tag, tag.begin, tag.begin + (opening ?? textOf(tag).trimEnd()).length)
}
