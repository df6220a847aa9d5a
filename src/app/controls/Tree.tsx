import type { ReactNode } from 'react'

/** A node to draw. Its children are made on demand, since a huge tree is never drawn whole. */
export interface Branch {
  label: ReactNode
  childCount: number
  child(index: number): Branch
}

const mostChildren = 100

function Node({ branch }: { branch: Branch }) {
  const { label, childCount } = branch
  return (
    <li>
      <div className="tree-label">{label}</div>
      {childCount > 0 && (
        <ul>
          {Array.from({ length: Math.min(childCount, mostChildren) }, (_, index) => (
            <Node key={index} branch={branch.child(index)} />
          ))}
          {childCount > mostChildren && (
            <li>
              <div className="tree-label hint">and {childCount - mostChildren} more</div>
            </li>
          )}
        </ul>
      )}
    </li>
  )
}

export const Tree = ({ root }: { root: Branch }) => (
  <div className="scroll" tabIndex={0}>
    <ul className="tree">
      <Node branch={root} />
    </ul>
  </div>
)
