// What a name says of its values: `billing_city` holds towns, and `is_active` yes or no.
import type { NeedType } from '../job/needs.ts'
import type { Scalar } from '../query/predicate.ts'
import * as words from './vocabulary.ts'

/** What one value is made from. */
export interface Draw {
  /** The record's number among its fellows, from 0. */
  row: number
  /** Picks the record's person, town or product, so that its fields agree with each other. */
  record: number
  /** From 0 to 1, and different for each field. */
  chance: number
  /** The same for all of a field's values, and different for each field. */
  offset: number
  /** Of the field's name, or of its owner's where that is only `id` or `code`. */
  initials: string
  /** No two records may have the same value. */
  isDistinct: boolean
}

export interface Meaning {
  type: NeedType
  /** Absent for dates, which go by the clock. */
  make?(draw: Draw): Scalar
  /** It tells one record from another, so a literal that it is compared with should not fill the column. */
  identifies?: boolean
}

const nth = <Item>(items: Item[], index: number): Item => items[index % items.length]!
const anyOf = <Item>(items: Item[], { chance }: Draw): Item => items[Math.floor(chance * items.length)]!
const between = (low: number, high: number, { chance }: Draw): number => low + Math.floor(chance * (high - low + 1))
const slug = (text: string): string => text.toLowerCase().replace(/[^a-z\d]+/g, '-')
const digits = ({ chance }: Draw, radix: number, length: number): string =>
  Array.from({ length }, (_, at) => (Math.floor(chance * 7919 * (at + 3) ** 3) % radix).toString(radix)).join('')

const text = (make: Meaning['make']): Meaning => ({ type: 'text', make })
const name = (make: Meaning['make']): Meaning => ({ type: 'text', make, identifies: true })
const whole = (low: number, high: number): Meaning => ({ type: 'integer', make: (draw) => between(low, high, draw) })
const fraction = (low: number, high: number): Meaning => ({
  type: 'number',
  make: (draw) => between(low, high, draw) / 100,
})
/** Never a whole number, which JSON would turn into an integer. */
const amount = (low: number, high: number): Meaning => ({
  type: 'number',
  make: (draw) => between(low, high, draw) + nth([0.5, 0.25, 0.75], Math.floor(draw.chance * 1e6)),
})

const first = ({ record }: Draw) => nth(words.firstNames, record)
const last = ({ record }: Draw) => nth(words.lastNames, record)
const town = ({ record }: Draw) => nth(words.towns, record)
const firm = ({ record }: Draw) => `${nth(words.firms, record)} ${nth(words.trades, record)}`
const product = ({ record }: Draw) => `${nth(words.qualities, record)} ${nth(words.goods, record)}`
const label = ({ record }: Draw) => nth(words.labels, record)
const groupCount = 7
/** What records are grouped by. After the first few, each has one of their values, and the first most often. */
const groupLabel = (draw: Draw) => {
  const { row, record, chance, isDistinct } = draw
  return isDistinct || row < groupCount
    ? label(draw)
    : nth(words.labels, record - row + Math.floor(chance ** 1.5 * groupCount))
}
const near = (degrees: number, { chance }: Draw) => Number((degrees + (chance - 0.5) / 20).toFixed(4))

const person = name((draw) => `${first(draw)} ${last(draw)}`)
const headline = name(({ record }) => nth(words.headlines, record))
const sentence = name(({ record }) => nth(words.sentences, record))
const people =
  'user|customer|person|people|author|contact|member|employee|owner|assignee|manager|patient|student|sender|recipient|buyer|representative|admin|profile|agent|lead|reporter|guest|by|to'

/** What a record of some sort is called. */
const titles: [sorts: string, meaning: Meaning][] = [
  [people, person],
  [
    'compan(y|ie)|account|org|organi[sz]ation|vendor|supplier|provider|brand|shop|store|site|client|merchant',
    name(firm),
  ],
  ['product2?|item|line|variant|material|good', name(product)],
  ['recipe|dish|meal', name(({ record }) => nth(words.dishes, record))],
  ['hotel', name((draw) => `Hotel ${label(draw)}`)],
  ['plan|tier', name(({ row }) => nth(['Starter', 'Team', 'Business', 'Enterprise'], row))],
  ['article|post|page|blog|obj|object|topic|issue|ticket|message|entity|link|result|toclist|child', headline],
]

export const identifier: Meaning = { type: 'integer', make: ({ row }) => row + 1, identifies: true }
const code = name((draw) => `${draw.initials}-${1001 + draw.row}`)
const yesNo: Meaning = { type: 'boolean', make: ({ chance }) => chance < 0.6 }
const productDepartment = text((draw) => anyOf(['Home', 'Leisure', 'Office'], draw))
const picture = name(({ record }) => words.picture(record))

