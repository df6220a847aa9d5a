// An expression's tree → what it stands for.
import { combineWays, type NeedType } from '../../../job/needs.ts'
import { withoutParentheses, type Expression, type Of, type Window } from '../../../sql/syntax/tree.ts'
import { compared, opposite, passing, waysOf } from './conditions.ts'
import { converted, demandMoment, readCall, takesUnit, unitLength } from './functions.ts'
import { joinOn, repeatTogether } from './keys.ts'
import { rowOf, type Scope } from './scope.ts'
import { wayToShow } from './solve.ts'
import { weights } from './stored.ts'
import {
  anyOf,
  demand,
  divided,
  itemAt,
  itemOf,
  memberOf,
  sameTypeAs,
  sinceEpoch,
  type Choice,
  type Term,
  type Way,
} from './terms.ts'

const dayMs = 86_400_000

const castTypes: [RegExp, NeedType][] = [
  [/^(BIG|SMALL|TINY|BYTE)?INT(EGER|\d*)$|SIGNED/, 'integer'],
  [/NUM|DEC|FLOAT|DOUBLE|REAL/, 'number'],
  [/CHAR|STRING|TEXT/, 'text'],
  [/^BOOL/, 'boolean'],
  [/^(TIMESTAMP|DATETIME)/, 'datetime'],
  [/^DATE$/, 'date'],
]

export const logical = (terms: Term[], isAnd: boolean): Term => {
  const known = new Map<boolean, Way[]>()
  const find = (wanted: boolean) => {
    const parts = terms.map((term) => waysOf(term, wanted))
    return isAnd === wanted ? combineWays(parts).filter((way) => way.length > 0) : parts.flat().slice(0, 100)
  }
  return { type: 'boolean', ways: (wanted) => known.get(wanted) ?? known.set(wanted, find(wanted)).get(wanted)! }
}

/** Asks for rows of a scope that pass a condition too. */
export function want(scope: Scope, ways: Way[]): void {
  if (ways.length > 0)
    scope.surroundings.want(ways.map((way, at) => [...(scope.ways[at % scope.ways.length] ?? []), ...way]))
}

function cast({ operand, type: { name } }: Of<'cast'>, scope: Scope): Term {
  const term = termOf(operand, scope)
  if (name === 'INTERVAL') return interval(term)
  const type = castTypes.find(([names]) => names.test(name))?.[1]
  if (!type) return term
  if (type === 'integer' || type === 'number') {
    demand(term, 'number', weights.hint)
    const { cut } = term
    // Eight digits leave room for any stretch to be cut from them, and most often are a date.
    const content = cut ? (cut.separator ? `numbers${cut.separator}` : '%Y%m%d') : 'number'
    for (const { need } of cut?.from ?? term.stored ?? []) need.holds ??= content
  } else if (type === 'boolean') demand(term, type, weights.hint)
  else if (type !== 'text') demandMoment(term, type)
  return (term.stored?.length && !term.choices) || type.startsWith('date') ? converted(term, type) : { ...term, type }
}

function interval(amount: Term, unit?: string): Term {
  demand(amount, 'integer', weights.declared)
  const [, count, word = unit ?? ''] = /^\s*([+-]?\d+)\s*([a-z]+)?/i.exec(String(amount.literal)) ?? []
  return { type: 'interval', ms: count ? Number(count) * (unitLength(word) ?? 0) : undefined }
}

const isTime = ({ type }: Term): boolean => type === 'date' || type === 'datetime'

