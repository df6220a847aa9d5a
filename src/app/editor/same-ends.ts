/** How many lines two versions of a text share at their start, and how many more at their end. */
export function sameEnds(before: string[], after: string[]): { head: number; tail: number } {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shorter && before[head] === after[head]) head++
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return { head, tail }
}
