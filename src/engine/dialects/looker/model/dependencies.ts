// What each piece of SQL refers to. Looker settles this before it runs any Liquid, so untaken branches count.
import { nearest, suggest } from '../../../base/diagnostics.ts'
import { Fault, LimitFault } from '../../../base/fault.ts'
import { respell } from '../../../base/fixes.ts'
import { limits } from '../../../base/limits.ts'
import type { Span } from '../../../base/span.ts'
import { blocks, child, faultOf, filterPairs, lookmlFault, scalar, type Text } from '../lookml/syntax.ts'
import { templateOf } from '../template/template.ts'
import type { Use } from '../template/uses.ts'
import { fieldIn, findField, unknownView, type ExploreField, type Scope, type Source } from './explore.ts'
import { aggregateTypes, calculatedTypes } from './field-types.ts'
import { NotJoinedFault, resolveNames } from './template-names.ts'

export interface Reference {
  field: ExploreField
  span: Span
}

export const aggregateInDimension =
  'Field references an aggregate but is specified as a dimension. If you want to use aggregations such as sum, average, count, use a measure type instead.'

const sqlKeys = new Set(['sql', 'sql_start', 'sql_end', 'sql_latitude', 'sql_longitude', 'sql_distinct_key'])
const fieldKeys = new Set(['based_on', 'list_field', 'start_location_field', 'end_location_field'])

/** The field that `referrer` names. */
export function requireField(scope: Scope, home: Source, { text, span }: Text, referrer: string): ExploreField {
  // In a join's own SQL, a bare name is first of all a field of the base view.
  const inJoin = home.base && referrer === home.alias && !text.includes('.')
  const found = (inJoin ? fieldIn(home.base, text) : undefined) ?? findField(scope, home, text)
  if (found) return found
  const [alias = '', name = ''] = text.includes('.') ? text.split('.') : [home.alias, text]
  const message = `Unknown or inaccessible field "${alias}.${name}" referenced in "${referrer}". Check for typos and missing joins.`
  const source = alias === home.alias ? home : scope.source(alias)
  if (!source) {
    const hint = `Inaccessible view "${alias}". "${alias}" is not accessible in explore "${scope.name}". Check for missing joins in explore "${scope.name}".`
    throw new NotJoinedFault(alias, message, { code: 'lookml', span, hint: scope.view(alias) ? hint : undefined })
  }
  const fields = [...(source.view?.fields.values() ?? [])]
  const member = fields.find(({ group }) => group === name)
  if (member) throw lookmlFault(message, span, `A dimension group needs a timeframe, as in "${member.name}".`)
  const meant = nearest(
    name,
    fields.map((field) => field.name),
  )
  throw lookmlFault(message, span, suggest(meant), respell(span, name, meant))
}

export class Dependencies {
  private readonly known = new Map<string, { references: Reference[]; height: number } | Fault>()
  private readonly open: string[] = []

  constructor(private readonly scope: Scope) {}

  /** The fields that a field's SQL names. It throws if the field, or any that it depends on, is broken. */
  of(field: ExploreField): Reference[] {
    return this.visit(field).references
  }

  /** The fields that a piece of SQL names. */
  inSql(sql: Text, home: Source, referrer: string, use: Use = 'sql'): Reference[] {
    const template = templateOf(sql, true)
    const references: Reference[] = resolveNames(template, this.scope, home, use).filter(
      ({ variable }) => variable === '_sql',
    )
    for (const reference of template.references) {
      const { text, span } = reference
      if (text === 'TABLE') continue
      if (!text.endsWith('.SQL_TABLE_NAME'))
        references.push({ field: requireField(this.scope, home, reference, referrer), span })
      else {
        const name = text.slice(0, text.indexOf('.'))
        if (!this.scope.view(name) && !this.scope.source(name)) throw unknownView(this.scope, { text: name, span })
      }
    }
    return references
  }

  private visit(field: ExploreField): { references: Reference[]; height: number } {
    let entry = this.known.get(field.id)
    if (!entry) {
      this.open.push(field.id)
      try {
        const references = this.direct(field)
        const height = references.reduce((most, reference) => Math.max(most, 1 + this.follow(reference)), 0)
        if (height > limits.nesting) throw tooDeep(field.block.span)
        entry = { references, height }
      } catch (error) {
        // How deep a field stood says nothing of the field itself, so a limit is not remembered.
        if (!(error instanceof Fault) || error instanceof LimitFault) throw error
        entry = error
      } finally {
        this.open.pop()
      }
      this.known.set(field.id, entry)
    }
    if (entry instanceof Fault) throw entry
    return entry
  }

  private follow({ field, span }: Reference): number {
    const at = this.open.indexOf(field.id)
    if (at >= 0) {
      // The circle is told from its first name in the alphabet, so that it reads the same wherever it was entered.
      const circle = this.open.slice(at)
      const first = circle.indexOf(circle.toSorted()[0]!)
      const names = [...circle.slice(first), ...circle.slice(0, first + 1)]
      const start = findField(this.scope, field.source, names[0]!)
      throw lookmlFault(`Circular reference in "${names[0]}": ${names.join(' → ')}.`, start?.block.span ?? span)
    }
    if (this.open.length > limits.nesting) throw tooDeep(span)
    return this.visit(field).height
  }

  private direct(field: ExploreField): Reference[] {
    const { block, source, id, type } = field
    if (field.broken) throw faultOf(field.broken)
    const named = (name: Text): Reference => ({ field: requireField(this.scope, source, name, id), span: name.span })
    const references = filterPairs(block).map((pair) => named(pair.field))
    references.push(...(field.computed?.reads ?? []), ...(field.restriction?.reads ?? []))
    for (const parameter of block.body) {
      if (parameter.kind !== 'scalar' || (type === 'count' && parameter.key === 'sql')) continue
      if (sqlKeys.has(parameter.key) || parameter.key === 'expression')
        references.push(...this.inSql(parameter.value, source, id))
      else if (fieldKeys.has(parameter.key)) references.push(named(parameter.value))
    }
    for (const branch of blocks(child(block, 'case'), 'when')) {
      const sql = scalar(branch, 'sql')
      if (sql) references.push(...this.inSql(sql, source, id))
    }
    checkAggregation(field, references)
    return references
  }
}

const tooDeep = (span: Span): Fault =>
  new LimitFault('Nesting too deep: ${} references passed the limit of 100 levels.', span)

function checkAggregation({ kind, type, block }: ExploreField, references: Reference[]): void {
  const measure = references.find(({ field }) => field.kind === 'measure')
  if (measure && kind === 'dimension') {
    throw lookmlFault(aggregateInDimension, measure.span)
  }
  if (measure && aggregateTypes.includes(type)) {
    const message =
      'Measures with Looker aggregations (sum, average, min, max, list types) may not reference other measures.'
    throw lookmlFault(message, measure.span)
  }
  if (!measure && calculatedTypes.includes(type) && references.length > 0) {
    throw lookmlFault(
      `The ${type === 'period_over_period' ? 'based_on' : 'sql'} of a measure of type ${type} must reference another measure.`,
      block.span,
    )
  }
  const point = type === 'distance' && references.find(({ field }) => field.type !== 'location')
  if (point) throw lookmlFault(`"${point.field.id}" must be a dimension of type location.`, point.span)
}
