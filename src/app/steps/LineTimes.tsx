import { useMemo } from 'react'
import type { LineCost, Recording } from '../../engine/stepping/recording.ts'
import { duration } from '../controls/wording.ts'
import { goTo } from '../state/store.ts'
import { goToStep } from './choices.ts'
import { shortPath } from './StepState.tsx'

const mostLines = 100

/** The slowest lines of all files. The editor shows the same figures beside each line. */
export function LineTimes({ recording: { lines, steps, tags } }: { recording: Recording }) {
  const slowest = useMemo(() => lines.toSorted((a, b) => b.ms - a.ms || b.count - a.count).slice(0, mostLines), [lines])

  function show({ file, line }: LineCost) {
    const step = steps.findIndex(({ tag }) => tags[tag]!.place.file === file && tags[tag]!.place.line === line)
    if (step < 0) goTo({ file, line, column: 1, endLine: line, endColumn: 1 })
    else goToStep(step)
  }

  return (
    <div className="scroll">
      <table className="line-times">
        <thead>
          <tr>
            <th>Line</th>
            <th>Runs</th>
            <th title="Without the bodies and partials that its tags render">Own time</th>
          </tr>
        </thead>
        <tbody>
          {slowest.map((cost) => (
            <tr key={`${cost.line} ${cost.file}`}>
              <td>
                <button className="link" title={cost.file} onClick={() => show(cost)}>
                  {shortPath(cost.file)}:{cost.line}
                </button>
              </td>
              <td>{cost.count.toLocaleString('en')}</td>
              <td style={{ backgroundSize: `${(cost.ms / (slowest[0]!.ms || 1)) * 100}% 3px` }}>{duration(cost.ms)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
