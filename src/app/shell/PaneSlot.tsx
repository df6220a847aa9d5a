import type { ReactNode } from 'react'
import { MaximisableAs, useMaximised } from '../controls/maximised.ts'
import type { PaneId } from '../state/pane-ids.ts'

/** A maximised pane is only drawn over the others, so that no editor or frame is made anew. */
export function PaneSlot({ id, children }: { id: PaneId; children: ReactNode }) {
  const maximised = useMaximised((state) => state.pane)
  return (
    <div
      className={maximised === id ? 'pane-slot maximised' : 'pane-slot'}
      data-slot={id}
      inert={maximised !== undefined && maximised !== id}
    >
      <MaximisableAs value={id}>{children}</MaximisableAs>
    </div>
  )
}
