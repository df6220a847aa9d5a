import { useEffect, useState } from 'react'
import type { RunResult } from '../../engine/result/result.ts'
import type { Recording } from '../../engine/stepping/recording.ts'
import { Empty } from '../controls/Pane.tsx'
import { editorLoaded } from '../editor/FileEditor.tsx'
import { showTemporarily } from '../navigate/open-tabs.ts'
import { hasFile, useStore } from '../state/store.ts'
import { useChoices } from './choices.ts'
import { stepByKey, StepControls } from './StepControls.tsx'
import { StepResults } from './StepResults.tsx'
import './steps.css'
import { StepStack, StepTag, StepVariables, StepWork } from './StepState.tsx'
import { SubjectPicker } from './SubjectPicker.tsx'
import { stepWithin, useRecording, type Recorded } from './use-recording.ts'

/** Opens the step's file, and has the editor light its tag. A phone stays on this tab. */
function useEditorAt(recording: Recording, step: number, result: RunResult): void {
  const moves = useChoices((choices) => choices.moves)
  const [marks, setMarks] = useState<typeof import('./editor-marks.ts')>()
  const { place } = recording.tags[recording.steps[step]!.tag]!

  useEffect(() => void editorLoaded.then(() => import('./editor-marks.ts')).then(setMarks), [])
  useEffect(() => marks?.showBreakpoints(), [marks])
  useEffect(() => marks?.showLineCosts(recording.lines, result), [marks, recording, result])
  useEffect(() => marks?.lightStep(place, result), [marks, place, result])

  // An edit gives a new recording too, and must not take the user away from what they are typing in.
  const { subject } = recording
  useEffect(() => {
    if (hasFile(place.file)) showTemporarily(place.file)
    return marks?.revealStep(place)
    // oxlint-disable-next-line react/exhaustive-deps
  }, [marks, moves, subject])
}

function Stepping({ recording, described, result }: Recorded & { recording: Recording; result: RunResult }) {
  const step = useChoices((choices) => stepWithin(recording, choices.step))
  useEditorAt(recording, step, result)
  const isBehind = described?.recording !== recording || described.step !== step
  return (
    // oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- the keys of the controls inside it
    <div className="fill" onKeyDown={(event) => stepByKey(recording, event)}>
      <StepControls recording={recording} step={step} stoppedBy={result.stoppedBy ? undefined : recording.stoppedBy} />
      <div className="step-columns">
        <div className="step-state" aria-busy={isBehind}>
          <div className="step-card">
            <StepTag recording={recording} step={step} />
            {described && <StepWork details={described.details} />}
          </div>
          <StepStack recording={recording} step={step} />
          {described && <StepVariables details={described.details} madeUp={result.madeUp?.variables} />}
        </div>
        <StepResults recording={recording} step={step} result={result} />
      </div>
    </div>
  )
}

function whyNoSteps({ recording, result, failure }: Recorded): string {
  if (failure !== undefined || !recording) return failure ?? 'Recording the run…'
  if (result?.stoppedBy) return 'The run stopped before its first step.'
  return recording.subjects.length > 0 ? 'This run has no step.' : 'No Liquid ran for this query, so it has no steps.'
}

export default function StepsView() {
  const recorded = useRecording()
  const { recording, result } = recorded
  const isOutdated = useStore((state) => result !== undefined && (state.busy || state.result !== result))
  return (
    <div className="fill steps" data-testid="steps">
      {recording && <SubjectPicker recording={recording} asked={recorded.subject} />}
      {recording?.steps.length && result ? (
        <Stepping {...recorded} recording={recording} result={result} />
      ) : (
        <Empty>{whyNoSteps(recorded)}</Empty>
      )}
      {isOutdated && (
        <div className="steps-outdated">
          <Empty>Recording the run…</Empty>
        </div>
      )}
    </div>
  )
}
