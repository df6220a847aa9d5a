// Chart.js neither wraps nor shortens a label, so each is fitted to its room here.
import { excerpt } from '../../../../engine/base/diagnostics.ts'

interface Size {
  width: number
  height: number
}

/** About this many pixels to a letter, and to a line. */
const [letterWidth, lineHeight] = [6, 14]

function linesOf(text: string, letters: number): string[] {
  const lines: string[] = []
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && longer.length <= letters) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines
}

/** At most `count` lines that are `width` pixels long. What does not fit is cut. */
export function wrapped(text: string, width: number, count: number): string[] {
  const letters = Math.max(4, Math.floor(width / letterWidth))
  const lines = linesOf(text, letters)
  return [...lines.slice(0, count - 1), lines.slice(count - 1).join(' ')]
    .filter(Boolean)
    .map((line) => excerpt(line, letters))
}

/** The label of one of `count` bars that run across. */
export const sideLabel = (text: string, count: number, { width, height }: Size): string[] =>
  wrapped(text, width / 3, (height - 40) / count > 2 * lineHeight + 4 ? 2 : 1)

export const slantedLabel = (text: string, height: number): string[] => wrapped(text, Math.min(150, height * 0.4), 1)

/** The labels under columns are wrapped if all of them then fit upright. Otherwise Chart.js slants them, on one line. */
export function bottomLabels(texts: string[], { width, height }: Size): string[][] {
  const room = (width - 70) / texts.length - 8
  const letters = Math.floor(room / letterWidth)
  const count = height > 220 ? 3 : 2
  const fits = texts.every((text) => {
    const lines = linesOf(text, letters)
    return lines.length <= count && lines.every(({ length }) => length <= letters)
  })
  return texts.map((text) => (fits || letters >= 14 ? wrapped(text, room, count) : slantedLabel(text, height)))
}
