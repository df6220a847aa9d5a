import type { Trust } from '../store.ts'
import { frameShell, patchDocument, policeRemoteFrame, remoteFrame } from './frame-document.ts'

const longestImageWaitMs = 3000

let last: HTMLIFrameElement | undefined

/** Prints `html` as a document of its own, so that its `@page` rules apply and none of the playground shows. */
export async function printHtml(html: string, { remote }: Trust): Promise<void> {
  last?.remove()
  const frame = (last = document.createElement('iframe'))
  frame.className = 'print-frame'
  frame.title = 'Print'
  frame.inert = true
  frame.sandbox = 'allow-same-origin allow-modals'
  Object.assign(frame, remote ? { src: remoteFrame } : { srcdoc: frameShell({ remote, scripts: false }) })
  await new Promise((loaded) => document.body.appendChild(frame).addEventListener('load', loaded, { once: true }))
  const view = frame.contentWindow
  if (!view) return
  if (remote) policeRemoteFrame(view.document)
  patchDocument(view.document, html)
  const images = Document.prototype.querySelectorAll.call(view.document, 'img') as NodeListOf<HTMLImageElement>
  await Promise.race([
    Promise.allSettled([...images].map((image) => image.decode())),
    new Promise((waited) => setTimeout(waited, longestImageWaitMs)),
  ])
  view.print()
}
