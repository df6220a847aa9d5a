import { ChevronDown, ChevronRight } from 'lucide-react'
import { useState } from 'react'
import type { Diagnostic } from '../../engine/base/diagnostics.ts'
import { counted } from '../controls/wording.ts'
import { useStore } from '../state/store.ts'
import { FixButton } from './FixButton.tsx'
import type { Grouped } from './grouping.ts'
import { Problem } from './Problem.tsx'

const pageSize = 100

function Items({ problems }: { problems: Diagnostic[] }) {
  const [most, setMost] = useState(pageSize)
  return (
    <>
      {problems.slice(0, most).map((diagnostic, index) => (
        <li key={index}>
          <Problem diagnostic={diagnostic} />
          <FixButton diagnostic={diagnostic} />
        </li>
      ))}
      <More count={problems.length - most} onClick={() => setMost(most + pageSize)} />
    </>
  )
}

const More = ({ count, onClick }: { count: number; onClick(): void }) =>
  count > 0 && (
    <li>
      <button className="problem hint" onClick={onClick}>
        and {count} more
      </button>
    </li>
  )

/** The file in the editor starts unfolded. */
function FileProblems({ file, problems }: { file: string; problems: Diagnostic[] }) {
  const isShown = useStore((state) => state.templateFile === file)
  const [isOpen = isShown, setOpen] = useState<boolean>()
  return (
    <li className="file-problems">
      <button className="problem" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {isOpen ? <ChevronDown /> : <ChevronRight />}
        <span className="message">{file}</span>
        <span className={`badge ${problems[0]!.severity}`}>{problems.length}</span>
      </button>
      {isOpen && (
        <ul>
          <Items problems={problems} />
        </ul>
      )}
    </li>
  )
}

export function ProblemList({ own, elsewhere }: Grouped) {
  const [most, setMost] = useState(pageSize)
  return (
    <ul className="problems" aria-label="Problems">
      <Items problems={own} />
      {elsewhere.length > 0 && (
        <li className="problems-heading">In {counted(elsewhere.length, 'file')} that this run did not use</li>
      )}
      {elsewhere.slice(0, most).map(([file, problems]) => (
        <FileProblems key={file} file={file} problems={problems} />
      ))}
      <More count={elsewhere.length - most} onClick={() => setMost(most + pageSize)} />
    </ul>
  )
}
