import { Drop, type Value } from '../values/value.ts'

/** `forloop`. */
export class LoopDrop extends Drop {
  index = 0

  constructor(
    readonly length: number,
    private readonly name?: string,
    private readonly parent?: LoopDrop,
  ) {
    super()
  }

  get(key: string | number): Value {
    switch (key) {
      case 'index':
        return this.index + 1
      case 'index0':
        return this.index
      case 'rindex':
        return this.length - this.index
      case 'rindex0':
        return this.length - this.index - 1
      case 'first':
        return this.index === 0
      case 'last':
        return this.index === this.length - 1
      case 'length':
        return this.length
      case 'name':
        return this.name
      case 'parentloop':
        return this.parent
      default:
        return undefined
    }
  }

  toText(): string {
    return 'Liquid::ForloopDrop'
  }
}

/** `tablerowloop`. Without a positive number of columns, all cells are in one row. */
export class TableLoopDrop extends LoopDrop {
  constructor(
    length: number,
    private readonly columns: number,
  ) {
    super(length)
  }

  get column(): number {
    return (this.columns > 0 ? this.index % this.columns : this.index) + 1
  }

  get row(): number {
    return (this.columns > 0 ? Math.floor(this.index / this.columns) : 0) + 1
  }

  override get(key: string | number): Value {
    switch (key) {
      case 'col':
        return this.column
      case 'col0':
        return this.column - 1
      case 'col_first':
        return this.column === 1
      case 'col_last':
        return this.column === this.columns
      case 'row':
        return this.row
      default:
        return super.get(key)
    }
  }

  override toText(): string {
    return 'Liquid::TablerowloopDrop'
  }
}
