import { Check, Download, Link } from 'lucide-react'
import { useState } from 'react'
import { messageOf } from '../../engine/fault.ts'
import { encodePermalink } from '../../engine/workspace/permalink.ts'
import { Flyout } from '../controls/Flyout.tsx'
import { useStore } from '../store.ts'
import { copyText } from './clipboard.ts'
import { downloadWorkspace } from './download.ts'

const safeLength = 2000

export function ShareButton() {
  const [shared, setShared] = useState<{ link?: string; copied?: boolean; failure?: string }>({})

  async function share() {
    try {
      const link = location.origin + location.pathname + encodePermalink(useStore.getState().workspace)
      history.replaceState(history.state, '', link)
      setShared({ link })
      setShared({ link, copied: await copyText(link) })
    } catch (error) {
      setShared({ failure: messageOf(error) })
    }
  }

  const { link, copied, failure } = shared
  return (
    <Flyout
      label="Share this workspace"
      onOpen={share}
      trigger={
        <button className="button primary" aria-label="Share">
          <Link /> <span className="wide-only">Share</span>
        </button>
      }
    >
      <div className="form">
        <output className="form-heading">
          {copied && <Check className="ok" />} {failure ?? (copied ? 'Link copied' : 'Copy this link')}
        </output>
        {link && (
          <>
            <input
              readOnly
              aria-label="Permalink"
              className="mono"
              value={link}
              onFocus={(event) => event.target.select()}
            />
            <p className="hint">
              It holds every file and setting, in {link.length.toLocaleString('en')} characters. Nothing is uploaded.
              {link.length > safeLength && ' Some chat tools cut links this long: if so, send the file.'}
            </p>
          </>
        )}
        <button className="button" onClick={() => downloadWorkspace(useStore.getState().workspace)}>
          <Download /> Download as a file
        </button>
      </div>
    </Flyout>
  )
}
