import type { RunResult } from '../engine/result.ts'
import type { Workspace } from '../engine/workspace/schema.ts'
import { EngineClient, type Thread } from '../worker/client.ts'
import { receiveResult, useStore } from './store.ts'

const noticeableMs = 300

export const threadNamed =
  (name: 'output' | 'inspector' | 'comparison') =>
  (onCrash: (cause: string) => void): Thread => {
    const worker = new Worker(
      new URL('../worker/browser-thread.ts', import.meta.url),
      /* @vite-ignore */ { type: 'module', name },
    )
    worker.addEventListener('error', (event) => onCrash(event.message || 'it could not be loaded. Reload the page.'))
    return { endpoint: worker, stop: () => worker.terminate() }
  }

export const engine = new EngineClient(threadNamed('output'), (tables) => useStore.setState({ tables }))

const inputs = new WeakMap<RunResult, Workspace>()

/** What was run to give a result. Its clock is fixed, so running it again gives the same. */
export const inputOf = (result: RunResult): Workspace => inputs.get(result)!

/** Runs the workspace whenever it changes. */
export function startEngine(): void {
  let slow: ReturnType<typeof setTimeout> | undefined
  engine.connect()
  useStore.subscribe(async ({ workspace, opening }, before) => {
    if (workspace === before.workspace) return
    slow ??= setTimeout(() => useStore.setState({ busy: true }), noticeableMs)
    const { settings } = workspace
    const input = { ...workspace, settings: { ...settings, now: settings?.now ?? new Date().toISOString() } }
    const outcome = await engine.run(input)
    const now = useStore.getState()
    if (outcome && now.opening === opening) {
      inputs.set(outcome.result, input)
      receiveResult(outcome.result, outcome.ms)
    }
    if (outcome && now.workspace === workspace) {
      clearTimeout(slow)
      slow = undefined
      if (now.busy) useStore.setState({ busy: false })
    }
  })
}
