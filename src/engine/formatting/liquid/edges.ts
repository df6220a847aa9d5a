// Where whitespace can be added unseen: where, whichever branches run, a block's tag is the nearest thing printed on
// one side. Gap i is the one before node i.
import { textOf, within } from '../../base/span.ts'
import type { Node } from './nesting.ts'
import type { Reading } from './pieces.ts'

type Step = [from: number, to: number]

/** The ways from one gap to another on which nothing is printed. */
function stepsOf(nodes: Node[], { source }: Reading): Step[] {
  const indexes = new Map(nodes.map((node, index) => [node, index]))
  const steps: Step[] = []
  const loops: number[][] = []
  for (const [index, { piece, tags, opener, from, to }] of nodes.entries()) {
    if (!piece) continue
    const isLoop = /^(for|tablerow)$/.test((opener?.piece ?? piece).name)
    if (tags) {
      const all = tags.map((tag) => indexes.get(tag)!)
      const end = all.at(-1)!
      if (isLoop) loops.push([index + 1, end + 1])
      if (piece.prints) continue
      const hasElse = tags.some((tag) => tag.piece!.name === 'else')
      for (const [place, at] of all.entries()) {
        if (at !== end || !hasElse) steps.push([index, at + 1])
        if (at !== index) steps.push([at, end + 1])
        // Several `when`s can run in turn.
        if (piece.name === 'case' && at !== index) steps.push(...all.slice(place).map((later): Step => [at, later + 1]))
      }
      if (isLoop) steps.push([all[1]!, index + 1])
    } else if (piece.role === 'close' && isLoop) loops.pop()
    else if (!opener) {
      if (!piece.prints) steps.push([index, index + 1])
      // An included partial can leave the loop too.
      if (/\b(break|continue|include)\b/.test(textOf(within(source, from, to))))
        steps.push(...(loops.at(-1) ?? [nodes.length]).map((target): Step => [index + 1, target]))
    }
  }
  return steps
}

function reachable(starts: number[], steps: Step[]): Set<number> {
  const next = new Map<number, number[]>()
  for (const [from, to] of steps) next.set(from, [...(next.get(from) ?? []), to])
  const reached = new Set(starts)
  for (const gap of reached) for (const to of next.get(gap) ?? []) reached.add(to)
  return reached
}

/** Anything may stand before and after the file, which can be a partial in the middle of a word. */
export function unseenGaps(nodes: Node[], reading: Reading): (gap: number) => boolean {
  const steps = stepsOf(nodes, reading)
  const inline = nodes.flatMap(({ piece, isEdge }, index) => (isEdge || piece?.prints === false ? [] : index))
  const afterInline = reachable([0, ...inline.map((index) => index + 1)], steps)
  const beforeInline = reachable(
    [nodes.length, ...inline],
    steps.map(([from, to]) => [to, from]),
  )
  return (gap) => !afterInline.has(gap) || !beforeInline.has(gap)
}
