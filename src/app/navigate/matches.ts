import type { Place } from '../../engine/base/span.ts'

/** A stretch of a file, with enough of its line to know it by. */
export interface Match extends Place {
  before: string
  text: string
  after: string
  /** What a replacement would put there. */
  replacement?: string
  note?: string
}

const [longestBefore, longestAfter] = [12, 80]

/** `lineStart` is the offset of the line on which it begins. */
export function excerptOf(input: string, lineStart: number, begin: number, end: number) {
  const lead = input.slice(Math.max(lineStart, begin - 200), begin).trimStart()
  return {
    before: lead.length > longestBefore ? `…${lead.slice(1 - longestBefore)}` : lead,
    text: input.slice(begin, Math.min(end, begin + longestAfter)),
    after: /^.*/.exec(input.slice(end, end + longestAfter))![0],
  }
}
