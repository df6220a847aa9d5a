import { useRef, useState, type SubmitEvent } from 'react'
import { messageOf } from '../../engine/base/fault.ts'
import type { References, Refusal } from '../../engine/references/rename.ts'
import { Modal } from '../controls/Modal.tsx'
import { counted } from '../controls/wording.ts'
import { currentWorkspace } from '../state/store.ts'
import { Doubts } from './Doubts.tsx'
import { closeNavigationDialog, useNavigation, type Subject } from './navigation.ts'
import { carryOut, planRename, type CheckedPlan } from './refactoring.ts'

/** The dialog gives its first control the focus, which is Close, so this takes it a moment later. */
const selectAll = (input: HTMLInputElement | null) => void queueMicrotask(() => (input?.focus(), input?.select()))

export default function RenameDialog({ subject, references }: { subject: Required<Subject>; references: References }) {
  const { kind, name: before, places } = references
  const [name, setName] = useState(before)
  const [outcome, setOutcome] = useState<CheckedPlan | Refusal | 'checking'>()
  const [content] = useState(() => currentWorkspace().files[subject.path])
  const asked = useRef<string>(undefined)
  const plan = typeof outcome === 'object' && 'doubts' in outcome ? outcome : undefined
  const refusal = typeof outcome === 'object' && 'refusal' in outcome ? outcome.refusal : undefined
  const doubts = plan?.doubts ?? references.doubts

  function finish(own: CheckedPlan) {
    closeNavigationDialog()
    carryOut(own, `Renamed ${before} to ${name.trim()}`)
  }

  async function submit(event: SubmitEvent) {
    event.preventDefault()
    if (name.trim() === before) return closeNavigationDialog()
    if (plan) return finish(plan)
    if (outcome === 'checking') return
    asked.current = name
    setOutcome('checking')
    const answer = await planRename(subject, content, name.trim()).catch((error) => ({ refusal: messageOf(error) }))
    if (asked.current !== name || useNavigation.getState().dialog?.kind !== 'rename') return
    // The doubts that were on show all along have been accepted.
    if ('doubts' in answer && answer.doubts.length <= references.doubts.length) finish(answer)
    else setOutcome(answer)
  }

  const files = new Set(places.map(({ file }) => file))
  return (
    <Modal title={`Rename the ${kind} ${before}`} className="rename" onClose={closeNavigationDialog}>
      <form onSubmit={submit}>
        <input
          ref={selectAll}
          className="mono"
          aria-label="New name"
          aria-invalid={refusal !== undefined}
          autoCapitalize="off"
          autoComplete="off"
          spellCheck={false}
          value={name}
          onChange={(event) => (setName(event.target.value), setOutcome((asked.current = undefined)))}
        />
        <button className="button primary">{doubts.length > 0 ? 'Rename anyway' : 'Rename'}</button>
        <output className={refusal ? 'error' : 'hint'}>
          {refusal ??
            (outcome === 'checking'
              ? 'Checking that the output stays the same…'
              : `${counted(places.length, 'place')} in ${files.size === 1 ? places[0]!.file : counted(files.size, 'file')}`)}
        </output>
      </form>
      <Doubts doubts={doubts} />
    </Modal>
  )
}
