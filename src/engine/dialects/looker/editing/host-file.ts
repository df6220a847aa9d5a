import type { HostFile } from '../../../editing/syntax.ts'
import { tokensOf } from './tokens.ts'

/** Where a LookML file has Liquid, and what of it folds. */
export function readHostFile(input: string): HostFile {
  const file: HostFile = { parts: [], groups: [], lineComment: '#' }
  const tokens = tokensOf(input)
  const open: number[] = []
  for (const [index, { kind, text, from, to }] of tokens.entries()) {
    const key = tokens[index - 1]
    if (kind === 'raw') {
      const whole = { from: key!.from, to: tokens[index + 1]?.to ?? to }
      file.parts.push({ from, to, whole, kind: key!.text.startsWith('html') ? 'html' : 'sql' })
    } else if (kind === 'string') {
      const isClosed = text.length > 1 && text.endsWith('"')
      file.parts.push({ from: from + 1, to: isClosed ? to - 1 : to, whole: { from, to }, kind: 'text' })
    } else if (text === '{' || text === '[') open.push(from)
    else if ((text === '}' || text === ']') && open.length > 0) file.groups.push({ from: open.pop()!, to: from })
  }
  return file
}
