// Collects the details of one step. Templates change lists and drops in place, so a value is described at the
// moment that it is seen, and a step's details come from running again as far as that step.
import type { Hash, Value } from '../values/value.ts'
import type { ShownCondition, ShownValue, StepDetails } from './recording.ts'
import { brief, fingerprint, showValue } from './show-value.ts'

export interface Scope {
  /** What holds the variables. It is the same object from step to step. */
  holder: object
  label: string
  values: Hash
  /** It comes from outside the template, so it is never news. */
  isGiven?: boolean
}

const mostVariables = 300

interface State {
  print: string
  text?: string
}

/** A drop that fails when it is looked at must not fail the run. */
function stateOf(value: Value): State {
  try {
    return { print: fingerprint(value), text: brief(value, false) }
  } catch {
    return { print: '' }
  }
}

export class StepWatch {
  readonly details: StepDetails = { conditions: [], entersBody: false, chains: [], reads: [], scopes: [] }
  private readonly reads = new Map<string, ShownValue>()
  private readonly taken = new Set<string>()
  private readonly before = new Map<object, Map<string, State>>()

  constructor(
    readonly step: number,
    private readonly unfolded: ReadonlySet<string>,
  ) {}

  show(key: string, name: string, value: Value): ShownValue {
    return showValue(key, name, () => value, this.unfolded)
  }

  read(name: string, value: Value): void {
    if (this.reads.size < mostVariables) this.reads.set(name, this.show(`read ${name}`, name, value))
  }

  /** What a variable held when the tag read it. It is then no longer listed on its own. */
  takeRead(name: string): ShownValue | undefined {
    this.taken.add(name)
    return this.reads.get(name)
  }

  startChain(name: string, input: Value): ShownValue[] {
    const chain = [this.takeRead(name) ?? this.show(`input ${name}`, name, input)]
    this.details.chains.push(chain)
    return chain
  }

  extendChain(chain: ShownValue[], filter: string, result: Value): void {
    chain.push(this.show(`filter ${chain.length} ${filter}`, `| ${filter}`, result))
  }

  addCondition(condition: ShownCondition): void {
    this.details.conditions.push(condition)
  }

  /** Takes the variables as the step before left them. */
  remember(scopes: Scope[]): void {
    for (const { holder, values, isGiven } of scopes) {
      if (isGiven || this.before.has(holder)) continue
      this.before.set(holder, new Map([...values].map(([name, value]) => [name, stateOf(value)])))
    }
  }

  finish(scopes: Scope[]): void {
    this.details.reads = [...this.reads.values()].filter(({ name }) => !this.taken.has(name))
    this.details.scopes = scopes
      .filter(({ values }) => values.size > 0)
      .map((scope) => ({ label: scope.label, isGiven: scope.isGiven, variables: this.variablesOf(scope) }))
  }

  private variablesOf({ holder, values, isGiven }: Scope): ShownValue[] {
    return [...values].slice(0, mostVariables).map(([name, value]) => {
      const shown = this.show(`${isGiven ? 'given' : 'variable'} ${name}`, name, value)
      const old = this.before.get(holder)?.get(name)
      if (isGiven || old?.print === stateOf(value).print) return shown
      return { ...shown, change: old && old.text !== shown.text ? { was: old.text } : {} }
    })
  }
}
