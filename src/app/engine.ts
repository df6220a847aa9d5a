import { EngineClient } from '../worker/client.ts'
import { receiveResult, useStore } from './store.ts'

const noticeableMs = 300

export const engine = new EngineClient(
  (onCrash) => {
    const worker = new Worker(new URL('../worker/browser-thread.ts', import.meta.url), { type: 'module' })
    worker.addEventListener('error', (event) => onCrash(event.message || 'it could not be loaded. Reload the page.'))
    return { endpoint: worker, stop: () => worker.terminate() }
  },
  (tables) => useStore.setState({ tables }),
)

/** Runs the workspace whenever it changes. */
export function startEngine(): void {
  let slow: ReturnType<typeof setTimeout> | undefined
  engine.connect()
  useStore.subscribe(async ({ workspace, opening }, before) => {
    if (workspace === before.workspace) return
    slow ??= setTimeout(() => useStore.setState({ busy: true }), noticeableMs)
    const outcome = await engine.run(workspace)
    const now = useStore.getState()
    if (outcome && now.opening === opening) receiveResult(outcome.result, outcome.ms)
    if (outcome && now.workspace === workspace) {
      clearTimeout(slow)
      slow = undefined
      if (now.busy) useStore.setState({ busy: false })
    }
  })
}
