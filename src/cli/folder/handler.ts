import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { updateResource } from '../../engine/workspace/folder-update.ts'
import { folderPagePath } from '../../engine/workspace/link-forms.ts'
import type { FollowedFolder } from './followed-folder.ts'
import { isFromOwnPage, isOwnHost } from './guard.ts'

const privateHeaders = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { ...privateHeaders, 'Content-Type': 'text/plain' }).end(text)
}

async function sendUpdate(folder: FollowedFolder, request: IncomingMessage, response: ServerResponse, query: string) {
  if (!isFromOwnPage(request)) return refuse(response, 403, "Only Pipette's own page may read the folder.")
  if (request.method !== 'GET') return refuse(response.setHeader('Allow', 'GET'), 405, 'The folder is only read.')
  const update = await folder.updateSince(new URLSearchParams(query).get('since') ?? '', () => !response.destroyed)
  if (!update) return void response.writeHead(204, privateHeaders).end()
  response.writeHead(200, { ...privateHeaders, 'Content-Type': 'application/json' }).end(JSON.stringify(update))
}

/** Serves the site under the folder's page too. No request names a file of the folder: it is one answer, as a whole. */
export const folderHandler =
  (folder: FollowedFolder, listeningOn: string, site: RequestListener): RequestListener =>
  (request, response) => {
    const { url = '/' } = request
    const [path = ''] = url.split('?')
    const query = url.slice(path.length)
    if (!isOwnHost(request, listeningOn))
      return refuse(response, 403, 'A folder is not served under this name. Open the address that pipette printed.')
    if (path === folderPagePath + updateResource)
      return void sendUpdate(folder, request, response, query).catch(() => response.destroy())
    if (path === '/' || `${path}/` === folderPagePath)
      return void response.writeHead(302, { ...privateHeaders, Location: folderPagePath + query }).end()
    if (path.startsWith(folderPagePath)) request.url = url.slice(folderPagePath.length - 1)
    site(request, response)
  }
