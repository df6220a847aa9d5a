export type Scalar = string | number | boolean
export type Comparison = '=' | '!=' | '<' | '>' | '<=' | '>='

/** Offsets into the text that a node was parsed from. */
export type TextRange = [start: number, end: number]

/**
 * The one query tree, whichever platform's syntax it came from. Logic is two-valued: `not` matches exactly the rows
 * that its operand does not. Text is matched in any case unless a node says otherwise.
 */
export type Predicate = { range?: TextRange } & (
  | { kind: 'and' | 'or'; operands: Predicate[] }
  | { kind: 'not'; operand: Predicate }
  | { kind: 'all' }
  | { kind: 'none'; reason: string }
  /** Any text field contains the text. */
  | { kind: 'search'; value: string }
  | FieldTest
)

export type FieldTest = { field: string; fieldRange?: TextRange } & (
  | { kind: 'present' }
  | { kind: 'null' }
  /** An empty field, NULL or `""`, fails every comparison but `= ""` and `!=`. */
  | { kind: 'compare'; operator: Comparison; value: Scalar }
  | { kind: 'contains'; value: string }
  /** SQL's LIKE: `%` and `_` are wildcards. */
  | { kind: 'like'; pattern: string }
  /** Equal to one of the values. NULL and `""` differ here. */
  | { kind: 'oneOf'; values: Scalar[]; exactCase?: boolean }
  /** The field is a comma-separated list that holds the value. */
  | { kind: 'lists'; value: string }
)

export function allOf(operands: Predicate[]): Predicate {
  const tests = operands.filter((operand) => operand.kind !== 'all')
  return tests.length > 1 ? { kind: 'and', operands: tests } : (tests[0] ?? operands[0] ?? { kind: 'all' })
}

export const anyOf = (operands: Predicate[]): Predicate =>
  operands.length === 1 ? operands[0]! : { kind: 'or', operands }

export const childrenOf = (node: Predicate): Predicate[] =>
  'operands' in node ? node.operands : node.kind === 'not' ? [node.operand] : []

export const fieldTestsOf = (node: Predicate): FieldTest[] =>
  'field' in node ? [node] : childrenOf(node).flatMap(fieldTestsOf)
