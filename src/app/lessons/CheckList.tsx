import { ChevronDown, ChevronUp, Circle, CircleCheck } from 'lucide-react'
import { useState } from 'react'
import type { CheckResult } from '../../engine/lessons/run-checks.ts'
import { CheckDetails } from './CheckDetails.tsx'

export const Tick = ({ passed, label }: { passed: boolean | undefined; label?: string }) =>
  passed ? (
    <CircleCheck className="ok" aria-label={`${label ?? 'It'} passes`} />
  ) : (
    <Circle className="hint" aria-label={`${label ?? 'It'} fails`} />
  )

/** One failing check is open at a time: the first, once the learner has begun, unless they choose another. */
export function CheckList({ checks, hasBegun }: { checks: CheckResult[]; hasBegun: boolean }) {
  const [chosen, setChosen] = useState<number>()
  const first = hasBegun ? checks.findIndex(({ passed }) => !passed) : -1
  const open = chosen === undefined || checks[chosen]?.passed ? first : chosen
  return (
    <ul className="checks" aria-label="Checks">
      {checks.map((check, index) => (
        <li key={index}>
          <button
            className="check-row"
            disabled={check.passed}
            aria-expanded={index === open}
            onClick={() => setChosen(index === open ? -1 : index)}
          >
            <Tick passed={check.passed} />
            <span>{check.title}</span>
            {!check.passed && (index === open ? <ChevronUp className="hint" /> : <ChevronDown className="hint" />)}
          </button>
          {index === open && <CheckDetails check={check} />}
        </li>
      ))}
    </ul>
  )
}
