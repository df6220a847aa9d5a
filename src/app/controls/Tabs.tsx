import type { ComponentProps, KeyboardEvent, ReactNode } from 'react'
import { revealed } from './revealed.ts'

interface Props<Id> {
  label: string
  tabs: { id: Id; label: ReactNode }[]
  selected: Id | undefined
  className?: string
  onSelect: (id: Id) => void
  propsOf?: (id: Id) => ComponentProps<'button'>
}

/** A row of tabs. The arrow keys move between them. */
export function Tabs<Id extends string>({ label, tabs, selected, className = 'tabs', onSelect, propsOf }: Props<Id>) {
  function step(event: KeyboardEvent<HTMLElement>, index: number) {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key]
    if (!direction) return
    const next = (index + direction + tabs.length) % tabs.length
    onSelect(tabs[next]!.id)
    ;(event.currentTarget.parentElement!.children[next] as HTMLElement).focus()
  }
  return (
    <div
      role="tablist"
      aria-label={label}
      className={className}
      onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
    >
      {tabs.map((tab, index) => (
        <button
          key={tab.id}
          ref={tab.id === selected ? revealed : undefined}
          role="tab"
          aria-selected={tab.id === selected}
          tabIndex={tab.id === selected ? 0 : -1}
          onClick={() => onSelect(tab.id)}
          onKeyDown={(event) => step(event, index)}
          {...propsOf?.(tab.id)}
        >
          {tab.label}
        </button>
      ))}
    </div>
  )
}
