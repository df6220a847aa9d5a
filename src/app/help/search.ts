import type { ReferenceEntry } from '../../engine/help/reference.ts'

/** The entries that have every word. Those named by the search come first. */
export function searchReference(entries: ReferenceEntry[], search: string): ReferenceEntry[] {
  const wanted = search.trim().toLowerCase()
  if (wanted === '') return entries
  const words = wanted.split(/\s+/)
  const rank = (name: string) => [name === wanted, name.startsWith(wanted), name.includes(wanted), true].indexOf(true)
  return entries
    .filter(({ section, signature, summary, standing }) => {
      const text = `${section} ${signature} ${summary ?? ''} ${standing === 'assumed' ? standing : ''}`.toLowerCase()
      return words.every((word) => text.includes(word))
    })
    .toSorted((a, b) => rank(a.name.toLowerCase()) - rank(b.name.toLowerCase()))
}
