// Records a workspace's render, and describes any step of it.
import { loadStepper } from './dialects/steppers.ts'
import { runJob } from './run.ts'
import { Recorder } from './stepping/recorder.ts'
import type { Recording, StepDetails } from './stepping/recording.ts'
import { StepWatch } from './stepping/step-watch.ts'
import type { Playable, Played } from './stepping/stepper.ts'
import type { Workspace } from './workspace/schema.ts'

/** The same data with every text in it changed. */
const mapTexts = <Data>(data: Data, change: Played['readable']): Data =>
  change ? JSON.parse(JSON.stringify(data), (_, value) => (typeof value === 'string' ? change(value) : value)) : data

/** The workspace's clock must be fixed, and `enableStepping` called before. Its methods run one at a time. */
export class StepThrough {
  private subjects?: Playable[]

  constructor(
    readonly workspace: Workspace,
    private readonly mostSteps = 50_000,
  ) {}

  /** Of the subject with this id, or else of the first. */
  async record(id?: string): Promise<Recording> {
    const { recorder, subject, page, stoppedBy, readable } = await this.play(id)
    const subjects = this.subjects!.map(({ play: _, ...plain }) => plain)
    return { ...mapTexts(recorder.finish(page), readable), subjects, subject: subject?.id, stoppedBy }
  }

  /** `unfolded` has the keys of the values whose members are wanted. */
  async describe(id: string | undefined, step: number, unfolded: string[] = []): Promise<StepDetails> {
    const newWatch = () => new StepWatch(step, new Set(unfolded))
    const { watch = newWatch(), readable } = await this.play(id, newWatch)
    return mapTexts(watch.details, readable)
  }

  private async play(id: string | undefined, newWatch?: () => StepWatch) {
    const { workspace, mostSteps } = this
    if (!this.subjects) {
      const stepper = await loadStepper(workspace.dialect)
      this.subjects = await stepper((onRender) => runJob(workspace, { onRender }))
    }
    const subject = this.subjects.find((one) => one.id === id) ?? this.subjects[0]
    const isOwnFile = (path = '') => Object.hasOwn(workspace.files, path)
    let recorder = new Recorder(isOwnFile, mostSteps)
    let watch: StepWatch | undefined
    const played = await subject?.play(() => (recorder = new Recorder(isOwnFile, mostSteps, (watch = newWatch?.()))))
    return { ...played, recorder, watch, subject }
  }
}
