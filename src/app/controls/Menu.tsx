import { DropdownMenu } from 'radix-ui'
import { useRef, useState } from 'react'
import { createPortal } from 'react-dom'
import './menu.css'

export interface MenuItem {
  label: string
  /** Its key, as the user would read it. */
  hint?: string
  isDisabled?: boolean
  run(): unknown
}

export interface MenuRequest {
  label: string
  x: number
  y: number
  /** A line parts each group from the next. */
  groups: MenuItem[][]
}

/** A menu at a point, as for a right click. An item runs once the focus is back where it was. */
export default function Menu({ label, x, y, groups, onClose }: MenuRequest & { onClose: () => void }) {
  const [opener] = useState(() => document.activeElement as HTMLElement | null)
  const picked = useRef<MenuItem>(undefined)
  function finish(event: Event) {
    event.preventDefault()
    if (picked.current || document.activeElement === document.body) opener?.focus()
    picked.current?.run()
  }
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      {createPortal(
        <DropdownMenu.Trigger asChild>
          <span aria-hidden style={{ position: 'fixed', left: x, top: y }} />
        </DropdownMenu.Trigger>,
        document.body,
      )}
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="flyout context-menu"
          aria-label={label}
          aria-labelledby={undefined}
          align="start"
          collisionPadding={8}
          loop
          onContextMenu={(event) => event.preventDefault()}
          onCloseAutoFocus={finish}
        >
          {groups.map((items, index) => (
            <DropdownMenu.Group key={index} hidden={items.length === 0}>
              {items.map((item) => (
                <DropdownMenu.Item key={item.label} disabled={item.isDisabled} onSelect={() => (picked.current = item)}>
                  {item.label}
                  <span className="hint">{item.hint}</span>
                </DropdownMenu.Item>
              ))}
            </DropdownMenu.Group>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
