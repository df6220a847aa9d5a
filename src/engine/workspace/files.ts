import { findDialect } from '../dialects/catalog.ts'
import { Fault } from '../fault.ts'
import { startOf, type Span } from '../span.ts'
import { fromBase64 } from '../values/encoding.ts'
import type { FileContent, Workspace } from './schema.ts'

export const contextFile = 'context.json'
export const settingsFile = 'pipette.json'
export const defaultEntry = 'template.liquid'

export const isDataFile = (path: string): boolean => path.startsWith('data/')
export const entryOf = (workspace: Workspace): string =>
  workspace.entry ?? findDialect(workspace.dialect)?.entry ?? defaultEntry
export const extensionOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? ''

export const sameContent = (a: FileContent | undefined, b: FileContent | undefined): boolean =>
  a === b || (typeof a === 'object' && typeof b === 'object' && a.base64 === b.base64)

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return 'utf-8'
}

/** Windows-1252's characters 0x80 to 0x9F. Node 20 decodes that code page as Latin-1, which lacks them. */
const windowsExtras = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** UTF-8 or UTF-16, with or without a byte-order mark; anything else is read as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    const text = new TextDecoder('windows-1252').decode(bytes)
    return text.replace(/[\x80-\x9f]/g, (character) => windowsExtras[character.charCodeAt(0) - 0x80]!)
  }
}

export function fileText(path: string, content: FileContent): string {
  if (typeof content === 'string') return content.startsWith('\ufeff') ? content.slice(1) : content
  try {
    return decodeText(fromBase64(content.base64))
  } catch {
    throw new Fault(`The bytes of ${path} are not valid base64.`, { code: 'workspace', span: startOf(path) })
  }
}

/** A workspace's files as `run` sees them: without a lesson's solution, and decoded on demand. */
export class Files {
  readonly contents: ReadonlyMap<string, FileContent>

  constructor(files: Workspace['files']) {
    this.contents = new Map(Object.entries(files).filter(([path]) => !path.startsWith('solution/')))
  }

  get paths(): string[] {
    return [...this.contents.keys()]
  }

  has(path: string): boolean {
    return this.contents.has(path)
  }

  /** The whole file; empty when there is none. */
  source(path: string): Span {
    const input = fileText(path, this.contents.get(path) ?? '')
    return { file: path, input, begin: 0, end: input.length }
  }
}
