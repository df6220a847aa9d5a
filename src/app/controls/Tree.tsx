import type { KeyboardEvent, ReactNode } from 'react'
import { revealed } from './revealed.ts'

/** A node to draw. Its children are made on demand, since a huge tree is never drawn whole. */
export interface Branch {
  label: ReactNode
  childCount: number
  child(index: number): Branch
}

/** A node's path is its indexes from the root, such as `0.2.1`. */
interface Marks {
  lit?: string
  noteOf?: (path: string) => ReactNode
  /** Hears which node the mouse or the focus is on. */
  onPoint?: (path: string | undefined) => void
}

const mostChildren = 100

function Node({ branch, path, marks }: { branch: Branch; path: string; marks: Marks }) {
  const { label, childCount } = branch
  const { lit, noteOf, onPoint } = marks
  return (
    <li role="none">
      <div
        ref={path === lit ? revealed : undefined}
        role="treeitem"
        aria-level={path.split('.').length}
        aria-selected={path === lit}
        className="tree-label"
        tabIndex={-1}
        onPointerMove={() => path === lit || onPoint?.(path)}
        onPointerLeave={() => onPoint?.(undefined)}
        onFocus={() => onPoint?.(path)}
        onBlur={() => onPoint?.(undefined)}
      >
        <div>{label}</div>
        {noteOf?.(path)}
      </div>
      {childCount > 0 && (
        <ul role="none">
          {Array.from({ length: Math.min(childCount, mostChildren) }, (_, index) => (
            <Node key={index} branch={branch.child(index)} path={`${path}.${index}`} marks={marks} />
          ))}
          {childCount > mostChildren && (
            <li role="none">
              <div role="treeitem" aria-selected={false} tabIndex={-1} className="tree-label hint">
                and {childCount - mostChildren} more
              </div>
            </li>
          )}
        </ul>
      )}
    </li>
  )
}

/** The tree is one tab stop. Up and down move through it, and Enter follows a node's link. */
function step(event: KeyboardEvent<HTMLElement>) {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>('[role=treeitem]')]
  const at = items.findIndex((item) => item.contains(document.activeElement))
  const next = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: items.length - 1 }[event.key]
  if (next === undefined && event.key !== 'Enter') return
  event.preventDefault()
  if (next === undefined) items[at]?.querySelector('button')?.click()
  else items[next]?.focus()
}

export const Tree = ({ root, ...marks }: { root: Branch } & Marks) => (
  <div className="scroll" role="tree" aria-label="Nodes" tabIndex={0} onKeyDown={step}>
    <ul className="tree" role="none">
      <Node branch={root} path="0" marks={marks} />
    </ul>
  </div>
)
