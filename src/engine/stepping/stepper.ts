// How a dialect is stepped through. Most render one page with Pipette's own Liquid.
import type { Job } from '../job/job.ts'
import type { RunResult } from '../result/result.ts'
import { listenToLiquid, type StopListening } from './liquid-adapter.ts'
import type { Recorder } from './recorder.ts'
import type { RecordedOutput, Subject } from './recording.ts'

/** Runs the workspace. `onRender` is called as the real render begins, after any rehearsal. */
export type Run = (onRender: () => void) => Promise<{ result: RunResult; job?: Job }>

export interface Played {
  page?: RecordedOutput
  stoppedBy?: string
  /** Turns text as the engine holds it into text for people. It keeps the length. */
  readable?(text: string): string
}

export interface Playable extends Subject {
  /** Renders it, the same way each time. A run that starts over asks for a new recorder. */
  play(newRecorder: () => Recorder): Promise<Played>
}

export type Stepper = (run: Run) => Promise<Playable[]>

export function pageStepper(listen: (recorder: Recorder) => StopListening = listenToLiquid): Stepper {
  return async (run) => [
    {
      id: 'page',
      group: 'The page',
      async play(newRecorder) {
        let stop: StopListening | undefined
        const { result } = await run(() => void (stop = listen(newRecorder())))
        return { page: stop?.(), stoppedBy: result.stoppedBy?.message }
      },
    },
  ]
}
