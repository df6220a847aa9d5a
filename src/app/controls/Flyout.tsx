import { Popover } from 'radix-ui'
import { useEffect, useState, type ReactNode } from 'react'

interface Props {
  trigger: ReactNode
  label: string
  align?: 'start' | 'end'
  className?: string
  onOpen?: () => void
  children: ReactNode
}

/** A panel that opens under a button. */
export function Flyout({ trigger, label, align = 'end', className = '', onOpen, children }: Props) {
  const [open, setOpen] = useState(false)

  // A click in a frame never reaches the page, which only sees the focus go.
  useEffect(() => {
    const leave = () => document.activeElement instanceof HTMLIFrameElement && setOpen(false)
    addEventListener('blur', leave)
    return () => removeEventListener('blur', leave)
  }, [])

  function change(next: boolean) {
    setOpen(next)
    if (next) onOpen?.()
  }

  return (
    <Popover.Root open={open} onOpenChange={change}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className={`flyout ${className}`}
          aria-label={label}
          align={align}
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={(event) => document.activeElement instanceof HTMLIFrameElement && event.preventDefault()}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}

/** Makes its child, a button, close the flyout that it is in. */
export const Closing = ({ children }: { children: ReactNode }) => <Popover.Close asChild>{children}</Popover.Close>
