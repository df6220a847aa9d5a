import {
  ArrowRight,
  Check,
  ChevronLeft,
  ChevronRight,
  Ellipsis,
  GitCompareArrows,
  Lightbulb,
  RotateCcw,
} from 'lucide-react'
import { useEffect, useRef, useState } from 'react'
import { findDialect } from '../../engine/workspace/catalog.ts'
import { entryOf, isDataFile, sameContent } from '../../engine/workspace/files.ts'
import { lessonFile, readLessonText, solutionOf } from '../../engine/workspace/lesson.ts'
import type { Workspace } from '../../engine/workspace/schema.ts'
import { Closing, Flyout } from '../controls/Flyout.tsx'
import { IconButton } from '../controls/IconButton.tsx'
import { Pane } from '../controls/Pane.tsx'
import { revealed } from '../controls/revealed.ts'
import { Problem } from '../problems/Problem.tsx'
import { isEmbedded } from '../state/address.ts'
import { changeFiles } from '../state/file-changes.ts'
import { newId } from '../state/storage/drafts.ts'
import { openAddress, openDraft, openNew } from '../state/storage/opening.ts'
import { noteProgress, progressOf } from '../state/storage/progress.ts'
import { offerUndo, openDialog, replaceWorkspace, setDialect, useStore } from '../state/store.ts'
import type { Study } from '../state/study.ts'
import { useChecks } from './checking.ts'
import { CheckList } from './CheckList.tsx'
import { Markdown } from './Markdown.tsx'
import { SolutionDialog } from './SolutionDialog.tsx'

const asItIs = (workspace: Workspace) => [workspace]

const goToLesson = ({ address }: Study, index: number) => openAddress({ ...address, lesson: index + 1 })

function reset(original: Workspace): void {
  const before = useStore.getState().workspace
  const added = Object.keys(before.files).map((path) => [path, undefined])
  const undo = changeFiles({ ...Object.fromEntries(added), ...original.files })
  replaceWorkspace(original)
  offerUndo('The lesson is back at its start.', () => undo() && replaceWorkspace(before))
}

function Navigation({ study }: { study: Study }) {
  const { course, keys, index } = study
  if (keys.length === 1) return <h2>Lesson</h2>
  const trigger = (
    <button className="lesson-picker" aria-label={`Lesson ${index + 1} of ${keys.length}: choose another`}>
      <span className="clipped">{course.title ?? 'Lesson'}</span>
      <span className="hint">
        {index + 1}/{keys.length}
      </span>
    </button>
  )
  return (
    <>
      <IconButton label="Previous lesson" disabled={index === 0} onClick={() => goToLesson(study, index - 1)}>
        <ChevronLeft />
      </IconButton>
      <Flyout label="Lessons of this course" align="start" className="menu narrow" trigger={trigger}>
        {course.lessons.map(({ title }, at) => (
          <Closing key={at}>
            <button className="menu-item lesson-item" aria-current={at === index} onClick={() => goToLesson(study, at)}>
              <span className="step">
                {progressOf(keys[at]!).passed ? <Check className="ok" aria-label="Passed" /> : at + 1}
              </span>
              {title ?? `Lesson ${at + 1}`}
            </button>
          </Closing>
        ))}
      </Flyout>
      <IconButton label="Next lesson" disabled={index === keys.length - 1} onClick={() => goToLesson(study, index + 1)}>
        <ChevronRight />
      </IconButton>
    </>
  )
}

/** Checks expect the lesson's own dialect and data, so a right answer can fail after a learner has played with those. */
function Strayed({ original }: { original: Workspace }) {
  const { files, dialect } = useStore((state) => state.workspace)
  if (dialect !== original.dialect) {
    return (
      <p className="hint">
        This lesson is for {findDialect(original.dialect)?.name}.{' '}
        <button className="button small" onClick={() => setDialect(original.dialect)}>
          Switch back
        </button>
      </p>
    )
  }
  const isGiven = (path: string) => isDataFile(path) && !(path in solutionOf(original))
  const changed = Object.keys(original.files).find(
    (path) => isGiven(path) && !sameContent(files[path], original.files[path]),
  )
  if (!changed) return null
  return (
    <p className="hint">
      You have changed {changed}, which the checks rely on.{' '}
      <button className="button small" onClick={() => restore(changed, original)}>
        Restore it
      </button>
    </p>
  )
}

const restore = (path: string, { files }: Workspace) =>
  offerUndo(`Restored ${path}.`, changeFiles({ [path]: files[path] }))

