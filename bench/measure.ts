export interface Ratio {
  name: string
  /** Median milliseconds. */
  ours: number
  reference: number
  /** The most that `ours / reference` should be. */
  target: number
}

const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1]!

/**
 * Times two tasks in turn, so that both see the same machine. Each gets the number of the round. A task that times
 * only part of itself returns those milliseconds.
 */
export async function alternate(
  ours: (round: number) => unknown,
  reference: (round: number) => unknown,
  rounds = 21,
): Promise<Pick<Ratio, 'ours' | 'reference'>> {
  const warmUp = 5
  const times: [number[], number[]] = [[], []]
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const side of round % 2 ? [0, 1] : [1, 0]) {
      const start = performance.now()
      const own = await (side === 0 ? ours : reference)(round)
      if (round >= warmUp) times[side]!.push(typeof own === 'number' ? own : performance.now() - start)
    }
  }
  return { ours: median(times[0]), reference: median(times[1]) }
}

/** A benchmark of two things that give different answers would mean nothing. */
export function assertSame(name: string, ours: string, reference: string): void {
  if (ours !== reference || ours === '')
    throw new Error(`${name}: the two sides differ.\n${ours.slice(0, 300)}\n${reference.slice(0, 300)}`)
}
