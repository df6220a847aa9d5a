import { limits } from '../../engine/base/limits.ts'
import { isLoadFailure, loadFailureMessage } from '../../engine/base/load-failure.ts'
import type { RunResult } from '../../engine/result/result.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { EngineClient, type Thread } from '../../worker/client.ts'
import { offerReload } from './reload-offer.ts'
import { hasHung, setHung } from './storage/hangs.ts'
import { receiveResult, useStore } from './store.ts'

const noticeableMs = 300
const suspiciousMs = 1000

export const threadNamed =
  (name: 'output' | 'inspector' | 'comparison' | 'checks' | 'recorder' | 'assets') =>
  (onCrash: (error: Error) => void): Thread => {
    const worker = new Worker(
      new URL('../../worker/browser-thread.ts', import.meta.url),
      /* @vite-ignore */ { type: 'module', name },
    )
    worker.addEventListener('message', ({ data }) => data === loadFailureMessage && offerReload())
    worker.addEventListener('error', ({ message }) => {
      // The event has no message when the thread's own code could not be fetched.
      const error = new Error(message || loadFailureMessage)
      if (isLoadFailure(error)) void offerReload()
      onCrash(error)
    })
    return { endpoint: worker, stop: () => worker.terminate() }
  }

/** Hears that the engine is at work, and no longer waiting for its own code to download. */
let onWorking: (() => void) | undefined

export const engine = new EngineClient(threadNamed('output'), ({ runId, tables, loading, step }) => {
  if (runId > 0) onWorking?.()
  const before = useStore.getState()
  if (step?.finished) useStore.setState({ early: [...(before.early ?? []), step.finished] })
  else if (before.early && !step) useStore.setState({ early: undefined })
  if (tables || loading || before.loading || !before.started)
    useStore.setState({ loading, started: before.started || runId > 0, ...(tables && { tables }) })
})

const inputs = new WeakMap<RunResult, Workspace>()

/** What was run to give a result. Its clock is fixed, so running it again gives the same. */
export const inputOf = (result: RunResult): Workspace => inputs.get(result)!

let latest = Promise.resolve()

/** Waits until the workspace as it is now has been run. */
export async function settled(): Promise<void> {
  for (let awaited; awaited !== latest;) await (awaited = latest)
}

/** Runs the workspace with some changes, on the same data, for an answer that is not the output. */
export async function runAside({ entry, settings, files }: Partial<Workspace>): Promise<RunResult | undefined> {
  await settled()
  const { result, paused } = useStore.getState()
  if (!result || paused) return undefined
  const input = inputOf(result)
  const outcome = await engine.run({
    ...input,
    entry: entry ?? input.entry,
    settings: { ...input.settings, ...settings },
    files: { ...input.files, ...result.standIns, ...files },
  })
  return outcome?.result
}

let slow: ReturnType<typeof setTimeout> | undefined
let lastHung = false

function stopWaiting(): void {
  clearTimeout(slow)
  slow = undefined
  const { busy, loading, cancelImport } = useStore.getState()
  if (busy || loading || cancelImport) useStore.setState({ busy: false, loading: undefined, cancelImport: undefined })
}

/** A run that takes long is noted as a hang until it ends well, in case it takes the whole tab down with it. */
async function run(workspace: Workspace, opening: number): Promise<void> {
  slow ??= setTimeout(() => useStore.setState({ busy: true }), noticeableMs)
  let noted = false
  let suspicion: ReturnType<typeof setTimeout> | undefined
  const suspect = () =>
    (suspicion ??= setTimeout(() => setHung(workspace, (noted = true)), lastHung ? 0 : suspiciousMs))
  onWorking = suspect
  if (lastHung) suspect()
  const { settings } = workspace
  const input = { ...workspace, settings: { ...settings, now: settings?.now ?? new Date().toISOString() } }
  const outcome = await engine.run(input)
  clearTimeout(suspicion)
  if (onWorking === suspect) onWorking = undefined
  const now = useStore.getState()
  const hung = outcome
    ? !outcome.result.completed && outcome.ms >= limits.runMs
    : now.paused && now.workspace === workspace
  if (noted && !hung) setHung(workspace, false)
  if (!outcome) return
  lastHung = Boolean(hung)
  if (now.opening === opening) {
    inputs.set(outcome.result, input)
    receiveResult(outcome.result, outcome.ms)
  }
  if (now.workspace === workspace) stopWaiting()
}

/** Ends the run that is going on, and makes no other until `resume`. */
export function pause(cause: 'hung' | 'cancelled'): void {
  useStore.setState({ paused: cause, tables: [] })
  engine.cancel()
  stopWaiting()
}

export function resume(): void {
  const { workspace, opening } = useStore.getState()
  setHung(workspace, false)
  useStore.setState({ paused: undefined })
  latest = run(workspace, opening)
}

/** Runs the workspace whenever it changes. */
export function startEngine(): void {
  engine.connect()
  useStore.subscribe(({ workspace, opening, paused }, before) => {
    if ((workspace === before.workspace && opening === before.opening) || paused) return
    if (opening !== before.opening && hasHung(workspace)) pause('hung')
    else latest = run(workspace, opening)
  })
}
