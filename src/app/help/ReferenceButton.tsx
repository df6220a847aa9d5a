import { BookOpen } from 'lucide-react'
import { Dialog } from 'radix-ui'
import { lazy, Suspense, useState } from 'react'
import { IconButton } from '../controls/IconButton.tsx'
import './reference-button.css'

const ReferencePanel = lazy(() => import('./ReferencePanel.tsx'))

export function ReferenceButton() {
  const [open, setOpen] = useState(false)
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger asChild>
        <IconButton label="Reference" data-command="Help: Reference of tags and filters">
          <BookOpen />
        </IconButton>
      </Dialog.Trigger>
      <Suspense>{open && <ReferencePanel />}</Suspense>
    </Dialog.Root>
  )
}
