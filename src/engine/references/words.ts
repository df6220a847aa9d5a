// Markup as a flat list of words. No grammar is applied, so a file that cannot be parsed still gives up its names.
import { textOf, within, type Span } from '../base/span.ts'
import { isBinary, isDataFile, type Files } from '../workspace/files.ts'

export interface Word {
  kind: 'name' | 'string' | 'number' | 'symbol'
  /** A string's text and span leave out its quotes. */
  text: string
  span: Span
}

const wordPattern =
  /("[^"]*"|'[^']*')|(-?\d+(?:\.\d+)?(?![\p{L}\p{N}_]))|([\p{L}\p{N}_][\p{L}\p{N}_-]*\??)|\.\.|[=!<>]=|\S/gu

export function wordsOf(markup: Span): Word[] {
  return [...textOf(markup).matchAll(wordPattern)].map(({ 0: whole, 1: quoted, 2: numeral, 3: name, index }) => {
    const [begin, quote] = [markup.begin + index, quoted ? 1 : 0]
    const span = within(markup, begin + quote, begin + whole.length - quote)
    return { kind: quoted ? 'string' : numeral ? 'number' : name ? 'name' : 'symbol', text: textOf(span), span }
  })
}

/** Whether a word is this name or symbol, and not a string that holds it. */
export const is = (word: Word | undefined, ...texts: string[]): boolean =>
  word !== undefined && word.kind !== 'string' && texts.includes(word.text)

/** The names before a colon. */
export const keysOf = (words: Word[]): Word[] =>
  words.filter((_, at) => is(words[at + 1], ':') && !is(words[at - 1], '.', '|', '&'))

export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

export const textPaths = (files: Files): string[] => files.paths.filter((path) => !isDataFile(path) && !isBinary(path))

export const matchesIn = (source: Span, pattern: RegExp): Span[] =>
  [...source.input.matchAll(pattern)].map(({ 0: found, index }) => within(source, index, index + found.length))
