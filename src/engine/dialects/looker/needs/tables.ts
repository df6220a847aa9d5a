// What was learnt of the tables → needs.
import type { Key, Need, NeedType, TableNeed } from '../../../job/needs.ts'
import type { Scalar } from '../../../query/predicate.ts'
import { mostTelling } from './keys.ts'
import { weights, type Kin, type Store, type Stored } from './stored.ts'

const [parentRows, childRows, datedRows] = [30, 60, 150]
/** A wider table would take too long to load and to query with more rows. */
const mostDatedCells = 60
const longestList = 12
const logNames = /(^|_)(event|track|page|page_?view|hit|click|log|activitie)s?(_all)?$/i

function grouped(all: Stored[], kinOf: (stored: Stored) => Kin): Map<Kin, Stored[]> {
  const groups = new Map<Kin, Stored[]>()
  for (const stored of all) {
    const { root } = kinOf(stored)
    if (groups.has(root)) groups.get(root)!.push(stored)
    else groups.set(root, [stored])
  }
  return groups
}

const typesByName: [RegExp, NeedType][] = [
  [/(^|_)id$|^int_value$/i, 'integer'],
  [/^string_value$/i, 'text'],
  [/date$/i, 'date'],
  [/(_at|time|timestamp)$/i, 'datetime'],
]

/** Nothing leaves a lone column's type to its name. */
function typeOf(kin: Stored[]): NeedType | undefined {
  const signs = kin.flatMap((stored) => [...stored.signs]).toSorted((a, b) => b[1] - a[1])
  const [type, weight = 0] = signs[0] ?? []
  const named = typesByName.find(([names]) => kin.some(({ name }) => names.test(name)))?.[1]
  const has = (own: NeedType) => signs.some(([other]) => other === own)
  if (type === 'number' && has('integer')) return 'integer'
  // Numbers are concatenated as often as text is, and text is never added up.
  if (type === 'text' && weight <= weights.hint && !named && has('number')) return 'number'
  if (type === 'datetime' && weight <= weights.likely && named === 'date') return 'date'
  // A difference may as well be one of dates.
  if (type === 'number' && named && (named === 'text' ? weight <= weights.hint : weight < weights.hint)) return named
  return type ?? (kin.length > 1 ? (named ?? 'text') : undefined)
}

const isTime = (type: NeedType | undefined): boolean => type === 'date' || type === 'datetime'

/** What text or an integer holds matters only if that is what the column turned out to be. */
function heldBy({ need: { holds }, item, members }: Stored, type: NeedType | undefined): string | undefined {
  if (holds === 'json') return item || members.size > 0 ? holds : undefined
  return type === 'text' || (type === 'integer' && holds !== 'number') ? holds : undefined
}

const timeHeldBy = ({ need: { holds = '' } }: Stored): NeedType | undefined =>
  /%H|^(seconds|millis|micros)$/.test(holds) ? 'datetime' : holds.includes('%') ? 'date' : undefined

/** The literal that is asked for far more often than any other. */
function commonestOf({ mentions, need }: Stored): Scalar | undefined {
  const counts = new Map<Scalar, number>()
  for (const value of mentions) counts.set(value, (counts.get(value) ?? 0) + 1)
  const [[value, count] = [], [, next = 0] = []] = [...counts].toSorted((a, b) => b[1] - a[1])
  return typeof value === 'string' && count! > 2 * next && (need.tests?.length ?? 0) > 2 ? value : undefined
}

function keyOf(kin: Stored[], typeOfOne: (stored: Stored) => NeedType | undefined): Key {
  const given = kin.find(({ values }) => values?.length)
  const named = kin.find(({ isUnique }) => isUnique) ?? kin[0]!
  const types = kin.map(typeOfOne)
  const meant = [...types, ...kin.map(timeHeldBy)]
  const type = meant.includes('date')
    ? 'date'
    : (meant.find(isTime) ?? types.find((own) => own && own !== 'text') ?? types.find(Boolean))
  // A column that is compared with literals is a category, whatever a join made of it.
  const isCategory = kin.some(({ need }) => need.tests?.some(({ operator }) => operator === '='))
  return {
    name: `${named.table.name.replaceAll('.', '_')}.${named.path.join('_')}`,
    type: given ? typeOfOne(given) : type === 'number' ? 'integer' : type,
    distinct:
      !kin.some(({ pinned }) => pinned) && kin.some(({ distinct, isUnique }) => isUnique || (distinct && !isCategory)),
    values: given?.values,
  }
}

