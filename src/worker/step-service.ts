import type { StepThrough } from '../engine/step-through.ts'
import { loaded } from './data-service.ts'

let last: StepThrough | undefined

/** Questions about the thread's last run. Only the recorder's thread is asked, so the others never load the code. */
export const stepService = {
  async record(subject?: string) {
    const { StepThrough } = await import('../engine/step-through.ts')
    last = loaded.workspace && new StepThrough(loaded.workspace)
    return last?.record(subject)
  },
  describeStep: (...asked: Parameters<StepThrough['describe']>) => last?.describe(...asked),
}
