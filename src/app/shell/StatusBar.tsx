import { Check, ChevronDown, ChevronUp } from 'lucide-react'
import { useState } from 'react'
import { useCommands } from '../commands/registry.ts'
import { counted } from '../controls/wording.ts'
import { useFilesUsed } from '../navigate/files-used.ts'
import { hasManyFiles } from '../navigate/listed-files.ts'
import { FixButton } from '../problems/FixButton.tsx'
import { groupProblems } from '../problems/grouping.ts'
import { Problem } from '../problems/Problem.tsx'
import { ProblemList } from '../problems/ProblemList.tsx'
import { hasFile, paneOf, useStore } from '../state/store.ts'
import { OfflineStatus, RunStatus } from './RunStatus.tsx'
import { SaveStatus } from './SaveStatus.tsx'

export function StatusBar() {
  const result = useStore((state) => state.result)
  const assetProblems = useStore((state) => state.assetProblems) ?? []
  const shownFile = useStore((state) => state.templateFile)

  // A whole theme or project has warnings in files that have nothing to do with the output on show.
  const isLarge = useStore((state) => state.workspace.settings?.routes === true || hasManyFiles(state))
  const [folded = isLarge, setFolded] = useState<boolean>()
  const problems = [...(result?.diagnostics ?? []), ...assetProblems]
  const used = useFilesUsed(isLarge)
  const isOwn = (file: string) =>
    !isLarge ||
    !used ||
    used.has(file) ||
    paneOf(file) !== 'template' ||
    !hasFile(file) ||
    assetProblems.some((own) => own.file === file)
  const grouped = groupProblems(problems, isOwn, result?.stoppedBy)
  const { own, elsewhere } = grouped
  // What is being typed comes before a warning of the run's.
  const inEditor = elsewhere.find(([file]) => file === shownFile)?.[1][0]
  // Until the files in use are known, a warning may well be from one that has nothing to do with this run.
  const ofRun = isLarge && !used && problems.length > 1 && own[0]?.severity !== 'error' ? undefined : own[0]
  const first = inEditor?.severity === 'error' && ofRun?.severity !== 'error' ? inEditor : (ofRun ?? inEditor)
  // A lone problem, which a half-typed tag often is, fits in the bar, so the panes keep their size while one types.
  const canList = problems.length > 1 || (problems.length === 1 && !first)
  const listed = canList && !folded
  const toggle = () => setFolded(!folded)
  useCommands([
    {
      id: 'problems.list',
      title: 'View: List the problems',
      key: 'Mod+Shift+M',
      when: () => canList,
      isOn: () => listed,
      run: toggle,
    },
  ])
  return (
    <footer className="status" data-testid="problems">
      {listed && <ProblemList {...grouped} />}
      <div className="status-line">
        {result && problems.length === 0 && (
          <span className="status-item">
            <Check className="ok" /> No problems
          </span>
        )}
        {canList && (
          <button className="status-item" aria-expanded={listed} onClick={toggle}>
            {listed ? <ChevronDown /> : <ChevronUp />}{' '}
            <span>
              {counted(problems.length, 'problem')}
              {elsewhere.length > 0 && <span className="wide-only">, {own.length || 'none'} in the files in use</span>}
            </span>
          </button>
        )}
        {first && !listed && (
          <>
            <Problem diagnostic={first} />
            <FixButton diagnostic={first} />
          </>
        )}
        <RunStatus />
        <SaveStatus />
        <OfflineStatus />
      </div>
    </footer>
  )
}
