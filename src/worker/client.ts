import { proxy, wrap, type Endpoint, type Remote } from 'comlink'
import { messageOf } from '../engine/base/fault.ts'
import { limits, timeLimitMessage } from '../engine/base/limits.ts'
import { isLoadFailure } from '../engine/base/load-failure.ts'
import { stoppedResult } from '../engine/result/result.ts'
import { entryOf, isDataFile } from '../engine/workspace/files.ts'
import type { Workspace } from '../engine/workspace/schema.ts'
import type { RunEvent, Service, Timed } from './service.ts'
import { updateTo } from './update.ts'

export interface Thread {
  endpoint: Endpoint
  stop(): void
}

interface Request {
  id: number
  workspace: Workspace
  /** When it first started, if it is being tried again without a step that never ended. */
  firstStartedAt?: number
  settle(outcome: Timed | undefined): void
}

/** The engine stops itself at the limit, and can then name the place. The watchdog is for when it cannot. */
const graceMs = 500
const patienceMs = 500
const loadLimitMessage = 'Loading the data passed the time limit of 60 s. Look for an SQL statement that never ends.'

const dataChanged = ({ files: a, settings }: Workspace, { files: b, settings: others }: Workspace): boolean =>
  settings?.tables !== others?.tables ||
  Object.keys({ ...a, ...b }).some((path) => isDataFile(path) && a[path] !== b[path])

/** Runs workspaces on another thread, one at a time. The latest wins, and a thread that overruns is replaced. */
export class EngineClient {
  private current?: { thread: Thread; remote: Remote<Service>; files: Workspace['files'] }
  private running?: Request & { startedAt: number; renderingAt?: number; step?: string }
  private waiting?: Request
  private watchdog?: ReturnType<typeof setTimeout>
  private runs = 0
  /** How long the data last took to load: what replacing the thread would cost. */
  private loadMs = 0
  /** The steps that passed the time limit on this data. An edit elsewhere must not wait for them again. */
  private overlong?: { workspace: Workspace; keys: string[] }

  constructor(
    private readonly startThread: (onCrash: (error: Error) => void) => Thread,
    private readonly onEvent: (event: RunEvent) => void = () => {},
  ) {}

  get remote(): Remote<Service> | undefined {
    return this.current?.remote
  }

  /** Gives nothing if a later run took this one's place. */
  run(workspace: Workspace): Promise<Timed | undefined> {
    return new Promise((settle) => {
      this.waiting?.settle(undefined)
      this.waiting = { id: ++this.runs, workspace, settle }
      if (this.running) this.watch()
      else this.startNext()
    })
  }

  /** Starts the thread ahead of the first run. */
  connect(): NonNullable<EngineClient['current']> {
    if (this.current) return this.current
    const thread = this.startThread((error) => this.current?.thread === thread && this.crash(error))
    const remote = wrap<Service>(thread.endpoint)
    void remote.listen(proxy((event: RunEvent) => void (this.current?.thread === thread && this.hear(event))))
    return (this.current = { thread, remote, files: {} })
  }

  /** Gives up the run that is going on, and any that waits. */
  cancel(): void {
    this.waiting?.settle(undefined)
    this.waiting = undefined
    if (this.running) this.abandon('limit', undefined)
  }

  stop(): void {
    clearTimeout(this.watchdog)
    this.current?.thread.stop()
    this.current = undefined
  }

  private startNext(): void {
    const request = this.waiting
    if (!request) return
    this.waiting = undefined
    this.running = { ...request, startedAt: performance.now() }
    const current = this.connect()
    const update = updateTo(request.workspace, current.files)
    current.files = request.workspace.files
    if (this.overlong && dataChanged(this.overlong.workspace, request.workspace)) this.overlong = undefined
    this.watch()
    current.remote.run(request.id, update, this.overlong?.keys).then(
      (outcome) => this.running?.id === request.id && this.finish(outcome),
      (error: unknown) => this.running?.id === request.id && this.crash(error),
    )
  }

  private hear(event: RunEvent): void {
    const { runId, loading, tables, step } = event
    this.onEvent(event)
    if (loading || this.running?.id !== runId) return
    this.running.renderingAt = performance.now()
    this.running.step = step?.key
    if (tables) this.loadMs = this.running.renderingAt - this.running.startedAt
    this.watch()
  }

  /** A run is given up early when a newer one waits, unless starting afresh would take longer still. */
  private watch(): void {
    const { workspace, startedAt, renderingAt } = this.running!
    const loading = renderingAt === undefined
    const outdated = this.waiting && (!loading || dataChanged(workspace, this.waiting.workspace))
    const limit = loading ? limits.loadMs : limits.runMs + graceMs
    // A new thread would load the data and parse every file again, at about a millisecond a file.
    const restartMs = () => this.loadMs + Object.keys(workspace.files).length
    const allowed = outdated ? Math.min(limit, patienceMs + Math.min(restartMs(), 2000)) : limit
    clearTimeout(this.watchdog)
    this.watchdog = setTimeout(
      () => (outdated ? this.abandon('limit', undefined) : this.overrun(loading ? loadLimitMessage : timeLimitMessage)),
      (renderingAt ?? startedAt) + allowed - performance.now(),
    )
  }

  /** A step that never ends costs only itself: the run starts again, and that step fails at once. */
  private overrun(message: string): void {
    const { workspace, settle, step, startedAt, firstStartedAt = startedAt } = this.running!
    if (!step || performance.now() - firstStartedAt > limits.stepsMs) return this.abandon('limit', message)
    this.overlong = { workspace, keys: [...(this.overlong?.keys ?? []), step] }
    this.stop()
    this.waiting = { id: ++this.runs, workspace, settle, firstStartedAt }
    this.startNext()
  }

  private crash(error: unknown): void {
    if (isLoadFailure(error)) this.abandon('load', messageOf(error))
    else this.abandon('internal', `The engine stopped unexpectedly: ${messageOf(error)}`)
  }

  private abandon(code: string, message: string | undefined): void {
    this.stop()
    if (!this.running) return
    const { workspace, startedAt } = this.running
    const ms = performance.now() - startedAt
    this.finish(message ? { result: stoppedResult(code, message, entryOf(workspace)), ms } : undefined)
  }

  private finish(outcome: Timed | undefined): void {
    const { settle } = this.running!
    clearTimeout(this.watchdog)
    this.running = undefined
    settle(outcome)
    this.startNext()
  }
}
