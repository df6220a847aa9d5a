import { useMemo } from 'react'
import type { Recording } from '../../engine/stepping/recording.ts'
import { chooseSubject } from './choices.ts'

/** For a project: its SQL, or a column and then one of its cells. */
export function SubjectPicker({ recording: { subjects, subject }, asked }: { recording: Recording; asked?: string }) {
  const groups = useMemo(() => [...new Set(subjects.map(({ group }) => group))], [subjects])
  const chosen = subjects.find(({ id }) => id === subject)
  if (!chosen || chosen.id === 'page') return null
  const membersOf = (wanted: string) => subjects.filter(({ group }) => group === wanted)

  function chooseGroup(group: string) {
    const members = membersOf(group)
    chooseSubject((members.find(({ label }) => label === chosen!.label) ?? members[0]!).id)
  }

  return (
    <div className="step-subject">
      <select
        aria-label="What to step through"
        value={chosen.group}
        onChange={(event) => chooseGroup(event.target.value)}
      >
        {groups.map((group) => (
          <option key={group}>{group}</option>
        ))}
      </select>
      {chosen.label !== undefined && (
        <select aria-label="Row" value={chosen.id} onChange={(event) => chooseSubject(event.target.value)}>
          {membersOf(chosen.group).map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
      )}
      {asked && asked !== subject && <span className="warning">No Liquid ran for what you chose.</span>}
    </div>
  )
}