function sum(left: Term, sign: number, right: Term): Term {
  if (right.type === 'interval' || left.type === 'interval') {
    const [time, span] = right.type === 'interval' ? [left, right] : [right, left]
    if (span.seconds && time.ms === 0) return sinceEpoch(span.seconds)
    demand(time, 'datetime', weights.likely)
    return { ...sameTypeAs(time), ms: time.ms === undefined ? undefined : time.ms + sign * (span.ms ?? 0) }
  }
  if (isTime(left) && typeof right.literal === 'number')
    return { type: left.type, ms: left.ms === undefined ? undefined : left.ms + sign * right.literal * dayMs }
  // Dates are added to and subtracted too, so a sum is only a hint of numbers.
  const time = [left, right].find(isTime)
  for (const side of [left, right])
    demand(side, time && sign < 0 ? (time.type as NeedType) : 'number', weights.hint / 2)
  return time ? {} : sameTypeAs(left, right)
}

function binary(node: Of<'binary'>, scope: Scope): Term {
  const { operator } = node
  if (operator === 'AND' || operator === 'OR')
    return logical(
      operandsOf(node, operator).map((operand) => termOf(operand, scope)),
      operator === 'AND',
    )
  const [left, right] = [termOf(node.left, scope), termOf(node.right, scope)]
  const call = (name: string) => readCall({ name, args: [left, right], now: 0, want: (ways) => want(scope, ways) })
  const signed = (term: Term) => (node.negated ? opposite(term) : term)
  if (/^(<|>|<=|>=|=|==|!=|<>|<=>)$/.test(operator))
    return compared(left, operator === '<>' ? '!=' : /^(==|<=>)$/.test(operator) ? '=' : operator, right)
  if (operator === 'IS DISTINCT FROM') return signed(compared(left, '!=', right))
  if (/^I?LIKE$/.test(operator)) {
    demand(left, 'text')
    const value = typeof right.literal === 'string' ? right.literal.replace(/\\(.)/g, '$1') : undefined
    return signed(value ? passing(left, { operator: 'like', value }) : logical([], true))
  }
  if (/^(~\*?|RLIKE|REGEXP|SIMILAR TO)$/.test(operator)) return signed(call('REGEXP_LIKE'))
  if (operator === '||') return call('CONCAT')
  const requires = [left, right].flatMap(wayToShow).slice(0, 40)
  if (operator === '+' || operator === '-') return { ...sum(left, operator === '+' ? 1 : -1, right), requires }
  if (operator === 'AT TIME ZONE') return call('CONVERT_TZ')
  if (/^->>?$/.test(operator)) return call('JSON_EXTRACT')
  if (!/^[*/%]$/.test(operator)) return {}
  for (const side of [left, right]) demand(side, operator === '%' ? 'integer' : 'number')
  const divisor =
    typeof right.literal === 'number' && right.literal > 0 && operator !== '%'
      ? operator === '/'
        ? right.literal
        : 1 / right.literal
      : undefined
  const quotient = divided(left, { literal: divisor })
  const elapsed = divisor && left.elapsed ? { ...left.elapsed, step: left.elapsed.step * divisor } : undefined
  for (const { need } of quotient && quotient.by >= 1000 ? quotient.of : [])
    need.unit = Math.min(1e12, Math.max(need.unit ?? 0, quotient!.by))
  if ([left, right].some(({ type }) => type === 'interval'))
    return { type: 'interval', seconds: right.ms === 1000 ? left : undefined }
  const literal = (operator === '*' && Number(left.literal) * Number(right.literal)) || undefined
  return { type: 'number', literal, requires, quotient, elapsed }
}

function unary({ operator, operand }: Of<'unary'>, scope: Scope): Term {
  const term = termOf(operand, scope)
  if (operator === '-' || operator === '+') {
    demand(term, 'number')
    return {
      type: term.type ?? 'number',
      literal: typeof term.literal === 'number' ? Number(`${operator}1`) * term.literal : undefined,
    }
  }
  if (operator.endsWith('NULL')) return passing(term, { operator: operator.includes('NOT') ? 'present' : 'null' })
  return /NOT/.test(operator) === /FALSE/.test(operator) ? logical([term], true) : opposite(term)
}

