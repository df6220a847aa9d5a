// The colours that depend on the dialect, which the editor's own grammar does not know.
import { declared } from '../liquid/declarations.ts'
import type { Document, Mark } from './dialect-help.ts'
import { withoutStrings } from './scan.ts'
import { isKnownTag } from './tags.ts'

export function marksOf(document: Document): Mark[] {
  const marks: Mark[] = []
  for (const { kind, name, from, markup } of document.pieces) {
    if (name === '#') continue
    if (kind === 'tag' && name && !isKnownTag(name, document))
      marks.push({ from: from - name.length, to: from, kind: 'plain' })
    for (const { 0: all, 1: lead, 2: word = '', index } of withoutStrings(markup).matchAll(/(\|\s*|\s)([\w-]+)/g)) {
      const to = from + index + all.length
      const isFilter = lead!.startsWith('|')
      if (isFilter ? !declared(document.filters, word) : declared(document.dialect.operators, word))
        marks.push({ from: to - word.length, to, kind: isFilter ? 'plain' : 'keyword' })
    }
  }
  return [...marks, ...(document.help.marks?.(document) ?? [])]
}
