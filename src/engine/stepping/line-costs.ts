import type { Places, Span } from '../base/span.ts'
import type { LineCost } from './recording.ts'

/** Counts how often each tag runs, and charges it the time until another takes over. */
export class LineCosts {
  private readonly tags = new Map<Span, { count: number; ms: number }>()
  private running?: { ms: number }
  private since = 0

  /** `isNew` counts one more run of the tag. Without a tag, the time is nobody's. */
  switchTo(tag: Span | undefined, isNew = false): void {
    const now = performance.now()
    if (this.running) this.running.ms += now - this.since
    this.since = now
    let cost = tag && this.tags.get(tag)
    if (tag && !cost) this.tags.set(tag, (cost = { count: 0, ms: 0 }))
    if (cost && isNew) cost.count++
    this.running = cost
  }

  list(places: Places): LineCost[] {
    const lines = new Map<string, LineCost>()
    for (const [tag, { count, ms }] of this.tags) {
      const { file, line } = places.of(tag)
      const sum = lines.get(`${line} ${file}`) ?? { count: 0, ms: 0 }
      lines.set(`${line} ${file}`, { file, line, count: Math.max(sum.count, count), ms: sum.ms + ms })
    }
    return [...lines.values()].filter(({ count }) => count > 0)
  }
}
