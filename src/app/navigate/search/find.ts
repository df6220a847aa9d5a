// Searching the texts of many files. A regular expression may never end, so the page runs this on a thread of its own.
import { lastAtOrBefore, lineStartsOf } from '../../../engine/base/span.ts'
import { excerptOf, type Match } from '../matches.ts'

export interface Search {
  text: string
  matchesCase: boolean
  isWholeWord: boolean
  isRegex: boolean
  /** Absent unless the user is replacing. */
  replacement?: string
}

export type TextMatch = Match & { begin: number; end: number }

export interface Found {
  matches: TextMatch[]
  /** There are more than these. */
  isCut: boolean
}

export const mostMatches = 20_000

/** Throws for a regular expression that cannot be read. */
function patternOf({ text, matchesCase, isWholeWord, isRegex }: Search): RegExp {
  const source = isRegex ? text : text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  const flags = matchesCase ? 'gm' : 'gim'
  const bounded = (letter: string) => (isWholeWord ? `(?<!${letter})(?:${source})(?!${letter})` : source)
  // Read alone, so that the message quotes only what the user wrote.
  void new RegExp(source)
  try {
    return new RegExp(bounded('[\\p{L}\\p{N}_]'), `${flags}u`)
  } catch {
    // With the flag u, the braces of `{{` would need escaping.
    return new RegExp(bounded('[\\w\\u00c0-\\u1fff]'), flags)
  }
}

function expand(replacement: string, match: RegExpExecArray, lineEnd: string): string {
  const escapes: Record<string, string> = { '\\n': lineEnd, '\\t': '\t', '\\\\': '\\', $$: '$', '$&': match[0] }
  return replacement.replace(/\\[nt\\]|\$[$&]|\$(\d\d?)|\$<(\w+)>/g, (written, number?: string, name?: string) => {
    if (name) return match.groups && name in match.groups ? (match.groups[name] ?? '') : written
    if (!number) return escapes[written]!
    if (Number(number) < match.length) return match[Number(number)] ?? ''
    return Number(number[0]) < match.length ? (match[Number(number[0])] ?? '') + number[1] : written
  })
}

export function findIn(files: [path: string, text: string][], search: Search): Found {
  const pattern = patternOf(search)
  const matches: TextMatch[] = []
  for (const [file, input] of files) {
    let starts: number[] | undefined
    const lineEnd = input.includes('\r\n') ? '\r\n' : '\n'
    for (const match of input.matchAll(pattern)) {
      if (matches.length === mostMatches) return { matches, isCut: true }
      starts ??= lineStartsOf(input)
      const [begin, end] = [match.index, match.index + match[0].length]
      const [first, last] = [lastAtOrBefore(starts, begin), lastAtOrBefore(starts, end)]
      const { replacement, isRegex } = search
      matches.push({
        file,
        begin,
        end,
        line: first + 1,
        column: begin - starts[first]! + 1,
        endLine: last + 1,
        endColumn: end - starts[last]! + 1,
        ...excerptOf(input, starts[first]!, begin, end),
        replacement: isRegex && replacement ? expand(replacement, match, lineEnd) : replacement,
      })
    }
  }
  return { matches, isCut: false }
}

/** Whether a path passes a list such as `snippets/, *.lkml, !old`. A `*` stands for anything. */
export function pathFilter(list: string): (path: string) => boolean {
  const terms = list
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
  const fits = (path: string, term: string) =>
    term
      .split('*')
      .reduce((at, part) => (at < 0 || !path.includes(part, at) ? -1 : path.indexOf(part, at) + part.length), 0) >= 0
  const [wanted, unwanted] = [terms.filter((term) => term[0] !== '!'), terms.filter((term) => /^!./.test(term))]
  return (path) =>
    (wanted.length === 0 || wanted.some((term) => fits(path.toLowerCase(), term))) &&
    !unwanted.some((term) => fits(path.toLowerCase(), term.slice(1)))
}
