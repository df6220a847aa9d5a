// What the warehouses' functions ask of their arguments, and what they give. A name means much the same in each.
import type { NeedType } from '../../../job/needs.ts'
import { passing, waysOf } from './conditions.ts'
import { likePatternOf, strftimeOf } from './patterns.ts'
import { weights } from './stored.ts'
import {
  anyOf,
  demand,
  divided,
  holds,
  isConstant,
  itemOf,
  memberOf,
  originOf,
  sameTypeAs,
  sinceEpoch,
  unify,
  type Term,
  type Way,
} from './terms.ts'

export interface Call {
  name: string
  /** Without any unit of time. */
  args: Term[]
  /** The length of its unit of time. */
  unitMs?: number
  now: number
  /** Asks for rows that pass a condition. */
  want(ways: Way[]): void
}

type Reader = (call: Call) => Term

const day = 86_400_000
const lengths: [RegExp, number][] = [
  [/^(micro|milli|nano)seconds?$|^(ms|us)$|^epoch/, 1],
  [/^(s|sec|secs|seconds?)$/, 1000],
  [/^(m|mi|min|mins|minutes?)$/, 60_000],
  [/^(h|hh|hr|hrs|hours?)$/, 3_600_000],
  [/^(d|dd|days?|dow|doy|isodow|day_?of_?(week|year|month)|weekday)$/, day],
  [/^(w|wk|weeks?|isoweek|weekiso|(sun|mon|tues|wednes|thurs|fri|satur)day)$/, 7 * day],
  [/^(mm|mon|months?)$/, 30 * day],
  [/^(q|qtr|quarters?)$/, 91 * day],
  [/^(y|yy|yyyy|yr|years?|isoyear)$/, 365 * day],
]

export const unitLength = (word: string): number | undefined =>
  lengths.find(([names]) => names.test(word.toLowerCase()))?.[1]

export const takesUnit = (name: string): boolean =>
  /DATE|TIME|TRUNC|EXTRACT$|LAST_DAY|^WEEK$/.test(name) && !/^(REGEXP|JSON)/.test(name)

const textOf = (term: Term | undefined): string | undefined =>
  typeof term?.literal === 'string' ? term.literal : undefined

const startOfDay = (text: string): number | undefined =>
  /^(epoch|1970-01-01)/i.test(text) ? 0 : Date.parse(text.slice(0, 10)) || undefined

/** The same values in another type. */
export const converted = ({ stored, parts, ms, literal, ...rest }: Term = {}, type: NeedType): Term => ({
  ...originOf(rest),
  stored,
  type,
  parts,
  ms: ms ?? (type.startsWith('date') && typeof literal === 'string' ? startOfDay(literal) : undefined),
})

/** The last of the types is that of all further arguments. An empty one is any. */
const takes =
  (types: (NeedType | '')[], result?: NeedType): Reader =>
  ({ args }) => {
    for (const [at, term] of args.entries()) {
      const type = types[Math.min(at, types.length - 1)]
      if (type) demand(term, type, type === 'text' ? weights.declared : weights.sure)
    }
    return { type: result }
  }

/** A function named for one kind of time takes that kind. The others take any. */
function demandTime(term: Term, { name, unitMs = day }: Call): void {
  const isWithinDay = unitMs < day && !/EXTRACT|PART/.test(name)
  if (isWithinDay || /^(TIMESTAMP|DATETIME)_|_(TIMESTAMP|DATETIME)$|^UNIX_(SEC|MI)/.test(name)) demand(term, 'datetime')
  else if (/^(DATE_(DIFF|ADD|SUB)|FORMAT_DATE|UNIX_DATE|LAST_DAY)$/.test(name))
    demand(term, 'date', weights.declared + 0.5)
  else demand(term, 'datetime', weights.likely)
}

const readsTimes =
  (result: NeedType): Reader =>
  (call) => {
    for (const term of call.args) demandTime(term, call)
    return { type: result }
  }

const subtractsTimes: Reader = (call) => {
  const { name, args, unitMs } = call
  const [end = {}, start = {}] = name.includes('_') || unitMs === undefined ? args : args.toReversed()
  const [to, from, sign] = end.stored?.length ? [end, start.ms, 1] : [start, end.ms, -1]
  const isKnown = from !== undefined && to.stored?.length
  return { ...readsTimes('integer')(call), elapsed: isKnown ? { to, from, step: sign * (unitMs ?? day) } : undefined }
}

const shifts: Reader = (call) => {
  const { name, args, unitMs } = call
  const [time = {}, amount = {}] = /^(DATEADD|TIMEADD|TIMESTAMPADD)$/.test(name) ? args.toReversed() : args
  demandTime(time, call)
  demand(amount, 'integer')
  const by = amount.ms ?? Number(amount.literal) * (unitMs ?? (name === 'ADD_MONTHS' ? 30 * day : day))
  const ms = time.ms !== undefined && Number.isFinite(by) ? time.ms + (/SUB/.test(name) ? -by : by) : time.ms
  return { ...sameTypeAs(time), ms }
}

