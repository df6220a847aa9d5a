// Looker's `SUM(DISTINCT value + hash) - SUM(DISTINCT hash)`, which adds up one value for each hashed key.
// The hash needs 38 digits, which SQLite lacks, so the sum is taken by key and the hash is never worked out.
import { Symmetric, nonUnique, sumOf } from '../runtime/symmetric.ts'
import { childrenOf, withoutParentheses, type Expression, type Node, type Of } from '../syntax/tree.ts'
import { isNumber, type Typed } from '../typing/typed.ts'
import type { Level } from './level.ts'

function termsOf(written: Expression): Expression[] {
  const node = withoutParentheses(written)
  return node.kind === 'binary' && node.operator === '+' ? [...termsOf(node.left), ...termsOf(node.right)] : [node]
}

function distinctTerms(written: Expression): Expression[] | undefined {
  const node = withoutParentheses(written)
  const isSum =
    node.kind === 'call' && node.name === 'SUM' && node.distinct && node.args.length === 1 && !node.over && !node.filter
  return isSum ? termsOf(node.args[0]!) : undefined
}

function hashedIn(node: Node): Expression | undefined {
  if (node.kind === 'call' && /^MD5(_\w+)?$/.test(node.name)) return node.args[0]
  for (const child of childrenOf(node)) {
    const key = hashedIn(child)
    if (key) return key
  }
  return undefined
}

const shapeOf = (nodes: Expression[]): string =>
  JSON.stringify(nodes, (key, part: unknown) => (key === 'begin' || key === 'end' ? undefined : part))

/** An integer tells keys apart as well as its text does, and is quicker. */
function lowerKey(level: Level, written: Expression): string {
  const node = withoutParentheses(written)
  const inner = node.kind === 'cast' ? level.expression(node.operand) : undefined
  if (inner?.type.kind === 'int') return `iif(${inner.sql} BETWEEN -9e15 AND 9e15, ${inner.sql}, ${inner.sql} || '')`
  return `${level.expression(node).sql} || ''`
}

export function lowerSymmetricSum(level: Level, node: Of<'binary'>): Typed | undefined {
  const hash = node.operator === '-' ? distinctTerms(node.right) : undefined
  const [term, ...rest] = (hash && distinctTerms(node.left)) ?? []
  const hashed = term && shapeOf(rest) === shapeOf(hash!) && rest[0] && hashedIn(rest[0])
  if (!hashed || level.inAggregate) return undefined
  const { statement } = level
  level.aggregates++
  level.inAggregate = true
  const [key, value] = [lowerKey(level, hashed), level.expression(term)]
  level.inAggregate = false
  if (!isNumber(value.type) && value.type.kind !== 'null') return undefined
  const name = statement.functionName('symmetric_sum', `symmetric ${key} ${value.sql}`, node)
  statement.extension.aggregates[name] = class extends Symmetric {
    protected override collide(): void {
      statement.fail(name, nonUnique)
    }

    result(): number | null {
      return this.values.size > 0 ? sumOf(this.values.values()) : null
    }
  }
  return {
    sql: `${name}(${key}, ${value.sql})`,
    type: value.type.kind === 'int' ? { kind: 'decimal', scale: 0 } : value.type,
    range: node,
  }
}
