import { TriangleAlert } from 'lucide-react'
import type { Remark } from '../../engine/references/rename.ts'
import './navigate.css'
import { closeNavigationDialog, openPlace } from './navigation.ts'

const mostListed = 50

/** The places that a rename may miss or change. Each leads there. */
export function Doubts({ doubts }: { doubts: Remark[] }) {
  return (
    <ul className="doubts" aria-label="To check" hidden={doubts.length === 0}>
      {doubts.slice(0, mostListed).map((doubt, index) => (
        <li key={index}>
          <button className="problem" onClick={() => (closeNavigationDialog(), setTimeout(() => openPlace(doubt), 50))}>
            <TriangleAlert className="warning" aria-hidden />
            <span className="message">
              {doubt.message}{' '}
              <span className="hint">
                {doubt.file}:{doubt.line}
              </span>
            </span>
          </button>
        </li>
      ))}
      {doubts.length > mostListed && <li className="hint">and {doubts.length - mostListed} more</li>}
    </ul>
  )
}
