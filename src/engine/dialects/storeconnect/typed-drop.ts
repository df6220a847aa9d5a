// A typed drop is a record seen as a Product, a Page and so on: its fields under short names, and some derived ones.
import { compare } from '../../values/compare.ts'
import { RecordedDrop } from '../../values/identity.ts'
import { ObjectDrop } from '../../values/object-drop.ts'
import { toText } from '../../values/text.ts'
import { hashOf, isNil, isTruthy, member, type Value } from '../../values/value.ts'
import { isCustom, type RecordDrop } from './record.ts'

type Derived = Record<string, (field: (name: string) => Value) => Value>

const imageSizes = ['pico', 'icon', 'tiny', 'small', 'thumb', 'medium', 'large', 'huge', 'massive']

export function image(url: Value, altText: Value): Value {
  if (!url) return null
  return hashOf({ url, alt_text: altText, ...Object.fromEntries(imageSizes.map((size) => [`${size}_url`, url])) })
}

const pictured: Derived = {
  image: (field) => image(field('image_url'), field('name')),
  images: (field) => (field('image_url') ? [image(field('image_url'), field('name'))] : []),
}

const inStock = (field: (name: string) => Value): boolean =>
  isNil(field('stock')) || (compare(field('stock'), 0) ?? 1) > 0
const onOffer = (field: (name: string) => Value): boolean => field('isactive') !== false && inStock(field)

const derived: Record<string, Derived> = {
  product: {
    ...pictured,
    path: (field) => `/products/${toText(field('slug'))}`,
    product_code: (field) => field('productcode'),
    summary_content: (field) => field('summary'),
    brand: (field) => (field('brand_name') ? hashOf({ name: field('brand_name') }) : null),
    variants: () => [],
    'can_purchase?': onOffer,
    'can_add_to_cart?': onOffer,
    'out_of_stock?': (field) => !inStock(field),
    pricing: (field) =>
      hashOf({
        price: field('sale_price') ?? field('price') ?? null,
        sale_price: field('sale_price') ?? null,
        original_price: field('price') ?? null,
        'on_sale?': isTruthy(field('sale_price')),
        'has_price?': isTruthy(field('price')),
        'hide_price?': false,
      }),
  },
  productcategory: {
    ...pictured,
    path: (field) => `/products?category=${toText(field('slug'))}`,
    navigation_children: () => [],
  },
  page: { body_content: (field) => field('body') },
  article: { body_content: (field) => field('body') },
  contentblock: { render: (field) => field('body'), content: (field) => field('body') },
}

const simplified = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '')
const typeOf = (table: string): string => simplified(table.replace(/^s_c__|__c$/gi, ''))

export class TypedDrop extends RecordedDrop {
  private readonly derived: Derived

  constructor(readonly record: RecordDrop) {
    super()
    const type = typeOf(record.table.name)
    this.derived = Object.hasOwn(derived, type) ? derived[type]! : {}
  }

  get identity(): string {
    return `typed ${this.record.identity}`
  }

  get(key: string | number): Value {
    const field = (name: string): Value => {
      const spelled = [name, `s_c__${name}__c`, `${name}__c`].find(
        (candidate) => this.record.get(candidate) !== undefined,
      )
      return spelled && this.record.get(spelled)
    }
    const name = String(key)
    if (name === 'data')
      return new ObjectDrop({}, { fallback: (own) => member(field('custom_data'), own.toLowerCase()) })
    const own = field(name)
    return own === undefined && Object.hasOwn(this.derived, name) ? this.derived[name]!(field) : own
  }

  override keys(): string[] {
    return [
      ...new Set([
        'id',
        ...this.record.keys().map((key) => key.replace(/^s_c__|__c$/g, '')),
        ...Object.keys(this.derived),
      ]),
    ]
  }

  toText(): string {
    return ''
  }
}

/** By a drop's name, in any case and singular or plural. A merchant's own object has no drop. */
export function castRecord(record: RecordDrop, name: string): TypedDrop | null {
  const type = typeOf(record.table.name)
  const names = type === 'contact' ? [type, 'customer'] : [type]
  const fits = names.some((own) =>
    [own, `${own}s`, `${own}es`, own.replace(/y$/, 'ies')].includes(name.toLowerCase().replace(/[_ ]/g, '')),
  )
  return fits && !isCustom(record.table.name) ? new TypedDrop(record) : null
}
