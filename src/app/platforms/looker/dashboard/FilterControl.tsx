import { ChevronDown } from 'lucide-react'
import { useEffect, useId, useState, type CSSProperties } from 'react'
import type { DashboardFilter } from '../../../../engine/result/dashboard-result.ts'
import type { ExploreQuery } from '../../../../engine/result/explore-result.ts'
import { CommitField } from '../../../controls/CommitField.tsx'
import { Closing, Flyout } from '../../../controls/Flyout.tsx'
import { IconButton } from '../../../controls/IconButton.tsx'
import { runAside } from '../../../state/engine.ts'
import { setDashboardFilter } from '../entry.ts'

type Choices = NonNullable<DashboardFilter['choices']>

const presets: Record<string, string[]> = {
  date: [
    'today',
    'last 7 days',
    'last 30 days',
    'last 90 days',
    'this month',
    'last month',
    'last 12 months',
    'this year',
    'last year',
  ],
  number: ['>0', '1 to 10', '>=100', 'NOT NULL'],
}

async function suggestionsFor(query: ExploreQuery): Promise<Choices> {
  const result = await runAside({ entry: 'query.json', files: { 'query.json': JSON.stringify(query) } })
  const labels = (result?.table?.rows ?? []).flatMap(([cell]) => (cell?.value ? String(cell.value) : []))
  return labels.map((label) => ({ label, value: label.replace(/[%_"^,]|^-|(?<=\{)\{/g, '^$&') }))
}

function ChoiceList({ filter, onChange }: { filter: DashboardFilter; onChange: (expression: string) => void }) {
  const { value, multiple, filterType } = filter
  const [query] = useState(filter.suggestionQuery)
  const [found, setFound] = useState<Choices>()
  // A run takes a moment, and a tick must show at once.
  const [terms, setTerms] = useState(() => value.match(/(?:\^.|[^,])+/g)?.map((term) => term.trim()) ?? [])
  useEffect(() => void (query && suggestionsFor(query).then(setFound)), [query])
  const choices = filter.choices ?? (query ? found : presets[filterType]?.map((text) => ({ label: text, value: text })))
  function toggle(term: string) {
    const next = terms.includes(term) ? terms.filter((own) => own !== term) : [...terms, term]
    setTerms(next)
    onChange(next.join(','))
  }
  const pick = (label: string, expression: string) => (
    <Closing key={expression}>
      <button className="menu-item" onClick={() => onChange(expression)}>
        {label}
      </button>
    </Closing>
  )
  return (
    <>
      {pick('Any value', '')}
      {!choices && <p className="hint">Looking for values…</p>}
      {choices?.map((choice) =>
        multiple && filterType === 'string' ? (
          <label key={choice.value} className="check">
            <input type="checkbox" checked={terms.includes(choice.value)} onChange={() => toggle(choice.value)} />
            {choice.label}
          </label>
        ) : (
          pick(choice.label, choice.value)
        ),
      )}
    </>
  )
}

export function FilterControl({ filter }: { filter: DashboardFilter }) {
  const { name, title, value, defaultValue, required, multiple, choices, suggestionQuery, filterType } = filter
  const id = useId()
  const change = (expression: string) => setDashboardFilter(name, expression === defaultValue ? undefined : expression)
  const shownText = choices?.find((choice) => choice.value === value)?.label ?? value
  const blank = required ? 'Required' : 'Any value'
  return (
    <div
      className="dashboard-filter"
      data-set={value !== ''}
      style={{ '--letters': Math.max(title.length - 6, shownText.length) } as CSSProperties}
    >
      <label htmlFor={id} title={title}>
        {title}
      </label>
      {choices && !multiple ? (
        <select id={id} value={value} onChange={(event) => change(event.target.value)}>
          <option value="">{blank}</option>
          {value !== '' && !choices.some((choice) => choice.value === value) && <option>{value}</option>}
          {choices.map((choice, index) => (
            <option key={index} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      ) : (
        <CommitField id={id} placeholder={blank} title={value} value={value} onCommit={change} />
      )}
      {(choices ? multiple : suggestionQuery || presets[filterType]) && (
        <Flyout
          label="Values"
          className="menu filter-choices"
          trigger={
            <IconButton label="Choose values" aria-describedby={id}>
              <ChevronDown />
            </IconButton>
          }
        >
          <ChoiceList filter={filter} onChange={change} />
        </Flyout>
      )}
    </div>
  )
}
