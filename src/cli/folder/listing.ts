// The files of a folder that a server may hand out.
import { lstatSync, readdirSync, realpathSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { isSiteFile } from '../../engine/workspace/project.ts'
import { isHidden } from '../disk.ts'

const mostEntries = 50_000

export interface Listing {
  /** By its path in the folder, where each file really is. Sorted. */
  files: Map<string, string>
  /** The links that lead anywhere but to a file of the workspace. */
  leftOut: string[]
}

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path)
  } catch {
    return undefined
  }
}

/** `folder` is a real path. Pipes and devices are passed over, since reading one may never end. */
export function listingOf(folder: string): Listing {
  const [plain, links, prefixes] = [new Set<string>(), new Set<string>(), ['']]
  for (const prefix of prefixes) {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      if (isHidden(entry.name)) continue
      const path = prefix + entry.name
      // Windows lists what OneDrive keeps as links, too.
      const kind = entry.isSymbolicLink() ? lstatSync(join(folder, path)) : entry
      if (kind.isDirectory()) prefixes.push(`${path}/`)
      else if (kind.isFile()) plain.add(path)
      else if (kind.isSymbolicLink()) links.add(path)
    }
    if (plain.size + links.size + prefixes.length > mostEntries)
      throw new Error(`${folder} passes the limit of 50,000 files. Serve the folder of the theme or project alone.`)
  }
  function targetOf(link: string): string | undefined {
    const real = realPathOf(join(folder, link))
    const inside = real && relative(folder, real).replaceAll(sep, '/')
    return inside && plain.has(inside) && isSiteFile(inside) ? real : undefined
  }
  const listing: Listing = { files: new Map(), leftOut: [] }
  for (const path of [...plain, ...links].toSorted()) {
    const real = links.has(path) ? targetOf(path) : join(folder, path)
    if (real) listing.files.set(path, real)
    else listing.leftOut.push(path)
  }
  return listing
}
