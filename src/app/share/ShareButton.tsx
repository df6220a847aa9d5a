import { Link } from 'lucide-react'
import { lazy } from 'react'
import { Flyout } from '../controls/Flyout.tsx'

const SharePanel = lazy(() => import('./SharePanel.tsx'))

export const ShareButton = () => (
  <Flyout
    label="Share this workspace"
    trigger={
      <button className="button primary" aria-label="Share">
        <Link /> <span className="wide-only">Share</span>
      </button>
    }
  >
    <SharePanel />
  </Flyout>
)
