// What follows FROM.
import { readCall } from './calls.ts'
import { readAlias } from './clauses.ts'
import type { Cursor } from './cursor.ts'
import { clauseWords } from './keywords.ts'
import type { Name, Of, Query, Source } from './tree.ts'

export function readAliases(cursor: Cursor): { alias?: Name; columnAliases?: Name[] } {
  const alias = readAlias(cursor)
  return { alias, columnAliases: alias && cursor.key() === '(' ? cursor.names() : undefined }
}

/** A part may be several tokens, as in `my-project-12.shop.2026_sales`, and backticks may hold several parts. */
export function readPath(cursor: Cursor): Name[] {
  const path: Name[] = []
  let isOpen = false
  do {
    const { kind, value, begin, end } = cursor.next()
    const quoted = kind === 'quoted' || kind === 'string'
    const parts = quoted && /["']/.test(cursor.text[begin]!) ? [value] : value.split(/[.:]/)
    parts.forEach((text, index) => {
      const last = path.at(-1)
      if (last && isOpen && index === 0 && !quoted) Object.assign(last, { text: last.text + text, end })
      else if (text) path.push({ text, quoted, begin, end })
      isOpen = text !== ''
    })
  } while (continuesPath(cursor))
  return path
}

function continuesPath(cursor: Cursor): boolean {
  if (cursor.key() === '.' || (cursor.key(-1) === '.' && cursor.isName())) return true
  const isPart = /^(word|number)$/.test(cursor.peek().kind) || /^[-:*]$/.test(cursor.key())
  // In `"orders"o`, the last word is an alias.
  return cursor.touches && (cursor.peek(-1).kind === 'quoted' ? cursor.key() === ':' : isPart)
}

function readFunction(cursor: Cursor): Source {
  const first = cursor.peek()
  const isWrapped = cursor.take('TABLE', '(')
  const parts = cursor.separated(() => cursor.name(), '.')
  const call = readCall(cursor, parts[0]!, parts.map(({ text }) => text.toUpperCase()).join('.'))
  if (isWrapped) cursor.expect(')')
  let position: Of<'function'>['position'] = cursor.take('WITH', 'ORDINALITY') ? { from: 1 } : undefined
  const aliases = readAliases(cursor)
  if (cursor.take('WITH', 'OFFSET')) position = { from: 0, alias: readAlias(cursor) }
  return { kind: 'function', call, position, ...aliases, ...cursor.since(first) }
}

function readPlain(cursor: Cursor): Source {
  const first = cursor.peek()
  const lateral = cursor.take('LATERAL')
  const query = cursor.subquery()
  if (query) return { kind: 'derived', query, lateral, ...readAliases(cursor), ...cursor.since(first) }
  if (cursor.key(1) === '(' && cursor.take('VALUES')) {
    const rows = cursor.separated(() => cursor.enclosed(() => cursor.expression()))
    const range = cursor.since(first)
    const values: Query = {
      kind: 'query',
      with: [],
      recursive: false,
      body: { kind: 'values', rows, ...range },
      orderBy: [],
      ...range,
    }
    return { kind: 'derived', query: values, lateral, ...readAliases(cursor), ...cursor.since(first) }
  }
  if (cursor.take('(')) {
    const inner = readFrom(cursor)
    cursor.expect(')')
    const alias = readAlias(cursor)
    return alias && inner.kind !== 'join' ? { ...inner, alias } : inner
  }
  // A view may be named order, so only the words that leave no doubt are refused.
  const isClause = clauseWords.has(cursor.key()) && !/^(ORDER|GROUP)$/.test(cursor.key())
  // A schema's name may be all digits, as in `00001.sessions`.
  const isNumbered = first.kind === 'number' && first.value.endsWith('.')
  if ((!cursor.isName() && first.kind !== 'string' && !isNumbered) || isClause || /^[.:]*$/.test(first.value))
    cursor.fail('a table')
  let ahead = 1
  while (cursor.key(ahead) === '.') ahead += 2
  if (cursor.key(ahead) === '(') return readFunction(cursor)
  const table = { path: readPath(cursor), ...readAliases(cursor) }
  if (cursor.take('INDEXED', 'BY')) cursor.name()
  else cursor.take('NOT', 'INDEXED')
  return { kind: 'table', ...table, ...cursor.since(first) }
}

function readSource(cursor: Cursor): Source {
  let source = readPlain(cursor)
  for (let longer; (longer = cursor.syntax.sourceSuffix?.(cursor, source));) source = longer
  return source
}

function readJoinType(cursor: Cursor): Of<'join'>['type'] | undefined {
  if (cursor.take(',')) return 'CROSS'
  const type = cursor.takeOne('INNER', 'LEFT', 'RIGHT', 'FULL', 'CROSS') as Of<'join'>['type'] | undefined
  if (!type && cursor.key() !== 'JOIN') return undefined
  cursor.take('OUTER')
  cursor.expect('JOIN')
  return type ?? 'INNER'
}

export function readFrom(cursor: Cursor): Source {
  let left = readSource(cursor)
  for (;;) {
    const natural = cursor.take('NATURAL')
    const type = readJoinType(cursor)
    if (!type) return left
    const [right, on] = [readSource(cursor), cursor.clause('ON')]
    const using = !on && cursor.take('USING') ? cursor.names() : undefined
    left = { kind: 'join', type, natural, left, right, on, using, ...cursor.since(left) }
  }
}
