import { X } from 'lucide-react'
import { Dialog } from 'radix-ui'
import { useState, type ReactNode } from 'react'
import { IconButton } from './IconButton.tsx'
import './modal.css'

interface Props {
  title: string
  className?: string
  /** Beside the title. */
  header?: ReactNode
  onClose: () => void
  children: ReactNode
}

export function Modal({ title, className = '', header, onClose, children }: Props) {
  const [opener] = useState(() => document.activeElement as HTMLElement | null)
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="modal-overlay" />
        <Dialog.Content
          className={`modal ${className}`}
          aria-describedby={undefined}
          // On a phone, focusing a field would cover half of the dialog with the keyboard.
          onOpenAutoFocus={(event) => {
            if (!matchMedia('(pointer: coarse)').matches) return
            event.preventDefault()
            ;(event.target as HTMLElement).focus()
          }}
          onCloseAutoFocus={() => opener?.focus()}
          // Escape in a field that is being edited ends only the editing.
          onEscapeKeyDown={(event) => (event.target as Element).matches('.menu-row input') && event.preventDefault()}
        >
          <div className="modal-header">
            <Dialog.Title>{title}</Dialog.Title>
            {header ?? <span className="spacer" />}
            <IconButton label="Close" onClick={onClose}>
              <X />
            </IconButton>
          </div>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
