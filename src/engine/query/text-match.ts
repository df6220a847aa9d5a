// Matching text in any case with SQLite's own operators. A JavaScript function called on every row would be six
// times slower, and the SQL would run nowhere else.
import { casesOf, foldCase, isAscii } from '../datastore/case-fold.ts'
import { joinSql, never, sql, type Sql } from './sql.ts'

/** SQLite refuses a pattern of 50,000 bytes, and a character can take 14 in a GLOB. */
const longestPattern = 3000

/** LIKE and NOCASE are exact unless the text has a letter with case beyond ASCII. */
export const foldsNatively = (text: string): boolean =>
  isAscii(text) || !/(?=\P{ASCII})\p{Changes_When_Casemapped}/u.test(text)

const globLiteral = (text: string): string =>
  Array.from(text, (character) => {
    const cases = casesOf(character)
    return cases !== character || '*?['.includes(character) ? `[${cases}]` : character
  }).join('')

/** Text that holds a NUL matches nothing, as no cell does. SQLite would cut a pattern short there. */
const hasNul = (text: string): boolean => text.includes('\0')

/**
 * One native test for each way to case the letters beyond ASCII, while there are few enough for that to be quicker
 * than a GLOB.
 */
function inEachCase(text: string, test: (spelling: string) => Sql): Sql | undefined {
  if (foldsNatively(text)) return test(text)
  let spellings = ['']
  for (const character of text) {
    const cases = isAscii(character) ? [character] : Array.from(casesOf(character))
    spellings = spellings.flatMap((start) => cases.map((own) => start + own))
    if (spellings.length > 4) return undefined
  }
  return sql`(${joinSql(spellings.map(test), ' OR ')})`
}

export function textEquals(cell: Sql, text: string): Sql {
  if (hasNul(text)) return never
  if (text.length > longestPattern) return sql`casefold(${cell}) = ${foldCase(text)}`
  return inEachCase(text, (own) => sql`${cell} = ${own} COLLATE NOCASE`) ?? sql`${cell} GLOB ${globLiteral(text)}`
}

export function textContains(cell: Sql, text: string): Sql {
  if (hasNul(text)) return never
  if (text.length > longestPattern) return sql`instr(casefold(${cell}), ${foldCase(text)}) > 0`
  if (!/[%_]/.test(text)) return textLike(cell, `%${text}%`)
  const escaped = (own: string) => sql`${cell} LIKE ${`%${own.replace(/[%_\\]/g, '\\$&')}%`} ESCAPE '\\'`
  return inEachCase(text, escaped) ?? sql`${cell} GLOB ${`*${globLiteral(text)}*`}`
}

export function textLike(cell: Sql, pattern: string): Sql {
  if (hasNul(pattern)) return never
  const glob = () => globLiteral(pattern).replaceAll('%', '*').replaceAll('_', '?')
  return inEachCase(pattern, (own) => sql`${cell} LIKE ${own}`) ?? sql`${cell} GLOB ${glob()}`
}

/** Only ordering against a letter beyond ASCII has no native form. */
export const textOrders = (cell: Sql, operator: Sql, text: string): Sql =>
  foldsNatively(text)
    ? sql`${cell} ${operator} ${text} COLLATE NOCASE`
    : sql`casefold(${cell}) ${operator} ${foldCase(text)}`
