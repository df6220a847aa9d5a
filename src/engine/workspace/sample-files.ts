// In a link, a sample's unchanged file is `{ "sample": NAME }`, where the name is made from its content.
import { excerpt } from '../diagnostics.ts'
import { Fault, LimitFault } from '../fault.ts'
import { limits, linkLimitMessage } from '../limits.ts'
import { isObject, readWorkspace, type Workspace } from './schema.ts'

/** Texts by name. */
export type Archive = Readonly<Record<string, string>>

const nameIn = (content: unknown): string | undefined =>
  isObject(content) && typeof content.sample === 'string' && !('base64' in content) ? content.sample : undefined

const filesOf = (value: unknown): [string, unknown][] =>
  isObject(value) && isObject(value.files) ? Object.entries(value.files) : []

export function nameSampleFiles(workspace: Workspace, archive: Archive): object {
  const names = new Map<unknown, string>(Object.entries(archive).map(([name, text]) => [text, name]))
  const files = filesOf(workspace).map(([path, content]) => [
    path,
    names.has(content) ? { sample: names.get(content) } : content,
  ])
  return { ...workspace, files: Object.fromEntries(files) }
}

const namesAny = (value: unknown): boolean => filesOf(value).some(([, content]) => nameIn(content) !== undefined)

/** As `readWorkspace`, for a value that may name sample files. */
export function readWithSamples(value: unknown, archive: Archive): Workspace {
  if (!namesAny(value)) return readWorkspace(value)
  let size = 0
  const files = filesOf(value).map(([path, content]) => {
    const name = nameIn(content)
    if (name === undefined) return [path, content]
    if (!Object.hasOwn(archive, name)) {
      const message = `The file "${excerpt(path)}" is a sample that this Pipette does not have. Open it in a newer Pipette.`
      throw new Fault(message, { code: 'workspace' })
    }
    if ((size += archive[name]!.length) > limits.permalinkSize) throw new LimitFault(linkLimitMessage)
    return [path, archive[name]]
  })
  return readWorkspace({ ...(value as object), files: Object.fromEntries(files) })
}

/** The same, with the archive loaded only if it is needed. */
export const resolveWorkspace = async (value: unknown): Promise<Workspace> =>
  readWithSamples(value, namesAny(value) ? (await import('./sample-archive.ts')).archive : {})
