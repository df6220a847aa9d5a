// Places in LookML as it was written.
import type { Edit } from '../../../base/fixes.ts'
import { textOf, within, type Span } from '../../../base/span.ts'
import type { Block, Text } from '../lookml/syntax.ts'

/** Where a name in a value is written. Escapes and folded lines move it, but keep its order among its like. */
function spanOfName({ text, span, pieces }: Text, begin: number, name: string): Span | undefined {
  const piece = pieces?.findLast(({ at }) => at <= begin)
  if (piece) return spanOfName(piece.from, piece.begin + begin - piece.at, name)
  if (!text.startsWith(name, begin)) return undefined
  const written = textOf(span)
  let at = -1
  for (let own = -1; own < begin; own = text.indexOf(name, own + 1)) if ((at = written.indexOf(name, at + 1)) < 0) break
  return at < 0 ? undefined : within(span, span.begin + at, span.begin + at + name.length)
}

export function spanIn(value: Text, begin: number, name: string): Span | undefined {
  const { span, text, pieces } = value
  if (!pieces && textOf(span) === text) return within(span, span.begin + begin, span.begin + begin + name.length)
  return spanOfName(value, begin, name)
}

/** Writes a parameter as the first of a block, on a line of its own if the others have theirs. */
export function insertInto({ span, body }: Block, parameter: string): Edit {
  const { input } = span
  const at = input.indexOf('{', span.end) + 1
  const lead = body[0] && /\r?\n[ \t]*$/.exec(input.slice(at, input.lastIndexOf(body[0].key, body[0].span.end)))?.[0]
  const gap = /\s/.test(input[at]!) ? '' : ' '
  return { span: within(span, at, at), text: lead ? lead + parameter + gap : ` ${parameter}${gap}` }
}
