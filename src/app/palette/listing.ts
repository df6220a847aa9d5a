import type { Command } from '../commands/registry.ts'

/** Each action once: the recent ones, those of the page that have a key, the rest of the page's, and the editor's. */
export function listed(commands: Command[], recent: string[]): Command[] {
  const seen = new Set(['id palette.open'])
  const isFirst = (name: string) => !seen.has(name) && Boolean(seen.add(name))
  function rank({ id, key, title }: Command): number {
    if (recent.includes(id)) return recent.indexOf(id) - recent.length
    return key ? 0 : title.startsWith('Editor:') ? 2 : 1
  }
  return commands
    .filter(({ id, title }) => isFirst(`id ${id}`) && isFirst(title))
    .toSorted((a, b) => rank(a) - rank(b) || a.title.localeCompare(b.title, 'en', { numeric: true }))
}
