import { lazy, useEffect, useLayoutEffect, useRef, useState, useSyncExternalStore, type ReactNode } from 'react'
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels'
import { useShallow } from 'zustand/react/shallow'
import { runsQueries } from '../../engine/workspace/catalog.ts'
import { isLesson } from '../../engine/workspace/lesson.ts'
import { maximise, useMaximised } from '../controls/maximised.ts'
import { Tabs } from '../controls/Tabs.tsx'
import { Transient } from '../controls/Transient.tsx'
import { DataPane } from '../data/DataPane.tsx'
import { hasManyFiles } from '../navigate/listed-files.ts'
import { closeSideBar, useIsSideBarOpen, useNavigation } from '../navigate/navigation.ts'
import { NavigationDialogs } from '../navigate/NavigationDialogs.tsx'
import { OutputPane } from '../output/OutputPane.tsx'
import { ContextPane } from '../panes/ContextPane.tsx'
import { TemplatePane } from '../panes/TemplatePane.tsx'
import { TreePane } from '../panes/TreePane.tsx'
import { SqlPane } from '../queries/SqlPane.tsx'
import { isEmbedded, parameter } from '../state/address.ts'
import { useOutputView } from '../state/output-view.ts'
import { embedPanes, paneNames, panesOfLesson, allPanes, type PaneId } from '../state/pane-ids.ts'
import { usePlatform } from '../state/platform.ts'
import { notify, selectPane, useStore, type State } from '../state/store.ts'
import { usePaneCommands } from './pane-commands.ts'
import { PaneSlot } from './PaneSlot.tsx'
import './workbench.css'

const LessonPane = lazy(() => import('../lessons/LessonPane.tsx'))

const SideBar = lazy(() => import('../panes/SideBar.tsx'))

const bodies: Record<PaneId, ReactNode> = {
  lesson: (
    <Transient>
      <LessonPane />
    </Transient>
  ),
  template: <TemplatePane />,
  context: <ContextPane />,
  data: <DataPane />,
  output: <OutputPane />,
  sql: <SqlPane />,
  tree: <TreePane />,
}

const contents = Object.fromEntries(
  allPanes.map((id) => [
    id,
    <PaneSlot key={id} id={id}>
      {bodies[id]}
    </PaneSlot>,
  ]),
)

const asked = allPanes.filter((id) =>
  parameter('embed')
    ?.toLowerCase()
    .split(/[\s,]+/)
    .includes(id),
)

/** An embed shows the panes that it asks for, even one that its dialect cannot use. */
function panesOf(state: State): PaneId[] {
  const { study, workspace, dataFile } = state
  const queries = runsQueries(workspace.dialect)
  const isUsable = (id: PaneId) => queries || (id === 'data' ? dataFile !== undefined : id !== 'sql')
  const usual = study ? panesOfLesson(study.course.lessons[study.index]!) : isEmbedded ? embedPanes : allPanes
  const [wanted, otherwise] = [asked, usual.filter(isUsable)].map((ids) =>
    ids.filter((id) => id !== 'lesson' || isLesson(workspace)),
  )
  return wanted!.length > 0 ? wanted! : otherwise!
}

function watchWidth(onChange: () => void) {
  addEventListener('resize', onChange)
  return () => removeEventListener('resize', onChange)
}

type Orientation = 'horizontal' | 'vertical'

interface SplitProps {
  orientation: Orientation
  /** The first part's, in percent. */
  share: number
  first: ReactNode
  second: ReactNode
}

/** A new share only moves the divider, so that editors and frames keep their place. */
function Split({ orientation, share, first, second }: SplitProps) {
  // The dividers under a maximised pane must not follow the mouse.
  const isCovered = useMaximised(({ pane }) => pane !== undefined)
  const [firstShare] = useState(share)
  const appliedShare = useRef(share)
  const panel = usePanelRef()
  useEffect(() => {
    if (share !== appliedShare.current) panel.current?.resize(`${share}%`)
    appliedShare.current = share
  }, [panel, share])
  return (
    <Group orientation={orientation} disabled={isCovered}>
      <Panel panelRef={panel} defaultSize={`${firstShare}%`} minSize={72} collapsible>
        {first}
      </Panel>
      <Separator className={`divider ${orientation}`} aria-label="Resize panes" />
      <Panel minSize={72} collapsible>
        {second}
      </Panel>
    </Group>
  )
}

/** A part that is missing leaves its room to the other. */
const split = (orientation: Orientation, share: number, first: ReactNode, second: ReactNode): ReactNode =>
  first && second ? <Split key={orientation} {...{ orientation, share, first, second }} /> : first || second

/** Those of `ids` that are among `panes`, as tabs if there are several. */
function tabbed(label: string, ids: PaneId[], panes: PaneId[]): ReactNode {
  const own = ids.filter((id) => panes.includes(id))
  return own.length > 1 ? <TabbedPanes label={label} panes={own} /> : own[0] && contents[own[0]]
}

