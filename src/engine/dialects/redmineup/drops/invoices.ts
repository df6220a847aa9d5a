import { members, type DeclaredDrop, type DropKind } from '../../../liquid/drops.ts'
import { atMost } from '../../../liquid/filters/math.ts'
import { add, divide, multiply, round, subtract, toDecimal } from '../../../values/arithmetic.ts'
import { groupBy } from '../../../values/identity.ts'
import { toDouble, toNumber } from '../../../values/number.ts'
import { Float, isBlank, member, type Numeric, type Value } from '../../../values/value.ts'
import { formatMoney } from '../currency.ts'

export const amountOf = (owner: Value, name: string): Numeric => toNumber(member(owner, name))

export const total = (items: Value[], termOf: (item: Value) => Numeric): Numeric =>
  items.reduce<Numeric>((sum, item) => add(sum, termOf(item)), new Float(0))

const percent = (amount: Numeric, rate: Numeric): Numeric => divide(multiply(amount, rate), new Float(100))

const linesTotal = (invoice: DeclaredDrop): Numeric => total(invoice.list('lines'), (line) => amountOf(line, 'total'))

const taxedLines = (invoice: DeclaredDrop): Value[] =>
  invoice.list('lines').filter((line) => toDouble(amountOf(line, 'tax')) > 0)

/** The invoice's discount comes before tax, so it lowers each line's tax by the same share. */
function taxOn(lines: Value[], invoice: DeclaredDrop): Numeric {
  const tax = total(lines, (line) => percent(amountOf(line, 'total'), amountOf(line, 'tax')))
  return subtract(tax, percent(tax, amountOf(invoice, 'discount_rate')))
}

const hasStatus = (status: string) => (invoice: DeclaredDrop) => invoice.text('status').toLowerCase() === status

const asMoney = (name: string) => (line: DeclaredDrop) =>
  formatMoney(line.get(name), line.within('Invoice')?.text('currency') || 'USD')

export const invoiceKinds: Record<string, DropKind> = {
  Account: { members: members('company representative info bill_info logo') },
  Invoice: {
    members:
      members(`id number order_number subject description invoice_date:date due_date:date status language currency project:name
      contact:Contact lines:InvoiceLine[] subtotal:float discount:float discount_rate:float discount_type tax_amount:float
      tax_groups:[] amount:float balance:float remaining_balance:float total:float has_taxes? is_open? is_estimate? is_sent?
      is_paid? is_canceled? attachments:Attachment[]`),
    computed: {
      status: () => 'Draft',
      discount: (own) => percent(linesTotal(own), toNumber(own.given('discount_rate'))),
      discount_rate: (own) =>
        toDouble(linesTotal(own)) === 0 ? 0 : divide(multiply(toNumber(own.given('discount')), 100), linesTotal(own)),
      discount_type: () => 0,
      subtotal: (own) => subtract(linesTotal(own), amountOf(own, 'discount')),
      tax_amount: (own) => taxOn(taxedLines(own), own),
      tax_groups: (own) =>
        groupBy(taxedLines(own), (line) => member(line, 'tax')).map(({ key, members: lines }) => [
          key,
          taxOn(lines, own),
        ]),
      amount: (own) => add(round(amountOf(own, 'subtotal'), 2), round(amountOf(own, 'tax_amount'), 2)),
      // The balance is what has been paid.
      balance: (own) =>
        own.is('payments') || !own.is('is_paid?')
          ? atMost(
              total(own.list('payments'), (payment) => amountOf(payment, 'amount')),
              amountOf(own, 'amount'),
            )
          : own.get('amount'),
      remaining_balance: (own) => subtract(amountOf(own, 'amount'), amountOf(own, 'balance')),
      total: (own) => own.get('remaining_balance'),
      'has_taxes?': (own) => taxedLines(own).length > 0,
      'is_open?': (own) => !own.is('is_paid?') && !own.is('is_canceled?'),
      'is_estimate?': hasStatus('estimate'),
      'is_sent?': hasStatus('sent'),
      'is_paid?': hasStatus('paid'),
      'is_canceled?': hasStatus('canceled'),
    },
    differs: {
      total:
        'The vendor\'s page has "invoice.total", but in the real plugin it is nil. Use remaining_balance or amount.',
    },
  },
  InvoiceLine: {
    members: members(
      'id position description quantity:float units price:float tax:float discount:float total:float price_to_s tax_to_s total_to_s',
    ),
    computed: {
      position: (own) => (own.within('Invoice')?.list('lines').indexOf(own) ?? 0) + 1,
      quantity: () => 1,
      total(own) {
        const full = multiply(amountOf(own, 'price'), amountOf(own, 'quantity'))
        return subtract(full, percent(full, amountOf(own, 'discount')))
      },
      price_to_s: asMoney('price'),
      total_to_s: asMoney('total'),
      tax_to_s(own) {
        const rate = amountOf(own, 'tax')
        return isBlank(own.get('tax')) || !Number.isFinite(toDouble(rate)) ? '' : `${toDecimal(rate).toFixed(2)}%`
      },
    },
  },
}
