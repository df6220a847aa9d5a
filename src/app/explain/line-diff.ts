import { diffLines, diffWordsWithSpace } from 'diff'

export interface DiffLine {
  /** `gap` stands for lines that are the same and far from any difference. */
  kind: 'same' | 'removed' | 'added' | 'gap'
  parts: { text: string; changed?: boolean }[]
}

const context = 2
const budget = { timeout: 300 }

const linesOf = (text: string): string[] => text.replace(/\n$/, '').split('\n')

const plain = (kind: DiffLine['kind'], text: string): DiffLine => ({ kind, parts: [{ text }] })

/** One side of a changed stretch, with the words that the other side lacks marked. */
function sideOf(kind: 'removed' | 'added', words: { value: string; added: boolean; removed: boolean }[]): DiffLine[] {
  const lines: DiffLine[] = [{ kind, parts: [] }]
  for (const word of words.filter(({ added, removed }) => !(kind === 'added' ? removed : added))) {
    word.value.split('\n').forEach((text, index) => {
      if (index > 0) lines.push({ kind, parts: [] })
      if (text) lines.at(-1)!.parts.push({ text, changed: word[kind] })
    })
  }
  return lines.length > 1 && lines.at(-1)!.parts.length === 0 ? lines.slice(0, -1) : lines
}

/** Nothing if the texts differ too much to be lined up quickly. */
export function diffOutputs(before: string, after: string): DiffLine[] | undefined {
  const changes = diffLines(before, after, budget)
  const deadline = performance.now() + budget.timeout
  return changes?.flatMap(({ value, added, removed }, index) => {
    const [previous, next] = [changes[index - 1], changes[index + 1]]
    if (added && previous?.removed) return []
    if (removed && next?.added) {
      const words = diffWordsWithSpace(value, next.value, { timeout: Math.max(1, deadline - performance.now()) }) ?? [
        { value, removed: true, added: false },
        { value: next.value, removed: false, added: true },
      ]
      return [...sideOf('removed', words), ...sideOf('added', words)]
    }
    const lines = linesOf(value).map((text) => plain(added ? 'added' : removed ? 'removed' : 'same', text))
    const [head, tail] = [previous ? context : 0, next ? context : 0]
    const hidden = lines.length - head - tail
    if (added || removed || hidden < 2) return lines
    return [...lines.slice(0, head), plain('gap', `${hidden} lines are the same`), ...lines.slice(lines.length - tail)]
  })
}
