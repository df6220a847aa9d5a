import { Maximize2, Minimize2 } from 'lucide-react'
import { use } from 'react'
import { IconButton } from './IconButton.tsx'
import { MaximisableAs, toggleMaximised, useMaximised } from './maximised.ts'

export function MaximiseButton({ label }: { label: string }) {
  const id = use(MaximisableAs)
  const isMaximised = useMaximised(({ pane }) => pane === id)
  if (!id) return null
  return (
    <IconButton
      className="icon-button maximise"
      data-command=""
      label={isMaximised ? 'Restore the panes (Esc)' : `Maximise the ${label} pane`}
      onClick={() => toggleMaximised(id)}
    >
      {isMaximised ? <Minimize2 /> : <Maximize2 />}
    </IconButton>
  )
}