function Done({ study }: { study: Study }) {
  const { index, keys } = study
  const next =
    [...keys.keys()].find((at) => at > index) ?? keys.findIndex((key, at) => at !== index && !progressOf(key).passed)
  const isLast = next < 0
  return (
    <div className="lesson-done">
      <strong>{isLast && keys.length > 1 ? 'You have finished the course.' : 'All checks pass.'}</strong>
      {!(isLast && isEmbedded) && (
        <button
          className="button primary"
          onClick={() => (isLast ? openDialog({ kind: 'gallery', only: 'courses' }) : goToLesson(study, next))}
        >
          {isLast ? 'More courses' : next > index ? 'Go on' : `Back to lesson ${next + 1}`} <ArrowRight />
        </button>
      )}
    </div>
  )
}

export function LearnerPane({ study }: { study: Study }) {
  const [key, original] = [study.keys[study.index]!, study.course.lessons[study.index]!]
  const hasBegun = useStore(({ workspace: { files } }) =>
    [entryOf(original), ...Object.keys(solutionOf(original))].some(
      (path) => !sameContent(files[path], original.files[path]),
    ),
  )
  const [{ text, hints }] = useState(() => readLessonText(useStore.getState().workspace.files[lessonFile]))
  const [shownAtFirst] = useState(() => progressOf(key).hints ?? 0)
  const [shown, setShown] = useState(shownAtFirst)
  const [solving, setSolving] = useState(false)
  const [result] = useChecks(asItIs) ?? []
  const passing = result?.checks.filter(({ passed }) => passed).length
  useEffect(() => {
    if (result?.passed) noteProgress(key, { passed: true })
    useStore.setState({ passing })
  }, [key, result, passing])

  // The button that led here is gone, so the focus would be nowhere.
  const article = useRef<HTMLElement>(null)
  useEffect(() => {
    if (!isEmbedded && document.activeElement === document.body)
      article.current?.focus({ focusVisible: false } as FocusOptions)
  }, [])

  // From the first edit on, the checks need more room, and the task matters more than what led up to it.
  const isWorking = hasBegun && result !== undefined
  useEffect(() => {
    const task = article.current?.querySelector<HTMLElement>(':scope > .prose > h3:last-of-type')
    if (isWorking && task) article.current!.scrollTo({ top: task.offsetTop - 8, behavior: 'smooth' })
  }, [isWorking])

  function showHint() {
    noteProgress(key, { hints: shown + 1 })
    setShown(shown + 1)
  }

  const header = (
    <>
      <Navigation study={study} />
      <span className="spacer" />
      {study.trialOf && (
        <button className="button small" onClick={() => openDraft(study.trialOf!)}>
          Back to editing
        </button>
      )}
      {!isEmbedded && !study.trialOf && (
        <Flyout
          label="More for this lesson"
          className="menu narrow"
          trigger={
            <IconButton label="More for this lesson">
              <Ellipsis />
            </IconButton>
          }
        >
          <button className="menu-item" onClick={() => openNew({ ...original, id: newId() })}>
            <strong>Edit a copy as a teacher</strong>
            <span>Change its text, checks and solution</span>
          </button>
        </Flyout>
      )}
    </>
  )
  return (
    <Pane label="Lesson" header={header}>
      <article ref={article} className="scroll lesson" tabIndex={0} aria-label="Lesson text">
        <h2>{original.title ?? 'Lesson'}</h2>
        <Markdown text={text} />
        <div aria-live="polite">
          {hints.slice(0, shown).map((hint, index) => (
            <div key={index} className="lesson-hint" ref={index >= shownAtFirst ? revealed : undefined}>
              <Lightbulb aria-label={`Hint ${index + 1}`} />
              <Markdown text={hint} />
            </div>
          ))}
        </div>
      </article>
      <section className="lesson-checks" aria-label="Progress" data-testid="checks">
        <h3>
          Checks <output className="hint">{result ? `${passing} of ${result.checks.length}` : 'are running…'}</output>
        </h3>
        {result?.error && <Problem diagnostic={result.error} />}
        {result && !result.passed && <Strayed original={original} />}
        {result && <CheckList checks={result.checks} hasBegun={hasBegun} />}
      </section>
      {result?.passed && <Done study={study} />}
      <div className="lesson-actions" data-commands="Lesson">
        {hints.length > 0 && (
          <button className="button" disabled={shown >= hints.length} onClick={showHint}>
            <Lightbulb /> Hint {Math.min(shown + 1, hints.length)} of {hints.length}
          </button>
        )}
        {Object.keys(solutionOf(original)).length > 0 && (
          <button className="button" onClick={() => setSolving(true)}>
            <GitCompareArrows /> Solution
          </button>
        )}
        <span className="spacer" />
        <IconButton label="Reset the lesson" onClick={() => reset(original)}>
          <RotateCcw />
        </IconButton>
      </div>
      {solving && <SolutionDialog onClose={() => setSolving(false)} />}
    </Pane>
  )
}
