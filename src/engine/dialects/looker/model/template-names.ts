// What the names in a template mean in one explore.
import { nearest, suggest } from '../../../base/diagnostics.ts'
import { Fault } from '../../../base/fault.ts'
import { respell } from '../../../base/fixes.ts'
import type { Span } from '../../../base/span.ts'
import type { Block, Text } from '../lookml/syntax.ts'
import { globals } from '../template/globals.ts'
import type { Name } from '../template/parser.ts'
import { hasLiquid, type Template } from '../template/template.ts'
import { isLookerName, parameterUse, type Use } from '../template/uses.ts'
import { fieldIn, findField, type ExploreField, type Scope, type Source } from './explore.ts'
import { valueTypeOf } from './field-types.ts'

/** A name that would be sound if the explore joined a view by this alias. */
export class NotJoinedFault extends Fault {
  constructor(
    readonly alias: string,
    ...details: ConstructorParameters<typeof Fault>
  ) {
    super(...details)
  }
}

/** A field that a template asks something of: `status._value`. */
export interface FieldVariable {
  field: ExploreField
  variable: string
  span: Span
}

function notFound({ parts, span }: Name, scope: Scope, home: Source): Fault {
  const [root = '', second = ''] = parts
  const message = `Variable not found "${parts.join('.')}".`
  const source = root === home.alias ? home : scope.source(root)
  const details = { code: 'unknown-variable', span }
  const isOwnField = home.view?.fields.has(root) && (second.startsWith('_') || !scope.view(root))
  if (!source && parts.length > 1 && !isOwnField) {
    const hint = scope.view(root) ? `The explore "${scope.name}" has no view by the name "${root}".` : undefined
    if (hint || !second.startsWith('_')) return new NotJoinedFault(root, message, { ...details, hint })
  }
  const fields = [...((source ?? home).view?.fields.values() ?? [])]
  const typed = source ? second : root
  const member = fields.find(({ group }) => group === typed)
  const known = [...fields.map(({ name }) => name), ...(source ? [] : Object.keys(globals))]
  const meant = member || known.includes(typed) ? undefined : nearest(typed, known)
  const hint = member ? `A dimension group needs a timeframe, as in "${member.name}".` : suggest(meant)
  return source || member || second !== '_in_query'
    ? new Fault(message, { ...details, hint, fix: respell(span, typed, meant) })
    : new NotJoinedFault(root, message, { ...details, hint })
}

function tagField(name: Name, scope: Scope, home: Source): FieldVariable {
  const { parts, span, tag } = name
  const field = findField(scope, home, parts.join('.'))
  if (!field) throw notFound(name, scope, home)
  if (tag!.startsWith('date_') && valueTypeOf(field) !== 'date') {
    throw new Fault(`{% ${tag} %} takes a date field, which "${field.id}" is not.`, { code: 'lookml', span })
  }
  return { field, variable: tag!, span }
}

const asksOfQuery = ({ parts }: Name): boolean => /^_(in_query|is_selected|is_filtered)$/.test(parts.at(-1)!)

function resolve(name: Name, all: Name[], scope: Scope, home: Source, use: Use): FieldVariable[] {
  const { parts, span } = name
  const [root = '', second] = parts
  const source = root === home.alias ? home : scope.source(root)
  // A field that is gone is in no query, so a template that asks that of it first has a sure answer.
  const isOfField = (other: Name) => other.parts.length === 3 && other.parts[0] === root && other.parts[1] === second
  if (source && !fieldIn(source, second ?? '') && all.some((other) => isOfField(other) && asksOfQuery(other))) {
    scope.report?.(notFound(name, scope, home))
    return []
  }
  if (name.tag) return [tagField(name, scope, home)]
  if (root === '_filters') {
    if (use === 'sql')
      throw new Fault('Cannot use "_filters" in SQL.', {
        code: 'lookml',
        span,
        hint: 'Only a derived table may. Use a parameter.',
      })
    const filtered = second?.includes('.') ? scope.source(second.split('.')[0]!) : undefined
    if (filtered && !findField(scope, home, second!)) throw notFound({ parts: second!.split('.'), span }, scope, home)
  }
  const own = fieldIn(home, root)
  if (Object.hasOwn(globals, root) && !(own && second?.startsWith('_'))) return []
  if (source && (second === '_in_query' || (second === '_name' && !own))) return []
  // A link that several explores share may ask whether a view is in the query, and then read it, though this one does not join it.
  const isGuarded = parts.length > (own ? 2 : 1) && all.some((other) => other.parts[0] === root && asksOfQuery(other))
  if (!source && isGuarded && (use === 'link' || use === 'html') && scope.view(root)) return []
  const theirs = second === undefined ? undefined : fieldIn(source, second)
  const field = theirs ?? own
  const variable = parts[theirs ? 2 : 1] ?? '_value'
  if (!field || !variable.startsWith('_') || !isLookerName(variable)) throw notFound(name, scope, home)
  return [{ field, variable, span }]
}

/** The fields that a template asks about. It throws for bad syntax, and for an unknown name in any branch. */
export function resolveNames(template: Template, scope: Scope, home: Source, use: Use): FieldVariable[] {
  if (template.fault) throw template.fault
  return template.names.flatMap((name) => resolve(name, template.names, scope, home, use))
}

/** A field's templates other than its SQL. */
export function displayTemplatesOf(block: Block, outer?: Use): { text: Text; use: Use }[] {
  return block.body.flatMap((parameter) => {
    if (parameter.kind === 'list' || (parameter.kind === 'scalar' && !hasLiquid(parameter.value.text))) return []
    const use = parameterUse(parameter.key, block.key, outer)
    if (!use || use === 'sql') return []
    return parameter.kind === 'block' ? displayTemplatesOf(parameter, use) : [{ text: parameter.value, use }]
  })
}
