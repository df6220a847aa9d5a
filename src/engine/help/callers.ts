// What a partial is given by the tags that name it.
import { extensionOf, isDataFile } from '../workspace/files.ts'
import type { Document } from './dialect-help.ts'
import { namesPartial, partialPath } from './partials.ts'
import { scan, withoutStrings, type Piece } from './scan.ts'

export interface Call {
  caller: Document
  tag: Piece
  /** Each variable that it passes, with the text from its value on. */
  passed: { name: string; value: string; each?: boolean }[]
}

const mostCalls = 10
const head = /^\s*["']([^"']+)["']/
const pair = /([\p{L}_][\p{L}\p{N}_-]*)\s*:/gu
const subject = /^\s*"[^"]*"\s*,?\s*(with|for)\s+(?!:)([^\s,]+)(?:\s+as\s+([\p{L}\p{N}_-]+))?/du

function passedBy({ markup }: Piece, partial: string): Call['passed'] {
  const syntax = withoutStrings(markup)
  const pairs = [...syntax.matchAll(pair)].map(({ 0: key, 1: name = '', index }) => ({
    name,
    value: markup.slice(index + key.length),
  }))
  const found = subject.exec(syntax)
  if (!found) return pairs
  const name = found[3] ?? partial.slice(partial.lastIndexOf('/') + 1)
  return [{ name, value: markup.slice(...found.indices![2]!), each: found[1] === 'for' }, ...pairs]
}

/** The first few tags in other files that name this one in quotes. */
export function callsOf(document: Document): Call[] {
  const { files, dialect, path: own } = document
  const stem = own.replace(/^(.*\/)?_?|\.[^/]*$/g, '').toLowerCase()
  const calls: Call[] = []
  for (const path of files.paths) {
    if (path === own || extensionOf(path) !== 'liquid' || isDataFile(path)) continue
    const text = files.source(path).input
    if (!text.toLowerCase().includes(stem)) continue
    const caller = { ...document, path, text, pieces: scan(text, dialect.braceComments) }
    for (const tag of caller.pieces) {
      const name = namesPartial(tag.name, document) && head.exec(tag.markup)?.[1]
      if (!name || partialPath(tag.name, name, document) !== own) continue
      if (calls.push({ caller, tag, passed: passedBy(tag, name) }) === mostCalls) return calls
    }
  }
  return calls
}
