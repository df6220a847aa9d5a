import { Popover } from 'radix-ui'
import type { ReactNode } from 'react'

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
  return (
    <Popover.Root onOpenChange={(open) => open && onOpen?.()}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className={`flyout ${className}`}
          aria-label={label}
          align={align}
          sideOffset={6}
          collisionPadding={8}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}

/** Makes its child, a button, close the flyout that it is in. */
export const Closing = ({ children }: { children: ReactNode }) => <Popover.Close asChild>{children}</Popover.Close>
