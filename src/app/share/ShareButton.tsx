import { Link } from 'lucide-react'
import { lazy, type MouseEvent } from 'react'
import { Flyout } from '../controls/Flyout.tsx'
import { releaseClipboard, reserveClipboard } from './clipboard.ts'

const SharePanel = lazy(() => import('./SharePanel.tsx'))

function prepareToCopy(event: MouseEvent): void {
  // In WebKit, Monaco reserves the clipboard at every click that reaches the body, and the last to ask wins.
  event.stopPropagation()
  if (event.currentTarget.getAttribute('aria-expanded') === 'true') releaseClipboard()
  else reserveClipboard()
}

export const ShareButton = () => (
  <Flyout
    label="Share this workspace"
    trigger={
      <button
        className="button primary"
        aria-label="Share"
        data-command="Share: Link, QR code, embed or zip"
        onClick={prepareToCopy}
      >
        <Link /> <span className="wide-only">Share</span>
      </button>
    }
  >
    <SharePanel />
  </Flyout>
)
