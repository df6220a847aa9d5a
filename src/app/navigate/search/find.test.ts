import { expect, it } from 'vitest'
import { findIn, mostMatches, pathFilter } from './find.ts'

const find = (input, text, options = {}) => findIn([['a.liquid', input]], { text, ...options })

it.each([
  ['Tea tea a.b axb', 'tea', {}, ['Tea', 'tea']],
  ['Tea tea', 'tea', { matchesCase: true }, ['tea']],
  ['a.b axb', 'a.b', {}, ['a.b']],
  ['tea teas tea_x été étés', 'tea|été', { isRegex: true, isWholeWord: true }, ['tea', 'été']],
  ['{{ a }} {{ b }}', '{{ \\w }}', { isRegex: true }, ['{{ a }}', '{{ b }}']],
  ['a\r\nb', '^.$', { isRegex: true }, ['a', 'b']],
])('in %j, %j with %j', (input, text, options, expected) => {
  expect(find(input, text, options).matches.map((match) => match.text)).toEqual(expected)
})

it.each([
  ['$2-$1 $& $$ $3 $10', true, 'b-a ab $ $3 a0'],
  ['$<first>\\n', true, 'a\r\n'],
  ['$1\\n', false, '$1\\n'],
])('replaces with %j', (replacement, isRegex, expected) => {
  const [match] = find('ab\r\n', isRegex ? '(?<first>a)(b)' : 'ab', { isRegex, replacement }).matches
  expect(match.replacement).toBe(expected)
})

it('gives the place and the line around it', () => {
  expect(find('x\n    one two three\nfour', 'two').matches).toMatchObject([
    { line: 2, column: 9, endColumn: 12, before: 'one ', after: ' three' },
  ])
})

it('stops at the limit, and refuses what is no regular expression', () => {
  expect(find('a'.repeat(mostMatches + 1), 'a')).toMatchObject({ isCut: true, matches: { length: mostMatches } })
  expect(() => find('', 'a)(b', { isRegex: true, isWholeWord: true })).toThrow('a)(b')
})

it.each([
  ['', ['a/x.liquid', 'a/y.css', 'b/x.liquid']],
  ['A/', ['a/x.liquid', 'a/y.css']],
  ['a/*.liquid, b/', ['a/x.liquid', 'b/x.liquid']],
  ['*.liquid !b/', ['a/x.liquid']],
])('the files of %j', (list, expected) => {
  expect(['a/x.liquid', 'a/y.css', 'b/x.liquid'].filter(pathFilter(list))).toEqual(expected)
})
