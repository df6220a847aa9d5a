import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { problems, runTemplate } from '../../../../testing/render.ts'
import { QueryError } from './lexer.ts'
import { parseQuery } from './parse-query.ts'

function outline(node) {
  if (node.operands) return `(${node.operands.map(outline).join(` ${node.kind} `)})`
  if (node.kind === 'not') return `!${outline(node.operand)}`
  return node.kind === 'present'
    ? node.field
    : `${node.field} ${node.operator ?? node.kind} ${JSON.stringify(node.value)}`
}

test.each([
  ['a and b or c AND d', '((a and b) or (c and d))'],
  ['a + b & c && d | e || f', '((a and b and c and d) or e or f)'],
  ['not a and !(b or c)', '(!a and !(b or c))'],
  ['a - b -c- d', '(a and !b and !c and !d)'],
  ['side-dish = stir-fry', 'side-dish = "stir-fry"'],
  ['a==1|a<>-2|a><007', '(a = 1 or a != -2 or a != "007")'],
  [`'my field' LIKE "say ""hi"" "`, 'my field contains "say \\"hi\\" "'],
  ['state = or or contains contains and', '(state = "or" or contains contains "and")'],
  ['größe >= zwölf', 'größe >= "zwölf"'],
])('%s', (query, expected) => {
  expect(outline(parseQuery(query))).toBe(expected)
})

test('every node has its range', () => {
  const query = ' a > 1 - (b | "c") '
  const spelled = (node) => [
    query.slice(...node.range),
    ...(node.operands ?? (node.operand ? [node.operand] : [])).flatMap(spelled),
  ]
  expect(spelled(parseQuery(query))).toEqual(['a > 1 - (b | "c")', 'a > 1', '- (b | "c")', 'b | "c"', 'b', '"c"'])
})

test.each([
  ['a > 4.5', 'A decimal must be quoted: write "4.5".', [4, 7]],
  ['(a or b', 'This "(" is never closed.', [0, 1]],
  ['a)', 'This ")" closes no group.', [1, 2]],
  ['a >', 'Expected a value after ">", but the query ends.', [2, 3]],
  [
    'a = red wine',
    'Expected AND or OR after "red", but found "wine". Put a value of several words in quotes.',
    [8, 12],
  ],
  ['a = "x', 'This " is never closed. To put one inside a string, write it twice.', [4, 6]],
  [
    '-a',
    'Expected a field name, but found "-". A dash means AND NOT, so it needs a phrase before it: write NOT.',
    [0, 1],
  ],
  ['a = “x”', 'Unexpected character "“". Use straight quotes.', [4, 5]],
])('%s is refused', (query, message, range) => {
  expect(() => parseQuery(query)).toThrow(expect.objectContaining({ message, range }))
})

test('any text gives a tree or a located error', () => {
  const piece = fc.constantFrom(
    'a',
    'é',
    '1',
    '.',
    ' ',
    '"',
    "'",
    '(',
    ')',
    '-',
    '!',
    '=',
    '<',
    '>',
    '&',
    '|',
    '+',
    ' and ',
    ' not ',
    ' like ',
  )
  const rangeOf = (query) => {
    try {
      return parseQuery(query).range
    } catch (error) {
      if (error instanceof QueryError) return error.range
      throw error
    }
  }
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: piece }), fc.string({ unit: 'binary' })), (query) => {
      const [start, end] = rangeOf(query)
      expect(0 <= start && start <= end && end <= query.length).toBe(true)
    }),
    { seed: 5, numRuns: 5000 },
  )
})

describe('errors point into the query', () => {
  const files = { 'data/teas.csv': 'name,price\nAssam,3' }
  const fetch = '{% datastore_items t = datastore:"Teas" query:q %}'
  const placeOf = async (template, context) => problems(await runTemplate('marketpath', template, { files, context }))

  test('in the tag', async () => {
    expect(await placeOf('{% datastore_items t = datastore:"Teas" query:"price > 4.5" %}')).toEqual([
      'template.liquid:1:56 error syntax: Invalid datastore query at character 9: A decimal must be quoted: write "4.5". The query reads: price > ▸4.5',
    ])
  })

  test('in the capture that built it', async () => {
    expect(await placeOf(`{% capture q %}price > {{ 1 }}\n  or nam{% endcapture %}${fetch}`)).toEqual([
      'template.liquid:2:6 warning unknown-field: Unknown field "nam" in datastore Teas. Did you mean "name"?',
    ])
  })

  test('at the argument, for text from elsewhere', async () => {
    expect((await placeOf(fetch, { q: '(' }))[0]).toMatch(/^template.liquid:1:47 error syntax/)
    expect((await placeOf(fetch, { q: '('.repeat(101) }))[0]).toMatch(
      /^template.liquid:1:47 error limit: Nesting too deep/,
    )
  })
})

