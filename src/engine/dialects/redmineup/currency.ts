import Big from 'big.js'
import { declared } from '../../liquid/declarations.ts'
import { toDecimal } from '../../values/arithmetic.ts'
import { grouped, toDouble, toNumber } from '../../values/number.ts'
import { toText } from '../../values/text.ts'
import { isBlank, type Value } from '../../values/value.ts'

/** How 1234.50 is laid out: `#` stands for the amount, then come the thousands and decimal marks. */
type Layout = [pattern: string, thousands: string, decimal: string, places?: number]

const english = (pattern: string, places?: number): Layout => [pattern, ',', '.', places]
const continental = (pattern: string, places?: number): Layout => [pattern, '.', ',', places]
const spaced = (pattern: string): Layout => [pattern, ' ', ',']

// prettier-ignore
const layouts: Record<string, Layout> = {
  USD: english('$#'), CAD: english('$#'), GBP: english('£#'), INR: english('₹#'), CHF: english('CHF #'),
  JPY: english('¥#', 0), EUR: continental('€#'), BRL: continental('R$#'), RUB: continental('# ₽'),
  PLN: spaced('# zł'), SEK: spaced('# kr'),
  AUD: english('$#'), NZD: english('$#'), SGD: english('$#'), HKD: english('$#'), MXN: english('$#'),
  CNY: english('¥#'), KRW: english('₩#', 0), ILS: english('₪#'), ZAR: english('R#'), THB: english('฿#'),
  PHP: english('₱#'), NGN: english('₦#'), MYR: english('RM#'), ARS: continental('$#'), IDR: continental('Rp#'),
  TRY: continental('₺#'), NOK: continental('# kr'), DKK: continental('# kr.'), RON: continental('# Lei'),
  CZK: spaced('# Kč'), HUF: spaced('# Ft'), UAH: spaced('# ₴'),
}

export const isCurrency = (code: string): boolean => Object.hasOwn(layouts, code)

/** A currency without cents still shows one zero, and an unknown one has no symbol and prints as a float. */
export function formatMoney(input: Value, code: string): string {
  if (isBlank(input)) return ''
  const amount = toNumber(input)
  if (!Number.isFinite(toDouble(amount))) return toText(amount)
  const known = declared(layouts, code.toUpperCase())
  const [pattern, thousands, decimal, places = 2] = known ?? english('#')
  const rounded = toDecimal(amount).round(places, Big.roundHalfUp)
  const [whole = '', cents = '0'] = rounded
    .abs()
    .toFixed(known && places)
    .split('.')
  return pattern.replace('#', () => `${rounded.lt(0) ? '-' : ''}${grouped(whole, thousands)}${decimal}${cents}`)
}
