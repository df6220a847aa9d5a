import { lazy, Suspense, useEffect } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { findDialect, projectOf } from '../../engine/workspace/catalog.ts'
import { entryOf, fileText } from '../../engine/workspace/files.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { useCommands } from '../commands/registry.ts'
import { Pane } from '../controls/Pane.tsx'
import { Tabs } from '../controls/Tabs.tsx'
import { Problem } from '../problems/Problem.tsx'
import { followRequests } from '../site/follow.ts'
import { HistoryButtons, ThemeButtons } from '../site/SiteControls.tsx'
import { chooseOutputView, useOutputView } from '../state/output-view.ts'
import { usePlatform } from '../state/platform.ts'
import { useStore } from '../state/store.ts'
import { stepCommands } from '../steps/commands.ts'
import { AddressBar } from '../visitor/AddressBar.tsx'
import { ResponseView } from '../visitor/ResponseView.tsx'
import { DownloadButton } from './DownloadButton.tsx'
import { OutputText } from './OutputText.tsx'
import { Paused } from './Paused.tsx'
import { Preview } from './Preview.tsx'
import { PrintButton } from './PrintButton.tsx'
import { Switches } from './Switches.tsx'
import { TrustMenu } from './TrustMenu.tsx'

const StandInBar = lazy(() => import('../stand-ins/StandInBar.tsx'))
const StepsView = lazy(() => import('../steps/StepsView.tsx'))
const SilentRun = lazy(() => import('../steps/SilentRun.tsx'))
const CompareView = lazy(() => import('./CompareView.tsx'))

const entryText = (workspace: Workspace): string =>
  fileText(entryOf(workspace), workspace.files[entryOf(workspace)] ?? '')

export function OutputPane() {
  const shown = useStore((state) => state.shown)
  const result = useStore((state) => state.result)
  const opening = useStore((state) => state.opening)
  const hasRequest = useStore((state) => findDialect(state.workspace.dialect)?.hasRequest)
  const isProject = useStore((state) => projectOf(state.workspace.dialect) !== undefined)
  const hasRoutes = useStore(({ workspace }) => workspace.settings?.routes && findDialect(workspace.dialect)?.site)
  useEffect(followRequests, [])
  useCommands(stepCommands)
  const paused = useStore((state) => state.paused)
  const chosen = useOutputView()
  const { outputViews = [] } = usePlatform()
  const ownViews = useStore(useShallow((state) => outputViews.filter(({ isOffered }) => isOffered(state))))
  const ownPreview = ownViews.find(({ id }) => id === 'preview')
  const otherViews = ownViews.filter((own) => own !== ownPreview)
  const status = shown?.response?.status ?? 200
  const badge = shown?.response?.email?.sent === false ? 'not sent' : status !== 200 && status
  const tabs = [
    { id: 'preview', label: ownPreview?.label ?? 'Preview' },
    { id: 'text', label: 'Text' },
    ...(shown?.response
      ? [{ id: 'response', label: <>Response {badge && <span className="badge">{badge}</span>}</> }]
      : []),
    ...otherViews,
    { id: 'steps', label: 'Steps' },
    ...(isProject ? [] : [{ id: 'compare', label: 'Compare' }]),
  ]
  const view = tabs.some(({ id }) => id === chosen) ? chosen : 'preview'
  const ownView = otherViews.find(({ id }) => id === view)

  const cause = view === 'compare' ? undefined : result?.stoppedBy

  const hasMarkup = useStore(({ workspace }) => /\{[{%]/.test(entryText(workspace)))
  const isSilent = !isProject && !hasRoutes && hasMarkup && shown?.completed && !/\S/.test(shown.output) && status < 300

  const header = (
    <>
      <Tabs label="Output view" tabs={tabs} selected={view} onSelect={chooseOutputView} />
      <span className="spacer" />
      <DownloadButton />
      <PrintButton />
      <TrustMenu />
    </>
  )
  return (
    <Pane label="Output" header={header}>
      {hasRequest &&
        !shown?.response?.email &&
        !ownView?.hidesAddressBar &&
        view !== 'steps' &&
        (hasRoutes ? <AddressBar before={<HistoryButtons />} after={<ThemeButtons />} /> : <AddressBar />)}
      {paused && <Paused cause={paused} />}
      <div className="fill output" hidden={paused !== undefined}>
        <div className={cause && view !== 'steps' && !(ownPreview && view === 'preview') ? 'fill stale' : 'fill'}>
          <div className="fill" hidden={view !== 'preview'}>
            <Suspense>
              {isSilent && view === 'preview' && <SilentRun key={opening} response={shown!.response} />}
            </Suspense>
            <Suspense>
              {ownPreview ? <ownPreview.View key={opening} stale={Boolean(cause)} /> : <Preview key={opening} />}
            </Suspense>
          </div>
          <OutputText hidden={view !== 'text'} />
          <Suspense>{view === 'compare' && <CompareView />}</Suspense>
          <Suspense>{view === 'steps' && <StepsView key={opening} />}</Suspense>
          {view === 'response' && <ResponseView response={shown!.response!} />}
          <Suspense>{ownView && <ownView.View stale={Boolean(cause)} />}</Suspense>
        </div>
        {cause && (
          <div className="stale-cause">
            <Problem diagnostic={cause} />
            {shown !== result && view !== 'steps' && (
              <span className="hint">The output shown is the last one that worked.</span>
            )}
          </div>
        )}
      </div>
      <Suspense>{shown?.madeUp && <StandInBar madeUp={shown.madeUp} />}</Suspense>
      <Switches />
    </Pane>
  )
}
