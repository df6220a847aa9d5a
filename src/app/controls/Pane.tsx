import { Component, Suspense, type ReactNode } from 'react'
import { messageOf } from '../../engine/base/fault.ts'
import { MaximiseButton } from './MaximiseButton.tsx'

/** A defect in one pane or tile must not take the editors, and the work in them, off the screen. */
export class Fence extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {}

  static getDerivedStateFromError = (error: unknown) => ({ error })

  override render() {
    if (!this.state.error) return this.props.children
    return (
      <Empty>
        <p>This cannot be shown: {messageOf(this.state.error)}</p>
        <button className="button" onClick={() => this.setState({ error: undefined })}>
          Try again
        </button>
      </Empty>
    )
  }
}

export function Pane({
  id,
  label,
  header,
  children,
}: {
  id?: string
  label: string
  header: ReactNode
  children: ReactNode
}) {
  return (
    <section className="pane" aria-label={label} data-pane={id}>
      <div className="pane-header" data-commands={label}>
        {header}
        <MaximiseButton label={label} />
      </div>
      <Fence>
        <Suspense>{children}</Suspense>
      </Fence>
    </section>
  )
}

export const Empty = ({ children }: { children: ReactNode }) => <div className="empty">{children}</div>
