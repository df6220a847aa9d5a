// Who may ask a server that holds a folder. Any page in the user's browser can send it a request.
import type { IncomingMessage } from 'node:http'
import { isIP } from 'node:net'
import { hostname } from 'node:os'

export const isLoopback = (host: string): boolean =>
  /^(localhost|::1)$/i.test(host) || (isIP(host) === 4 && host.startsWith('127.'))

/**
 * Another site can point its own name at this computer (DNS rebinding), and its pages then count as ours. It cannot do
 * that with a number, nor with this computer's names. The port is free, since a tunnel or a container may change it.
 */
export function isOwnHost({ headers }: IncomingMessage, listeningOn: string): boolean {
  const [, inBrackets, plain] =
    /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(headers.host?.toLowerCase() ?? '') ?? []
  const name = inBrackets ?? plain ?? ''
  if (isLoopback(name)) return true
  const ownNames = [listeningOn, hostname(), `${hostname()}.local`].map((own) => own.toLowerCase())
  return !isLoopback(listeningOn) && (isIP(name) > 0 || ownNames.includes(name))
}

/** A browser says where a request comes from, and a page cannot change that. */
export function isFromOwnPage({ headers }: IncomingMessage): boolean {
  const { origin, host, 'sec-fetch-site': site = 'same-origin' } = headers
  return site === 'same-origin' && (origin === undefined || origin === `http://${host}`)
}
