// Keeps a folder's workspace up to date for the pages that wait for it. It compares the files' times, and asks the
// system for no events: those differ on each system, and never come from a network drive or a container's mount.
import { createHash, randomUUID } from 'node:crypto'
import { statSync } from 'node:fs'
import { basename, dirname, sep } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '../../engine/base/fault.ts'
import { sameContent } from '../../engine/workspace/files.ts'
import type { FolderUpdate } from '../../engine/workspace/folder-update.ts'
import type { LoadOptions } from '../load.ts'
import { realPathOf } from './listing.ts'
import { Reading } from './reading.ts'
import { servedWorkspace, type Served } from './served-workspace.ts'

const shortestPauseMs = 100
/** A look is followed by a pause this many times as long, so that a large folder never keeps a core busy. */
const pausePerLook = 20
/** An editor's save is several steps, and a checkout many, so the folder is read once it has been still for this long. */
const stillMs = 50
const longestBurstMs = 2000
const retryMs = 400
/** Proxies end a request that is silent for longer. */
const longestWaitMs = 25_000

function existing(path: string): string {
  const real = realPathOf(path)
  if (!real) throw new Error(`${path}: no such file or folder.`)
  return real
}

const namedFiles = ({ context, data = [] }: LoadOptions): string[] =>
  context === undefined ? data : [context, ...data]

export class FollowedFolder {
  readonly name: string
  private readonly path: string
  private readonly options: LoadOptions
  /** A version of another run of the server says nothing of what a page has. */
  private readonly run = randomUUID()
  private count = 0
  /** By path, the count at which each file last changed. */
  private readonly changedAt = new Map<string, number>()
  private served: Served
  private reading: Reading
  private problem?: string
  private look?: Promise<void>
  private nextLookAt = 0

  /** Throws if the folder is no workspace now. */
  constructor(path: string, options: LoadOptions) {
    this.path = existing(path)
    if (!statSync(this.path).isDirectory())
      throw new Error(`${path} is a file. Give serve its folder, and name the file with --entry.`)
    this.name = basename(this.path)
    this.options = { ...options, over: options.over && existing(options.over) }
    this.reading = new Reading(namedFiles(options))
    this.served = servedWorkspace(this.path, this.options, this.reading)
  }

  get contents() {
    return { ...this.served, leftOut: this.reading.leftOut, outside: this.reading.outside }
  }

  /** Waits for a version other than `since`. Nothing if none comes in time, or the page has gone. */
  async updateSince(since: string, isWanted: () => boolean): Promise<FolderUpdate | undefined> {
    for (const end = performance.now() + longestWaitMs; isWanted() && performance.now() < end;) {
      await (this.look ??= this.lookAtDisk().finally(() => (this.look = undefined)))
      if (since !== this.version) return this.updateOf(since)
    }
    return undefined
  }

  private get version(): string {
    return `${this.run}.${this.count}`
  }

  private updateOf(since: string): FolderUpdate {
    const [run, count] = since.split('.')
    const isKnown = (path: string) => run === this.run && (this.changedAt.get(path) ?? 0) <= Number(count)
    const { workspace, isNewWork, leftOut } = this.contents
    return {
      id: createHash('sha256').update(this.path).digest('hex').slice(0, 16),
      name: this.name,
      version: this.version,
      isNewWork,
      workspace: {
        ...workspace,
        files: Object.entries(workspace.files).map(([path, content]) => [path, isKnown(path) ? null : content]),
      },
      leftOut,
      problem: this.problem,
    }
  }

  /** Nothing if it cannot be told, as while a folder is being replaced. */
  private stateOfDisk(): string | undefined {
    try {
      return this.reading.currentState()
    } catch {
      return undefined
    }
  }

  private async lookAtDisk(): Promise<void> {
    await sleep(Math.max(0, this.nextLookAt - performance.now()))
    const [start, usage] = [performance.now(), process.cpuUsage()]
    let state = this.stateOfDisk()
    const { user, system } = process.cpuUsage(usage)
    const pauseMs = Math.max(shortestPauseMs, ((user + system) / 1000) * pausePerLook)
    // What could not be read may be in a file that no reading has got to yet.
    if (state !== this.reading.state || this.problem !== undefined) {
      for (let before: unknown = null; state !== before && performance.now() < start + longestBurstMs;) {
        await sleep(stillMs)
        ;[before, state] = [state, this.stateOfDisk()]
      }
      this.readAgain()
    }
    this.nextLookAt = performance.now() + (this.problem === undefined ? pauseMs : Math.max(pauseMs, retryMs))
  }

  private readAgain(): void {
    const describe = () =>
      JSON.stringify([
        { ...this.served.workspace, files: Object.keys(this.served.workspace.files) },
        this.served.isNewWork,
        this.reading.leftOut,
        this.problem,
      ])
    const [before, earlier] = [describe(), this.served.workspace]
    try {
      const reading = new Reading(namedFiles(this.options), this.reading)
      this.served = servedWorkspace(this.path, this.options, reading, earlier)
      ;[this.reading, this.problem] = [reading, undefined]
    } catch (error) {
      // The page may be on another computer, which need not learn where the folder is.
      const message = realPathOf(this.path) ? messageOf(error) : `The folder ${this.name} is gone.`
      this.problem = message.replaceAll(dirname(this.path) + sep, '')
    }
    const { files } = this.served.workspace
    const changed = Object.keys(files).filter((path) => !sameContent(files[path], earlier.files[path]))
    if (changed.length > 0 || describe() !== before) this.count++
    for (const path of changed) this.changedAt.set(path, this.count)
  }
}
