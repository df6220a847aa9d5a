import { Lightbulb } from 'lucide-react'
import type { Diagnostic } from '../../engine/result.ts'
import { applyFix } from './apply-fix.ts'
import './problems.css'

export function FixButton({ diagnostic }: { diagnostic: Diagnostic }) {
  const { fix, file, line } = diagnostic
  if (!fix) return null
  return (
    <button className="button small fix" title={`${fix.title} (${file}:${line})`} onClick={() => applyFix(diagnostic)}>
      <Lightbulb aria-hidden />
      <span>{fix.title}</span>
    </button>
  )
}
