import { Drop, type Value } from './value.ts'

export type Properties = Record<string, Value | (() => Value)>

interface Behaviour {
  /** What it prints; nothing by default. */
  text?: () => string
  /** Answers for names that are not among the properties. */
  fallback?: (key: string) => Value
}

/** A drop made from a table of properties. A function is called each time its property is read. */
export class ObjectDrop extends Drop {
  constructor(
    private readonly properties: Properties,
    private readonly behaviour: Behaviour = {},
  ) {
    super()
  }

  get(key: string | number): Value {
    if (!Object.hasOwn(this.properties, key)) return this.behaviour.fallback?.(String(key))
    const property = this.properties[key]
    return (typeof property === 'function' ? property() : property) ?? null
  }

  override keys(): string[] {
    return Object.keys(this.properties)
  }

  toText(): string {
    return this.behaviour.text?.() ?? ''
  }
}
