import { useState } from 'react'
import type { CellLink, ResultCell } from '../../../../engine/result/explore-result.ts'
import { SafeFrame } from '../../../preview/SafeFrame.tsx'
import { useStore } from '../../../state/store.ts'
import { actionOfLink } from '../entry.ts'
import { CellPopover, type OpenMenu } from './CellMenu.tsx'
import { actionOfStepping } from './stepping.ts'

interface Props {
  title: string
  html: string
  css?: string
  testId?: string
  /** Hears each click, and gives the cell that it was in. */
  cellAt: (element: Element) => ResultCell | null | undefined
}

const noCell: ResultCell = { value: null, rendered: '', html: '', links: [] }

/** A project's own HTML in the safe frame, with the menu of a cell's links. */
export function CellFrame({ cellAt, ...frame }: Props) {
  const remote = useStore((state) => state.trust.remote)
  const [menu, setMenu] = useState<OpenMenu & { html: string }>()

  function click(element: Element) {
    const cell = cellAt(element) ?? noCell
    const url = element.closest('a')?.getAttribute('href')
    const known = cell.links.find((link) => link.url === url)
    const clicked: CellLink | undefined =
      known ?? (url && !url.startsWith('#') ? { kind: 'link', label: 'Open the link', url } : undefined)
    const follow = clicked && actionOfLink(clicked)
    // A link to elsewhere is offered in the menu first: nothing leaves the page without a second click.
    const links = clicked && !known ? [clicked, ...cell.links] : cell.links
    const { left, bottom } = element.getBoundingClientRect()
    const step = actionOfStepping(cell)
    const hasMenu = !follow && (links.length > 0 || cell.actions?.length || step)
    setMenu(hasMenu ? { html: frame.html, cell: { ...cell, links }, step, left, top: bottom } : undefined)
    follow?.()
  }

  return (
    <div className="fill cell-frame">
      <SafeFrame {...frame} trust={{ remote, scripts: false }} onElement={click} />
      {menu?.html === frame.html && <CellPopover {...menu} onClose={() => setMenu(undefined)} />}
    </div>
  )
}
