// LookML as a flat list that keeps its comments, for a file that need not be valid.
import type { Range } from '../../../editing/syntax.ts'
import { isRawKey } from '../lookml/parse.ts'

export interface Token extends Range {
  /** A `key` includes its colon. A `raw` value is all between that and its `;;`, which is a symbol. */
  kind: 'comment' | 'key' | 'raw' | 'string' | 'word' | 'symbol'
  text: string
}

const pattern = /(#.*)|("(?:\\[^]|[^"\\])*"?)|((?:@\{\w+\}|[^\s,[\]{}:;#"])+)(\s*:)?|;+|\S/g

export function tokensOf(input: string): Token[] {
  const tokens: Token[] = []
  let isInList = false
  pattern.lastIndex = 0
  for (let match; (match = pattern.exec(input));) {
    const { 0: text, 1: comment, 2: quoted, 3: word, 4: colon, index: from } = match
    const to = from + text.length
    tokens.push({
      kind: comment ? 'comment' : quoted ? 'string' : colon ? 'key' : word ? 'word' : 'symbol',
      text,
      from,
      to,
    })
    if (text === '[' || text === ']' || text === '}') isInList = text === '['
    if (!colon || isInList || !isRawKey(word!)) continue
    const end = input.indexOf(';;', to)
    pattern.lastIndex = end < 0 ? input.length : end
    tokens.push({ kind: 'raw', text: input.slice(to, pattern.lastIndex), from: to, to: pattern.lastIndex })
  }
  return tokens
}
