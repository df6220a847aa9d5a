import type { TextRange } from '../../../query/predicate.ts'

export class QueryError extends Error {
  constructor(
    message: string,
    readonly range: TextRange,
  ) {
    super(message)
  }
}

export interface QueryToken {
  kind: 'word' | 'quoted' | 'condition' | 'and' | 'or' | 'not' | 'dash' | 'open' | 'close' | 'end'
  /** For a quoted string, its content. */
  text: string
  range: TextRange
}

const letters = String.raw`\p{L}\p{M}\p{N}_`
const wordAt = new RegExp(`[${letters}-]+`, 'uy')
const phraseAhead = new RegExp(
  String.raw`\s*(?:["'(]|!(?!=)|(?!(?:and|or|contains|like)(?![${letters}-]))[${letters}])`,
  'iuy',
)

const symbols: [QueryToken['kind'], RegExp][] = [
  ['condition', /==?|!=|<>|><|<=?|>=?/y],
  ['and', /&&?|\+/y],
  ['or', /\|\|?/y],
  ['not', /!/y],
  ['dash', /-/y],
  ['open', /\(/y],
  ['close', /\)/y],
]

function matchAt(pattern: RegExp, query: string, at: number): string | undefined {
  pattern.lastIndex = at
  return pattern.exec(query)?.[0]
}

function quotedAt(query: string, start: number): QueryToken {
  const quote = query[start]!
  let close = query.indexOf(quote, start + 1)
  while (close >= 0 && query[close + 1] === quote) close = query.indexOf(quote, close + 2)
  if (close < 0) {
    throw new QueryError(`This ${quote} is never closed. To put one inside a string, write it twice.`, [
      start,
      query.length,
    ])
  }
  return {
    kind: 'quoted',
    text: query.slice(start + 1, close).replaceAll(quote + quote, quote),
    range: [start, close + 1],
  }
}

/** The token at or after `from`. Where a value is due, a dash starts it and a keyword is a plain word. */
export function tokenAt(query: string, from: number, valueDue: boolean): QueryToken {
  const start = from + matchAt(/\s*/y, query, from)!.length
  const token = (kind: QueryToken['kind'], text: string): QueryToken => ({
    kind,
    text,
    range: [start, start + text.length],
  })
  if (start === query.length) return token('end', '')
  if (query[start] === '"' || query[start] === "'") return quotedAt(query, start)

  const decimal = matchAt(valueDue ? /-?\d*\.\d+/y : /\d*\.\d+/y, query, start)
  if (decimal) throw new QueryError(`A decimal must be quoted: write "${decimal}".`, token('word', decimal).range)

  let word = valueDue || query[start] !== '-' ? matchAt(wordAt, query, start) : undefined
  if (word) {
    // A dash at a word's end is not inside it, if there is a phrase for it to exclude.
    if (word.length > 1 && word.endsWith('-') && matchAt(phraseAhead, query, start + word.length))
      word = word.slice(0, -1)
    const keyword = valueDue ? undefined : (['and', 'or', 'not'] as const).find((name) => name === word!.toLowerCase())
    return token(keyword ?? 'word', word)
  }
  for (const [kind, pattern] of symbols) {
    const text = matchAt(pattern, query, start)
    if (text) return token(kind, text)
  }
  const character = String.fromCodePoint(query.codePointAt(start)!)
  const advice = /[‘’“”]/.test(character) ? 'Use straight quotes.' : 'Put text with such characters in quotes.'
  throw new QueryError(`Unexpected character "${character}". ${advice}`, token('word', character).range)
}
