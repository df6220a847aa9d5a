import { toText } from '../../values/text.ts'
import { ListDrop, member, type Value } from '../../values/value.ts'

/** Items that can be counted, and fetched a page at a time. */
export interface Source {
  readonly length: number
  slice(from?: number, to?: number): Value[]
  /** The item with a slug, path, identifier or id. */
  lookUp?(key: string): Value
}

export const keyProperties = ['slug', 'path', 'identifier', 'sfid', 'id']

/** A paginated collection such as `all_products`. It knows its size, but is empty until a page of it is loaded. */
export class LazyCollection extends ListDrop {
  /** The page that a `paginate` block has open. */
  page: Value[] = []

  constructor(
    readonly name: string,
    readonly source: Source,
  ) {
    super()
  }

  get length(): number {
    return this.source.length
  }

  slice(from?: number, to?: number): Value[] {
    return this.page.slice(from, to)
  }

  override get(key: string | number): Value {
    if (key === 'size') return this.length
    if (key === 'first' || key === 'last') return this.page.at(key === 'first' ? 0 : -1)
    if (typeof key === 'number') return this.page.at(key)
    const isCalled = (item: Value) =>
      keyProperties.some((name) => [key, `/${key}`].includes(toText(member(item, name))))
    return this.source.lookUp ? this.source.lookUp(key) : key === '' ? null : this.source.slice().find(isCalled)
  }

  toText(): string {
    return ''
  }
}
