import { CaseSensitive, Regex, Replace, WholeWord } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { flushSync } from 'react-dom'
import { IconButton } from '../../controls/IconButton.tsx'
import { counted } from '../../controls/wording.ts'
import { useStore } from '../../state/store.ts'
import { MatchTree } from '../MatchTree.tsx'
import { changeSearch, dismiss, replace, runSearch, stopThread, useSearch } from './searching.ts'

const switches = [
  { key: 'matchesCase', label: 'Match case', Icon: CaseSensitive },
  { key: 'isWholeWord', label: 'Whole word', Icon: WholeWord },
  { key: 'isRegex', label: 'Regular expression', Icon: Regex },
  { key: 'isReplacing', label: 'Replace', Icon: Replace },
] as const

/** After a change to the search, and after one to a file, which must not slow the typing. */
const [searchPauseMs, editPauseMs] = [100, 500]

function Field({
  name,
  label,
  placeholder = label,
}: {
  name: 'text' | 'replacement' | 'paths'
  label: string
  placeholder?: string
}) {
  const value = useSearch(({ form }) => form[name])
  return (
    <input
      aria-label={label}
      placeholder={placeholder}
      autoCapitalize="off"
      spellCheck={false}
      value={value}
      onChange={(event) => changeSearch({ [name]: event.target.value })}
    />
  )
}

function Summary() {
  const outcome = useSearch((state) => state.outcome)
  if (!outcome || outcome.failure) return <output className="side-summary error">{outcome?.failure}</output>
  const { matches, isCut, skipped } = outcome
  const files = counted(new Set(matches.map(({ file }) => file)).size, 'file')
  return (
    <output className="side-summary">
      {isCut && 'The first '}
      {matches.length > 0 ? `${counted(matches.length, 'match', 'matches')} in ${files}` : 'No matches'}
      {skipped > 0 && `. Not searched: ${counted(skipped, 'file')} over 2 MB`}
    </output>
  )
}

export default function SearchView() {
  const { form, outcome } = useSearch()
  const replacing = useRef<HTMLDivElement>(null)
  useEffect(() => {
    let timer = setTimeout(runSearch, searchPauseMs)
    const stop = useStore.subscribe(({ workspace }, before) => {
      if (workspace.files === before.workspace.files) return
      clearTimeout(timer)
      timer = setTimeout(runSearch, document.activeElement?.closest('.editor') ? editPauseMs : 0)
    })
    return () => (clearTimeout(timer), stop())
  }, [form])
  useEffect(() => stopThread, [])

  function toggle(key: (typeof switches)[number]['key']) {
    flushSync(() => changeSearch({ [key]: !form[key] }))
    if (key === 'isReplacing') replacing.current?.querySelector('input')?.focus()
  }

  const matches = outcome?.matches ?? []
  return (
    <>
      <div className="search-form" data-commands="Search">
        <Field name="text" label="Search in all files" />
        {form.isReplacing && (
          <div className="field-row" ref={replacing}>
            <Field name="replacement" label="Replace with" />
            <button
              className="button"
              disabled={matches.length === 0 || outcome?.form !== form}
              onClick={() => replace(matches)}
            >
              Replace all
            </button>
          </div>
        )}
        <div className="search-options">
          <Field name="paths" label="Only in these files" placeholder="In files…" />
          {switches.map(({ key, label, Icon }) => (
            <IconButton key={key} label={label} aria-pressed={form[key]} onClick={() => toggle(key)}>
              <Icon />
            </IconButton>
          ))}
        </div>
      </div>
      <Summary />
      <MatchTree
        label="Matches"
        matches={matches}
        onDismiss={dismiss}
        onReplace={form.isReplacing ? replace : undefined}
      />
    </>
  )
}
