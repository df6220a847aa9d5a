import { Inflate, deflateSync, strToU8 } from 'fflate'
import { Fault, LimitFault } from '../fault.ts'
import { limits } from '../limits.ts'
import { fromBase64, toBase64, toUrlSafe } from '../values/encoding.ts'
import { formatVersion, newerFormatMessage, readWorkspace, type Workspace } from './schema.ts'

const tooLarge = 'The workspace passes the limit of 20 MB for a link.'

/** The fragment of a link, `#` included, that holds the whole workspace. */
export function encodePermalink(workspace: Workspace): string {
  const json = strToU8(JSON.stringify(workspace))
  if (json.length > limits.permalinkSize) throw new LimitFault(tooLarge)
  return `#v${formatVersion}/${toUrlSafe(toBase64(deflateSync(json, { level: 9 }))).replace(/=+$/, '')}`
}

export const isPermalink = (fragment: string): boolean => /^#v\d+(\/|$)/.test(fragment)

/** Takes a whole link or its fragment. Throws an error whose message is fit to show. */
export function decodePermalink(link: string): Workspace {
  const refuse = (cause: string) => new Fault(cause, { code: 'permalink' })
  const [, version, payload = ''] = /#v(\d+)\/?(.*)$/s.exec(link) ?? []
  if (!version) throw refuse('The link holds no workspace: it has no part that starts with #v1/.')
  if (Number(version) > formatVersion) throw refuse(`This link cannot be opened. ${newerFormatMessage(version)}`)
  let content: unknown
  try {
    content = JSON.parse(inflateText(fromBase64(payload)))
  } catch (error) {
    if (error instanceof LimitFault) throw error
    throw refuse('This link is cut off or damaged, so its workspace cannot be read. Ask for the whole link.')
  }
  return readWorkspace(content)
}

/** Feeds small pieces, so that a link built to inflate without end is stopped just past the limit. */
function inflateText(bytes: Uint8Array): string {
  const piece = 4096
  const decoder = new TextDecoder('utf-8', { fatal: true })
  let [text, size] = ['', 0]
  const inflate = new Inflate((chunk, final) => {
    if ((size += chunk.length) > limits.permalinkSize) throw new LimitFault(tooLarge)
    text += decoder.decode(chunk, { stream: !final })
  })
  for (let at = 0; at < bytes.length; at += piece)
    inflate.push(bytes.subarray(at, at + piece), at + piece >= bytes.length)
  return text
}