describe('the SQL selects what a plain evaluator selects', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'B', 'b', 'é', 'É', 'я', 'Я', '%', '_', '*', '[', '\\', '"', "'", ' ', '1'),
    maxLength: 3,
  })
  const number = fc.integer({ min: -2, max: 3 })
  const row = fc.record({
    word: fc.option(text),
    count: fc.option(number),
    share: fc.option(number.map((n) => n / 2)),
    flag: fc.option(fc.boolean()),
  })
  const operator = fc.constantFrom('=', '==', '!=', '<>', '><', '<', '>', '<=', '>=')
  const leaf = fc.oneof(
    fc.record({ field: fc.constantFrom('word', 'count', 'share', 'flag', 'absent') }),
    fc.record({
      field: fc.constantFrom('word', 'absent'),
      operator: fc.oneof(operator, fc.constantFrom('contains', 'LIKE')),
      value: text,
    }),
    fc.record({
      field: fc.constantFrom('count', 'share'),
      operator,
      value: fc.oneof(
        number,
        number.map((n) => String(n + 0.5)),
      ),
    }),
    fc.record({
      field: fc.constantFrom('count', 'flag'),
      operator: fc.constantFrom('=', '!='),
      value: fc.constant(''),
    }),
    fc.record({
      field: fc.constant('flag'),
      operator: fc.constantFrom('=', '!='),
      value: fc.constantFrom('true', 'FALSE'),
    }),
  )
  const { query } = fc.letrec((tie) => ({
    query: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.record({ not: tie('query'), spelled: fc.constantFrom('NOT ', '!') }),
      fc.record({ left: tie('query'), right: tie('query'), joiner: fc.constantFrom('and', '+', '&&', 'OR', '|', '-') }),
    ),
  }))

  function spell(node) {
    if (node.not) return `${node.spelled}(${spell(node.not)})`
    if (node.joiner) return `(${spell(node.left)}) ${node.joiner} (${spell(node.right)})`
    const value = typeof node.value === 'string' ? `"${node.value.replaceAll('"', '""')}"` : node.value
    return node.operator ? `${node.field.toUpperCase()} ${node.operator} ${value}` : node.field
  }

  function holds(node, item) {
    if (node.not) return !holds(node.not, item)
    if (node.joiner) {
      const [left, right] = [holds(node.left, item), holds(node.right, item)]
      return node.joiner === '-' ? left && !right : ['OR', '|'].includes(node.joiner) ? left || right : left && right
    }
    const cell = item[node.field] ?? ''
    if (!node.operator) return cell !== '' && cell !== false
    if (['!=', '<>', '><'].includes(node.operator)) return !holds({ ...node, operator: '=' }, item)
    if (cell === '' || (node.value === '' && node.operator.startsWith('=')))
      return cell === node.value && node.operator.startsWith('=')
    const [a, b] =
      typeof cell === 'number' ? [cell, Number(node.value)] : [String(cell).toLowerCase(), node.value.toLowerCase()]
    return (
      { '=': a === b, '==': a === b, '<': a < b, '>': a > b, '<=': a <= b, '>=': a >= b }[node.operator] ??
      a.includes(b)
    )
  }

  const literal = (cell) => (typeof cell === 'string' ? `'${cell.replaceAll("'", "''")}'` : String(cell))

  test('for random queries and rows', async () => {
    const template =
      '{% for q in queries %}{% datastore_items found = datastore:"t" query:q %}{{ found | map: "id" | join }};{% endfor %}'
    await fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 8, maxLength: 20 }),
        fc.array(query, { minLength: 10, maxLength: 10 }),
        async (rows, queries) => {
          const values = rows.map(
            ({ word, count, share, flag }, id) => `(${[id, word, count, share, flag].map(literal)})`,
          )
          const files = {
            'data/t.sql': `CREATE TABLE t (id INT, word TEXT, count INT, share REAL, flag BOOLEAN); INSERT INTO t VALUES ${values}`,
          }
          const { output } = await runTemplate('marketpath', template, {
            files,
            context: { queries: queries.map(spell) },
          })
          expect(output).toBe(
            queries.map((node) => `${rows.flatMap((item, id) => (holds(node, item) ? [id] : [])).join(' ')};`).join(''),
          )
        },
      ),
      { seed: 7, numRuns: 200 },
    )
  })
})