const truncates: Reader = (call) => {
  const {
    args: [time = {}],
    unitMs = day,
  } = call
  demandTime(time, call)
  const ms = time.ms === undefined ? undefined : time.ms - (time.ms % Math.min(unitMs, day))
  return unitMs <= day ? { ...time, ms } : { ...sameTypeAs(time), ms }
}

/** It is turned into a time. Two columns with a space between them are the day and the time of day. */
export function demandMoment(term: Term, type: NeedType): void {
  demand(term, type, weights.likely)
  if (term.isPrefix && term.cut?.length === 10) holds(term, '%Y-%m-%d %H:%M:%S', 'text')
  const [date, space, clock] = term.pieces ?? []
  if (!clock || !/^[ T]$/.test(String(space!.literal))) return
  demand(date!, 'date', weights.likely)
  for (const stored of clock.stored ?? []) stored.sign('clock', weights.likely)
}

const toTime =
  (type: NeedType): Reader =>
  ({ name, args }) => {
    const [first = {}, second] = name.startsWith('PARSE_') ? args.slice(0, 2).toReversed() : args
    const format = textOf(second)
    if (first.quotient) return sinceEpoch(first)
    if (format && /%|yy/i.test(format)) holds(first, strftimeOf(format), 'text')
    else if (name === 'DATE' && args.length === 3) {
      for (const [at, part] of args.entries()) {
        demand(part, 'integer')
        for (const stored of part.stored ?? []) stored.need.hints = [['year', 'month', 'quantity'][at]!]
      }
      const { from = [], start = 5, length } = args[1]!.cut ?? {}
      const format = length === 3 ? '%Y0%m' : start < 0 ? '%Y%m' : start === 6 ? '%Y-%m-%d' : undefined
      // The month is cut from some text, which must have it in that place.
      for (const { need } of format ? from : []) need.holds = format
      return { type }
    } else demandMoment(first, 'datetime')
    return converted(first, type)
  }

const fromEpoch: Reader = ({ name, args: [count = {}] }) =>
  sinceEpoch(count, name.endsWith('MICROS') ? 1e6 : name.endsWith('MILLIS') ? 1e3 : 1)

function searches({ args: [text = {}, pattern] }: Call): Term {
  demand(text, 'text')
  const value = likePatternOf(textOf(pattern) ?? '')
  return value ? passing(text, { operator: 'like', value }) : { type: 'boolean', ways: () => [] }
}

const extracts: Reader = (call) => {
  const [within = {}, pattern] = call.args
  call.want(waysOf(searches(call)))
  const piece = /^%(.+)%$/s.exec(likePatternOf(textOf(pattern) ?? '') ?? '')?.[1]
  for (const { need } of piece ? (within.stored ?? []) : [])
    need.pieces = [...new Set([...(need.pieces ?? []), piece!])].slice(0, 12)
  if (call.name.endsWith('_ALL')) return { item: () => ({ type: 'text' }) }
  return { type: 'text', parts: within.stored, found: { within, pattern: textOf(pattern) ?? '' } }
}

const hasPart =
  (before: string, after: string): Reader =>
  ({ args: [text = {}, part] }) => {
    demand(text, 'text')
    const value = textOf(part)
    return value
      ? passing(text, { operator: 'like', value: before + value + after })
      : { type: 'boolean', ways: () => [] }
  }

const locates: Reader = (call) => {
  const [text, part] = call.name === 'CHARINDEX' ? call.args.slice(0, 2).toReversed() : call.args
  for (const { need } of text?.stored ?? []) need.separator ??= textOf(part)
  return takes(['text', 'text', 'integer'], 'integer')(call)
}

const splits: Reader = ({ name, args: [text = {}, separator, index] }) => {
  demand(text, 'text')
  const by = textOf(separator) ?? ','
  for (const { need } of text.stored ?? []) need.separator ??= by
  const piece: Term = {
    type: 'text',
    cut: { from: text.stored, separator: by, start: Number(index?.literal) || undefined },
  }
  return name === 'SPLIT' ? { item: () => piece } : piece
}

