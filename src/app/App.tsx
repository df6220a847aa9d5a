import { useEffect, useSyncExternalStore, type ReactNode } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { Tabs } from './controls/Tabs.tsx'
import { DataPane } from './data/DataPane.tsx'
import { DropZone } from './files/DropZone.tsx'
import { Header } from './header/Header.tsx'
import { NoticeBar } from './NoticeBar.tsx'
import { ContextPane } from './panes/ContextPane.tsx'

import { OutputPane } from './panes/OutputPane.tsx'
import { runsQueries } from './panes/selected-query.tsx'
import { SqlPane } from './panes/SqlPane.tsx'
import { TemplatePane } from './panes/TemplatePane.tsx'
import { TreePane } from './panes/TreePane.tsx'
import { StatusBar } from './StatusBar.tsx'
import { selectPane, useStore, type PaneId } from './store.ts'

const panes: Record<PaneId, { label: string; content: ReactNode }> = {
  template: { label: 'Template', content: <TemplatePane /> },
  context: { label: 'Context', content: <ContextPane /> },
  data: { label: 'Data', content: <DataPane /> },
  output: { label: 'Output', content: <OutputPane /> },
  sql: { label: 'SQL', content: <SqlPane /> },
  tree: { label: 'Tree', content: <TreePane /> },
}
const paneIds = Object.keys(panes) as PaneId[]

const narrow = matchMedia('(max-width: 820px)')

function watchWidth(onChange: () => void) {
  narrow.addEventListener('change', onChange)
  return () => narrow.removeEventListener('change', onChange)
}

interface SplitProps {
  orientation: 'horizontal' | 'vertical'
  /** The first part's share, in percent. */
  share: number
  children: [ReactNode, ReactNode]
}

function Split({ orientation, share, children: [first, second] }: SplitProps) {
  return (
    <Group orientation={orientation}>
      <Panel defaultSize={`${share}%`} minSize={72}>
        {first}
      </Panel>
      <Separator className={`divider ${orientation}`} aria-label="Resize panes" />
      <Panel minSize={72}>{second}</Panel>
    </Group>
  )
}

/** Without queries there are no tables and no SQL to show, so the context and the tree get their room. */
function WideLayout() {
  const queries = useStore((state) => runsQueries(state.workspace.dialect))
  return (
    <Split orientation="horizontal" share={50}>
      <Split orientation="vertical" share={63}>
        {panes.template.content}
        <Split key={String(queries)} orientation="horizontal" share={queries ? 40 : 70}>
          {panes.context.content}
          {panes.data.content}
        </Split>
      </Split>
      <Split orientation="vertical" share={63}>
        {panes.output.content}
        <Split key={String(queries)} orientation="horizontal" share={queries ? 52 : 30}>
          {panes.sql.content}
          {panes.tree.content}
        </Split>
      </Split>
    </Split>
  )
}

function PhoneLayout() {
  const selected = useStore((state) => state.pane)
  return (
    <>
      <Tabs
        label="Panes"
        className="phone-tabs"
        tabs={paneIds.map((id) => ({ id, ...panes[id] }))}
        selected={selected}
        onSelect={selectPane}
      />
      {paneIds.map((id) => (
        <div key={id} className="fill" hidden={id !== selected}>
          {panes[id].content}
        </div>
      ))}
    </>
  )
}

export function App() {
  const onPhone = useSyncExternalStore(watchWidth, () => narrow.matches)
  const title = useStore((state) => state.workspace.title)
  useEffect(() => {
    document.title = title ? `${title} · Pipette` : 'Pipette'
  }, [title])
  return (
    <>
      <Header />
      <NoticeBar />
      <main>{onPhone ? <PhoneLayout /> : <WideLayout />}</main>
      <StatusBar />
      <DropZone />
    </>
  )
}