/** The members of a list, the one column of a subquery, or the items of an array. */
function among(node: Expression, scope: Scope): Term[] {
  if (node.kind === 'list') return node.items.map((item) => termOf(item, scope))
  const term = node.kind === 'call' && node.name === 'UNNEST' ? node.args[0]! : node
  if (term.kind === 'array') return term.items.map((item) => termOf(item, scope))
  return [node.kind === 'subquery' ? termOf(node, scope) : itemOf(termOf(term, scope))]
}

function caseTerm({ operand, branches, otherwise }: Of<'case'>, scope: Scope): Term {
  const subject = operand && termOf(operand, scope)
  const tests = branches.map(({ when }) =>
    subject ? compared(subject, '=', termOf(when, scope)) : termOf(when, scope),
  )
  const all = branches.map(({ result }, at): Choice => {
    const ways = waysOf(tests[at]!)
    want(scope, ways)
    return { ways, fails: waysOf(tests[at]!, false), result: termOf(result, scope) }
  })
  if (otherwise) all.push({ ways: [], result: termOf(otherwise, scope) })
  // A parameter's value decides some conditions beforehand.
  const last = tests.findIndex(({ literal }) => literal === true)
  const choices = all.filter((_, at) => tests[at]?.literal !== false && (last < 0 || at <= last))
  const results = all.map(({ result }) => result)
  const term: Term = {
    ...anyOf(results),
    choices,
    literal: undefined,
    ms: undefined,
    requires: undefined,
    found: undefined,
  }
  const isBoolean = results.some(({ literal }) => typeof literal === 'boolean')
  return isBoolean ? { ...term, ways: passing({ choices }, { operator: '=', value: true }).ways } : term
}

export function readWindow({ partitionBy, orderBy }: Window, scope: Scope): void {
  repeatTogether(partitionBy.map((part) => termOf(part, scope)))
  for (const { value } of orderBy) termOf(value, scope)
}

function unitOf(node: Expression): number | undefined {
  if (node.kind === 'call' && node.name === 'WEEK' && node.args[0] && unitOf(node.args[0])) return unitLength('week')
  if (node.kind === 'name' && node.parts.length === 1 && !node.parts[0]!.quoted) return unitLength(node.parts[0]!.text)
  return node.kind === 'string' ? unitLength(node.value) : undefined
}

function callTerm(node: Of<'call'>, scope: Scope): Term {
  const name = node.name.replace(/^(SAFE\.|TRY_)/, '')
  const isUnitFirst = /^(EXTRACT|DATE_?PART)$/.test(name)
  const units =
    takesUnit(name) && node.args.length > 1
      ? node.args.map((arg, at) => (isUnitFirst && at === 0 ? 1 : unitOf(arg)))
      : []
  // BigQuery puts the unit last and the others first, and a column may well be named `day`.
  const unitAt = units.findLastIndex((unit, at) => unit !== undefined && (at === 0 || at === units.length - 1))
  const args = node.args.filter((_, at) => at !== unitAt).map((arg) => termOf(arg, scope))
  const orders = [...(node.orderBy ?? []), ...(node.withinGroup ?? []), ...(node.having ? [node.having] : [])]
  const sorted = orders.map(({ value }) => termOf(value, scope))
  if (node.over) readWindow(node.over, scope)
  if (node.filter) want(scope, waysOf(termOf(node.filter, scope)))
  if (name.startsWith('PERCENTILE')) args.push(...sorted)
  const [part] = node.args
  const isDate = isUnitFirst && part !== undefined && nameOf(part).toLowerCase() === 'date'
  const call = {
    name: isDate ? 'DATE' : name,
    args,
    unitMs: units[unitAt],
    now: scope.surroundings.now,
    want: (ways: Way[]) => want(scope, ways),
  }
  const term = scope.surroundings.reference(name, args) ?? readCall(call)
  return args[0] && !term.choices && !term.requires ? { ...term, requires: wayToShow(args[0]) } : term
}

