import { TypeGuards, type Liquid, type Token } from 'liquidjs'
import type { Branch } from '../../liquid/coverage.ts'
import type { Span } from '../../base/span.ts'
import { tokensOf } from './tokens.ts'

const opens = /^(if|unless|case|for|tablerow)$/
const divides = /^(elsif|else|when)$/
const closes = /^end(if|unless|case|for|tablerow)$/

/** The library renders a body as a list of templates, so a branch is known by the first token in it. */
export const branchKey = ({ begin, file }: Token): string => `${begin} ${file}`

/** The branches of a file that parses. An empty one is left out, as nothing tells whether it ran. */
export function branchesOf(source: Span, engine: Liquid): Branch[] {
  const branches: Branch[] = []
  const open: { tag: Token; first?: Token }[] = []
  for (const token of tokensOf(source, engine)) {
    const name = TypeGuards.isTagToken(token) ? token.name : ''
    const inner = open.at(-1)
    if (divides.test(name) || closes.test(name)) {
      open.pop()
      if (inner?.first) branches.push({ tag: inner.tag, end: token.begin, key: branchKey(inner.first) })
    } else if (inner) inner.first ??= token
    if (opens.test(name) || divides.test(name)) open.push({ tag: token })
  }
  return branches
}