const readsJson: Reader = ({ name, args: [json = {}, ...path] }) => {
  const steps = path.flatMap((step) => textOf(step)?.match(/\[\d+\]|[^$.[\]'"]+/g) ?? [])
  for (const stored of json.stored ?? []) if (!json.type) stored.need.holds ??= 'json'
  const found = steps.reduce((term, step) => (step.startsWith('[') ? itemOf(term) : memberOf(term, step)), json)
  return name.endsWith('ARRAY') ? found : converted(found, 'text')
}

const keepsText: Reader = ({ args: [text = {}] }) => (demand(text, 'text', weights.declared), text)
const cuts: Reader = ({ name, args: [text = {}, ...numbers] }) => {
  demand(text, 'text', weights.declared)
  const [first, second] = numbers.map(({ literal }) => (typeof literal === 'number' ? literal : undefined))
  const [start, length] = name === 'LEFT' ? [1, first] : name === 'RIGHT' ? [first && -first, first] : [first, second]
  const isPrefix = start === 0 || start === 1
  const piece: Term = { type: 'text', cut: { from: text.stored, start, length }, found: text.found }
  return isPrefix ? { ...piece, stored: text.stored, merged: true, isPrefix } : piece
}

const picks: Reader = ({ args: [value = {}] }) => ({ ...value, merged: true })

const chooses: Reader = ({ args: [condition = {}, ...results], want }) => {
  const choices = results.map((result, at) => ({ result, ways: waysOf(condition, at === 0) }))
  want(choices[0]?.ways ?? [])
  return { ...anyOf(results), requires: undefined, found: undefined, choices }
}

const joinsText: Reader = ({ name, args }) => {
  for (const part of args) demand(part, 'text', weights.hint)
  const spaced = name === 'CONCAT_WS' ? args.slice(1).flatMap((part, at) => (at > 0 ? [args[0]!, part] : part)) : args
  return {
    type: 'text',
    parts: args.flatMap(({ stored = [], parts = [] }) => [...stored, ...parts]).slice(0, 12),
    pieces: spaced.flatMap((part) => part.pieces ?? part).slice(0, 24),
    merged: args.some(({ merged }) => merged),
    joins: args.find(({ joins }) => joins)?.joins,
  }
}

/** Whatever is looked for in the whole text may stand in one item. */
const joinsItems: Reader = ({ args: [list = {}] }) => {
  demand(itemOf(list), 'text')
  return converted(itemOf(list), 'text')
}

const table: [names: string, read: Reader][] = [
  ['CURRENT_DATE|CURDATE', ({ now }) => ({ type: 'date', ms: now - (now % day) })],
  ['CURRENT_(TIMESTAMP|DATETIME)|NOW|GETDATE|SYSDATE|LOCALTIMESTAMP', ({ now }) => ({ type: 'datetime', ms: now })],
  ['(DATE|DATETIME|TIMESTAMP|TIME)_?(ADD|SUB)|ADD_MONTHS|ADDDATE|SUBDATE', shifts],
  ['(DATE|DATETIME|TIMESTAMP)_TRUNC|LAST_DAY', truncates],
  ['(DATE|DATETIME|TIMESTAMP|TIME)_?DIFF', subtractsTimes],
  ['MONTHS_BETWEEN|AGE', readsTimes('integer')],
  ['EXTRACT|DATE_?PART|YEAR|QUARTER|MONTH|DAY(OF\\w+)?|HOUR|MINUTE|UNIX_\\w+|JULIANDAY', readsTimes('integer')],
  ['FORMAT_(DATE|DATETIME|TIMESTAMP)|DATE_FORMAT|STRFTIME|DAYNAME|MONTHNAME', readsTimes('text')],
  [
    'TO_CHAR',
    (call) => (/yy|mm|dd|hh|mon|day/i.test(textOf(call.args[1]) ?? '') ? readsTimes('text')(call) : { type: 'text' }),
  ],
  ['DATE|TO_DATE|PARSE_DATE|STR_TO_DATE', toTime('date')],
  ['TIMESTAMP|DATETIME|TO_TIMESTAMP(_\\w+)?|PARSE_(TIMESTAMP|DATETIME)', toTime('datetime')],
  ['CONVERT_TIMEZONE', (call) => toTime('datetime')({ ...call, args: call.args.slice(-1) })],
  ['CONVERT_TZ', (call) => toTime('datetime')({ ...call, args: call.args.slice(0, 1) })],
  ['TIMESTAMP_(SECONDS|MILLIS|MICROS)|FROM_UNIXTIME', fromEpoch],
  ['COALESCE|IFNULL|NVL|ISNULL', ({ args }) => anyOf(args)],
  ['GREATEST|LEAST', ({ args }) => ({ ...anyOf(args), limit: args.find(isConstant)?.literal })],
  ['NULLIF', ({ args }) => (unify(args), args[0] ?? {})],
  ['IF|IFF|IIF', chooses],
  ['NVL2', ({ args }) => anyOf(args.slice(1))],
  ['MIN|MAX|ANY_VALUE|(MIN|MAX)_BY|(FIRST|LAST|NTH)_VALUE|LAG|LEAD|MODE', picks],
  ['ARRAY_AGG|APPROX_QUANTILES', (call) => ({ item: () => picks(call) })],
  ['ARRAY_(CONCAT(_AGG)?|REVERSE)', ({ args }) => anyOf(args)],
  [
    '(SAFE_)?(OFFSET|ORDINAL)',
    ({ name, args: [at] }) => ({
      type: 'integer',
      literal: typeof at?.literal === 'number' ? at.literal - Number(name.endsWith('ORDINAL')) : undefined,
    }),
  ],
  ['ARRAY_(LENGTH|SIZE)|CARDINALITY', ({ args: [list = {}] }) => (itemOf(list), { type: 'integer' })],
  ['ARRAY_TO_STRING', joinsItems],
  [
    'COUNTIF|COUNT_IF|LOGICAL_(OR|AND)|BOOL_(OR|AND)',
    ({ args: [test = {}], want, name }) => (
      want(waysOf(test)),
      { type: name.startsWith('COUNT') ? 'integer' : 'boolean', requires: waysOf(test)[0] }
    ),
  ],
  ['COUNT|APPROX_COUNT_DISTINCT|ROW_NUMBER|(DENSE_)?RANK|NTILE|FARM_FINGERPRINT', takes([''], 'integer')],
  [
    'ROUND|TRUNC',
    ({ args: [value = {}], name }) => (
      demand(value, 'number', name === 'ROUND' ? weights.sure : weights.hint),
      { ...sameTypeAs(value), quotient: value.quotient }
    ),
  ],
  [
    'SUM|AVG|MEDIAN|STDDEV\\w*|VAR\\w*|CORR|ABS|SIGN|SQRT|POW(ER)?|EXP|LN|LOG\\d*|A?(SIN|COS|TAN)2?|RADIANS|SAFE_(DIVIDE|MULTIPLY|ADD|SUBTRACT)|IEEE_DIVIDE|DIV0\\w*|ZEROIFNULL|PERCENTILE_\\w+|RATIO_TO_REPORT|ST_GEOGPOINT',
    takes(['number'], 'number'),
  ],
  [
    'CEIL(ING)?|FLOOR',
    (call) => ({
      ...takes(['number'], 'number')(call),
      quotient: call.args[0]?.quotient,
      elapsed: call.args[0]?.elapsed,
    }),
  ],
  ['MOD', takes(['integer'], 'integer')],
  [
    'DIV',
    (call) => ({ ...takes(['integer'], 'integer')(call), quotient: divided(call.args[0] ?? {}, call.args[1] ?? {}) }),
  ],
  [
    '(TRY_)?TO_(NUMBER|DECIMAL|NUMERIC|DOUBLE)|PARSE_(BIG)?NUMERIC',
    ({ args: [text = {}] }) => (holds(text, 'number', 'text'), converted(text, 'number')),
  ],
  ['LOWER|UPPER|[LRB]?TRIM|INITCAP', keepsText],
  ['LEFT|RIGHT|SUBSTR(ING)?', cuts],
  ['[LR]PAD|REPEAT', takes(['text', 'integer', 'text'], 'text')],
  ['REPLACE|REGEXP_REPLACE', (call) => (takes(['text'])(call), { ...converted(call.args[0], 'text') })],
  ['NET\\.IPV4_TO_INT64', takes([''], 'integer')],
  ['STRING_AGG|TRANSLATE|REVERSE|MD5|SHA\\d+|NET\\.\\w+', takes(['text', ''], 'text')],
  ['(CHAR_|CHARACTER_|BYTE_)?LENGTH|LEN|POSITION', takes(['text', 'text', 'integer'], 'integer')],
  ['STRPOS|INSTR|CHARINDEX', locates],
  ['CONCAT(_WS)?', joinsText],
  ['REGEXP_(CONTAINS|LIKE)|RLIKE', searches],
  ['REGEXP_(EXTRACT(_ALL)?|SUBSTR)', extracts],
  ['STARTS_?WITH', hasPart('', '%')],
  ['ENDS_?WITH', hasPart('%', '')],
  ['CONTAINS(_SUBSTR)?', hasPart('%', '%')],
  ['SPLIT(_PART)?', splits],
  ['JSONB?_(EXTRACT\\w*|VALUE\\w*|QUERY\\w*)|GET_PATH|GET|PARSE_JSON', readsJson],
]

const patterns = table.map(([names, read]) => [new RegExp(`^(?:${names})$`), read] as const)
const readers = new Map<string, Reader | undefined>()

export function readCall(call: Call): Term {
  if (!readers.has(call.name)) readers.set(call.name, patterns.find(([names]) => names.test(call.name))?.[1])
  return readers.get(call.name)?.(call) ?? {}
}
