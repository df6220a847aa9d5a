import { ChevronDown, ChevronRight } from 'lucide-react'
import type { ShownValue } from '../../engine/stepping/recording.ts'
import { toggleUnfolded } from './choices.ts'

function ValueRow({ value }: { value: ShownValue }) {
  const { key, name, text, kind, canUnfold, members, omitted, wholeText, change } = value
  const isUnfolded = members !== undefined || wholeText !== undefined
  const line = (
    <>
      <span className="value-fold">{canUnfold && (isUnfolded ? <ChevronDown /> : <ChevronRight />)}</span>
      <span className="value-name" title={name}>
        {name}
      </span>
      <span className="value-text" title={change?.was === undefined ? text : `${text}\nwas ${change.was}`}>
        <span className={`value-${kind}-kind`}>{text}</span>
        {change && <span className="value-change">{change.was === undefined ? 'new' : `was ${change.was}`}</span>}
      </span>
    </>
  )
  const className = change ? 'value-row changed' : 'value-row'
  return (
    <li>
      {canUnfold ? (
        <button className={className} aria-expanded={isUnfolded} onClick={() => toggleUnfolded(key)}>
          {line}
        </button>
      ) : (
        <div className={className}>{line}</div>
      )}
      {members && <ValueList values={members} />}
      {Boolean(omitted) && <p className="hint value-rest">and {omitted!.toLocaleString('en')} more</p>}
      {wholeText !== undefined && <pre className="value-rest">{wholeText}</pre>}
    </li>
  )
}

export const ValueList = ({ values }: { values: ShownValue[] }) => (
  <ul className="values">
    {values.map((value, index) => (
      <ValueRow key={`${index} ${value.key}`} value={value} />
    ))}
  </ul>
)
