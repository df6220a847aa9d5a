import { ChevronDown } from 'lucide-react'
import { lazy } from 'react'
import { Flyout } from '../controls/Flyout.tsx'

const SampleList = lazy(() => import('./SampleList.tsx'))

export const SampleMenu = () => (
  <Flyout
    label="Samples and your work"
    align="start"
    className="menu"
    trigger={
      <button className="button">
        Samples <ChevronDown className="hint" />
      </button>
    }
  >
    <SampleList />
  </Flyout>
)
