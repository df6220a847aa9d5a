// What a filter says of its input and arguments, and what its result stands for.
import { itemOf, partsOf, type Need } from '../../job/needs.ts'
import { itemsIn, literals, memberIn, setType, textIn, type Meant, type Uses } from './uses.ts'

export type FilterReader = (input: Meant, args: Meant[], uses: Uses) => Meant

/** An item, or the member of it that the argument names. */
const fieldIn = (list: Meant, key: Meant | undefined): Meant =>
  (textIn(key)?.split('.', 5) ?? []).reduce(memberIn, itemsIn(list))

const holds = (whole: Need, part: Need): boolean => whole === part || partsOf(whole).some((own) => holds(own, part))

const selects: FilterReader = (input, [key, value], uses) => {
  if (value) uses.compare(fieldIn(input, key), '=', value)
  else uses.truthy(fieldIn(input, key))
  return input
}

const sorts: FilterReader = (input, [key], uses) => {
  uses.use(fieldIn(input, key))
  return input
}

const calculates: FilterReader = (input, args) => {
  for (const operand of [input, ...args]) setType(operand, 'number')
  return {}
}

const formatsNumber: FilterReader = (input, _, uses) => calculates(input, [], uses)
const formatsTime: FilterReader = (input) => (setType(input, 'datetime'), {})
const joins: FilterReader = (input, _, uses) => (uses.use(itemsIn(input)), {})
export const passesOn: FilterReader = (input) => input

/** Whichever literals these are given, they learn the same. */
export const ignoresLiterals = new Set([calculates, formatsNumber, formatsTime, joins])

const readers: [names: RegExp, read: FilterReader][] = [
  [/^(plus|minus|times|divided_by|modulo|round|ceil|floor|abs|at_least|at_most)$/, calculates],
  [/money|currency|^number|percent/, formatsNumber],
  [/(^|_)(date|datetime|time|strftime)(_|$)/, formatsTime],
  [/^(where|reject|has|find_index)$/, selects],
  [/^find$/, (input, args, uses) => itemsIn(selects(input, args, uses))],
  [/^(sort|sort_natural|sort_by|uniq|compact|reverse|shuffle)$/, sorts],
  [/^(first|last|sample)$/, itemsIn],
  [/^(map|pluck)$/, (input, [key]) => ({ items: fieldIn(input, key) })],
  [/^sum$/, (input, [key], uses) => calculates(fieldIn(input, key), [], uses)],
  [/^(join|array_to_sentence_string|to_sentence)$/, joins],
  [/^(size|length)$/, (input, _, uses) => uses.size(input)],
  [
    /^group_by$/,
    (input, [key], uses) => {
      const name = fieldIn(input, key)
      uses.use(name)
      return { items: { members: (member) => (member === 'items' ? input : member === 'name' ? name : {}) } }
    },
  ],
  [
    /^concat$/,
    (input, [more = {}]) => {
      // Both lists have the items that are read from the result.
      if (input.need && more.need && !holds(input.need, more.need)) more.need.item ??= itemOf(input.need)
      return { items: input.need ? itemsIn(input) : itemsIn(more.need ? more : input) }
    },
  ],
  [
    /^split$/,
    (input, [separator]) => {
      const [text, by = ','] = [textIn(input), textIn(separator)]
      if (input.need) input.need.holds = `list${by}`
      return { items: text === undefined ? itemsIn(input) : literals(text.split(by)) }
    },
  ],
  [
    /^(parse_json|from_json|deserialize)$/,
    (input) => {
      if (input.need) input.need.holds = 'json'
      return input
    },
  ],
  [
    /^default$/,
    (input, [fallback = {}], uses) => {
      uses.truthy(input)
      const type = typeof fallback.literals?.[0]
      if (type === 'number' || type === 'boolean') setType(input, type)
      return input.need || !fallback.need ? input : fallback
    },
  ],
  [
    /^(image|img)_|_(image|img)$/,
    ({ need }) => {
      if (need) need.hints ??= ['image']
      return {}
    },
  ],
  [/^(downcase|upcase|capitalize|strip|lstrip|rstrip|escape|url_?decode|slice|raw)$/, passesOn],
]

export const filterReader = (name: string): FilterReader | undefined => readers.find(([names]) => names.test(name))?.[1]
