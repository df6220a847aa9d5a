import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual'
import { ChevronDown, ChevronRight } from 'lucide-react'
import {
  useEffect,
  useEffectEvent,
  useId,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from 'react'
import './row-tree.css'

export interface Row {
  id: string
  /** From 1. */
  level: number
  /** Only for a row that has others under it. */
  isOpen?: boolean
}

interface Props<Own> extends Omit<ComponentProps<'div'>, 'children' | 'onKeyDown'> {
  label: string
  /** Those that are not folded away, in order. */
  rows: Own[]
  /** The row that the keyboard is on. */
  activeId: string | undefined
  onActive(id: string): void
  onFold(row: Own): void
  /** For a row with none under it: a click, Space or Enter. */
  onPick(row: Own, isEnter: boolean): void
  /** Hears the keys that the tree has no use for. */
  onKey?(event: KeyboardEvent, row: Own): void
  propsOf?(row: Own): ComponentProps<'div'>
  children(row: Own): ReactNode
}

const rowHeight = matchMedia('(pointer: coarse)').matches ? 36 : 24
const pageRows = 15

/** A tree of any length, of which only the rows in view are drawn. It is one tab stop. */
export function RowTree<Own extends Row>(props: Props<Own>) {
  const { label, rows, activeId, onActive, onFold, onPick, onKey, propsOf, children, ...rest } = props
  const [scroller, scrollerRef] = useState<HTMLElement | null>(null)
  const prefix = useId()
  const active = rows.findIndex(({ id }) => id === activeId)
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller,
    estimateSize: () => rowHeight,
    overscan: 8,
    // The active row stays drawn, for a screen reader and for a name that is being typed in it.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), Math.max(0, active)])].toSorted((a, b) => a - b),
  })
  const isListed = active >= 0
  // The row may not be drawn yet, so its place is worked out.
  const scrollToActive = useEffectEvent(() => {
    if (!isListed || !scroller) return
    const top = active * rowHeight
    scroller.scrollTo({ top: Math.min(top, Math.max(scroller.scrollTop, top + rowHeight - scroller.clientHeight)) })
  })
  useEffect(() => scrollToActive(), [activeId, isListed, scroller])

  function choose(row: Own, isEnter = false) {
    onActive(row.id)
    if (row.isOpen === undefined) onPick(row, isEnter)
    else onFold(row)
  }

  function press(event: KeyboardEvent) {
    const row = rows[Math.max(0, active)]
    if (!row || event.target !== event.currentTarget) return
    const parent = () => rows.findLastIndex(({ level }, index) => index < active && level < row.level)
    const go = (index: number) => onActive(rows[Math.min(Math.max(0, index), rows.length - 1)]!.id)
    const action = {
      ArrowDown: () => go(active + 1),
      ArrowUp: () => go(active - 1),
      PageDown: () => go(active + pageRows),
      PageUp: () => go(active - pageRows),
      Home: () => go(0),
      End: () => go(rows.length),
      ArrowRight: () => (row.isOpen === false ? onFold(row) : row.isOpen && go(active + 1)),
      ArrowLeft: () => (row.isOpen ? onFold(row) : parent() >= 0 && go(parent())),
      Enter: () => choose(row, true),
      ' ': () => choose(row),
    }[event.key]
    if (!action) return onKey?.(event, row)
    event.preventDefault()
    action()
  }

  return (
    <div
      {...rest}
      ref={scrollerRef}
      className="row-tree scroll"
      role="tree"
      aria-label={label}
      aria-activedescendant={isListed ? `${prefix}-active` : undefined}
      tabIndex={0}
      onKeyDown={press}
    >
      <div role="none" style={{ height: rows.length * rowHeight }}>
        {virtualizer.getVirtualItems().map(({ index }) => {
          const row = rows[index]!
          const Chevron = row.isOpen ? ChevronDown : ChevronRight
          return (
            // oxlint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus -- The tree has the focus and the keys.
            <div
              key={row.id}
              id={index === active ? `${prefix}-active` : undefined}
              role="treeitem"
              aria-level={row.level}
              aria-expanded={row.isOpen}
              aria-selected={index === active}
              style={{ top: index * rowHeight, height: rowHeight, paddingLeft: row.level * 12 - 6 }}
              onClick={() => choose(row)}
              {...propsOf?.(row)}
            >
              {row.isOpen !== undefined && <Chevron />}
              {children(row)}
            </div>
          )
        })}
      </div>
    </div>
  )
}