/** Of a long list, the first few values are by far the commonest. */
const categories = words.categories.map(([names, values]): [string, Meaning] => [
  names,
  text((draw) => anyOf(values, { ...draw, chance: values.length > 10 ? draw.chance ** 6 : draw.chance })),
])

/** Each pattern is tried on the end of a name, in order. */
const rules: [names: string, meaning: Meaning][] = [
  ['(^|.*_)(is|has|can|should|show|hide|was|requires?|contains)_.*|(allow|include)_.*[^s]$', yesNo],
  ['enabled|disabled|active|visible|hidden|available|featured|checked|required|published|verified|deleted|flag', yesNo],
  ['(.*_)?(number_of|num|count_of|no_of)_.*', whole(1, 12)],
  ['first_?name|given_name|forename', name(first)],
  ['last_?name|surname|family_name', name(last)],
  ['user_?name|login|nickname', name((draw) => slug(first(draw) + last(draw)[0]))],
  ['e?mail(_address)?', name((draw) => `${slug(first(draw))}.${slug(last(draw))}@example.com`)],
  ['(tele)?phone(_number)?|mobile|fax', name((draw) => `+1 202 555 01${between(10, 99, draw)}`)],
  ['(image|img|photo|picture|avatar|logo|thumbnail|icon|banner|cover|src)(_(url|src|path|link))?', picture],
  ['url|uri|link|href|website|page_location', name((draw) => `https://example.com/${slug(label(draw))}`)],
  ['domain|host(_?name)?', name(({ record }) => `${slug(nth(words.firms, record))}.example.com`)],
  ['path', name((draw) => `/${slug(label(draw))}`)],
  ['slug|handle|system_name|permalink', name((draw) => slug(label(draw)))],
  ['file_?name|file', name((draw) => `${slug(label(draw))}.pdf`)],
  ['ip(_address)?', name(({ record }) => `192.0.2.${(record % 250) + 1}`)],
  ['uuid|guid', name((draw) => digits(draw, 16, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-a$4-'))],
  ['token|secret|hash|(api|user|app)_key', name((draw) => digits(draw, 16, 16))],
  ['city|town|location|place', text((draw) => town(draw).city)],
  ['us_state', text(({ record }) => nth(words.usStates, record))],
  ['state|province|county|geo_region', text((draw) => town(draw).state)],
  ['country_(iso_)?(code|key)', text((draw) => town(draw).code)],
  ['country', text((draw) => town(draw).country)],
  ['zip(_?code)?|post(al)?_?code', text((draw) => town(draw).zip)],
  ['address(_?(line)?_?\\d)?|street', name((draw) => `${between(2, 180, draw)} ${nth(words.streets, draw.record)}`)],
  ['lat|latitude', { type: 'number', make: (draw) => near(town(draw).lat, draw), identifies: true }],
  ['lng|lon|long|longitude', { type: 'number', make: (draw) => near(town(draw).lng, draw), identifies: true }],
  ['date|day|on|dob|birthday|deadline|dt|\\w{4,}date', { type: 'date' }],
  [
    'at|time|timestamp|datetime|ts|created|updated|modified|changed|start|end|since|until|(start|end)time',
    { type: 'datetime' },
  ],
  ['year', whole(2019, 2026)],
  ['month', whole(1, 12)],
  ['^hour$|hour_of_day', whole(0, 23)],
  ['age', whole(18, 74)],
  ['rating|stars|rank|position|quarter|(centroid|cluster)(_id)?', whole(1, 5)],
  ['iteration|step', whole(1, 10)],
  ['accuracy|precision|recall|f1(_score)?|auc|r2(_score)?|confidence(_level)?', fraction(70, 97)],
  ['loss|p_value|correlation|importance', fraction(2, 60)],
  ['lower(_bound)?', whole(2, 30)],
  ['upper(_bound)?', whole(100, 150)],
  ['quantity|qty|nights|guests|rooms|days|hours|months|min', whole(1, 6)],
  ['count|stock|views|clicks|visits|points|score|limit|max|seconds|minutes|duration|width|height', whole(3, 240)],
  ['impressions', whole(800, 9000)],
  ['conversions', whole(1, 9)],
  ['bytes|rows|ms', whole(2000, 900_000)],
  ['percent(age)?|pct|discount|tax|vat_rate|tax_rate|discount_rate', whole(5, 20)],
  ['ratio|rate|share|probability|utilization', fraction(5, 95)],
  ['cost|fee|shipping|weight|distance', amount(4, 28)],
  ['price', amount(29, 140)],
  ['amount|total|subtotal|revenue|balance|sales|spend|profit|budget|salary|usd', amount(60, 900)],
  ['record_number', { type: 'integer', make: ({ record }) => record + 1, identifies: true }],
  ...categories,
  ['sfid|sku|code|reference|ref|number|no|friendly_id', code],
  ['id|key|pk|index', identifier],
  ['ingredient', text((draw) => anyOf(words.ingredients, draw))],
  ['title|subject|headline|heading', headline],
  ['node(_text)?', name(label)],
  [
    'description|summary|body|content|text|comment|note|message|bio|excerpt|abstract|detail|reason|info|html|requirement',
    sentence,
  ],
  ...titles,
]

const compiled = (table: [string, Meaning][]) =>
  table.map(([names, meaning]) => ({ ending: new RegExp(`(?:^|_)(?:${names})s?$`), meaning }))
const [byName, bySort] = [compiled(rules), compiled(titles)]
const find = (table: typeof byName, spelled: string) => table.find(({ ending }) => ending.test(spelled))?.meaning

/** `s_c__firstName__c` as `first_name`. */
export const plainName = (written: string): string =>
  written
    .slice(-80)
    .replace(/^s_c__|__c$/gi, '')
    .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '_')
    .replace(/^_|_$/g, '')

function meaningOfName(written: string, owner: string): Meaning | undefined {
  if (written.endsWith('?')) return yesNo
  const plain = plainName(written).replace(/_per_[a-z]+$/, '')
  const [, sort, noun] = /^(?:(.*)_)?(name|title)$/.exec(plain.replace(/(full|display)_?name$/, 'name')) ?? []
  if (noun && !/(first|last|given|family|user|system|file|host|job)$/.test(sort ?? '')) {
    const own = sort ? (find(bySort, sort) ?? find(byName, sort)) : owner ? find(bySort, plainName(owner)) : undefined
    if (own?.type === 'text') return own
    if (noun === 'title') return headline
    // A warehouse's name repeats in a table of anything but warehouses.
    return sort ? name(plainName(owner).includes(sort) ? label : groupLabel) : owner ? name(label) : person
  }
  // In a record, the text of a company or the description of an item is its name.
  const [, described = ''] = /^(.+)_(?:text|desc|description)$/.exec(plain) ?? []
  if (owner && find(bySort, described)) return find(bySort, described)
  if (plain === 'department' && /product|item|inventor/i.test(owner)) return productDepartment
  if (plain === 'region' && /geo|address|location/i.test(owner)) return find(byName, 'state')
  // Manuals write `foo | append: bar` and expect `foobar`.
  if (/^(foo|bar|baz)+$/.test(plain)) return name(() => plain)
  if (plain === 'value' && owner) return find(byName, plainName(owner))
  // An order's state is its status, and only an address has the other kind.
  if (plain === 'state' && /order|invoice|app|contract|subscription|message|job|task|ticket/i.test(owner))
    return find(byName, 'status')
  return find(byName, plain)
}

const fallbacks: Record<NeedType, Meaning> = {
  text: text((draw) => groupLabel({ ...draw, record: draw.record + draw.offset })),
  number: whole(2, 120),
  integer: whole(1, 60),
  boolean: yesNo,
  date: { type: 'date' },
  datetime: { type: 'datetime' },
  clock: { type: 'clock', make: (draw) => `${between(10, 19, draw)}:${nth(['00', '30'], draw.row)}:00` },
}

export const isNumber = (type: NeedType | undefined): boolean => type === 'number' || type === 'integer'
export const isDate = (type: NeedType | undefined): boolean => type === 'date' || type === 'datetime'

/** The meaning of the first name that has one and fits the type. Anything can be written as text. */
export function meaningOf(names: string[], owner: string, type: NeedType | undefined, isFlag = false): Meaning {
  // Once the type is known, a name may be read without its last word, as `net_price_netpr` is.
  const shortened = type ? names.flatMap((written) => /^(.+)_[^_]+$/.exec(plainName(written))?.[1] ?? []) : []
  for (const written of [...names, ...shortened]) {
    const meaning = meaningOfName(written, owner)
    if (!meaning) continue
    // A description with a technical name after it is that of a code, and short.
    if (meaning === sentence && !names.includes(written) && type === 'text') return fallbacks.text
    if (!type || type === meaning.type || (isNumber(type) && isNumber(meaning.type))) return meaning
    if (meaning === code && isNumber(type)) return identifier
    if (type === 'text' && meaning.type !== 'boolean') return meaning
  }
  return fallbacks[type ?? (isFlag ? 'boolean' : 'text')]
}
