import { asType, members, type DropKind, type Origin } from '../../../liquid/drops.ts'
import { toOutput, toText } from '../../../values/text.ts'
import { ListDrop, hashOf, isHash, member, toList, type Value } from '../../../values/value.ts'

/** `org_name` as `Org name`. */
export const humanized = (name: string): string =>
  name
    .replace(/_id$/, '')
    .replaceAll('_', ' ')
    .replace(/^./, (letter) => letter.toUpperCase())

/** A list that answers to names too. */
export abstract class NamedList extends ListDrop {
  abstract readonly kindName: string

  constructor(protected readonly items: Value[]) {
    super()
  }

  get length(): number {
    return this.items.length
  }

  slice(from?: number, to?: number): Value[] {
    return this.items.slice(from, to)
  }

  protected abstract named(name: string): Value

  override get(key: string | number): Value {
    const own = super.get(key)
    return own === undefined ? this.named(String(key)) : own
  }

  toText(): string {
    return toOutput(this.items)
  }
}

export class Errors extends NamedList {
  readonly kindName = 'Errors'

  protected named(name: string): Value {
    if (name === 'empty?' || name === 'present?') return (this.length === 0) === (name === 'empty?')
    return this.items.filter((error) => member(error, 'attribute') === name)
  }
}

/** From `{ "email": ["is taken"] }`, or a list of `{ attribute, message }`. */
export function errorsOf(given: Value, origin: Origin): Errors {
  const error = (attribute: string, item: Value) =>
    new Map([['attribute', attribute], ...(isHash(item) ? item : hashOf({ message: item }))])
  const errors = isHash(given)
    ? [...given].flatMap(([attribute, messages]) => toList(messages).map((item) => error(attribute, item)))
    : toList(given).map((item) => error('base', item))
  return new Errors(errors.map((item) => asType('Error', item, origin)))
}

export const errorKinds: Record<string, DropKind> = {
  Errors: { members: members('empty? present?') },
  Error: {
    members: members('attribute message value to_str'),
    computed: {
      value({ origin: { owner }, source }) {
        const attribute = toText(source.get('attribute'))
        return member(member(owner?.get('fields'), attribute), 'value') ?? owner?.get(attribute)
      },
      to_str: (error) =>
        (error.get('attribute') === 'base' ? '' : `${humanized(error.text('attribute'))} `) + error.text('message'),
    },
    differs: { value: 'The reference gives an error a "value", but on a real portal it is nil.' },
    text: (error) => error.text('to_str'),
    plain: (error) => error.text('to_str'),
  },
}
