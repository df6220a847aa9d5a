// One reading of the disk for a server. It follows no link outside, and can tell later whether it is out of date.
import { statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { limits } from '../../engine/base/limits.ts'
import { contentOf, sameContent, sizeOf } from '../../engine/workspace/files.ts'
import type { FileContent } from '../../engine/workspace/schema.ts'
import { readBytes, type Disk } from '../disk.ts'
import { listingOf, realPathOf, type Listing } from './listing.ts'

/** Some file systems keep times in steps of 2 s, so a second save within that may leave the same time. */
const clockStepMs = 2500

/** Changes whenever the file does, and once more when its time can be trusted. */
function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) return 'missing'
  return [
    stats.ino,
    stats.size,
    stats.mtimeMs,
    stats.ctimeMs,
    Math.abs(Date.now() - stats.mtimeMs) < clockStepMs,
  ].join()
}

const describeListing = ({ files, leftOut }: Listing): string => JSON.stringify([[...files], leftOut])

export class Reading implements Disk {
  private readonly listings = new Map<string, Listing>()
  /** By the path at which a listed file is asked for, where it really is. */
  private readonly listed = new Map<string, string>()
  private readonly files = new Map<string, { stamp: string; content: FileContent }>()
  private readonly earlierFiles: Reading['files']
  private size = 0

  /** The files that the user `named` may be links. What has not changed since the `earlier` reading is not read again. */
  constructor(
    private readonly named: string[],
    earlier?: Reading,
  ) {
    this.earlierFiles = earlier?.files ?? new Map()
  }

  get leftOut(): string[] {
    return [...this.listings.values()].flatMap(({ leftOut }) => leftOut)
  }

  /** The files that were read and are in no listed folder. */
  get outside(): string[] {
    const inside = new Set(this.listed.values())
    return [...this.files.keys()].filter((path) => !inside.has(path))
  }

  list(folder: string): string[] {
    const listing = this.listings.get(folder) ?? listingOf(folder)
    this.listings.set(folder, listing)
    for (const [path, real] of listing.files) this.listed.set(join(folder, path), real)
    return [...listing.files.keys()]
  }

  read(path: string): FileContent {
    const real = this.listed.get(path) ?? resolve(path)
    // The stamp comes first, so that a save during the reading shows as a change.
    const stamp = stampOf(real)
    const earlier = this.earlierFiles.get(real)
    let content = earlier?.stamp === stamp ? earlier.content : undefined
    if (content === undefined) {
      if (!this.named.includes(path) && (realPathOf(real) ?? real) !== real)
        throw new Error(`${path} is reached through a link, so it is not served.`)
      if (statSync(real, { throwIfNoEntry: false })?.isFile() === false) throw new Error(`${path} is not a file.`)
      const fresh = contentOf(path, readBytes(real))
      content = earlier && sameContent(earlier.content, fresh) ? earlier.content : fresh
    }
    this.files.set(real, { stamp, content })
    this.size += sizeOf(content)
    if (this.size > limits.fileSize) throw new Error(`With ${path}, the folder passes the limit of 100 MB for data.`)
    return content
  }

  /** All that was listed and read, as it was then. */
  get state(): string {
    return [
      ...[...this.listings.values()].map(describeListing),
      ...[...this.files.values()].map(({ stamp }) => stamp),
    ].join()
  }

  /** The same, as it is on disk now. */
  currentState(): string {
    return [
      ...[...this.listings.keys()].map(listingOf).map(describeListing),
      ...[...this.files.keys()].map(stampOf),
    ].join()
  }
}
