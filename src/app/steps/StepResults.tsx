import { useState } from 'react'
import type { RunResult } from '../../engine/result/result.ts'
import type { RecordedOutput, Recording } from '../../engine/stepping/recording.ts'
import { Tabs } from '../controls/Tabs.tsx'
import { goToStep } from './choices.ts'
import { LineTimes } from './LineTimes.tsx'
import { PreviewSoFar, TextSoFar } from './OutputSoFar.tsx'
import './results.css'
import { writerOf } from './stretches.ts'

const views = [
  { id: 'text', label: 'Text' },
  { id: 'preview', label: 'Preview' },
  { id: 'times', label: 'Times' },
]

const AsideHeading = ({ output: { label } }: { output: RecordedOutput }) => (
  <h3 className="step-aside clipped" title={label}>
    {label ? (
      <>
        Kept aside by <code>{label}</code>
      </>
    ) : (
      'Not part of the output'
    )}
  </h3>
)

export function StepResults({ recording, step, result }: { recording: Recording; step: number; result: RunResult }) {
  const [view, setView] = useState('text')
  const { outputs, steps } = recording
  const current = outputs[steps[step]!.output]!
  const propsOf = (output: RecordedOutput) => ({
    output,
    step,
    onPick: (offset: number) => goToStep(Math.min(writerOf(outputs, output, offset), steps.length - 1)),
  })
  return (
    <section className="fill step-results" aria-label="Output so far">
      <header>
        <h2>{view === 'times' ? 'Slowest lines' : 'Output so far'}</h2>
        <Tabs label="Show the output as" className="segmented" tabs={views} selected={view} onSelect={setView} />
      </header>
      {current.isAside && view !== 'times' && <AsideHeading output={current} />}
      {view === 'text' && (
        <>
          {current.isAside && (
            <div className="scroll step-aside" tabIndex={0}>
              <TextSoFar {...propsOf(current)} isCurrent />
            </div>
          )}
          <div className="scroll" tabIndex={0} data-testid="step-output">
            {outputs.map(
              (output, index) =>
                !output.isAside && (
                  <div key={index}>
                    {output.label && <h3>{output.label}</h3>}
                    <TextSoFar {...propsOf(output)} isCurrent={output === current} />
                  </div>
                ),
            )}
          </div>
        </>
      )}
      {view === 'preview' && <PreviewSoFar {...propsOf(current)} result={result} />}
      {view === 'times' && <LineTimes recording={recording} />}
    </section>
  )
}
