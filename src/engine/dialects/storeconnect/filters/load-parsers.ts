// A few filters need parsers and hashes that are half of this dialect's size, so those load only when a file names one.
import type { Job } from '../../../job/job.ts'
import { assetTypeOf } from '../../../workspace/asset-types.ts'
import { isDataFile } from '../../../workspace/files.ts'

let loaded: typeof import('./parsers.ts') | undefined
/** The files of the last run, none of which named one. Only those that have changed are searched again. */
let searched: Job['files']['contents'] | undefined

export const parsers = () => loaded!

export async function loadParsers({ files, entry }: Job): Promise<void> {
  const isNew = (path: string) => files.contents.get(path) !== searched?.get(path)
  const namesOne = (path: string) =>
    (path === entry || (isNew(path) && !isDataFile(path) && !assetTypeOf(path))) &&
    /markdown|unescape|deserialize|hmac|crypt/.test(files.source(path).input)
  if (!loaded && files.paths.some(namesOne)) loaded = await import('./parsers.ts')
  searched = files.contents
}