function WideLayout({ panes }: { panes: PaneId[] }) {
  const presenting = useStore((state) => state.presenting)
  const { needsRoom } = usePlatform()
  const isWide = useStore((state) => needsRoom?.(state))
  // Beside a file tree, the editor has less to give, and its column is too narrow for two panes in a row.
  const isCramped = useStore(hasManyFiles) && isWide
  const wideShare = isCramped ? 40 : 34
  // A site's page needs the height, as do steps in large type. Most themes make no query.
  const isSite = useStore((state) => state.workspace.settings?.routes)
  const isStepping = useOutputView() === 'steps'
  const outputShare = isSite || (presenting && isStepping) ? 86 : isWide ? 78 : 63
  const at = (id: PaneId) => panes.includes(id) && contents[id]
  const data = isCramped
    ? tabbed('Variables and data', ['context', 'data'], panes)
    : split('horizontal', 40, at('context'), at('data'))
  const inputs = split('vertical', 63, at('template'), data)
  const results = split('vertical', outputShare, at('output'), split('horizontal', 52, at('sql'), at('tree')))
  return split(
    'horizontal',
    isEmbedded || presenting ? 32 : 26,
    at('lesson'),
    split('horizontal', isWide && !at('lesson') ? wideShare : 50, inputs, results),
  )
}

/** Where panes are tabs, room is short. So news that has been read, and offers nothing, goes with the pane. */
function switchTo(pane: PaneId): void {
  const { notice } = useStore.getState()
  if (notice?.tone === 'info' && !notice.action) notify(undefined)
  selectPane(pane)
}

/** Several panes in the room of one. It shows the pane that was last selected among its own. */
function TabbedPanes({ panes, label }: { panes: PaneId[]; label: string }) {
  const wanted = useStore((state) => state.pane)
  const passing = useStore((state) => state.passing)
  const [last, setLast] = useState(wanted)
  if (panes.includes(wanted) && wanted !== last) setLast(wanted)
  const selected = panes.includes(last) ? last : panes[0]
  const tabs = panes.map((id) => ({
    id,
    label: id === 'lesson' && passing ? `Lesson ✓${passing}` : paneNames[id],
  }))
  return (
    <div className="tabbed-panes">
      <Tabs label={label} className="phone-tabs" tabs={tabs} selected={selected} onSelect={switchTo} />
      {panes.map((id) => (
        <div key={id} className="fill" hidden={id !== selected}>
          {contents[id]}
        </div>
      ))}
    </div>
  )
}

/** In a blog's column or on a tablet, an editor and a result show together, and the other panes are their tabs. */
function MediumLayout({ panes }: { panes: PaneId[] }) {
  const inputs = tabbed('Inputs', ['template', 'context', 'data'], panes)
  const results = tabbed('Results', ['output', 'sql', 'tree'], panes)
  if (!panes.includes('lesson')) return split('horizontal', 50, inputs, results)
  return split('horizontal', 40, contents.lesson, split('vertical', 50, inputs, results))
}

const PhoneLayout = ({ panes }: { panes: PaneId[] }) =>
  panes.length > 2 ? (
    <TabbedPanes label="Panes" panes={panes} />
  ) : (
    split('vertical', 50, contents[panes[0]!], panes[1] && contents[panes[1]])
  )

const layouts = { phone: PhoneLayout, medium: MediumLayout, wide: WideLayout }

function layoutFor(panes: PaneId[]): keyof typeof layouts {
  const isUnder = (width: number) => matchMedia(`(width < ${width}px)`).matches
  if (isUnder(600)) return 'phone'
  // A lesson's three columns need more than a tablet's width.
  return panes.length > 2 && isUnder(panes.includes('lesson') ? 960 : 821) ? 'medium' : 'wide'
}

export function Layout() {
  const panes = useStore(useShallow(panesOf))
  const layout = useSyncExternalStore(watchWidth, () => layoutFor(panes))
  const isDrawer = useSyncExternalStore(watchWidth, () => matchMedia('(width < 1000px)').matches)
  const isSideBarOpen = useIsSideBarOpen()
  const maximised = useMaximised((state) => state.pane)
  const canMaximise = panes.length > 1 && (layout !== 'phone' || panes.length === 2)
  const isGone = maximised !== undefined && !(canMaximise && panes.includes(maximised))
  useLayoutEffect(() => useNavigation.setState({ isDrawer, isOpen: undefined }), [isDrawer])
  useLayoutEffect(() => void (isGone && maximise(undefined)), [isGone])
  usePaneCommands(panes, canMaximise)

  const Chosen = layouts[layout]
  // The files belong with the editor, and give way to any other pane that is maximised.
  const hasSideBar = isSideBarOpen && (isDrawer || maximised === undefined || maximised === 'template')
  const sideBar = (
    <Transient onFail={closeSideBar}>
      <SideBar />
    </Transient>
  )
  return (
    <main data-can-maximise={canMaximise || undefined}>
      <Group orientation="horizontal">
        {hasSideBar && !isDrawer && (
          <>
            <Panel
              id="side-bar"
              defaultSize={250}
              minSize={190}
              maxSize="40%"
              groupResizeBehavior="preserve-pixel-size"
            >
              {sideBar}
            </Panel>
            <Separator className="divider horizontal" aria-label="Resize the side bar" />
          </>
        )}
        <Panel id="panes">
          <div className={maximised ? 'panes has-maximised' : 'panes'} inert={hasSideBar && isDrawer}>
            <Chosen panes={panes} />
          </div>
        </Panel>
      </Group>
      {hasSideBar && isDrawer && (
        <div className="drawer">
          {sideBar}
          <div aria-hidden onClick={closeSideBar} />
        </div>
      )}
      <NavigationDialogs />
    </main>
  )
}
