// What one step did, and where the run stands after it.
import { Check, FileText, Minus, Repeat, TextQuote, X } from 'lucide-react'
import type { Recording, ShownCondition, ShownScope, ShownValue, StepDetails } from '../../engine/stepping/recording.ts'
import { nameOf } from '../navigate/listed-files.ts'
import { goTo } from '../state/store.ts'
import { goToStep } from './choices.ts'
import { stackOf } from './moves.ts'
import { ValueList } from './ValueList.tsx'

const Verdict = ({ verdict }: { verdict?: boolean }) => (
  <span className={`verdict ${verdict === undefined ? 'hint' : verdict ? 'ok' : 'error'}`}>
    {verdict === undefined ? <Minus /> : verdict ? <Check /> : <X />}
    {String(verdict ?? 'not needed')}
  </span>
)

const groupNames: Record<string, string> = { and: 'all of', or: 'any of', not: 'not' }

const ConditionList = ({ conditions }: { conditions: ShownCondition[] }) => (
  <ul className="conditions">
    {conditions.map(({ text, verdict, operands, parts }, index) => (
      <li key={index}>
        <div className="condition-row">
          {parts.length > 0 ? <span className="hint">{groupNames[text]}</span> : <code>{text}</code>}
          <Verdict verdict={verdict} />
        </div>
        {operands.length > 0 && <ValueList values={operands} />}
        {parts.length > 0 && <ConditionList conditions={parts} />}
      </li>
    ))}
  </ul>
)

export function StepTag({ recording: { steps, tags }, step }: { recording: Recording; step: number }) {
  const { place, text } = tags[steps[step]!.tag]!
  return (
    <div className="step-tag">
      <code data-testid="step-tag">{text}</code>
      <button className="link hint" title={`Go to ${place.file}:${place.line}`} onClick={() => goTo(place)}>
        <span className="clipped">{nameOf(place.file)}</span>:{place.line}
      </button>
    </div>
  )
}

export function StepWork({ details: { conditions, entersBody, chains, reads, error } }: { details: StepDetails }) {
  return (
    <div className="step-work" data-testid="step-work">
      {conditions.length > 0 && <ConditionList conditions={conditions} />}
      {chains.map((chain, index) => (
        <div key={index} className="filter-chain">
          <ValueList values={chain} />
        </div>
      ))}
      {reads.length > 0 && (
        <div>
          {chains.length + conditions.length > 0 && <p className="hint">with</p>}
          <ValueList values={reads} />
        </div>
      )}
      {conditions.length > 0 && (
        <p className="hint">{entersBody ? 'So this branch runs.' : 'So this branch is skipped.'}</p>
      )}
      {error && <p className="error">{error}</p>}
    </div>
  )
}

export const shortPath = (path: string): string => path.split('/').slice(-2).join('/')

const icons = { file: <FileText />, loop: <Repeat />, capture: <TextQuote /> }

export const StepStack = ({ recording, step }: { recording: Recording; step: number }) => (
  <section aria-label="Stack" className="step-stack">
    <h2>Stack</h2>
    <ul>
      {stackOf(recording, step).map(({ kind, label, start, pass }, index) => (
        <li key={index}>
          <button title={`Go to the start of ${pass ? 'this pass' : label}`} onClick={() => goToStep(start)}>
            {icons[kind]}
            <code className="clipped">{kind === 'file' ? shortPath(label) : label}</code>
            {pass && (
              <span className="badge">
                pass {pass.number.toLocaleString('en')} of {pass.of.toLocaleString('en')}
              </span>
            )}
          </button>
        </li>
      ))}
    </ul>
  </section>
)

/** Made-up variables come with those of context.json, and are listed apart. */
const withMadeUpApart = (scopes: ShownScope[], madeUp: string[]): ShownScope[] =>
  scopes
    .flatMap((scope) => {
      const isMadeUp = ({ name }: ShownValue) => scope.isGiven && madeUp.includes(name)
      return [
        { ...scope, variables: scope.variables.filter((variable) => !isMadeUp(variable)) },
        { label: 'Made up', variables: scope.variables.filter(isMadeUp) },
      ]
    })
    .filter(({ variables }) => variables.length > 0)

export const StepVariables = ({ details: { scopes }, madeUp = [] }: { details: StepDetails; madeUp?: string[] }) => (
  <section aria-label="Variables" className="step-variables">
    <h2>Variables</h2>
    {scopes.length === 0 && <p className="hint">None is set here yet.</p>}
    {withMadeUpApart(scopes, madeUp).map(({ label, variables }, index) => (
      <div key={index} className="step-scope">
        <h3 className="clipped mono">{label}</h3>
        <ValueList values={variables} />
      </div>
    ))}
  </section>
)
