import { CircleCheck, Info, ListOrdered, Pencil, Play, Plus, RefreshCw, Trash2 } from 'lucide-react'
import { useMemo, useState } from 'react'
import type { LessonResult } from '../../engine/lessons/run-checks.ts'
import { checksFile, lessonFile, readLessonText, showSolution, showsSolution } from '../../engine/workspace/lesson.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { CommitField } from '../controls/CommitField.tsx'
import { IconButton } from '../controls/IconButton.tsx'
import { Pane } from '../controls/Pane.tsx'
import { Tabs } from '../controls/Tabs.tsx'
import { Problem } from '../problems/Problem.tsx'
import { starterOf } from '../state/lesson-starter.ts'
import { currentDraftId } from '../state/storage/autosave.ts'
import { trial } from '../state/storage/open-lesson.ts'
import { openAddress } from '../state/storage/opening.ts'
import { changeWorkspace, goTo, openDialog, reportFailure, useStore } from '../state/store.ts'
import { recordAll, removeCheck, renameCheck, showSide } from './authoring.ts'
import { CheckDetails } from './CheckDetails.tsx'
import { useChecks } from './checking.ts'
import { Tick } from './CheckList.tsx'
import { Markdown } from './Markdown.tsx'
import { NewCheck } from './NewCheck.tsx'

const sides = [
  { id: 'starter', label: 'Starter' },
  { id: 'solution', label: 'Solution' },
] as const

const bothSides = (workspace: Workspace) => [starterOf(workspace), showSolution(workspace)]

function advice([starter, solution]: LessonResult[]): string | undefined {
  if (!solution!.passed) return 'The solution fails a check. Mend it, or record the checks again.'
  if (starter!.passed) return 'The starter passes already. Take out of it what the learner should write.'
  const conditions = new Set(solution!.checks.map((check) => JSON.stringify(check.with)))
  return conditions.size > 1
    ? undefined
    : 'Pasting the expected text would pass. Add a check under another context or other data.'
}

function Checks({ results }: { results: LessonResult[] }) {
  const [starter, solution] = results as [LessonResult, LessonResult]
  if (solution.error) return <Problem diagnostic={solution.error} />
  const todo = advice(results)
  const failing = solution.checks.find(({ passed }) => !passed)
  return (
    <>
      <output className="caution">
        {todo ? <Info className="warning" /> : <CircleCheck className="ok" />}
        {todo ?? 'Ready: the starter fails, and the solution passes.'}
      </output>
      <table className="authored-checks">
        <thead>
          <tr>
            <th>Check</th>
            <th>Starter</th>
            <th colSpan={2}>Solution</th>
          </tr>
        </thead>
        <tbody>
          {solution.checks.map(({ title, passed }, index) => (
            <tr key={index}>
              <td>
                <CommitField
                  aria-label={`Title of check ${index + 1}`}
                  value={title}
                  onCommit={(typed) => renameCheck(index, typed)}
                />
              </td>
              <td>
                <Tick passed={starter.checks[index]?.passed} label="The starter" />
              </td>
              <td>
                <Tick passed={passed} label="The solution" />
              </td>
              <td>
                <IconButton
                  label={`Remove check ${index + 1}`}
                  disabled={solution.checks.length < 2}
                  onClick={() => removeCheck(index)}
                >
                  <Trash2 />
                </IconButton>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {failing && <CheckDetails check={failing} />}
    </>
  )
}

const edit = (file: string) => goTo({ file, line: 1, column: 1, endLine: 1, endColumn: 1 })

const tryLesson = () => openAddress({ course: trial + currentDraftId() })

export function AuthorPane() {
  const side = useStore((state) => (showsSolution(state.workspace) ? 'solution' : 'starter'))
  const title = useStore((state) => state.workspace.title ?? '')
  const source = useStore((state) => state.workspace.files[lessonFile] ?? '')
  const { text, hints } = useMemo(() => readLessonText(source), [source])
  const results = useChecks(bothSides)
  const [adding, setAdding] = useState(false)
  const header = (
    <>
      <h2>Editing the</h2>
      <Tabs label="Side of the lesson" className="segmented" tabs={[...sides]} selected={side} onSelect={showSide} />
    </>
  )
  return (
    <Pane label="Lesson" header={header}>
      <div className="scroll lesson authoring" data-testid="authoring">
        {results ? <Checks results={results} /> : <p className="hint">Running the checks…</p>}
        {adding ? (
          <NewCheck onDone={() => setAdding(false)} />
        ) : (
          <div className="button-row" data-commands="Checks">
            <button className="button small" onClick={() => setAdding(true)}>
              <Plus /> Add a check
            </button>
            <button className="button small" onClick={() => recordAll().catch(reportFailure)}>
              <RefreshCw /> Record again
            </button>
            <button className="button small" aria-label={`Edit ${checksFile}`} onClick={() => edit(checksFile)}>
              <Pencil /> JSON
            </button>
          </div>
        )}
        <hr />
        <div className="field-row">
          <input
            aria-label="Title of the lesson"
            placeholder="Title"
            value={title}
            onChange={(event) => changeWorkspace({ title: event.target.value })}
          />
          <button className="button" onClick={() => edit(lessonFile)}>
            <Pencil /> Edit the text
          </button>
        </div>
        <Markdown text={text} />
        {hints.map((hint, index) => (
          <div key={index} className="lesson-hint">
            <strong>{index + 1}</strong>
            <Markdown text={hint} />
          </div>
        ))}
      </div>
      <div className="lesson-actions" data-commands="Lesson">
        <button className="button" onClick={tryLesson}>
          <Play /> Try it
        </button>
        <button className="button" onClick={() => openDialog({ kind: 'course', adding: currentDraftId() })}>
          <ListOrdered /> Add to a course
        </button>
      </div>
    </Pane>
  )
}
