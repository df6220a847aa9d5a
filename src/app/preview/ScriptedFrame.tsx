import { useEffect, useRef, useState } from 'react'
import { runCommandNamed } from '../commands/registry.ts'
import { remoteFrame, scriptFrame } from './frame-document.ts'

const sandbox = 'allow-scripts allow-forms'

/** The frame is the page's own and empty, and the sandbox goes inside it. */
function nest({ head, body }: Document, title: string, page: string): void {
  head.insertAdjacentHTML('beforeend', `<meta http-equiv="Content-Security-Policy" content="frame-src 'none'">`)
  const inner = Object.assign(document.createElement('iframe'), { title, sandbox, srcdoc: page })
  inner.style.cssText = 'position: fixed; inset: 0; width: 100%; height: 100%; border: 0'
  body.append(inner)
}

/** A whole page, scripts and all, in a sandbox without the app's origin. */
export function ScriptedFrame({ title, page, testId }: { title: string; page: string; testId?: string }) {
  // A service worker cannot serve a sandboxed frame, so without the server it is nested in a frame that it can.
  const [isOffline, setOffline] = useState(false)
  useEffect(() => void fetch(scriptFrame, { method: 'HEAD', cache: 'no-store' }).catch(() => setOffline(true)), [])
  // Writing the page fires a second load event.
  const filled = useRef<HTMLIFrameElement>(null)
  const channel = useRef<MessageChannel>(undefined)
  useEffect(() => () => channel.current?.port1.close(), [])

  /** The frame tells of F1 on a port. A message to the window could come from any script in it. */
  function palettePort(): MessagePort {
    channel.current?.port1.close()
    const { port1, port2 } = (channel.current = new MessageChannel())
    port1.addEventListener('message', () => runCommandNamed('palette.open'))
    port1.start()
    return port2
  }

  return (
    <iframe
      key={`${isOffline} ${page}`}
      className="frame"
      title={title}
      data-testid={testId}
      sandbox={isOffline ? undefined : sandbox}
      src={isOffline ? remoteFrame : scriptFrame}
      onLoad={({ currentTarget: frame }) => {
        if (filled.current === frame) return
        filled.current = frame
        if (!isOffline) frame.contentWindow?.postMessage(page, '*', [palettePort()])
        else if (frame.contentDocument) nest(frame.contentDocument, title, page)
      }}
    />
  )
}
