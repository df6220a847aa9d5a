import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer, type RequestListener, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import sirv from 'sirv'
import { folderPagePath } from '../engine/workspace/link-forms.ts'
import { announcementOf } from './folder/announcement.ts'
import type { FollowedFolder } from './folder/followed-folder.ts'
import { isLoopback } from './folder/guard.ts'
import { folderHandler } from './folder/handler.ts'
import { listenFailure, originsOf } from './host.ts'
import { policy } from './policy.ts'

export const defaultPort = 4747

function setHeaders(response: ServerResponse, path: string): void {
  response.setHeader('Cache-Control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache')
  response.setHeader('X-Content-Type-Options', 'nosniff')
  // A worker takes its policy from its own response, and not from the page.
  if (path.endsWith('.js')) response.setHeader('Content-Security-Policy', policy)
}

/** Serves what is in the folder at the time of each request, so the site can be rebuilt meanwhile. */
export function siteHandler(folder: string): RequestListener {
  const send = sirv(folder, { dev: true, etag: true, gzip: true, setHeaders })
  return (request, response) => {
    function answerMissing() {
      const isBuilt = existsSync(join(folder, 'index.html'))
      response.writeHead(isBuilt ? 404 : 503, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store' })
      response.end(isBuilt ? 'Not found.' : 'The site is not built. If a build is running, reload when it has ended.')
    }
    // A file can go between being found and being read, and sirv then leaves the error unhandled.
    response.on('pipe', (file) => file.on('error', () => response.destroy()))
    try {
      send(request, response, answerMissing)
    } catch {
      response.destroy()
    }
  }
}

/** Without a port it takes the first free one from the default on. */
async function listen(handler: RequestListener, host: string, port?: number): Promise<AddressInfo> {
  const server = createServer(handler)
  for (let candidate = port ?? defaultPort; !server.listening; candidate++) {
    try {
      await once(server.listen(candidate, host), 'listening')
    } catch (error) {
      const cause = error as NodeJS.ErrnoException
      if (cause.code !== 'EADDRINUSE' || port !== undefined || candidate > defaultPort + 20)
        throw new Error(listenFailure(cause, host, candidate), { cause: error })
    }
  }
  return server.address() as AddressInfo
}

/** A link that was made on a folder's page still opens when no folder is served. */
export const withoutFolder =
  (site: RequestListener): RequestListener =>
  (request, response) => {
    const { url = '' } = request
    if (url.split('?')[0] !== folderPagePath) return site(request, response)
    response.writeHead(302, { 'Cache-Control': 'no-store', Location: url.slice(folderPagePath.length - 1) }).end()
  }

/** Serves the built page, on a folder if there is one, and says where. */
export async function serve(host: string, port: number | undefined, folder?: FollowedFolder): Promise<void> {
  const site = siteHandler(fileURLToPath(new URL('../site', import.meta.url)))
  const address = await listen(folder ? folderHandler(folder, host, site) : withoutFolder(site), host, port)
  const { own, others } = originsOf(host, address)
  const path = folder ? folderPagePath : '/'
  const forRoom = others.map((other) => `Others on your network reach it at ${other}${path}`)
  const ofFolder = folder ? announcementOf(folder, !isLoopback(host)) : []
  console.log([`Pipette is at ${own}${path}`, ...forRoom, ...ofFolder].join('\n'))
}
