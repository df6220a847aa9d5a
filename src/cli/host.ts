// The address that the server listens on, and those at which it is opened.
import { isIP, type AddressInfo } from 'node:net'
import { networkInterfaces } from 'node:os'

/** An IPv6 address may be written as in a URL. */
export const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1')

/** Why `--host` cannot take this, if so. Node would take an empty host for every address, and a number for one. */
export function mistakeInHost(host: string): string | undefined {
  if (isIP(host) > 0 || host === '0' || (/^[\w.-]+$/.test(host) && !/^\d+$/.test(host))) return undefined
  const port = /(?:^|:)(\d+)\/?$/.exec(host)?.[1]
  const advice = port ? `For the port, write --port ${port}.` : 'Alone, it serves on every address.'
  return `--host takes a name or an IP address of this computer, not "${host}". ${advice}`
}

/** In the user's terms, where the system's error has any. */
export function listenFailure({ code, message }: NodeJS.ErrnoException, host: string, port: number): string {
  if (code === 'EADDRINUSE') return `Port ${port} is in use. Choose another with --port.`
  if (code === 'EACCES') return `Port ${port} needs more rights. Choose another with --port.`
  const isForeign = /^(EADDRNOTAVAIL|ENOTFOUND|EAI_AGAIN)$/.test(code ?? '')
  return isForeign ? `"${host}" is no address of this computer. --host alone serves on every one.` : message
}

/** `own` is for this computer: not every browser opens 0.0.0.0. `others` are for the rest of the network. */
export function originsOf(
  host: string,
  { address, port }: Omit<AddressInfo, 'family'>,
  interfaces = networkInterfaces(),
): { own: string; others: string[] } {
  const origin = (name: string) => `http://${name.includes(':') ? `[${name}]` : name}:${port}`
  if (address !== '0.0.0.0' && address !== '::') return { own: origin(host), others: [] }
  const outer = Object.values(interfaces)
    .flatMap((own) => own ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
  return { own: origin('127.0.0.1'), others: outer.map((own) => origin(own.address)) }
}
