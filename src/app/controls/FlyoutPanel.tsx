import { Popover } from 'radix-ui'
import { useEffect, type ReactNode, type RefObject } from 'react'

interface Props {
  anchor: RefObject<HTMLButtonElement | null>
  label: string
  align?: 'start' | 'end'
  className?: string
  onClose: () => void
  children: ReactNode
}

export default function FlyoutPanel({ anchor, label, align = 'end', className = '', onClose, children }: Props) {
  // A click in a frame never reaches the page, which only sees the focus go.
  useEffect(() => {
    const leave = () => document.activeElement instanceof HTMLIFrameElement && onClose()
    addEventListener('blur', leave)
    return () => removeEventListener('blur', leave)
  }, [onClose])

  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Anchor virtualRef={anchor as RefObject<HTMLButtonElement>} />
      <Popover.Portal>
        <Popover.Content
          className={`flyout ${className}`}
          aria-label={label}
          align={align}
          sideOffset={6}
          collisionPadding={8}
          onInteractOutside={(event) => anchor.current?.contains(event.target as Node) && event.preventDefault()}

          onCloseAutoFocus={() => document.activeElement === document.body && anchor.current?.focus()}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}
