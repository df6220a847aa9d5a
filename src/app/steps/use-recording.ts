// The recording and a step's details come from a thread of their own, which lives only while the tab is open.
import { useEffect, useState } from 'react'
import { messageOf } from '../../engine/base/fault.ts'
import type { RunResult } from '../../engine/result/result.ts'
import type { Recording, StepDetails } from '../../engine/stepping/recording.ts'
import { EngineClient } from '../../worker/client.ts'
import { inputOf, threadNamed } from '../state/engine.ts'
import { useStore } from '../state/store.ts'
import { followInto, useChoices } from './choices.ts'

export interface Recorded {
  /** The run that was recorded, and the subject that was asked for. */
  result?: RunResult
  subject?: string
  recording?: Recording
  described?: { recording: Recording; step: number; unfolded: string[]; details: StepDetails }
  failure?: string
}

const pauseMs = 250
/** The engine stops itself well before this, unless it is in SQLite. */
const patienceMs = 30_000

export const stepWithin = ({ steps }: Recording, step: number): number => Math.min(step, steps.length - 1)

/** Asks one question at a time, and always about what is wanted by then. Gives the function that ends it. */
function keepRecorded(onChange: (recorded: Recorded) => void, atEnd: boolean): () => void {
  const client = new EngineClient(threadNamed('recorder'))
  let now: Recorded = {}
  let isBusy = false
  let timer: ReturnType<typeof setTimeout> | undefined

  async function record(result: RunResult, subject: string | undefined): Promise<Recorded> {
    const ran = await client.run(inputOf(result))
    const recording = await client.remote?.record(subject)
    const failure = recording ? undefined : (ran?.result.diagnostics[0] ?? result.stoppedBy)?.message
    if (recording && !atEnd && watchers.length > 0) followInto(recording)
    return { result, subject, recording, described: now.described, failure }
  }

  function nextQuestion(): Promise<Recorded> | undefined {
    const { result, paused } = useStore.getState()
    const { subject, unfolded, step: wanted } = useChoices.getState()
    const { recording, described } = now
    if (!result || paused) return undefined
    if (result !== now.result || subject !== now.subject) return record(result, subject)
    if (!recording?.steps.length) return undefined
    const step = stepWithin(recording, atEnd ? Infinity : wanted)
    if (described?.recording === recording && described.step === step && described.unfolded === unfolded)
      return undefined
    return client.remote
      ?.describeStep(recording.subject, step, unfolded)
      .then((details) => ({ ...now, described: { recording, step, unfolded, details: details! } }))
  }

  async function catchUp(): Promise<void> {
    const asked = { result: useStore.getState().result, subject: useChoices.getState().subject }
    const question = isBusy ? undefined : nextQuestion()
    if (!question) return
    isBusy = true
    let limit: ReturnType<typeof setTimeout> | undefined
    const tooLong = new Promise<never>((_, reject) => {
      limit = setTimeout(() => reject(new Error('Recording this run takes too long.')), patienceMs)
    })
    try {
      now = await Promise.race([question, tooLong])
    } catch (error) {
      client.cancel()
      client.stop()
      now = { ...asked, failure: messageOf(error) }
    }
    clearTimeout(limit)
    if (watchers.length === 0) return
    isBusy = false
    onChange(now)
    await catchUp()
  }

  const watchers = [
    useChoices.subscribe(() => void catchUp()),
    useStore.subscribe(({ result }, before) => {
      if (result === before.result) return
      clearTimeout(timer)
      timer = setTimeout(catchUp, pauseMs)
    }),
  ]
  void catchUp()
  return () => {
    watchers.splice(0).forEach((stop) => stop())
    clearTimeout(timer)
    client.cancel()
    client.stop()
  }
}

/** The step that is described is the chosen one, or `atEnd` the last. */
export function useRecording({ atEnd = false } = {}): Recorded {
  const [recorded, setRecorded] = useState<Recorded>({})
  useEffect(() => keepRecorded(setRecorded, atEnd), [atEnd])
  return recorded
}
