import { Popover } from 'radix-ui'
import type { CellAction, CellLink, ResultCell } from '../../../../engine/result/explore-result.ts'
import { actionOfLink } from '../entry.ts'
import './table.css'

const headings = { filter: 'Filter', drill: 'Drill', link: 'Links' }

function LinkItem({ link }: { link: CellLink }) {
  const { label, url } = link
  const follow = actionOfLink(link)
  if (follow) {
    return (
      <Popover.Close asChild>
        <button className="menu-item" onClick={follow}>
          {label}
        </button>
      </Popover.Close>
    )
  }
  const leavesPage = /^(https?:\/\/|mailto:)/i.test(url)
  return (
    <a className="menu-item" href={leavesPage ? url : undefined} target="_blank" rel="noreferrer">
      {label}
      <span>{leavesPage ? url : `${url} (a page of your Looker)`}</span>
    </a>
  )
}

const ActionItem = ({ label, url, params, form }: CellAction) => (
  <div className="menu-item">
    {label}
    <span>POST {url}</span>
    {params.map(({ name, value }, index) => (
      <span key={index}>
        {name} = {value}
      </span>
    ))}
    {form.map((field, index) => (
      <span key={index}>
        Asks for {field.label || field.name} (
        {[field.type, field.required && 'required', ...field.options].filter(Boolean).join(', ')})
        {field.default && `: ${field.default}`}
      </span>
    ))}
  </div>
)

function CellMenu({ links, actions = [] }: ResultCell) {
  const kinds = [...new Set(links.map(({ kind }) => kind))]
  return (
    <>
      {kinds.map((kind) => (
        <section key={kind}>
          <h2>{headings[kind]}</h2>
          {links.map((link, index) => link.kind === kind && <LinkItem key={index} link={link} />)}
        </section>
      ))}
      {actions.length > 0 && (
        <section>
          <h2>Actions (shown, never sent)</h2>
          {actions.map((action, index) => (
            <ActionItem key={index} {...action} />
          ))}
        </section>
      )}
    </>
  )
}

/** A cell's menu, and where in its positioned parent it hangs. */
export interface OpenMenu {
  cell: ResultCell
  /** Steps through the cell's Liquid. */
  step?: () => void
  left: number
  top: number
}

export const CellPopover = ({ cell, step, left, top, onClose }: OpenMenu & { onClose: () => void }) => (
  <Popover.Root key={`${left} ${top}`} open onOpenChange={onClose}>
    <Popover.Anchor style={{ position: 'absolute', left, top }} />
    <Popover.Portal>
      <Popover.Content
        className="flyout menu cell-menu"
        aria-label={`Links of ${cell.rendered}`}
        align="start"
        sideOffset={4}
        collisionPadding={8}
      >
        <CellMenu {...cell} />
        {step && (
          <section>
            <h2>Liquid</h2>
            <Popover.Close className="menu-item" onClick={step}>
              Step through this cell
            </Popover.Close>
          </section>
        )}
      </Popover.Content>
    </Popover.Portal>
  </Popover.Root>
)
