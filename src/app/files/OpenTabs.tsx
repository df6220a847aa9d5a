import { X } from 'lucide-react'
import { lazy, useState, type MouseEvent } from 'react'
import type { MenuRequest } from '../controls/Menu.tsx'
import { Tabs } from '../controls/Tabs.tsx'
import { Transient } from '../controls/Transient.tsx'
import { folderOf, nameOf } from '../navigate/listed-files.ts'
import { showSideView } from '../navigate/navigation.ts'
import { closeTabs, keepTab, useOpenTabs } from '../navigate/open-tabs.ts'
import { showFile } from '../state/store.ts'

const Menu = lazy(() => import('../controls/Menu.tsx'))

interface Props {
  selected: string
  failing: string[]
  onRename(path: string): void
}

/** The tabs of the templates that are open. Two of one name are told apart by their folders. */
export function OpenTabs({ selected, failing, onRename }: Props) {
  const paths = useOpenTabs((state) => state.paths)
  const temporary = useOpenTabs((state) => state.temporary)
  const [menu, setMenu] = useState<MenuRequest>()
  const isAlone = paths.length === 1

  function openMenu(event: MouseEvent, path: string) {
    event.preventDefault()
    const [others, toRight] = [paths.filter((own) => own !== path), paths.slice(paths.indexOf(path) + 1)]
    const closing = [
      { label: 'Close', isDisabled: isAlone, run: () => closeTabs([path]) },
      { label: 'Close the others', isDisabled: isAlone, run: () => closeTabs(others) },
      { label: 'Close those to the right', isDisabled: toRight.length === 0, run: () => closeTabs(toRight) },
    ]
    const more = [
      { label: 'Show in the tree', run: () => (showFile(path), showSideView('files')) },
      { label: 'Rename', run: () => onRename(path) },
    ]
    setMenu({ label: path, x: event.clientX, y: event.clientY, groups: [closing, more] })
  }

  const tabs = paths.map((path) => ({
    id: path,
    label: (
      <>
        <span className={failing.includes(path) ? 'error' : undefined}>{nameOf(path)}</span>
        {paths.some((own) => own !== path && nameOf(own) === nameOf(path)) && (
          <small> {folderOf(path).split('/').at(-2)}</small>
        )}
        {!isAlone && (
          <span
            aria-hidden
            className="close-tab"
            title="Close"
            onClick={(event) => (event.stopPropagation(), closeTabs([path]))}
          >
            <X />
          </span>
        )}
      </>
    ),
  }))
  return (
    <>
      <Tabs
        label="template files"
        className="tabs open-tabs"
        tabs={tabs}
        selected={selected}
        onSelect={(path) => (keepTab(path), showFile(path))}
        propsOf={(path) => ({
          title: path,
          className: path === temporary ? 'temporary' : undefined,
          onContextMenu: (event) => openMenu(event, path),
          // A middle click would otherwise start scrolling, or paste.
          onMouseDown: (event) => event.button === 1 && event.preventDefault(),
          onMouseUp: (event) => event.button === 1 && (event.preventDefault(), closeTabs([path])),
          onKeyUp: ({ key, currentTarget: { parentElement } }) => {
            if (key !== 'Delete') return
            closeTabs([path])
            requestAnimationFrame(() => parentElement?.querySelector<HTMLElement>('[aria-selected=true]')?.focus())
          },
        })}
      />
      <Transient>{menu && <Menu {...menu} onClose={() => setMenu(undefined)} />}</Transient>
    </>
  )
}
