import { Check, Download, FileArchive, Maximize, TriangleAlert } from 'lucide-react'
import { useEffect, useMemo, useState, type ReactNode } from 'react'
import { messageOf } from '../../engine/base/fault.ts'
import { readChecks } from '../../engine/lessons/checks.ts'
import { workspacesIn } from '../../engine/workspace/course.ts'
import { checksFile, isLesson } from '../../engine/workspace/lesson.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { Closing } from '../controls/Flyout.tsx'
import { Tabs } from '../controls/Tabs.tsx'
import { downloadWorkspace } from '../state/download.ts'
import { openDialog } from '../state/store.ts'
import { copyText, releaseClipboard } from './clipboard.ts'
import { CopyButton } from './CopyButton.tsx'
import { downloadZip } from './download-zip.ts'
import { EmbedOptions } from './EmbedOptions.tsx'
import { linkTo, type Subject } from './links.ts'
import { longestCoded, QrCode } from './QrCode.tsx'
import './share.css'

const safeLength = 2000
const longestEasilyScanned = 900

const ways = [
  { id: 'link', label: 'Link' },
  { id: 'qr', label: 'QR code' },
  { id: 'embed', label: 'Embed' },
]

const Caution = ({ children }: { children: ReactNode }) => (
  <p className="caution">
    <TriangleAlert className="warning" />
    <span>{children}</span>
  </p>
)

function faultOf(lesson: Workspace): string | undefined {
  try {
    return void readChecks(lesson)
  } catch (error) {
    return `Nobody can pass "${lesson.title || 'Untitled'}" until its ${checksFile} is mended. ${messageOf(error)}`
  }
}

function QrOptions({ link }: { link: string }) {
  if (link.length > longestCoded) {
    return (
      <Caution>
        A QR code holds {longestCoded.toLocaleString('en')} characters, and this link has{' '}
        {link.length.toLocaleString('en')}. Send the link or the file instead.
      </Caution>
    )
  }
  return (
    <>
      <QrCode link={link} />
      {link.length > longestEasilyScanned && <Caution>A code this dense scans only from close by.</Caution>}
      {/^(localhost|127\.|0\.0\.0\.0|\[::1\])/.test(location.hostname) && (
        <Caution>
          Only this computer can open this address. For a room, run <code>pipette --host</code> and open the address
          that it prints.
        </Caution>
      )}
      <Closing>
        <button className="button" onClick={() => openDialog({ kind: 'qr', link })}>
          <Maximize /> Show it large
        </button>
      </Closing>
    </>
  )
}

interface Props {
  subject: Subject
  /** A shorter link to the same thing, which makes a code that is easier to scan. */
  shortcut?: string
  /** Makes the link be copied at once, and hears it. */
  onLink?: (link: string) => void
}

export function ShareOptions({ subject, shortcut, onLink }: Props) {
  const { shared, address } = subject
  const { link, failure } = useMemo(() => linkTo(subject), [subject])
  const lessons = useMemo(() => workspacesIn(shared).filter(isLesson), [shared])
  const fault = useMemo(() => lessons.map(faultOf).find(Boolean), [lessons])
  const [way, setWay] = useState('link')
  const [copied, setCopied] = useState<string>()
  useEffect(() => {
    if (!link || !onLink) return releaseClipboard()
    onLink(link)
    void copyText(link).then((isCopied) => setCopied(isCopied ? link : undefined))
  }, [link, onLink])

  const isRisky = !link || link.length > safeLength
  const isWorkspace = 'files' in shared
  return (
    <>
      {fault && <Caution>{fault}</Caution>}
      {link && <Tabs label="Way to share" className="segmented ways" tabs={ways} selected={way} onSelect={setWay} />}
      {link && way === 'qr' && <QrOptions link={shortcut ?? link} />}
      {link && way === 'embed' && <EmbedOptions link={link} title={shared.title || 'Pipette'} lessons={lessons} />}
      {(!link || way === 'link') && (
        <>
          <output className="form-heading">
            {link && copied === link && <Check className="ok" />}{' '}
            {failure ?? (copied === link ? 'Link copied' : 'Copy this link')}
          </output>
          {link && (
            <>
              <div className="field-row">
                <input
                  readOnly
                  aria-label="Permalink"
                  className="mono"
                  value={link}
                  onFocus={(event) => event.target.select()}
                />
                <CopyButton text={link} label="Copy" />
              </div>
              <p className="hint">
                {address?.course ? 'It has' : 'It holds every file and setting, in'} {link.length.toLocaleString('en')}{' '}
                characters. Nothing is uploaded.
              </p>
            </>
          )}
          {isRisky && (
            <Caution>
              {link ? 'Chat tools may cut a link this long. The file is safer.' : 'Send the file instead.'}
            </Caution>
          )}
          <div className="button-row even">
            <button className={isRisky ? 'button primary' : 'button'} onClick={() => downloadWorkspace(shared)}>
              <Download /> Download as a file
            </button>
            {isWorkspace && (
              <button className="button" onClick={() => downloadZip(shared)}>
                <FileArchive /> As a zip
              </button>
            )}
          </div>
        </>
      )}
    </>
  )
}