function structOf(items: Of<'struct'>['items'], scope: Scope): Term {
  const members = new Map(
    items.map(({ value, alias }) => [(alias?.text ?? nameOf(value)).toLowerCase(), termOf(value, scope)]),
  )
  return { member: (name) => members.get(name.toLowerCase()) ?? {}, names: [...members.keys()] }
}

/** The name that a select item has without an alias. */
export function nameOf(value: Expression): string {
  if (value.kind === 'cast') return nameOf(value.operand)
  return value.kind === 'name' ? value.parts.at(-1)!.text : value.kind === 'field' ? value.name.text : ''
}

export function termOf(node: Expression, scope: Scope): Term {
  switch (node.kind) {
    case 'number':
      return { type: /^\d+$/.test(node.text) ? 'integer' : 'number', literal: Number(node.text) }
    case 'string':
      return { type: 'text', literal: node.value }
    case 'boolean':
      return { type: 'boolean', literal: node.value, ways: () => [] }
    case 'name': {
      const [{ text, quoted }, second] = node.parts as [(typeof node.parts)[0], unknown]
      if (quoted && !second && scope.surroundings.quotesText && !scope.known(text))
        return { type: 'text', literal: text }
      const relation =
        second || scope.known(text) ? undefined : scope.relations.find(([alias]) => alias === text.toLowerCase())
      return relation && !relation[1].add ? rowOf(relation[1]) : scope.path(node.parts.map((part) => part.text))
    }
    case 'field':
      return memberOf(termOf(node.of, scope), node.name.text)
    case 'subscript': {
      const [holder, { literal }] = [termOf(node.of, scope), termOf(node.index, scope)]
      if (typeof literal === 'string') return memberOf(holder, literal)
      return typeof literal === 'number' ? itemAt(holder, literal) : itemOf(holder)
    }
    case 'unary':
      return unary(node, scope)
    case 'binary':
      return binary(node, scope)
    case 'between': {
      const [value, low, high] = [node.operand, node.low, node.high].map((part) => termOf(part, scope)) as [
        Term,
        Term,
        Term,
      ]
      const inside = logical([compared(value, '>=', low), compared(value, '<=', high)], true)
      return node.negated ? opposite(inside) : inside
    }
    case 'in':
    case 'quantified': {
      const [value, members] = [termOf(node.operand, scope), among(node.among, scope)]
      if (node.among.kind === 'subquery' && !node.negated) joinOn([[value, members[0]!]])
      const isLike = node.kind === 'quantified' && node.operator.endsWith('LIKE')
      const any = logical(
        members.map((member) => compared(value, isLike ? 'like' : '=', member)),
        false,
      )
      return node.negated ? opposite(any) : any
    }
    case 'case':
      return caseTerm(node, scope)
    case 'cast':
      return cast(node, scope)
    case 'call':
      return callTerm(node, scope)
    case 'argument':
      return termOf(node.value, scope)
    case 'interval':
      return interval(termOf(node.amount, scope), node.unit)
    case 'list':
      return node.items.map((item) => termOf(item, scope))[0] ?? {}
    case 'array': {
      const item = anyOf(node.items.map((own) => termOf(own, scope)))
      return { item: () => item }
    }
    case 'struct':
      return structOf(node.items, scope)
    case 'subquery': {
      const relation = scope.surroundings.query(node.query, scope)
      const value = { ...(relation.value ?? relation.columns()[0]?.[1]), merged: true }
      if (node.form === 'exists') return { type: 'boolean', ways: (wanted) => (wanted ? relation.ways : []) }
      return node.form === 'array' ? { item: () => value } : value
    }
    default:
      return {}
  }
}

/** A long chain of one operator, without going as deep as it is long. */
export function operandsOf(node: Expression, operator: string): Expression[] {
  const operands: Expression[] = []
  for (const open = [node]; open.length > 0;) {
    const next = withoutParentheses(open.pop()!)
    if (next.kind === 'binary' && next.operator === operator) open.push(next.right, next.left)
    else operands.push(next)
  }
  return operands
}