/** A tenant's column has one value in most rows, so another part of its key must tell the rows apart. */
function passOnUniqueness(all: Stored[]): void {
  const pinnedKeys = new Set(all.filter(({ pinned }) => pinned).map(({ sameKey }) => sameKey.root))
  const isPinned = ({ sameKey }: Stored) => pinnedKeys.has(sameKey.root)
  for (const stored of all.filter((own) => own.isUnique && isPinned(own))) {
    const heir = mostTelling(stored.fellows.filter((own) => own.table === stored.table && !isPinned(own)))
    if (!heir) continue
    Object.assign(heir, { distinct: true, uniqueBy: heir.uniqueBy ?? stored.uniqueBy })
    stored.uniqueBy = undefined
  }
}

export function tableNeeds(store: Store): TableNeed[] {
  const tables = [...new Set(store.tables.values())]
  for (const { row } of tables) {
    const suffix = row.members.get('_table_suffix')
    suffix?.sign('text', weights.given)
    if (suffix) suffix.need.holds ??= '%Y%m%d'
    row.members.get('_partitiontime')?.sign('datetime', weights.given)
    row.members.get('_partitiondate')?.sign('date', weights.given)
    const id = row.members.get('id')
    if (id && ![...row.members.values()].some(({ uniqueBy }) => uniqueBy === 'key')) id.uniqueBy ??= 'join'
  }
  const all = tables.flatMap(({ row }) => [...row.withParts()])
  passOnUniqueness(all)
  // What is looked up by its key is in the list's entries, and its other items need not have that key.
  for (const { entries, members } of all.filter((stored) => stored.entries.size > 0))
    for (const { need } of members.values()) need.tests = need.tests?.filter(({ value }) => !entries.has(String(value)))
  const types = new Map([...grouped(all, ({ sameType }) => sameType)].map(([kin, members]) => [kin, typeOf(members)]))
  const typeOfOne = ({ sameType }: Stored) => types.get(sameType.root)
  // A time that is joined only to itself, as to its own MIN, meets as it is.
  const isMoment = (stored: Stored) => (timeHeldBy(stored) ?? typeOfOne(stored)) === 'datetime'
  const keys = new Map(
    [...grouped(all, ({ sameKey }) => sameKey)]
      .filter(([, kin]) => kin.length > 1 || (kin[0]!.joinedWith && !isMoment(kin[0]!)))
      .map(([root, kin]) => [root, { key: keyOf(kin, typeOfOne), tests: kin.flatMap(({ need }) => need.tests ?? []) }]),
  )
  const groupNames = new Map<Kin, string>()

  function needOf(stored: Stored): Need {
    const { item, members, joinedWith } = stored
    const type = typeOfOne(stored)
    const holds = heldBy(stored, type)
    if (item) {
      const entries = item.members.size > 0 || item.item ? [...item.entries] : [...item.places.entries()]
      const most = entries.length > 0 ? 3 : longestList
      return {
        item: needOf(item),
        entries: new Map(entries.map(([key, own]) => [String(key), needOf(own)])),
        holds,
        most,
      }
    }
    if (members.size > 0)
      return { members: new Map([...members.values()].map((own) => [own.name, needOf(own)])), holds }
    const { key, tests = stored.need.tests } = keys.get(stored.sameKey.root) ?? {}
    // Where the key repeats, a column that may not has the same literals in a sequence of its own.
    const own = stored.isUnique &&
      !key?.distinct && { name: `${stored.table.name}.unique_${stored.name}`, distinct: true }
    if (joinedWith && !groupNames.has(joinedWith.root)) groupNames.set(joinedWith.root, stored.name)
    return {
      ...stored.need,
      unique: stored.isUnique,
      commonest: type === 'text' && !holds && logNames.test(stored.table.name) ? commonestOf(stored) : undefined,
      type,
      holds,
      tests,
      key: key && { ...key, ...own, group: joinedWith && groupNames.get(joinedWith.root) },
    }
  }

  return tables
    .filter(({ origin }) => origin === 'missing')
    .map(({ name, row }) => {
      const columns = row.members.size > 0 ? needOf(row).members! : new Map<string, Need>([['id', { unique: true }]])
      const needs = [...columns.values()]
      const keyFirst = [...columns].toSorted(([, a], [, b]) => Number(b.unique ?? false) - Number(a.unique ?? false))
      const isChild = needs.some(({ key, unique }) => key?.distinct && !unique) || needs.every(({ key }) => !key)
      const mostGiven = Math.min(...needs.map(({ key, unique }) => (unique && key?.values?.length) || Infinity))
      const isDated = [...row.members.values()].some((own) => isTime(timeHeldBy(own) ?? typeOfOne(own)))
      const isLog = isDated && logNames.test(name)
      const many = isDated && [...row.withParts()].length <= mostDatedCells ? datedRows : childRows
      return {
        name,
        columns: new Map(keyFirst),
        rows: Math.min(mostGiven, isChild || isLog ? many : parentRows),
        isLog,
      }
    })
}
