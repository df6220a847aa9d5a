import { Check, Download, FileArchive, TriangleAlert } from 'lucide-react'
import { useEffect, useState } from 'react'
import { messageOf } from '../../engine/fault.ts'
import { limits, linkLimitMessage } from '../../engine/limits.ts'
import { sizeOf } from '../../engine/workspace/files.ts'
import { encodePermalink } from '../../engine/workspace/links.ts'
import { zipWorkspace } from '../../engine/workspace/project.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { reportFailure, useStore } from '../store.ts'
import { copyText } from './clipboard.ts'
import { download, downloadWorkspace, fileNameFor } from './download.ts'

const safeLength = 2000
/** Chromium opens no longer address. */
const longestLink = 2 * 1024 * 1024

function linkTo(workspace: Workspace): { link?: string; failure?: string } {
  try {
    const size = Object.values(workspace.files).reduce((sum, content) => sum + sizeOf(content), 0)
    if (size > limits.permalinkSize) return { failure: linkLimitMessage }
    const link = location.origin + location.pathname + encodePermalink(workspace, { short: true })
    return link.length > longestLink ? { failure: 'The link would be too long for a browser to open.' } : { link }
  } catch (error) {
    return { failure: messageOf(error) }
  }
}

function downloadZip(workspace: Workspace): void {
  try {
    const bytes = zipWorkspace(workspace) as Uint8Array<ArrayBuffer>
    download(`${fileNameFor(workspace.title)}.zip`, new Blob([bytes], { type: 'application/zip' }))
  } catch (error) {
    reportFailure(error)
  }
}

export default function SharePanel() {
  const [workspace] = useState(() => useStore.getState().workspace)
  const [{ link, failure }] = useState(() => linkTo(workspace))
  const [copied, setCopied] = useState(false)
  useEffect(() => {
    if (!link) return
    history.replaceState(history.state, '', link)
    void copyText(link).then(setCopied)
  }, [link])

  const isRisky = !link || link.length > safeLength
  return (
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
          </p>
        </>
      )}
      {isRisky && (
        <p className="caution">
          <TriangleAlert className="warning" />
          {link ? 'Chat tools may cut a link this long. The file is safer.' : 'Send the file instead.'}
        </p>
      )}
      <div className="button-row even">
        <button className={isRisky ? 'button primary' : 'button'} onClick={() => downloadWorkspace(workspace)}>
          <Download /> Download as a file
        </button>
        <button className="button" onClick={() => downloadZip(workspace)}>
          <FileArchive /> As a zip
        </button>
      </div>
    </div>
  )
}
