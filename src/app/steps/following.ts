// Keeps the user's marks and place through an edit.
import type { Recording } from '../../engine/stepping/recording.ts'
import { sameEnds } from '../editor/same-ends.ts'

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/).map((line) => line.trim())

/** Where the given lines of `before` are in `after`. One that was rewritten stays among the lines that were. */
export function followLines(lines: number[], before: string, after: string): number[] {
  const [old, now] = [linesOf(before), linesOf(after)]
  const { head, tail } = sameEnds(old, now)
  function follow(index: number): number {
    if (index < head || old.length === now.length) return index
    if (index >= old.length - tail) return index + now.length - old.length
    const alike = now.flatMap((line, at) => (at >= head && at < now.length - tail && line === old[index] ? at : []))
    const [nearest] = alike.toSorted((a, b) => Math.abs(a - index) - Math.abs(b - index))
    return nearest ?? Math.max(0, Math.min(index, now.length - tail - 1))
  }
  return [...new Set(lines.map((line) => follow(line - 1) + 1))]
}

type Run = Pick<Recording, 'steps' | 'tags'>
type Tag = Recording['tags'][number]

/** The same visit to the same tag in a new recording, or to the tag in its place if it was edited. Else the first step. */
export function followStep(before: Run, step: number, after: Run): number {
  const own = before.tags[before.steps[step]?.tag ?? -1]
  if (!own) return 0
  const isNear = ({ place }: Tag) => place.file === own.place.file
  const likenesses = [
    (tag: Tag) => isNear(tag) && tag.text === own.text,
    (tag: Tag) => isNear(tag) && tag.place.line === own.place.line && tag.place.column === own.place.column,
  ]
  for (const isAlike of likenesses) {
    const visitsIn = ({ steps, tags }: Run) => steps.flatMap(({ tag }, index) => (isAlike(tags[tag]!) ? index : []))
    const visits = visitsIn(after)
    if (visits.length > 0) return visits[visitsIn(before).indexOf(step)] ?? visits.at(-1)!
  }
  return 0
}
