const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }
const special = /[&<>"']/

export const escapeHtml = (text: string): string =>
  special.test(text) ? text.replace(/[&<>"']/g, (character) => entities[character]!) : text

export const escapeHtmlOnce = (text: string): string =>
  text.replace(/[<>"']|&(?![a-zA-Z]+;|#\d+;)/g, (character) => entities[character]!)

/** Form encoding: a space is `+`. */
export function urlEncode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd')).replace(/%20|[!'()*]/g, (match) =>
    match === '%20' ? '+' : `%${match.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

/** A stray `%` stays as it is. Bytes that are not UTF-8 become U+FFFD, or throw when `fatal`. */
export function urlDecode(text: string, fatal = false): string {
  return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16))
    return new TextDecoder('utf-8', { fatal, ignoreBOM: true }).decode(bytes)
  })
}

export function toBase64(bytes: Uint8Array): string {
  let binary = ''
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192))
  return btoa(binary)
}

/** Takes the standard and the URL-safe alphabet. Throws on anything else. */
export function fromBase64(text: string): Uint8Array {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'))
  const bytes = new Uint8Array(binary.length)
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at)
  return bytes
}

export const toUrlSafe = (base64: string): string => base64.replaceAll('+', '-').replaceAll('/', '_')
