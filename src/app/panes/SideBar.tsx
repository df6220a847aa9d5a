import { PanelLeftClose } from 'lucide-react'
import { lazy, useEffect, useRef } from 'react'
import { IconButton } from '../controls/IconButton.tsx'
import { Pane } from '../controls/Pane.tsx'
import { Tabs } from '../controls/Tabs.tsx'
import { closeSideBar, focusEditor, useNavigation, type SideView } from '../navigate/navigation.ts'
import { useStore } from '../state/store.ts'

const FileTree = lazy(() => import('../files/tree/FileTree.tsx'))
const SearchView = lazy(() => import('../navigate/search/SearchView.tsx'))
const ReferencesView = lazy(() => import('../navigate/ReferencesView.tsx'))

const tabs: { id: SideView; label: string }[] = [
  { id: 'files', label: 'Files' },
  { id: 'search', label: 'Search' },
  { id: 'references', label: 'References' },
]

function close(): void {
  closeSideBar()
  if (!matchMedia('(pointer: coarse)').matches) focusEditor(useStore.getState().templateFile)
}

/** Inside the pane's Suspense, so that it acts once the view's code has come. */
function FocusWhenAsked() {
  const marker = useRef<HTMLElement>(null)
  const wantsFocus = useNavigation((state) => state.wantsFocus)
  useEffect(() => {
    if (!wantsFocus) return
    const first = marker.current?.parentElement?.querySelector<HTMLElement>('input, [role=tree]')
    first?.focus()
    if (first instanceof HTMLInputElement) first.select()
    useNavigation.setState({ wantsFocus: false })
  }, [wantsFocus])
  return <span ref={marker} hidden />
}

export default function SideBar() {
  const view = useNavigation((state) => state.view)
  const references = useNavigation((state) => state.references)
  const header = (
    <>
      <Tabs
        label="Side bar view"
        tabs={tabs.filter(({ id }) => id !== 'references' || references)}
        selected={view}
        onSelect={(id) => useNavigation.setState({ view: id })}
      />
      <span className="spacer" />
      <IconButton label="Hide the side bar" data-command="" onClick={close}>
        <PanelLeftClose />
      </IconButton>
    </>
  )
  return (
    <Pane label="Side bar" header={header}>
      {view === 'files' && <FileTree />}
      {view === 'search' && <SearchView />}
      {view === 'references' && references && <ReferencesView found={references} />}
      <FocusWhenAsked key={view} />
    </Pane>
  )
}
